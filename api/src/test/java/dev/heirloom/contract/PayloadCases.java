package dev.heirloom.contract;

import static dev.heirloom.contract.Refusals.assertRefused;
import static dev.heirloom.contract.Stored.rec;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.reflect.TypeToken;
import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.format.MigrationException;
import dev.heirloom.format.Node;
import dev.heirloom.migrations.Payload;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** What the code of a step can see and do through a {@link Payload}. */
abstract class PayloadCases extends Cases {
  record Note(String text) {}

  private static final RecordType<Note> NOTE =
      RecordType.of(Note.class, "note").migrations(step(s -> s.rename("body", "text")));

  PayloadCases(Subject subject) {
    super(subject);
  }

  private String edited(String members, Consumer<Payload> code) {
    return migrated(members, s -> s.edit(code), NOTE);
  }

  /** What the code reads from the payload of these members. */
  private <T> T seen(String members, Function<Payload, T> code) {
    List<T> results = new ArrayList<>();
    edited(members, payload -> results.add(code.apply(payload)));
    return results.get(0);
  }

  @Test
  void payloadShowsTheRecordAsStored() {
    List<Object> seen =
        seen(
            "'b':1,'a':null",
            p -> List.of(p.typeId(), p.version(), p.names(), p.has("a"), p.has("c"), p.toString()));

    assertThat(seen)
        .containsExactly(
            "t",
            1,
            List.of("b", "a"),
            true,
            false,
            "{\"@type\":\"t\",\"@version\":1,\"b\":1,\"a\":null}");
  }

  @Test
  void getConvertsAsAMemberWould() {
    List<Object> seen =
        seen(
            "'n':7,'day':'FRIDAY','ns':[1,2],'none':null",
            p ->
                Arrays.asList(
                    p.get("n", long.class),
                    p.get("n", BigDecimal.class),
                    p.get("day", DayOfWeek.class),
                    p.get("ns", short[].class),
                    p.get("none", String.class),
                    p.get("none", Node.class),
                    p.get("none", int.class, 5),
                    p.get("absent", String.class, "otherwise")));

    assertThat(seen)
        .containsExactly(
            7L,
            new BigDecimal(7),
            DayOfWeek.FRIDAY,
            new short[] {1, 2},
            null,
            Node.NULL,
            5,
            "otherwise");
  }

  @Test
  void listsAndMapsAreSeenAsTheirJsonFormWouldParse() {
    String members = "'a':{'k':[1,2.5,'x',true,null]}";
    Object map = seen(members, p -> p.get("a", Map.class));
    Node node = seen(members, p -> p.get("a", Node.class));

    assertThat(map)
        .isEqualTo(Map.of("k", Arrays.asList(1L, new BigDecimal("2.5"), "x", true, null)));
    assertThat(node.get("k").orElseThrow().asList())
        .extracting(Node::kind)
        .containsExactly(
            Node.Kind.NUMBER, Node.Kind.NUMBER, Node.Kind.TEXT, Node.Kind.BOOLEAN, Node.Kind.NULL);
  }

  @Test
  void getNamesAMemberThatIsAbsentOrDoesNotFit() {
    assertRefused(
        () -> edited("", p -> p.get("a", int.class)),
        MigrationException.class,
        "$.a (t v1, step 1→2): the member \"a\" is absent; check with has(), or add() it first");
    assertRefused(
        () -> edited("'a':[1,2.5]", p -> p.get("a", int[].class)),
        MigrationException.class,
        "$.a[1] (t v1, step 1→2): expected a whole number but found 2.5");
  }

  @Test
  void setKeepsAMembersPlaceAndAppendsANewOne() {
    assertThat(
            edited(
                "'a':1,'b':2,'c':3",
                p -> p.set("d", Map.of(1, 0.1f)).set("a", null).remove("b").remove("z")))
        .isEqualTo("{'a':null,'c':3,'d':{'1':0.1}}");
  }

  @Test
  void setRefusesTodaysClasses() {
    assertRefused(
        () -> edited("", p -> p.set("a", new Note("x"))),
        MigrationException.class,
        "$.a (t v1, step 1→2): a "
            + Note.class.getName()
            + " has no stored form here; use scalars, collections, Node, or Payload.of for a record");
  }

  @Test
  void newPayloadStaysLiveAndFinishesItsOwnChain() {
    Consumer<Payload> wrap =
        p -> {
          Payload note = Payload.of("note", 1);
          String text = p.get("value", String.class);
          p.set("value", note);
          note.set("body", text);
        };
    Heirloom today = heirloom(NOTE, BOX.migrations(step(s -> s.edit(wrap))));

    assertThat(load(today, rec("box", 1, "'value':'hi'"), new TypeToken<Box<Note>>() {}).value())
        .isEqualTo(new Note("hi"));
  }

  @Test
  void copyIsIndependent() {
    assertThat(edited("'a':1", p -> p.set("was", p.copy().set("b", 2)).set("a", 3)))
        .isEqualTo("{'a':3,'was':{'@type':'t','@version':1,'a':1,'b':2}}");
  }

  @Test
  void payloadInsideItselfIsRefused() {
    assertRefused(
        () -> edited("", p -> p.set("self", p)),
        MigrationException.class,
        "$ (t v1, step 1→2): a payload was put inside itself; set a copy()");
  }

  @Test
  void becomeHandsTheRecordToAnotherChain() {
    Heirloom today =
        heirloom(NOTE, RecordType.retired("memo", step(s -> s.edit(p -> p.become("note", 1)))));

    assertThat(load(today, rec("memo", 1, "'body':'hi'"), Note.class)).isEqualTo(new Note("hi"));
    assertRefused(
        () -> edited("", p -> p.become("note", 3)),
        MigrationException.class,
        "$ (t v1, step 1→2): the step names \"note\" version 3, which no registered chain has");
  }

  @Test
  void exceptionOfAnEditIsTheCause() {
    IllegalStateException thrown = new IllegalStateException("no way");

    assertRefused(
            () ->
                edited(
                    "",
                    p -> {
                      throw thrown;
                    }),
            MigrationException.class,
            "$ (t v1, step 1→2): the step's edit threw IllegalStateException: no way")
        .cause()
        .isSameAs(thrown);
  }
}
