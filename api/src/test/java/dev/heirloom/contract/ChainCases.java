package dev.heirloom.contract;

import static dev.heirloom.contract.Refusals.assertRefused;
import static dev.heirloom.contract.Stored.rec;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.reflect.TypeToken;
import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.format.MigrationException;
import dev.heirloom.format.MismatchException;
import dev.heirloom.format.NewerDataException;
import dev.heirloom.format.Node;
import dev.heirloom.migrations.Migrations;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Which steps run, and when: for nested records, retired versions, former ids and gone classes. */
abstract class ChainCases extends Cases {
  record Timer(long delay) {}

  record Item(String name) {}

  record Backpack(
      List<Item> list, Map<String, Item> values, Map<Item, Integer> keys, Optional<Item> worn) {}

  sealed interface Figure {}

  record Circle(int radius) implements Figure {}

  record Rectangle(int width, int height) implements Figure {}

  private static final RecordType<Timer> TIMER =
      RecordType.of(Timer.class, "timer")
          .migrations(step(s -> s.convert("delay", int.class, long.class, d -> d * 1000L)));
  private static final RecordType<Item> ITEM =
      RecordType.of(Item.class, "item").migrations(step(s -> s.rename("title", "name")));
  private static final RecordType<Circle> CIRCLE = RecordType.of(Circle.class, "circle");
  private static final RecordType<Rectangle> RECTANGLE =
      RecordType.of(Rectangle.class, "rectangle")
          .migrations(step(s -> s.rename("w", "width").rename("h", "height")));
  private static final TypeToken<List<Figure>> FIGURES = new TypeToken<>() {};

  ChainCases(Subject subject) {
    super(subject);
  }

  @Test
  void changeOfUnitRunsOnceHoweverOftenTheFileIsSaved() {
    Heirloom today = heirloom(TIMER, BOX);
    TypeToken<Box<Timer>> boxed = new TypeToken<>() {};

    Timer root = load(today, rec("timer", 1, "'delay':5"), Timer.class);
    Box<Timer> nested =
        load(today, rec("box", 1, "'value':" + rec("timer", 1, "'delay':5")), boxed);

    assertThat(root).isEqualTo(new Timer(5000));
    assertThat(carry(today, root, today, Timer.class)).isEqualTo(root);
    assertThat(nested.value()).isEqualTo(root);
    assertThat(roundTrip(today, nested, boxed)).isEqualTo(nested);
  }

  @Test
  void childMigratesWhereverItSitsInAnUnchangedParent() {
    record OldItem(String title) {}
    record OldBackpack(
        List<OldItem> list,
        Map<String, OldItem> values,
        Map<OldItem, Integer> keys,
        Optional<OldItem> worn) {}
    OldItem old = new OldItem("rope");
    Item rope = new Item("rope");

    Backpack loaded =
        carry(
            heirloom(
                RecordType.of(OldItem.class, "item"), RecordType.of(OldBackpack.class, "pack")),
            new OldBackpack(List.of(old), Map.of("k", old), Map.of(old, 3), Optional.of(old)),
            heirloom(ITEM, RecordType.of(Backpack.class, "pack")),
            Backpack.class);

    assertThat(loaded)
        .isEqualTo(
            new Backpack(List.of(rope), Map.of("k", rope), Map.of(rope, 3), Optional.of(rope)));
  }

  @Test
  void recordsOfSeveralVersionsShareOneList() {
    String timers = "[" + rec("timer", 1, "'delay':5") + "," + rec("timer", 2, "'delay':5") + "]";

    assertThat(load(heirloom(TIMER), timers, Timer[].class))
        .containsExactly(new Timer(5000), new Timer(5));
  }

  @Test
  void stepThatThrowsNamesPathTypeStepAndCause() {
    Heirloom today =
        heirloom(
            RecordType.of(Timer.class, "timer")
                .migrations(step(s -> s.convert("delay", int.class, int.class, d -> 60 / d))));
    String timers =
        Stream.of(1, 2, 0).map(d -> rec("timer", 1, "'delay':" + d)).toList().toString();

    assertRefused(
            () -> load(today, timers, Timer[].class),
            MigrationException.class,
            "$[2].delay (timer v1, step 1→2): the step's function threw ArithmeticException: / by zero")
        .hasCauseInstanceOf(ArithmeticException.class);
  }

