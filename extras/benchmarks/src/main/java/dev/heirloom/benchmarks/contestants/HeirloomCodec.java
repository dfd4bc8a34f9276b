package dev.heirloom.benchmarks.contestants;

import dev.heirloom.Heirloom;
import dev.heirloom.Member;
import dev.heirloom.RecordType;
import dev.heirloom.benchmarks.model.Clip;
import dev.heirloom.benchmarks.model.Clip.Image;
import dev.heirloom.benchmarks.model.Clip.Media;
import dev.heirloom.benchmarks.model.Journal;
import dev.heirloom.benchmarks.model.Journal.Money;
import dev.heirloom.benchmarks.model.Journal.Note;
import dev.heirloom.benchmarks.model.Journal.Payment;
import dev.heirloom.benchmarks.model.Journal.Stay;
import dev.heirloom.benchmarks.model.OldWorld;
import dev.heirloom.benchmarks.model.OldWorld.OldEntity;
import dev.heirloom.benchmarks.model.Workload;
import dev.heirloom.benchmarks.model.World;
import dev.heirloom.benchmarks.model.World.Entity;
import dev.heirloom.benchmarks.model.World.Item;
import dev.heirloom.benchmarks.model.World.Position;
import dev.heirloom.format.Format;
import dev.heirloom.format.Limits;
import dev.heirloom.migrations.Migrations;
import java.util.Objects;

/**
 * Heirloom as it comes, with every check on. For an old workload the writer is the release of that
 * time; otherwise writer and reader are one.
 */
record HeirloomCodec(Heirloom writer, Heirloom reader, Format format, Class<?> root)
    implements Codec {
  /** The default refuses the JSON of the largest world. */
  private static final long MAX_WORLD_BYTES = 1L << 30;

  static Codec binary(Workload workload) {
    return of(workload, Format.BINARY);
  }

  static Codec json(Workload workload) {
    return of(workload, Format.COMPACT_JSON);
  }

  private static Codec of(Workload workload, Format format) {
    Heirloom today =
        switch (workload.model()) {
          case CLIP -> clip();
          case WORLD -> world(workload == Workload.CHAIN_EDIT ? editedSplit() : declaredSplit());
          case JOURNAL -> journal();
        };
    return new HeirloomCodec(
        workload.isOld() ? oldWorld() : today, today, format, workload.model().root());
  }

  @Override
  public byte[] write(Object value) {
    return writer.write(value, format);
  }

  @Override
  public Object read(byte[] document) {
    return reader.read(document, root);
  }

  private static Heirloom clip() {
    return Heirloom.of(
        RecordType.of(Clip.class, "clip"),
        RecordType.of(Media.class, "media"),
        RecordType.of(Image.class, "image"));
  }

  private static Heirloom oldWorld() {
    return Heirloom.of(
        RecordType.of(OldWorld.class, "world"),
        RecordType.of(OldEntity.class, "entity"),
        RecordType.of(Item.class, "item"));
  }

  private static Heirloom world(Migrations entitySteps) {
    return Heirloom.builder()
        .limits(Limits.DEFAULT.withMaxBytes(MAX_WORLD_BYTES))
        .add(
            RecordType.of(World.class, "world"),
            RecordType.of(Entity.class, "entity").migrations(entitySteps),
            RecordType.of(Position.class, "position"),
            RecordType.of(Item.class, "item"))
        .build();
  }

  private static Migrations beforeSplit() {
    return Migrations.start()
        .to(2, step -> step.rename("inventory", "items"))
        .to(3, step -> step.add("health", OldWorld.ADDED_HEALTH))
        .to(4, step -> step.convert("id", int.class, long.class, id -> (long) id))
        .to(5, step -> step.nest("position", "position", 1, "x", "y", "z"));
  }

  private static Migrations declaredSplit() {
    return beforeSplit()
        .to(
            6,
            step ->
                step.derive("kind", "name", String.class, String.class, OldWorld::kindIn)
                    .convert("name", String.class, String.class, OldWorld::nameIn));
  }

  private static Migrations editedSplit() {
    return beforeSplit()
        .to(
            6,
            step ->
                step.edit(
                    entity -> {
                      String name = Objects.requireNonNull(entity.get("name", String.class));
                      entity.set("kind", OldWorld.kindIn(name));
                      entity.set("name", OldWorld.nameIn(name));
                    }));
  }

  private static Heirloom journal() {
    Member<Stay, String> place = Member.of("place", String.class, Stay::place);
    Member<Stay, Long> arrival = Member.of("arrival", long.class, Stay::arrival);
    Member<Stay, Long> departure = Member.of("departure", long.class, Stay::departure);
    Member<Money, String> currency = Member.of("currency", String.class, Money::currency);
    Member<Money, Long> cents = Member.of("cents", long.class, Money::cents);
    return Heirloom.of(
        RecordType.of(Journal.class, "journal"),
        RecordType.of(Note.class, "note"),
        RecordType.of(Payment.class, "payment"),
        RecordType.of(Stay.class, "stay")
            .members(place, arrival, departure)
            .factory(v -> Stay.of(v.get(place), v.get(arrival), v.get(departure))),
        RecordType.of(Money.class, "money")
            .members(currency, cents)
            .factory(v -> Money.of(v.get(currency), v.get(cents))));
  }
}
