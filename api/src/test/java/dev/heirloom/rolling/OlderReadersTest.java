package dev.heirloom.rolling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.reflect.TypeToken;
import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.UnknownMembers;
import dev.heirloom.format.Format;
import dev.heirloom.format.MismatchException;
import dev.heirloom.format.NewerDataException;
import dev.heirloom.format.Node;
import dev.heirloom.migrations.Migrations;
import dev.heirloom.migrations.Step;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Classes as an older release had them read, strictly, what today's classes write for them. */
class OlderReadersTest {
  static Heirloom strict(RecordType<?>... types) {
    return Heirloom.builder().add(types).strict().build();
  }

  static <T> RecordType<T> v2(Class<T> type, String id, UnaryOperator<Step> step) {
    return RecordType.of(type, id).migrations(Migrations.start().to(2, step));
  }

  /** The older release reads the value as that, and today's reads it back equal. */
  static void assertWrites(Heirloom view, Object value, Heirloom older, Object expected) {
    assertReadAs(view, value, older, expected);
    for (Format format : List.of(Format.JSON, Format.BINARY)) {
      assertThat(view.read(view.write(value, format), value.getClass())).isEqualTo(value);
    }
  }

  static void assertReadAs(Heirloom view, Object value, Heirloom older, Object expected) {
    for (Format format : List.of(Format.JSON, Format.BINARY)) {
      assertThat(older.read(view.write(value, format), expected.getClass())).isEqualTo(expected);
    }
  }

  static void assertCannotHold(Heirloom view, Object value, String... parts) {
    assertThatThrownBy(() -> view.write(value, Format.BINARY))
        .isInstanceOf(MismatchException.class)
        .hasMessageContainingAll(parts);
  }

  static String json(Heirloom view, Object value) {
    return new String(view.write(value, Format.COMPACT_JSON), UTF_8);
  }

  record Player1(String nick, double x, double y, int score) {}

  record Position(double x, double y) {}

  record Player(String name, Position position, long score) {}

  static final RecordType<Player> PLAYER =
      RecordType.of(Player.class, "player")
          .migrations(
              Migrations.start()
                  .to(2, step -> step.rename("nick", "name"))
                  .to(3, step -> step.nest("position", "position", 1, "x", "y"))
                  .to(
                      4,
                      step ->
                          step.convert(
                              "score",
                              int.class,
                              long.class,
                              s -> s * 100L,
                              s -> Math.toIntExact(s / 100))));
  static final RecordType<Position> POSITION = RecordType.of(Position.class, "position");
  static final Heirloom TODAY = Heirloom.of(PLAYER, POSITION);
  static final Heirloom FIRST = strict(RecordType.of(Player1.class, "player"));
  static final Player ANN = new Player("Ann", new Position(1.5, -0.0), 1200);
  static final Player1 ANN_1 = new Player1("Ann", 1.5, -0.0, 12);

  @Test
  void olderReleaseReadsWhatOnlyTheViewWrites() {
    assertWrites(TODAY.writingAt("player", 1), ANN, FIRST, ANN_1);
    assertThatThrownBy(() -> FIRST.read(TODAY.write(ANN, Format.JSON), Player1.class))
        .isInstanceOf(NewerDataException.class);
  }

  @Test
  void viewReadsTodaysDataAndExportsTodaysMembers() {
    Heirloom view = TODAY.writingAt("player", 1);
    assertThat(view.read(TODAY.write(ANN, Format.BINARY), Player.class)).isEqualTo(ANN);
    assertThat(view.export(ANN)).isEqualTo(TODAY.export(ANN));
  }

  record Team<P>(List<P> all, Map<String, P> byName, Map<P, Integer> ranks, Optional<P> lead) {}

