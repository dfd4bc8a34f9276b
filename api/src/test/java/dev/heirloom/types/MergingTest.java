package dev.heirloom.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.reflect.TypeToken;
import dev.heirloom.Heirloom;
import dev.heirloom.Member;
import dev.heirloom.RecordType;
import dev.heirloom.UnknownMembers;
import dev.heirloom.format.MismatchException;
import dev.heirloom.format.Node;
import dev.heirloom.migrations.Migrations;
import dev.heirloom.migrations.Payload;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code readOnto}. */
class MergingTest {
  record Window(int width, int height) {}

  record Settings(
      String theme,
      boolean sound,
      int volume,
      Window window,
      Optional<Window> popup,
      List<String> recent) {}

  private static final RecordType<Window> WINDOW = RecordType.of(Window.class, "window");
  private static final RecordType<Settings> SETTINGS = RecordType.of(Settings.class, "settings");
  private static final Settings BASE =
      new Settings(
          "dark",
          true,
          7,
          new Window(800, 600),
          Optional.of(new Window(80, 60)),
          List.of("a", "b"));

  record Width(int width) {}

  record Widths(Width window, Width popup) {}

  @EveryWay
  void absentMembersComeFromTheBaseThroughNestedRecords(Way way) {
    byte[] bytes =
        way.saved(
            new Widths(new Width(1), new Width(2)),
            RecordType.of(Widths.class, "settings"),
            RecordType.of(Width.class, "window"));
    Heirloom heirloom =
        way.of(WINDOW.withDefault("height", 5), SETTINGS.withDefault("theme", "light"));

    assertThat(heirloom.readOnto(BASE, bytes))
        .isEqualTo(
            new Settings(
                "dark",
                true,
                7,
                new Window(1, 600),
                Optional.of(new Window(2, 60)),
                List.of("a", "b")));
    assertThat(heirloom.readOnto(new Settings(null, false, 0, null, Optional.empty(), null), bytes))
        .isEqualTo(
            new Settings(null, false, 0, new Window(1, 5), Optional.of(new Window(2, 5)), null));
  }

  @EveryWay
  void storedZeroFalseNullAndEmptyWin(Way way) {
    Settings blank = new Settings(null, false, 0, null, Optional.empty(), List.of());

    assertThat(way.of(WINDOW, SETTINGS).readOnto(BASE, way.saved(blank, WINDOW, SETTINGS)))
        .isEqualTo(blank);
  }

  record First(String skin, int width) {}

  private static Settings migrated(Way way, Migrations chain) {
    return way.of(WINDOW, SETTINGS.migrations(chain))
        .readOnto(BASE, way.saved(new First("blue", 1), RecordType.of(First.class, "settings")));
  }

  @EveryWay
  void valueThatOnlyAStepAddedCountsAsAbsentWhereverItMoves(Way way) {
    Migrations chain =
        Migrations.start()
            .to(
                2,
                s ->
                    s.add("loudness", 1)
                        .add("height", 2)
                        .add("recent", "x")
                        .add("skin", "red")
                        .add("mute", true))
            .to(3, s -> s.rename("loudness", "volume").rename("skin", "theme").wrapInList("recent"))
            .to(
                4,
                s ->
                    s.convert("volume", int.class, int.class, n -> n * 10)
                        .nest("window", "window", 1, "width", "height"))
            .to(
                5,
                s ->
                    s.derive("sound", "mute", boolean.class, boolean.class, m -> !m).remove("mute"))
            .to(6, s -> s.add("popup", Payload.of("window", 1).set("width", 3).set("height", 4)))
            .to(7, s -> s.edit(p -> p.child("window", "window", 1).has("width")));

    assertThat(migrated(way, chain))
        .isEqualTo(new Settings("blue", true, 7, new Window(1, 600), BASE.popup(), BASE.recent()));
  }

  @EveryWay
  void valueThatAStepComputedFromStoredOnesWins(Way way) {
    Migrations chain =
        Migrations.start()
            .to(
                2,
                s ->
                    s.add("volume", 0)
                        .derive("theme", "skin", String.class, String.class, skin -> skin + "!"))
            .to(
                3,
                s ->
                    s.edit(p -> p.set("volume", p.get("width", int.class)))
                        .remove("skin", "width"));

    assertThat(migrated(way, chain))
        .extracting(Settings::theme, Settings::volume)
        .containsExactly("blue!", 1);
  }

  sealed interface Store {}

  record Disk(String path, int size) implements Store {}

  record Memory(int size) implements Store {}

  record Cache(Store store, Map<String, Window> windows, UnknownMembers unknown) {}

