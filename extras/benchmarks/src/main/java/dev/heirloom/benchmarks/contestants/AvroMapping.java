package dev.heirloom.benchmarks.contestants;

import dev.heirloom.benchmarks.avro.AvroClip;
import dev.heirloom.benchmarks.avro.AvroEntity;
import dev.heirloom.benchmarks.avro.AvroImage;
import dev.heirloom.benchmarks.avro.AvroItem;
import dev.heirloom.benchmarks.avro.AvroJournal;
import dev.heirloom.benchmarks.avro.AvroKind;
import dev.heirloom.benchmarks.avro.AvroMedia;
import dev.heirloom.benchmarks.avro.AvroMoney;
import dev.heirloom.benchmarks.avro.AvroNote;
import dev.heirloom.benchmarks.avro.AvroPayment;
import dev.heirloom.benchmarks.avro.AvroPlayer;
import dev.heirloom.benchmarks.avro.AvroPosition;
import dev.heirloom.benchmarks.avro.AvroSize;
import dev.heirloom.benchmarks.avro.AvroStay;
import dev.heirloom.benchmarks.avro.AvroWorld;
import dev.heirloom.benchmarks.model.Clip;
import dev.heirloom.benchmarks.model.Clip.Image;
import dev.heirloom.benchmarks.model.Clip.Media;
import dev.heirloom.benchmarks.model.Clip.Player;
import dev.heirloom.benchmarks.model.Clip.Size;
import dev.heirloom.benchmarks.model.Journal;
import dev.heirloom.benchmarks.model.Journal.Entry;
import dev.heirloom.benchmarks.model.Journal.Money;
import dev.heirloom.benchmarks.model.Journal.Note;
import dev.heirloom.benchmarks.model.Journal.Payment;
import dev.heirloom.benchmarks.model.Journal.Stay;
import dev.heirloom.benchmarks.model.World;
import dev.heirloom.benchmarks.model.World.Entity;
import dev.heirloom.benchmarks.model.World.Item;
import dev.heirloom.benchmarks.model.World.Kind;
import dev.heirloom.benchmarks.model.World.Position;
import java.util.ArrayList;
import java.util.List;

/** Between the model and the classes that Avro generated. */
@SuppressWarnings("EnumOrdinal") // The schema lists its constants in the model's order.
final class AvroMapping {
  private static final Player[] PLAYERS = Player.values();
  private static final Size[] SIZES = Size.values();
  private static final Kind[] KINDS = Kind.values();
  private static final AvroPlayer[] AVRO_PLAYERS = AvroPlayer.values();
  private static final AvroSize[] AVRO_SIZES = AvroSize.values();
  private static final AvroKind[] AVRO_KINDS = AvroKind.values();

  private AvroMapping() {}

  static AvroClip toAvro(Clip clip) {
    List<AvroImage> images = new ArrayList<>(clip.images().size());
    for (Image i : clip.images()) {
      images.add(
          new AvroImage(i.uri(), i.title(), i.width(), i.height(), AVRO_SIZES[i.size().ordinal()]));
    }
    Media m = clip.media();
    return new AvroClip(
        new AvroMedia(
            m.uri(),
            m.title(),
            m.width(),
            m.height(),
            m.format(),
            m.duration(),
            m.size(),
            m.bitrate(),
            m.topics(),
            AVRO_PLAYERS[m.player().ordinal()],
            m.licence()),
        images);
  }

  static AvroWorld toAvro(World world) {
    List<AvroEntity> entities = new ArrayList<>(world.entities().size());
    for (Entity e : world.entities()) {
      List<AvroItem> items = new ArrayList<>(e.items().size());
      for (Item item : e.items()) {
        items.add(new AvroItem(item.name(), item.count()));
      }
      Position at = e.position();
      entities.add(
          new AvroEntity(
              e.id(),
              e.name(),
              AVRO_KINDS[e.kind().ordinal()],
              new AvroPosition(at.x(), at.y(), at.z()),
              e.health(),
              items,
              e.tags()));
    }
    return new AvroWorld(entities);
  }

  static AvroJournal toAvro(Journal journal) {
    List<Object> entries = new ArrayList<>(journal.entries().size());
    for (Entry entry : journal.entries()) {
      if (entry instanceof Note note) {
        entries.add(new AvroNote(note.time(), note.text(), note.pinned()));
      } else if (entry instanceof Payment payment) {
        AvroMoney amount = new AvroMoney(payment.amount().currency(), payment.amount().cents());
        entries.add(new AvroPayment(payment.time(), payment.payee(), amount));
      } else if (entry instanceof Stay stay) {
        entries.add(new AvroStay(stay.place(), stay.arrival(), stay.departure()));
      }
    }
    return new AvroJournal(journal.title(), entries);
  }

  static Clip toModel(AvroClip clip) {
    List<Image> images = new ArrayList<>(clip.getImages().size());
    for (AvroImage i : clip.getImages()) {
      images.add(
          new Image(
              i.getUri(), i.getTitle(), i.getWidth(), i.getHeight(), SIZES[i.getSize().ordinal()]));
    }
    AvroMedia m = clip.getMedia();
    return new Clip(
        new Media(
            m.getUri(),
            m.getTitle(),
            m.getWidth(),
            m.getHeight(),
            m.getFormat(),
            m.getDuration(),
            m.getSize(),
            m.getBitrate(),
            m.getTopics(),
            PLAYERS[m.getPlayer().ordinal()],
            m.getLicence()),
        images);
  }

  static World toModel(AvroWorld world) {
    List<Entity> entities = new ArrayList<>(world.getEntities().size());
    for (AvroEntity e : world.getEntities()) {
      List<Item> items = new ArrayList<>(e.getItems().size());
      for (AvroItem item : e.getItems()) {
        items.add(new Item(item.getName(), item.getCount()));
      }
      AvroPosition at = e.getPosition();
      entities.add(
          new Entity(
              e.getId(),
              e.getName(),
              KINDS[e.getKind().ordinal()],
              new Position(at.getX(), at.getY(), at.getZ()),
              e.getHealth(),
              items,
              e.getTags()));
    }
    return new World(entities);
  }

  static Journal toModel(AvroJournal journal) {
    List<Entry> entries = new ArrayList<>(journal.getEntries().size());
    for (Object entry : journal.getEntries()) {
      if (entry instanceof AvroNote note) {
        entries.add(new Note(note.getTime(), note.getText(), note.getPinned()));
      } else if (entry instanceof AvroPayment payment) {
        Money amount = Money.of(payment.getAmount().getCurrency(), payment.getAmount().getCents());
        entries.add(new Payment(payment.getTime(), payment.getPayee(), amount));
      } else if (entry instanceof AvroStay stay) {
        entries.add(Stay.of(stay.getPlace(), stay.getArrival(), stay.getDeparture()));
      }
    }
    return new Journal(journal.getTitle(), entries);
  }
}
