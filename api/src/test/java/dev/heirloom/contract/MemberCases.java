package dev.heirloom.contract;

import static dev.heirloom.contract.Refusals.assertRefused;
import static dev.heirloom.contract.Stored.rec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.format.MismatchException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Changes to a class that need no step, and the constructor's part in a load. */
abstract class MemberCases extends Cases {
  record Range(int lo, int hi) {
    Range {
      if (lo > hi) {
        throw new IllegalArgumentException(lo + " is above " + hi);
      }
    }
  }

  enum OldSuit {
    HEARTS,
    SPADES
  }

  enum Suit {
    CLUBS,
    HEARTS,
    SPADES
  }

  MemberCases(Subject subject) {
    super(subject);
  }

  @Test
  void memberAddedInAListLeavesWhatFollowsIntact() {
    record Line(String text, String note) {}
    record Page(List<Line> lines, int number) {}
    Heirloom today =
        heirloom(
            RecordType.of(Line.class, "line").withDefault("note", ""),
            RecordType.of(Page.class, "page"));
    String line = rec("line", 1, "'text':'a'");

    assertThat(
            load(
                today,
                rec("page", 1, "'lines':[" + line + "," + line + "],'number':7"),
                Page.class))
        .isEqualTo(new Page(List.of(new Line("a", ""), new Line("a", "")), 7));
  }

  @Test
  void storedZeroFalseAndFirstConstantBeatTheirDefaults() {
    record Options(int age, boolean sound, Suit suit) {}
    Heirloom today =
        heirloom(
            RecordType.of(Options.class, "options")
                .withDefault("age", 99)
                .withDefault("sound", true)
                .withDefault("suit", Suit.SPADES));
    Options zeroes = new Options(0, false, Suit.CLUBS);

    assertThat(load(today, rec("options", 1, ""), Options.class))
        .isEqualTo(new Options(99, true, Suit.SPADES));
    assertThat(carry(today, zeroes, today, Options.class)).isEqualTo(zeroes);
  }

  @Test
  void memberThatEqualsItsDefaultIsWrittenAllTheSame() {
    record Server(int port) {}
    RecordType<Server> type = RecordType.of(Server.class, "server");

    assertThat(
            carry(
                heirloom(type.withDefault("port", 80)),
                new Server(80),
                heirloom(type.withDefault("port", 443)),
                Server.class))
        .isEqualTo(new Server(80));
  }

  @Test
  void constructorChecksWhatIsLoaded() {
    Heirloom today = heirloom(RecordType.of(Range.class, "range"));
    String good = rec("range", 1, "'lo':1,'hi':4");

    assertThat(load(today, good, Range.class)).isEqualTo(new Range(1, 4));
    assertRefused(
            () ->
                load(
                    today,
                    "[" + good + "," + rec("range", 1, "'lo':5,'hi':1") + "]",
                    Range[].class),
            MismatchException.class,
            "$[1] (range v1): the constructor of Range threw IllegalArgumentException: 5 is above 1")
        .hasCause(new IllegalArgumentException("5 is above 1"));
  }

  @Test
  void membersThatSwapPlacesKeepTheirValues() {
    record Before(String first, String last) {}
    record After(String last, String first) {}

    assertThat(
            carry(
                heirloom(RecordType.of(Before.class, "name")),
                new Before("Ada", "Byron"),
                heirloom(RecordType.of(After.class, "name")),
                After.class))
        .isEqualTo(new After("Byron", "Ada"));
  }

  @Test
  void removedMemberMayHoldTheFirstUseOfATypeOrConstant() {
    record Gone(Range range, Suit suit) {}
    record Before(Gone gone, Range range, Suit suit) {}
    record After(Range range, Suit suit) {}
    RecordType<Range> range = RecordType.of(Range.class, "range");

    After loaded =
        carry(
            heirloom(range, RecordType.of(Gone.class, "gone"), RecordType.of(Before.class, "top")),
            new Before(new Gone(new Range(1, 2), Suit.HEARTS), new Range(3, 4), Suit.HEARTS),
            heirloom(
                range, RecordType.of(After.class, "top").migrations(step(s -> s.remove("gone")))),
            After.class);

    assertThat(loaded).isEqualTo(new After(new Range(3, 4), Suit.HEARTS));
  }

  @Test
  void constantInsertedAtTheFrontShiftsNoOther() {
    record Before(OldSuit value, Set<OldSuit> set, Map<OldSuit, Integer> map) {}
    record After(Suit value, Set<Suit> set, Map<Suit, Integer> map) {}

    assertThat(
            carry(
                heirloom(RecordType.of(Before.class, "hand")),
                new Before(OldSuit.HEARTS, Set.of(OldSuit.SPADES), Map.of(OldSuit.HEARTS, 1)),
                heirloom(RecordType.of(After.class, "hand")),
                After.class))
        .isEqualTo(new After(Suit.HEARTS, Set.of(Suit.SPADES), Map.of(Suit.HEARTS, 1)));
  }

  @Test
  void classNamesAndOrderOfRegistrationAreNotStored() {
    record Interval(int lo, int hi) {}
    record Before(Range span) {}
    record After(Interval span) {}
    Heirloom before = heirloom(RecordType.of(Range.class, "r"), RecordType.of(Before.class, "top"));
    Heirloom after =
        heirloom(RecordType.of(After.class, "top"), RecordType.of(Interval.class, "r"));

    assertThat(before.write(new Before(new Range(1, 2)), format))
        .isEqualTo(after.write(new After(new Interval(1, 2)), format));
    assertThat(carry(before, new Before(new Range(1, 2)), after, After.class))
        .isEqualTo(new After(new Interval(1, 2)));
  }

  @Test
  void loadedCollectionsKeepTheStoredOrderAndCannotBeChanged() {
    record Bag(List<String> list, Set<String> set, Map<String, Integer> map) {}

    Bag bag =
        load(
            heirloom(RecordType.of(Bag.class, "bag")),
            rec("bag", 1, "'list':['z','a'],'set':['z','a'],'map':{'z':1,'a':2}"),
            Bag.class);

    for (Collection<String> loaded : List.of(bag.list(), bag.set(), bag.map().keySet())) {
      assertThat(loaded).containsExactly("z", "a");
      assertThatThrownBy(loaded::clear).isInstanceOf(UnsupportedOperationException.class);
    }
  }
}
