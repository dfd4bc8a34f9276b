package dev.heirloom;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heirloom.format.DamagedDataException;
import dev.heirloom.format.Format;
import dev.heirloom.format.MigrationException;
import dev.heirloom.format.MismatchException;
import dev.heirloom.format.Node;
import dev.heirloom.migrations.Migrations;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What it takes to read another program's JSON and give it back unharmed. */
class ForeignJsonTest {
  sealed interface Entry {}

  record Note(Node id, UnknownMembers others) implements Entry {}

  record OldNote(String ID, String Key) {}

  record Counts(Map<String, Integer> byWord) {}

  private static final RecordType<Note> NOTE =
      RecordType.of(Note.class, "note")
          .migrations(Migrations.start().to(2, step -> step.rename("key", "id")))
          .withDefault("id", null)
          .unversionedAs(1);

  private static final Heirloom EXACT = Heirloom.of(NOTE.exactNames());

  private static Node exported(Heirloom heirloom, Object value) {
    return Node.parse(new String(heirloom.export(value), UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{}", "{\"id\":null}", "{\"id\":7}", "{\"ID\":1,\"Key\":2,\"id \":3}"})
  void absentNullAndLookalikeMembersComeBackAsTheyWere(String json) {
    Note note = EXACT.read(json.getBytes(UTF_8), Note.class);

    assertThat(exported(EXACT, note)).isEqualTo(Node.parse(json));
  }

  @Test
  void namesAreLenientUnlessDeclaredExact() {
    Note note = Heirloom.of(NOTE).read("{\"Key\":2}".getBytes(UTF_8), Note.class);

    assertThat(note).isEqualTo(new Note(Node.of(2), UnknownMembers.empty()));
  }

  @Test
  void exactNamesHoldInOurOwnFormatsOnBothPaths() {
    Heirloom old = Heirloom.of(RecordType.of(OldNote.class, "note"));
    Note expected =
        new Note(null, UnknownMembers.of(Map.of("ID", Node.of("a"), "Key", Node.of("b"))));
    for (Format format : List.of(Format.JSON, Format.BINARY)) {
      byte[] bytes = old.write(new OldNote("a", "b"), format);

      assertThat(EXACT.read(bytes, Note.class)).isEqualTo(expected);
      assertThat(EXACT.readWithReport(bytes, Note.class).value()).isEqualTo(expected);
    }
  }

  @Test
  void exactNamesHoldForTheSubtypeTag() {
    Heirloom tagged =
        Heirloom.builder().add(NOTE.exactNames()).subtypeTag(Entry.class, "kind").build();

    assertThatThrownBy(() -> tagged.read("{\"Kind\":\"note\"}".getBytes(UTF_8), Entry.class))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("\"kind\" must name the subtype");
  }

  @Test
  void badJsonInAStringFailsTheStepThatParsesIt() {
    Migrations steps =
        Migrations.start().to(2, step -> step.convert("id", String.class, Node.class, Node::parse));
    Heirloom heirloom = Heirloom.of(NOTE.migrations(steps));

    assertThatThrownBy(() -> heirloom.read("{\"id\": \"[1\"}".getBytes(UTF_8), Note.class))
        .isInstanceOf(MigrationException.class)
        .hasMessageContaining("$.id (note v1, step 1→2)")
        .hasCauseInstanceOf(DamagedDataException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "'{\"id\": NaN}', put it in quotes",
    "'{\"id\": [1,Infinity, 2]}', put it in quotes",
    "'{\"id\":-Infinity}', put it in quotes",
    "'```json', code fence"
  })
  void whatIsAlmostJsonGetsAdvice(String text, String advice) {
    assertThatThrownBy(() -> EXACT.read(text.getBytes(UTF_8), Note.class))
        .isInstanceOf(DamagedDataException.class)
        .hasMessageContaining(advice);
  }

  @Test
  void nullNodeStillFailsASave() {
    assertThatThrownBy(() -> EXACT.write(new Note(null, UnknownMembers.empty()), Format.JSON))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("$.id");
  }

  @Test
  void keyOfAnyLengthIsExportedAndParsed() {
    Map<String, Integer> byWord = Map.of("k".repeat(60_000), 1);
    Heirloom heirloom = Heirloom.of(RecordType.of(Counts.class, "counts"));

    assertThat(exported(heirloom, new Counts(byWord))).isEqualTo(Node.of(Map.of("byWord", byWord)));
  }
}