  @Test
  void elementsOrKeysThatBecomeEqualAreRefused() {
    Heirloom today =
        heirloom(RecordType.of(Item.class, "item").migrations(step(s -> s.remove("colour"))));
    String red = rec("item", 1, "'name':'hat','colour':'red'");
    String blue = rec("item", 1, "'name':'hat','colour':'blue'");

    assertRefused(
        () -> load(today, "[" + red + "," + blue + "]", new TypeToken<Set<Item>>() {}),
        MismatchException.class,
        "$: at 0 and 1, two elements of a set are equal, so one would be lost; remove it, or merge them in a step");
    assertRefused(
        () ->
            load(
                today,
                "[[" + red + ",1],[" + blue + ",2]]",
                new TypeToken<Map<Item, Integer>>() {}),
        MismatchException.class,
        "$: at 0 and 1, two keys of a map are equal, so one would be lost; remove it, or merge them in a step");
  }

  @Test
  void dataOlderThanTheChainNamesTheOldestSupportedVersion() {
    Heirloom today =
        heirloom(
            RecordType.of(Item.class, "item")
                .migrations(Migrations.startAt(3).to(4, s -> s.rename("title", "name"))));

    assertThat(load(today, rec("item", 3, "'title':'a'"), Item.class)).isEqualTo(new Item("a"));
    assertRefused(
        () -> load(today, rec("item", 2, "'title':'a'"), Item.class),
        MigrationException.class,
        "$ (item v2): version 2 is no longer supported; the oldest supported version is 3, so load and save the data with an earlier release first");
  }

  @Test
  void formerIdJoinsTheChainAtItsVersion() {
    Heirloom today = heirloom(CIRCLE, RECTANGLE.formerly("oblong", 1));

    List<Figure> loaded = load(today, "[" + rec("oblong", 1, "'w':2,'h':3") + "]", FIGURES);

    assertThat(loaded).containsExactly(new Rectangle(2, 3));
    assertThat(today.read(today.write(loaded.get(0), format), Node.class, format).typeId())
        .contains("rectangle");
    assertRefused(
        () -> load(today, rec("oblong", 2, "'width':2,'height':3"), Rectangle.class),
        NewerDataException.class,
        "$ (oblong v2): the record has version 2 of \"oblong\", but this release reads up to version 1; upgrade the application");
  }

  @Test
  void retiredTypeBecomesAnotherAndFinishesThatChain() {
    Heirloom today =
        heirloom(
            CIRCLE,
            RECTANGLE,
            RecordType.retired(
                "square",
                Migrations.start()
                    .to(2, s -> s.rename("side", "w"))
                    .to(
                        3,
                        s ->
                            s.derive("h", "w", int.class, int.class, w -> w)
                                .become("rectangle", 1))));
    String squares = "[" + rec("square", 1, "'side':2") + "," + rec("square", 2, "'w':3") + "]";

    assertThat(load(today, squares, FIGURES))
        .containsExactly(new Rectangle(2, 2), new Rectangle(3, 3));
  }

  @Test
  void retiredTypeThatStaysItselfIsRefused() {
    Heirloom today =
        heirloom(CIRCLE, RECTANGLE, RecordType.retired("dot", step(s -> s.edit(p -> {}))));

    assertRefused(
        () -> load(today, "[" + rec("dot", 1, "") + "]", FIGURES),
        MigrationException.class,
        "$[0] (dot v2): the type is retired, but its chain did not make this record another");
  }

  @Test
  void typesThatBecomeEachOtherForEverAreRefused() {
    Heirloom today =
        heirloom(
            CIRCLE.migrations(step(s -> s.become("rectangle", 1))),
            RECTANGLE.migrations(step(s -> s.become("circle", 1))));

    assertRefused(
        () -> load(today, rec("circle", 1, "'radius':1"), Figure.class),
        MigrationException.class,
        "$ (rectangle v1): its steps keep changing the record's type, in a circle");
  }

  @Test
  void parentStepsRunFirstAndConstructorsFromTheLeavesUp() {
    List<String> events = new ArrayList<>();
    record Holder(Item item) {}
    Heirloom today =
        heirloom(
            RecordType.of(Item.class, "item")
                .migrations(step(s -> s.edit(p -> events.add("item step"))))
                .factory(
                    values -> {
                      events.add("item built");
                      return new Item(values.get("name", String.class));
                    }),
            RecordType.of(Holder.class, "holder")
                .migrations(step(s -> s.edit(p -> events.add("holder step"))))
                .factory(
                    values -> {
                      events.add("holder built");
                      return new Holder(values.get("item", Item.class));
                    }));

    load(today, rec("holder", 1, "'item':" + rec("item", 1, "'name':'a'")), Holder.class);

    assertThat(events).containsExactly("holder step", "item step", "item built", "holder built");
  }
}
