package dev.heirloom.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableSet;
import com.google.common.reflect.TypeToken;
import dev.heirloom.Heirloom;
import dev.heirloom.Member;
import dev.heirloom.RecordType;
import dev.heirloom.format.DamagedDataException;
import dev.heirloom.format.MismatchException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Objects that hold themselves. */
class CyclesTest {
  record Shop(List<Book> books, Map<String, Book> byTitle) {}

  record Book(Shop shop) {}

  private static final RecordType<Shop> SHOP = RecordType.of(Shop.class, "shop");
  private static final RecordType<Book> BOOK = RecordType.of(Book.class, "book");

  private static void assertCycle(Heirloom heirloom, Object value, Way way, String... parts) {
    assertThatThrownBy(() -> heirloom.write(value, way.format))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("found a cycle")
        .hasMessageContainingAll(parts);
  }

  @EveryWay
  void cycleThroughAListNamesItsPath(Way way) {
    Shop shop = new Shop(new ArrayList<>(), Map.of());
    Book book = new Book(shop);
    shop.books().addAll(List.of(new Book(null), book));

    for (Heirloom heirloom :
        List.of(
            way.of(SHOP, BOOK),
            way.of(SHOP.shared(), BOOK),
            way.of(SHOP.shared(), BOOK.shared()))) {
      assertCycle(
          heirloom,
          book,
          way,
          "$.shop.books[1]: ",
          "the same Book as at $; leave the back reference out");
    }
    assertThatThrownBy(() -> way.of(SHOP, BOOK).export(book)).hasMessageContaining("found a cycle");
  }

  @EveryWay
  void cycleThroughAMapBelowTheRootNamesBothEnds(Way way) {
    Shop shop = new Shop(List.of(), new HashMap<>());
    shop.byTitle().put("emma", new Book(shop));

    assertCycle(
        way.of(SHOP, BOOK),
        new Book(shop),
        way,
        "$.shop.byTitle.emma.shop: ",
        "the same Shop as at $.shop;");
  }

  @EveryWay
  void objectThatIsMentionedTwiceIsNoCycleAtAnyDepth(Way way) {
    Book twice = new Book(null);
    Book book = twice;
    for (int i = 0; i < 20; i++) {
      book = new Book(new Shop(List.of(twice, book, twice), Map.of()));
    }

    assertThat(way.reload(way.of(SHOP, BOOK), book)).isEqualTo(book);
  }

  static final class Friend {
    final Set<Friend> friends = new HashSet<>();
  }

  private static Friend circle(int size) {
    List<Friend> all = Stream.generate(Friend::new).limit(size).toList();
    all.forEach(one -> all.stream().filter(other -> !other.equals(one)).forEach(one.friends::add));
    return all.get(0);
  }

  private static Friend withFriends(Set<Friend> friends) {
    Friend friend = new Friend();
    friend.friends.addAll(friends);
    return friend;
  }

  @EveryWay
  void cycleThroughHashSetsIsFoundThoughTheyAreSortedFirst(Way way) {
    Member<Friend, Set<Friend>> friends =
        Member.of("friends", new TypeToken<Set<Friend>>() {}, f -> f.friends);
    Heirloom heirloom =
        way.of(
            RecordType.of(Friend.class, "friend")
                .members(friends)
                .factory(v -> withFriends(v.get(friends))));

    assertCycle(heirloom, circle(12), way, "$.friends[0].friends[0]");
  }

  record Circle(Set<Friend> friends) {}

  @EveryWay
  void cycleThroughASurrogateIsFoundThoughEachRecordIsNew(Way way) {
    Heirloom heirloom =
        way.builder(RecordType.of(Circle.class, "circle"))
            .surrogate(
                Friend.class,
                Circle.class,
                f -> new Circle(f.friends),
                c -> withFriends(c.friends()))
            .build();

    assertCycle(heirloom, circle(2), way, "$.friends[0].friends[0]: ", "the same Friend as at $;");
  }

  interface Step {}

  record Then(Step next) implements Step {}

  record Wrapped(Then step) {}

  @EveryWay
  void surrogateThatWrapsItsValueIsNoCycleAtAnyDepth(Way way) {
    Heirloom heirloom =
        way.builder(RecordType.of(Then.class, "then"), RecordType.of(Wrapped.class, "wrapped"))
            .surrogate(Step.class, Wrapped.class, step -> new Wrapped((Then) step), Wrapped::step)
            .build();
    Then steps = Stream.iterate(new Then(null), Then::new).skip(20).findFirst().orElseThrow();

    assertThat(way.reload(heirloom, steps)).isEqualTo(steps);
  }

  @EveryWay
  void cycleThatAPersonTypedIsRefused(Way way) {
    byte[] bytes =
        Way.json(
            "{'@format': 1, '@id': 1, '@version': 1, 'shop': {'@version': 1, 'books': [{'@ref': 1}], 'byTitle': {}}}");

    assertThatThrownBy(() -> way.of(SHOP, BOOK.shared()).read(bytes, Book.class))
        .isInstanceOf(DamagedDataException.class);
  }

  record Mall(Set<Shop> shops) {}

  @EveryWay
  void cycleInASetIsFoundThoughHashingItNeverEnds(Way way) {
    Shop shop = new Shop(new ArrayList<>(), Map.of());
    Mall mall = new Mall(ImmutableSet.of(shop, new Shop(null, null)));
    shop.books().add(new Book(shop));

    assertCycle(
        way.of(SHOP, BOOK, RecordType.of(Mall.class, "mall")),
        mall,
        way,
        "$.shops[0].books[0].shop: ");
  }
}