  @Test
  void typeIsWrittenAtTheVersionWhereverItIsNested() {
    Heirloom view =
        Heirloom.of(PLAYER, POSITION, RecordType.of(Team.class, "team")).writingAt("player", 1);
    Heirloom older =
        strict(RecordType.of(Player1.class, "player"), RecordType.of(Team.class, "team"));
    byte[] bytes =
        view.write(
            List.of(new Team<>(List.of(ANN), Map.of("a", ANN), Map.of(ANN, 1), Optional.of(ANN))),
            new TypeToken<List<Team<Player>>>() {},
            Format.BINARY);
    assertThat(older.read(bytes, new TypeToken<List<Team<Player1>>>() {}))
        .containsExactly(
            new Team<>(List.of(ANN_1), Map.of("a", ANN_1), Map.of(ANN_1, 1), Optional.of(ANN_1)));
  }

  @Test
  void valueThatWouldComeBackChangedFailsUnlessLossIsAccepted() {
    Player precise = new Player("Ann", ANN.position(), 1250);
    assertThatThrownBy(() -> TODAY.writingAt("player", 3).write(precise, Format.JSON))
        .isInstanceOf(MismatchException.class)
        .hasMessage(
            "$.score (player v4): the older version cannot hold the value: 1250 would come back as"
                + " 1200; upgrade the readers before using it, or write through acceptingLoss()");
    assertReadAs(TODAY.writingAt("player", 1).acceptingLoss(), precise, FIRST, ANN_1);
    assertReadAs(TODAY.acceptingLoss().writingAt("player", 1), precise, FIRST, ANN_1);
  }

  @Test
  void whatCouldNotBeLoadedFailsEvenIfLossIsAccepted() {
    Heirloom view = TODAY.writingAt("player", 1).acceptingLoss();
    assertCannotHold(view, new Player("Ann", null, 0), "$.position", "would be missing");
    assertCannotHold(
        view, new Player("Ann", ANN.position(), Long.MAX_VALUE), "$.score", "ArithmeticException");
    Set<Player> two = Set.of(ANN, new Player("Ann", ANN.position(), 1201));
    assertThatThrownBy(() -> view.write(two, new TypeToken<Set<Player>>() {}, Format.JSON))
        .hasMessageContaining("two elements of a set would be equal");
  }

  @Test
  void lowerOfTwoVersionsCountsAndOtherViewsKeepIt() {
    String first = json(TODAY.writingAt("player", 1), ANN);
    assertThat(json(TODAY.writingAt("player", 1).writingAt("player", 3), ANN)).isEqualTo(first);
    assertThat(json(TODAY.writingAt("player", 3).writingAt("player", 1), ANN)).isEqualTo(first);
    assertThat(json(TODAY.writingAt("player", 1).withContext(String.class, ""), ANN))
        .isEqualTo(first);
  }

