package dev.heirloom.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.reflect.TypeToken;
import dev.heirloom.Heirloom;
import dev.heirloom.Member;
import dev.heirloom.RecordType;
import dev.heirloom.format.MismatchException;
import dev.heirloom.format.Node;
import dev.heirloom.migrations.Migrations;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;

/** Generic records, classes, families and roots. */
class GenericsTest {
  interface Thing {}

  record Item(String name) implements Thing {}

  record OldItem(String label) {}

  record Page<T>(List<T> items, T first) {}

  private static final Item ITEM = new Item("axe");
  private static final RecordType<Item> ITEMS = RecordType.of(Item.class, "item");
  private static final RecordType<?> PAGES = RecordType.of(Page.class, "page");

  private static <T> void assertReloads(
      Way way, T value, TypeToken<T> type, RecordType<?>... types) {
    assertThat(way.reload(way.builder(types).add(ITEMS).build(), value, type)).isEqualTo(value);
  }

  record Shelf(
      Page<Item> items,
      Page<Long> numbers,
      Page<Page<LocalDate>> nested,
      Map<String, List<Optional<Item>>> slots,
      List<? extends Thing> things,
      Page<? extends Thing> some) {}

  @EveryWay
  void oneDefinitionServesEveryArgument(Way way) {
    Page<LocalDate> dates = new Page<>(List.of(LocalDate.EPOCH), null);
    Shelf shelf =
        new Shelf(
            new Page<>(List.of(ITEM), ITEM),
            new Page<>(List.of(1L), 2L),
            new Page<>(List.of(dates), dates),
            Map.of("a", List.of(Optional.of(ITEM), Optional.empty())),
            List.of(ITEM),
            new Page<>(List.of(ITEM), ITEM));

    assertReloads(
        way, shelf, TypeToken.of(Shelf.class), PAGES, RecordType.of(Shelf.class, "shelf"));
  }

  @EveryWay
  void argumentsMigrateInsideAGenericRoot(Way way) {
    OldItem old = new OldItem("axe");
    byte[] bytes =
        way.of(PAGES, RecordType.of(OldItem.class, "item"))
            .write(
                List.of(new Page<>(List.of(old), old)),
                new TypeToken<List<Page<OldItem>>>() {},
                way.format);
    Heirloom today =
        way.of(PAGES, ITEMS.migrations(Migrations.start().to(2, s -> s.rename("label", "name"))));

    assertThat(today.read(bytes, new TypeToken<List<Page<Item>>>() {}))
        .containsExactly(new Page<>(List.of(ITEM), ITEM));
  }