  private static Heirloom caches(Way way) {
    return way.of(
        WINDOW,
        RecordType.of(Cache.class, "cache"),
        RecordType.of(Disk.class, "disk"),
        RecordType.of(Memory.class, "memory").withDefault("size", 1));
  }

  @EveryWay
  void onlyTheSameSubtypeMergesAndAMapIsReplacedWhole(Way way) {
    Cache base =
        new Cache(
            new Disk("/a", 9),
            Map.of("main", BASE.window()),
            UnknownMembers.of(Map.of("a", Node.of(1))));

    assertThat(
            caches(way)
                .readOnto(
                    base,
                    Way.json(
                        "{'@version': 1, 'store': {'@type': 'disk', '@version': 1, 'size': 2}, 'b': 2}")))
        .isEqualTo(
            new Cache(
                new Disk("/a", 2),
                base.windows(),
                UnknownMembers.of(Map.of("a", Node.of(1), "b", Node.of(2)))));
    assertThat(
            caches(way)
                .readOnto(
                    base,
                    Way.json(
                        "{'@version': 1, 'store': {'@type': 'memory', '@version': 1}, 'windows': {}}")))
        .isEqualTo(new Cache(new Memory(1), Map.of(), base.unknown()));
    assertThat(
            caches(way)
                .readOnto(
                    base.store(),
                    caches(way).write(new Memory(3), way.format),
                    TypeToken.of(Store.class)))
        .isEqualTo(new Memory(3));
  }

  static final class Counter {
    int count;
    int step;

    Counter(int count, int step) {
      this.count = count;
      this.step = step;
    }
  }

  @EveryWay
  void mutableBaseIsUntouched(Way way) {
    Member<Counter, Integer> count = Member.of("width", int.class, c -> c.count);
    Member<Counter, Integer> step = Member.of("step", int.class, c -> c.step);
    Heirloom heirloom =
        way.of(
            RecordType.of(Counter.class, "counter")
                .members(count, step)
                .factory(v -> new Counter(v.get(count), v.get(step))));
    Counter base = new Counter(1, 2);

    Counter merged =
        heirloom.readOnto(base, way.saved(new Width(5), RecordType.of(Width.class, "counter")));

    assertThat(List.of(merged.count, merged.step, base.count, base.step))
        .containsExactly(5, 2, 1, 2);
  }

  @EveryWay
  void wrongValueIsAnErrorAndNotTheBases(Way way) {
    assertThatThrownBy(
            () ->
                way.of(WINDOW, SETTINGS)
                    .readOnto(BASE, Way.json("{'@version': 1, 'volume': null}")))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("$.volume");
  }

  @EveryWay
  void plainJsonMergesOnceItIsAdopted(Way way) {
    Heirloom heirloom = way.builder(WINDOW, SETTINGS).unversionedAs(1).build();

    assertThat(heirloom.readOnto(BASE, Way.json("{'window': {'width': 1}}")).window())
        .isEqualTo(new Window(1, 600));
  }

  @EveryWay
  void whatAnEditSetsInAnAddedRecordWinsAndTheRestDoesNot(Way way) {
    Migrations chain =
        Migrations.start()
            .to(2, s -> s.add("window", Payload.of("window", 1).set("width", 3).set("height", 4)))
            .to(
                3,
                s ->
                    s.edit(
                            p ->
                                p.child("window", "window", 1)
                                    .set("width", p.get("width", int.class)))
                        .remove("skin", "width"));

    assertThat(migrated(way, chain).window()).isEqualTo(new Window(1, 600));
  }

  record Desk(List<Window> windows) {}

  @EveryWay
  void addedListCountsAsAbsentUntilAnEditChangesARecordInIt(Way way) {
    byte[] bytes = way.saved(new Width(1), RecordType.of(Width.class, "desk"));
    Desk base = new Desk(List.of(BASE.window()));
    RecordType<Desk> desk = RecordType.of(Desk.class, "desk");
    Migrations added =
        Migrations.start()
            .to(
                2,
                s ->
                    s.rename("width", "old")
                        .add("width", 3)
                        .add("height", 4)
                        .nest("windows", "window", 1, "width", "height")
                        .wrapInList("windows"));
    Migrations edited =
        added.to(
            3,
            s ->
                s.edit(
                        p ->
                            p.children("windows", "window", 1)
                                .get(0)
                                .set("width", p.get("old", int.class)))
                    .remove("old"));

    assertThat(
            way.of(WINDOW, desk.migrations(added.to(3, s -> s.remove("old"))))
                .readOnto(base, bytes))
        .isEqualTo(base);
    assertThat(way.of(WINDOW, desk.migrations(edited)).readOnto(base, bytes).windows())
        .containsExactly(new Window(1, 4));
  }
}