  @Test
  void unknownTypeOrVersionIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TODAY.writingAt("playr", 1))
        .withMessage("cannot write \"playr\" at version 1: no registered type had that id then");
    for (int version : new int[] {0, 5}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> TODAY.writingAt("player", version))
          .withMessageEndingWith("its chain has the versions from 1 to 4");
    }
  }

  record Note(String text) {}

  @Test
  void everyMissingInverseOnTheWayIsListed() {
    Heirloom heirloom =
        Heirloom.of(
            RecordType.of(Note.class, "note")
                .migrations(
                    Migrations.start()
                        .to(2, step -> step.expand(List::of))
                        .to(
                            3,
                            step ->
                                step.remove("a")
                                    .convert("text", String.class, String.class, String::trim)
                                    .derive("b", "text", String.class, int.class, String::length)
                                    .edit(note -> note.remove("b")))
                        .to(4, step -> step.rename("body", "text"))));
    assertThat(json(heirloom.writingAt("note", 3), new Note("n"))).contains("\"body\":\"n\"");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> heirloom.writingAt("note", 1))
        .withMessageContainingAll(
            "note: the step to version 2 has expand, which cannot be reversed",
            "note: the step to version 3 has remove(\"a\") without an inverse",
            "convert(\"text\") without",
            "derive(\"b\", \"text\") without",
            "edit without");
  }

  @Test
  void retiredTypeCannotBeWritten() {
    Heirloom heirloom =
        Heirloom.of(
            RecordType.of(Note.class, "note"),
            RecordType.retired("memo", Migrations.start().to(2, step -> step.become("note", 1))));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> heirloom.writingAt("memo", 1))
        .withMessageContaining("become cannot be reversed");
  }

  @Test
  void versionIsWrittenUnderTheIdThatItHad() {
    Heirloom heirloom =
        Heirloom.of(
            RecordType.of(Note.class, "note")
                .formerly("memo", 2)
                .formerly("scrap", 1)
                .migrations(Migrations.start().to(2, step -> step).to(3, step -> step)));
    Note note = new Note("n");
    assertWrites(
        heirloom.writingAt("note", 1), note, strict(RecordType.of(Note.class, "scrap")), note);
    assertWrites(
        heirloom.writingAt("memo", 2), note, strict(v2(Note.class, "memo", step -> step)), note);
    assertThat(json(heirloom.writingAt("note", 3), note)).contains("\"note\"");
  }

  @Nested
  class Operations {
    final Heirloom notes = strict(RecordType.of(Note.class, "note"));

    record Starred(String text, int stars) {}

    @Test
    void addedMemberIsLeftOutIfItHasTheAddedValue() {
      Heirloom view =
          Heirloom.of(v2(Starred.class, "note", step -> step.add("stars", 0))).writingAt("note", 1);
      assertWrites(view, new Starred("n", 0), notes, new Note("n"));
      assertCannotHold(view, new Starred("n", 5), "$.stars", "5 would come back as 0");
      assertReadAs(view.acceptingLoss(), new Starred("n", 5), notes, new Note("n"));
    }

    @Test
    void memberWhoseDefaultAStepFreezesIsKept() {
      Heirloom view =
          Heirloom.of(
                  v2(
                      Starred.class,
                      "note",
                      step ->
                          step.add("stars", 1)
                              .convert("stars", int.class, int.class, s -> s * 2, s -> s / 2)))
              .writingAt("note", 1);
      assertWrites(
          view,
          new Starred("n", 8),
          strict(RecordType.of(Starred.class, "note")),
          new Starred("n", 4));
    }

    @Test
    void deriveAndRemoveUseTheirInverses() {
      Heirloom derived =
          Heirloom.of(
                  v2(
                      Starred.class,
                      "note",
                      step ->
                          step.derive(
                              "stars",
                              "text",
                              String.class,
                              int.class,
                              String::length,
                              (text, stars) -> text)))
              .writingAt("note", 1);
      assertWrites(derived, new Starred("abc", 3), notes, new Note("abc"));
      assertCannotHold(derived, new Starred("abc", 4), "$.stars");

      Heirloom removed =
          Heirloom.of(
                  v2(
                      Note.class,
                      "note",
                      step ->
                          step.remove("stars", note -> note.get("text", String.class).length())))
              .writingAt("note", 1);
      assertWrites(
          removed,
          new Note("ab"),
          strict(RecordType.of(Starred.class, "note")),
          new Starred("ab", 2));
    }

    record Lines(List<String> text) {}

    @Test
    void onlyAListOfOneCanBeUnwrapped() {
      Heirloom view =
          Heirloom.of(v2(Lines.class, "note", step -> step.wrapInList("text")))
              .writingAt("note", 1);
      assertWrites(view, new Lines(List.of("a")), notes, new Note("a"));
      assertWrites(view, new Lines(null), notes, new Note(null));
      assertCannotHold(view, new Lines(List.of()), "a list would come back as null");
      assertCannotHold(view, new Lines(List.of("a", "b")), "2 elements would come back as 1");
      assertReadAs(view.acceptingLoss(), new Lines(List.of("a", "b")), notes, new Note("a"));
    }

    enum Level1 {
      LOW,
      TINY,
      HIGH
    }

    enum Level {
      SMALL,
      HIGH,
      LOW
    }

    record Dial1(Map<Level1, String> labels) {}

    record Dial(Map<Level, String> labels) {}

    @Test
    void mergedConstantGoesBackToTheFirstNameAndAReusedNameIsLoss() {
      Heirloom view =
          Heirloom.of(
                  v2(
                      Dial.class,
                      "dial",
                      step ->
                          step.renameConstant("labels", "LOW", "SMALL")
                              .renameConstant("labels", "TINY", "SMALL")))
              .writingAt("dial", 1);
      assertWrites(
          view,
          new Dial(Map.of(Level.SMALL, "SMALL", Level.HIGH, "h")),
          strict(RecordType.of(Dial1.class, "dial")),
          new Dial1(Map.of(Level1.LOW, "SMALL", Level1.HIGH, "h")));
      assertCannotHold(view, new Dial(Map.of(Level.LOW, "new")), "$.labels.LOW");
    }

    record Titled(String body, String text) {}

    @Test
    void newMemberWithAnOldNameMustHaveItsDefault() {
      RecordType<Titled> type = v2(Titled.class, "note", step -> step.rename("text", "body"));
      Heirloom view = Heirloom.of(type.withDefault("text", "")).writingAt("note", 1);
      assertWrites(view, new Titled("n", ""), notes, new Note("n"));
      assertCannotHold(view, new Titled("n", "title"), "$.text");
      assertCannotHold(
          Heirloom.of(type.withDefaultFrom("text", context -> "")).writingAt("note", 1),
          new Titled("n", ""),
          "would not be stored");
    }
  }

  @Nested
  class Children {
    record Address1(String zip) {}

    record Address(String postcode) {}

    record Order1(int id, Address1 ship) {}

    record Order(int id, Address ship, String zip) {}

    record FlatOrder(int id, String zip) {}

    record NestedOrder(int id, Address ship) {}

    final RecordType<Address> address =
        v2(Address.class, "address", step -> step.rename("zip", "postcode"));
    final Heirloom older =
        strict(RecordType.of(Order1.class, "order"), RecordType.of(Address1.class, "address"));
    final Order1 order1 = new Order1(7, new Address1("N1"));

    @Test
    void pinInAnEditIsCheckedWhenTheViewIsMade() {
      Heirloom heirloom =
          Heirloom.of(
              address,
              v2(
                  Order.class,
                  "order",
                  step ->
                      step.edit(
                          o -> o.set("zip", o.child("ship", "address", 1).get("zip", String.class)),
                          o -> o.remove("zip"))));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> heirloom.writingAt("order", 1))
          .withMessage(
              "order: at version 1 a later step pins \"address\" in \"ship\" at version 1, but the"
                  + " view writes that at version 2; call writingAt(\"address\", 1) first");
      assertWrites(
          heirloom.writingAt("address", 1).writingAt("order", 1),
          new Order(7, new Address("N1"), "N1"),
          older,
          order1);
    }

    @Test
    void pinThatOnlySomeDataReachesFailsThatWrite() {
      Heirloom view =
          Heirloom.of(
                  address,
                  v2(
                      NestedOrder.class,
                      "order",
                      step ->
                          step.edit(
                              o -> {
                                if (o.get("id", int.class, 0) == 7) {
                                  o.child("ship", "address", 1);
                                }
                              },
                              o -> {})))
              .writingAt("order", 1)
              .acceptingLoss();
      assertCannotHold(view, new NestedOrder(7, new Address("N1")), "already past version 1");
    }

    @Test
    void inverseSeesAChildAtItsPinAndTheChildThenGoesFurtherDown() {
      Heirloom heirloom =
          Heirloom.of(
              address,
              v2(
                  Order.class,
                  "order",
                  step ->
                      step.edit(
                          o -> {
                            var ship = o.child("ship", "address", 2);
                            o.set("zip", ship.get("postcode", String.class));
                            ship.set("postcode", "");
                          },
                          o -> {
                            o.child("ship", "address", 2)
                                .set("postcode", o.get("zip", String.class));
                            o.remove("zip");
                          })));
      Order order = new Order(7, new Address(""), "N1");
      assertWrites(heirloom.writingAt("order", 1).writingAt("address", 1), order, older, order1);
      assertWrites(heirloom.writingAt("address", 1).writingAt("order", 1), order, older, order1);
    }

    @Test
    void unnestGathersTheMembersThatTheChildHadAtItsPin() {
      Heirloom heirloom =
          Heirloom.of(
              address, v2(FlatOrder.class, "order", step -> step.unnest("ship", "address", 1)));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> heirloom.writingAt("order", 1))
          .withMessageContaining("call writingAt(\"address\", 1) first");
      assertWrites(
          heirloom.writingAt("address", 1).writingAt("order", 1),
          new FlatOrder(7, "N1"),
          older,
          order1);
    }

    @Test
    void nestTakesItsChildDownAndSoNeedsItsInverses() {
      RecordType<NestedOrder> order =
          v2(NestedOrder.class, "order", step -> step.nest("ship", "address", 1, "zip"));
      assertWrites(
          Heirloom.of(address, order).writingAt("order", 1),
          new NestedOrder(7, new Address("N1")),
          strict(RecordType.of(FlatOrder.class, "order")),
          new FlatOrder(7, "N1"));
      Heirloom oneWay = Heirloom.of(v2(Address.class, "address", step -> step.remove("a")), order);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> oneWay.writingAt("order", 1))
          .withMessageStartingWith("address: the step to version 2 has remove(\"a\")");
    }

    record Pair<T>(T first, T second) {}

    @Test
    void sharedRecordStaysOne() {
      Address home = new Address("N1");
      byte[] bytes =
          Heirloom.of(address.shared(), RecordType.of(Pair.class, "pair"))
              .writingAt("address", 1)
              .write(new Pair<>(home, home), new TypeToken<Pair<Address>>() {}, Format.BINARY);
      Pair<Address1> pair =
          strict(
                  RecordType.of(Address1.class, "address").shared(),
                  RecordType.of(Pair.class, "pair"))
              .read(bytes, new TypeToken<Pair<Address1>>() {});
      assertThat(pair.first()).isEqualTo(new Address1("N1")).isSameAs(pair.second());
    }

    @Test
    void flatteningASharedRecordTwiceIsLoss() {
      Heirloom view =
          Heirloom.of(
                  address.shared(),
                  v2(NestedOrder.class, "order", step -> step.nest("ship", "address", 1, "zip")))
              .writingAt("order", 1);
      TypeToken<List<NestedOrder>> orders = new TypeToken<>() {};
      NestedOrder one = new NestedOrder(1, new Address("N1"));
      assertThat(view.read(view.write(List.of(one), orders, Format.JSON), orders))
          .containsExactly(one);
      assertThatThrownBy(
              () -> view.write(List.of(one, new NestedOrder(2, one.ship())), orders, Format.JSON))
          .hasMessageContainingAll("$[1].ship", "a shared record would come back as two");
    }

    record Full(Address home, Address work, Address spare) {}

    record Partial(Address home, Node work, UnknownMembers rest) {}

    @Test
    void recordsInUnknownMembersAndNodesAreWrittenAsTheyWereRead() {
      Full full = new Full(new Address("H"), new Address("W"), new Address("S"));
      Heirloom newer = Heirloom.of(address, RecordType.of(Full.class, "contact"));
      Heirloom view =
          Heirloom.of(address, RecordType.of(Partial.class, "contact")).writingAt("address", 1);
      Partial partial = view.read(newer.write(full, Format.JSON), Partial.class);
      assertThat(json(view, partial))
          .contains("\"zip\":\"H\"", "\"postcode\":\"W\"", "\"postcode\":\"S\"");
      assertWrites(view, partial, newer, full);
    }
  }
}