  @EveryWay
  void genericRootWithoutItsArgumentsAsksForATypeToken(Way way) {
    for (Object root : List.of(new Page<>(List.of(), ITEM), List.of(ITEM), Optional.of(ITEM))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> way.saved(root, PAGES, ITEMS))
          .withMessageContaining("TypeToken");
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // The array of a variable is under test.
  record Crate<T extends Thing>(T content, T[] spares) {}

  record Rows<R extends List<Item>>(R row) {}

  record Ranking<T extends Comparable<T>, E extends Enum<E>>(
      SortedSet<T> order, EnumSet<E> flags) {}

  @EveryWay
  void variableFallsBackOnItsBound(Way way) {
    Heirloom heirloom =
        way.of(ITEMS, RecordType.of(Crate.class, "crate"), RecordType.of(Rows.class, "rows"));
    Crate<Item> crate = new Crate<>(ITEM, new Item[] {ITEM});

    assertThat(way.reload(heirloom, crate, new TypeToken<Crate<Item>>() {}).spares())
        .containsExactly(ITEM);
    assertThat(way.reload(heirloom, crate, new TypeToken<Crate<?>>() {}).content()).isEqualTo(ITEM);
    assertThat(way.reload(heirloom, crate).content()).isEqualTo(ITEM);
    assertThat(way.reload(heirloom, new Rows<>(List.of(ITEM))).row()).containsExactly(ITEM);
  }

  @EveryWay
  void selfReferringBoundsAreFilledIn(Way way) {
    assertReloads(
        way,
        new Ranking<>(new TreeSet<>(Set.of(2, 1)), EnumSet.of(TimeUnit.DAYS)),
        new TypeToken<Ranking<Integer, TimeUnit>>() {},
        RecordType.of(Ranking.class, "ranking"));
  }

  record Tree<T>(T value, List<Tree<? extends T>> children) {}

  record Swap<A, B>(A head, Optional<Swap<B, A>> tail) {}

  @EveryWay
  void recursiveGenericsReload(Way way) {
    Tree<Thing> leaf = new Tree<>(ITEM, List.of());
    assertReloads(
        way,
        new Tree<Thing>(ITEM, List.of(new Tree<Thing>(null, List.of(leaf)))),
        new TypeToken<Tree<Thing>>() {},
        RecordType.of(Tree.class, "tree"));
    assertReloads(
        way,
        new Swap<>(
            1L,
            Optional.of(new Swap<>(ITEM, Optional.of(new Swap<Long, Item>(2L, Optional.empty()))))),
        new TypeToken<Swap<Long, Item>>() {},
        RecordType.of(Swap.class, "swap"));
  }

  sealed interface Result<T, E> {}

  record Ok<E, T>(T value) implements Result<T, E> {}

  record Failed<T, E>(List<E> errors) implements Result<T, E> {}

  record Many<T, E>(T last) implements Result<List<T>, E> {}

  record Counted(int count) implements Result<Integer, String> {}

  record Best<T extends Comparable<T>, E>(SortedSet<T> all) implements Result<T, E> {}

  record Pending<T, E>(Node record) implements Result<T, E> {}

  private static Heirloom results(Way way) {
    return way.builder(
            ITEMS,
            RecordType.of(Ok.class, "ok"),
            RecordType.of(Failed.class, "failed"),
            RecordType.of(Many.class, "many"),
            RecordType.of(Best.class, "best"),
            RecordType.of(Counted.class, "counted"))
        .fallback(Result.class, Pending.class, Pending::new, Pending::record)
        .build();
  }

  @EveryWay
  void sealedFamilyPassesItsArgumentsToEachSubtype(Way way) {
    List<Result<List<Item>, Long>> lists =
        List.of(new Ok<>(List.of(ITEM)), new Failed<>(List.of(7L)), new Many<>(ITEM));
    List<Result<Integer, String>> numbers =
        List.of(new Counted(2), new Best<>(new TreeSet<>(Set.of(3))));
    List<Result<? extends Thing, ? extends String>> things = List.of(new Ok<String, Item>(ITEM));

    assertThat(way.reload(results(way), lists, new TypeToken<List<Result<List<Item>, Long>>>() {}))
        .isEqualTo(lists);
    assertThat(way.reload(results(way), numbers, new TypeToken<List<Result<Integer, String>>>() {}))
        .isEqualTo(numbers);
    assertThat(
            way.reload(
                results(way),
                things,
                new TypeToken<List<Result<? extends Thing, ? extends String>>>() {}))
        .isEqualTo(things);
  }

  interface Source<T> {}

  record Fixed(Item item) implements Source<Item> {}

  record Constant(int value) implements Source<Integer> {}

  record Feed<T>(Source<T> source) {}

  private static Heirloom feeds(Way way) {
    return way.of(
        ITEMS,
        RecordType.of(Feed.class, "feed"),
        RecordType.of(Fixed.class, "fixed"),
        RecordType.of(Constant.class, "constant"));
  }

  @EveryWay
  void familyOfFixedArgumentsServesAVariable(Way way) {
    Feed<Item> feed = new Feed<>(new Fixed(ITEM));

    assertThat(way.reload(feeds(way), feed, new TypeToken<Feed<Item>>() {})).isEqualTo(feed);
    assertThat(way.reload(feeds(way), feed, new TypeToken<Feed<? extends Thing>>() {}))
        .isEqualTo(feed);
    assertThat(way.reload(feeds(way), feed, new TypeToken<Feed<?>>() {})).isEqualTo(feed);
  }

  @EveryWay
  void subtypeOfAnotherArgumentIsRefused(Way way) {
    byte[] bytes = feeds(way).write(new Constant(1), way.format);

    assertThatThrownBy(() -> feeds(way).read(bytes, new TypeToken<Source<Item>>() {}))
        .isInstanceOf(MismatchException.class)
        .hasMessageContainingAll("fixed", "constant");
  }

  static final class Cell<T> {
    final T value;
    final List<T> history;

    Cell(T value, List<T> history) {
      this.value = value;
      this.history = history;
    }
  }

  private static <T> RecordType<Cell<T>> cells(
      TypeToken<Cell<T>> type, String id, TypeToken<T> one, TypeToken<List<T>> many) {
    Member<Cell<T>, T> value = Member.of("value", one, cell -> cell.value);
    Member<Cell<T>, List<T>> history = Member.of("history", many, cell -> cell.history);
    return RecordType.of(type, id)
        .members(value, history)
        .factory(v -> new Cell<>(v.get(value), v.get(history)));
  }

  private static <T> RecordType<Cell<T>> anyCells() {
    return cells(
        new TypeToken<Cell<T>>() {},
        "cell",
        new TypeToken<T>(Cell.class) {},
        new TypeToken<List<T>>() {});
  }

  private static final RecordType<Cell<Item>> ITEM_CELLS =
      cells(
          new TypeToken<Cell<Item>>() {},
          "item-cell",
          TypeToken.of(Item.class),
          new TypeToken<List<Item>>() {});
  private static final RecordType<Cell<Long>> LONG_CELLS =
      cells(
          new TypeToken<Cell<Long>>() {},
          "long-cell",
          TypeToken.of(Long.class),
          new TypeToken<List<Long>>() {});

  record Sheet<T>(Cell<T> any, Cell<Item> item, Cell<Long> number, Cell<? extends Thing> thing) {}

  @EveryWay
  void classWithFactoryServesAnyArgumentOrEachOfSeveral(Way way) {
    Cell<Item> item = new Cell<>(ITEM, List.of(ITEM));
    Cell<Long> number = new Cell<>(1L, List.of(2L));
    RecordType<?> sheets = RecordType.of(Sheet.class, "sheet");

    for (Heirloom heirloom :
        List.of(way.of(ITEMS, sheets, anyCells()), way.of(ITEMS, sheets, ITEM_CELLS, LONG_CELLS))) {
      Sheet<Long> sheet =
          way.reload(
              heirloom, new Sheet<>(number, item, number, item), new TypeToken<Sheet<Long>>() {});

      assertThat(List.of(sheet.any().value, sheet.item().value, sheet.thing().value))
          .isEqualTo(List.of(1L, ITEM, ITEM));
      assertThat(sheet.number().history).containsExactly(2L);
    }
  }

  @EveryWay
  void classRegisteredForOneArgumentRefusesAnother(Way way) {
    Heirloom heirloom = way.of(LONG_CELLS);
    Cell<String> text = new Cell<>("a", List.of());

    assertThat(way.reload(heirloom, new Cell<>(1L, List.of())).value).isEqualTo(1L);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> heirloom.write(text, new TypeToken<Cell<String>>() {}, way.format))
        .withMessageContaining("Cell<String> cannot be stored");
    assertThatThrownBy(() -> heirloom.write(text, way.format))
        .isInstanceOf(MismatchException.class)
        .hasCauseInstanceOf(ClassCastException.class);
  }

  @EveryWay
  void constantOfAnotherEnumIsNotSavedAsThisOne(Way way) {
    Heirloom heirloom = way.of(RecordType.of(new TypeToken<Page<TimeUnit>>() {}, "page"));

    assertThatThrownBy(() -> heirloom.write(new Page<>(List.of(), Thread.State.NEW), way.format))
        .isInstanceOf(MismatchException.class);
  }

  record Blank(List<String> items) {}

  @EveryWay
  void defaultOfAVariableMustFitEachArgument(Way way) {
    byte[] bytes = way.saved(new Blank(List.of()), RecordType.of(Blank.class, "page"));
    Heirloom heirloom =
        way.of(RecordType.of(new TypeToken<Page<?>>() {}, "page").withDefault("first", 0));

    assertThat(heirloom.read(bytes, new TypeToken<Page<Long>>() {}).first()).isEqualTo(0L);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> heirloom.read(bytes, new TypeToken<Page<String>>() {}))
        .withMessageContaining("Page.first: expected a default of type String");
  }
}
