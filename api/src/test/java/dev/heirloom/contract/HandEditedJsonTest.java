package dev.heirloom.contract;

import static dev.heirloom.contract.Stored.json;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.format.DamagedDataException;
import dev.heirloom.format.Format;
import dev.heirloom.format.HeirloomException;
import dev.heirloom.format.MismatchException;
import dev.heirloom.format.NewerDataException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** JSON as people save and type it: what loads as the clean file does, and what is refused. */
@ParameterizedClass
@EnumSource(ReadPath.class)
class HandEditedJsonTest {
  enum Mode {
    EASY,
    HARD
  }

  record Config(
      String name, int port, double volume, boolean sound, Mode mode, LocalDateTime seen) {}

  private static final String CLEAN =
      """
      {
        "@format": 1,
        "@type": "config",
        "@version": 2,
        "@members": 6,
        "name": "Zoë",
        "port": 42,
        "volume": 0.5,
        "sound": true,
        "mode": "HARD",
        "seen": "2031-12-24T18:30"
      }
      """;
  private static final Config CONFIG =
      new Config("Zoë", 42, 0.5, true, Mode.HARD, LocalDateTime.of(2031, 12, 24, 18, 30));
  private static final RecordType<Config> TYPE =
      RecordType.of(Config.class, "config")
          .withDefault("volume", 1.0)
          .migrations(
              Cases.step(
                  s ->
                      s.rename("nick", "name")
                          .add("sound", false)
                          .remove("junk")
                          .convert("port", int.class, int.class, port -> port + 2)
                          .renameConstant("mode", "TOUGH", "HARD")));
  private static final String WAY_OUT = "; correct the text, or restore the file from a backup";

  private final ReadPath path;
  private final Heirloom heirloom;

  HandEditedJsonTest(ReadPath path) {
    this.path = path;
    this.heirloom = path.builder().add(TYPE).strict().build();
  }

  /** The clean file with one passage replaced. Both are spelt with single quotes. */
  private static String edit(String from, String to) {
    assertThat(CLEAN).containsOnlyOnce(from.replace('\'', '"'));
    return CLEAN.replace(from.replace('\'', '"'), to.replace('\'', '"'));
  }

  private void assertLoads(String text) throws IOException {
    assertLoads(text.getBytes(UTF_8));
  }

  private void assertLoads(byte[] file) throws IOException {
    assertThat(heirloom.read(file, Config.class)).isEqualTo(CONFIG);
    assertThat(heirloom.read(new Trickle(file), Config.class)).isEqualTo(CONFIG);
  }

  private void assertDamaged(String text, String message) {
    assertFails(text.getBytes(UTF_8), DamagedDataException.class, message);
  }

  private void assertMisfit(String text, String message) {
    assertFails(text.getBytes(UTF_8), MismatchException.class, message);
  }

  private void assertFails(byte[] file, Class<? extends HeirloomException> type, String message) {
    HeirloomException thrown = catchThrowableOfType(type, () -> heirloom.read(file, Config.class));

    assertThat(thrown).hasMessage("<input>:" + message);
    assertThat(message).startsWith(thrown.line() + ":" + thrown.column() + ": " + thrown.path());
  }

  @Test
  void cleanFileIsWhatASaveWrites() {
    assertThat(heirloom.write(CONFIG, Format.JSON)).asString(UTF_8).isEqualTo(CLEAN);
  }

  @Test
  void byteOrderMarksUtf16AndAnyLineEndsLoad() throws IOException {
    for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
      for (String lineEnd : List.of("\n", "\r\n", "\r", "\n\t \n")) {
        assertLoads(CLEAN.replace("\n", lineEnd).getBytes(charset));
        assertLoads(("\ufeff" + lineEnd + CLEAN.replace("\n", lineEnd)).getBytes(charset));
      }
    }
  }

  @Test
  void commentsAndTrailingCommasLoad() throws IOException {
    assertLoads("// mine\n" + edit("42,", "/* was 80 */ 42, # “ours”") + "/* end */ // really");
    assertLoads(edit("18:30'", "18:30',"));
    assertThat(heirloom.read(json("{'@format':1,'@value':[1,2,],}"), int[].class))
        .containsExactly(1, 2);
  }

  @Test
  void reorderedOrSortedKeysLoad() throws IOException {
    List<String> lines =
        new ArrayList<>(
            CLEAN
                .lines()
                .filter(line -> line.contains(":"))
                .map(line -> line.replace(",", ""))
                .sorted()
                .toList());
    Random random = new Random(1);

    for (int i = 0; i < 50; i++) {
      assertLoads("{" + String.join(",", lines) + "}");
      Collections.shuffle(lines, random);
    }
  }

  @Test
  void formatTypeAndCountMayBeLeftOut() throws IOException {
    assertLoads(CLEAN.replaceAll("\"@(format|type|members)\".*", ""));
  }

  @Test
  void wrongCountLoadsAndIsReported() throws IOException {
    String miscounted = edit("6,", "7,");

    assertLoads(miscounted);
    assertThat(heirloom.readWithReport(json(miscounted), Config.class).report())
        .hasToString(
            "found config v2 (at $)\nthe member count of config v2 is off, as after an edit by hand (at $)");
  }

  @Test
  void namesAndConstantsMayHaveOtherCaseOrStraySpaces() throws IOException {
    assertLoads(edit("'volume'", "'Volume'"));
    assertLoads(edit("'mode': 'HARD'", "' MODE\u00a0': ' hard '"));
  }

  @Test
  void declaredOperationsTakeSuchSpellingsToo() throws IOException {
    assertLoads(
        json(
            """
            {'@format': 1, '@type': 'config', '@version': 1, 'Nick': 'Zoë', 'PORT ': '40', 'Junk': 1,
             'volume': 0.5, 'Sound': 'true', 'Mode': 'tough ', 'seen': '2031-12-24T18:30'}
            """));
  }

  @Test
  void spellingThatCouldMeanTwoThingsIsNotGuessed() {
    record Twins(int id, int iD) {}
    Heirloom twins = path.heirloom(RecordType.of(Twins.class, "twins"));

    assertThatThrownBy(() -> twins.read(json("{'@version':1,'id':1,'ID':2}"), Twins.class))
        .hasMessage(
            "<input>:1:1: $.iD (twins v1): the member \"iD\" is missing; found \"ID\", did you mean \"iD\"?");
    assertMisfit(
        edit("'port': 42", "'Port': 42, 'PORT': 43"),
        "1:1: $.port (config v2): the member \"port\" is missing; found \"Port\", did you mean \"port\"?");
  }

  @Test
  void numbersBooleansAndDatesLoadAsTyped() throws IOException {
    for (String port : List.of("'42'", "42.0", "' 42 '", "4.2e1")) {
      assertLoads(edit("42", port));
    }
    assertLoads(edit("0.5", "'0.50'"));
    assertLoads(edit("true", "'true'"));
    assertLoads(edit("true", "'True'"));
    assertLoads(edit("24T18:30", "24 18:30:00"));
    assertThat(heirloom.read(json("'2031-12-24 18:30:00Z'"), Instant.class))
        .isEqualTo("2031-12-24T18:30:00Z");
  }

  @Test
  void legacyEncodingIsNamed() {
    assertFails(
        CLEAN.getBytes(Charset.forName("windows-1252")),
        DamagedDataException.class,
        "6:14: $.name: byte 0xEB is not UTF-8; the file looks like Windows-1252 or another legacy encoding, so save it as UTF-8");
  }

  @Test
  void overlongUtf8IsRefused() {
    assertFails(
        edit("Zoë", "\u00c0\u00af").getBytes(ISO_8859_1),
        DamagedDataException.class,
        "6:12: $.name: byte 0xC0 is not UTF-8; the file looks like Windows-1252 or another legacy encoding, so save it as UTF-8");
  }

  @Test
  void repeatedKeyIsRefused() {
    assertDamaged(
        edit("'sound'", "'port'"),
        "9:11: $.port: the key \"port\" is repeated; remove one of them");
    assertDamaged(
        edit("'sound': true", "'@version': 1"),
        "9:15: $[\"@version\"]: the key \"@version\" is repeated; remove one of them");
  }

  @Test
  void curlyQuotesAreNamed() {
    Map.of(
            edit("'HARD'", "“HARD”"),
            "10:11",
            edit("'mode'", "“mode”"),
            "10:3",
            edit("HARD'", "HARD”"),
            "10:20")
        .forEach(
            (text, place) ->
                assertThatThrownBy(() -> heirloom.read(json(text), Config.class))
                    .isInstanceOf(DamagedDataException.class)
                    .hasMessageStartingWith("<input>:" + place + ": ")
                    .hasMessageEndingWith(
                        "; the line has curly quotes; JSON needs straight ones (\")"));
  }

  @Test
  void decimalCommaIsNamed() {
    assertDamaged(
        edit("0.5", "0,5"),
        "8:15: $.volume: the document is not valid JSON: Unexpected character ('5' (code 53)): was expecting double-quote to start property name; a number has a decimal comma or a thousands separator; write it as in 1234.5");
    assertMisfit(
        edit("0.5", "'0,5'"),
        "8:13: $.volume (config v2): expected a number with no decimal comma or thousands separator but found \"0,5\"");
  }

  @Test
  void otherDateSpellingGetsTheExpectedOne() {
    for (String date :
        List.of("24.12.2031 18:30", "12/24/2031", "2031-02-30T18:30", "2031-12-24T18:30Z")) {
      assertMisfit(
          edit("2031-12-24T18:30", date),
          "11:11: $.seen (config v2): expected LocalDateTime text such as \"2031-12-24T18:30:00\" but found \""
              + date
              + '"');
    }
  }

  @Test
  void missingCommaHasItsPlace() {
    assertDamaged(
        edit("42,", "42"),
        "8:3: $.port: the document is not valid JSON: Unexpected character ('\"' (code 34)): was expecting comma to separate Object entries"
            + WAY_OUT);
  }

  @Test
  void textAfterTheDocumentIsRefused() {
    for (String more : List.of(CLEAN, "}", "oops", "\0")) {
      assertDamaged(
          CLEAN + more,
          "13:1: $: more text follows the document; remove it, or read the file as a log");
    }
  }

  @Test
  void emptyFileIsRefused() {
    String problem = ": $: the document is empty; restore the file from a backup, or delete it";

    assertDamaged("", "1:1" + problem);
    assertDamaged("\ufeff", "1:1" + problem);
    assertDamaged("// nothing\n ", "2:2" + problem);
    assertDamaged(
        "\0".repeat(4096),
        "1:1: $: the file starts with NUL bytes, as after a power cut; restore it from a backup");
  }

  @Test
  void fileCutShortAtAnyByteIsRefused() {
    for (Charset charset : List.of(UTF_8, UTF_16LE)) {
      byte[] whole = CLEAN.strip().getBytes(charset);
      for (int length = 0; length < whole.length; length++) {
        byte[] cut = Arrays.copyOf(whole, length);

        assertThatThrownBy(() -> heirloom.read(cut, Config.class))
            .isInstanceOf(DamagedDataException.class)
            .message()
            .doesNotContain("Windows-1252");
      }
    }
  }

  @Test
  void foreignFileIsNamed() throws IOException {
    ByteArrayOutputStream serialized = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(serialized)) {
      out.writeObject("config");
    }
    String message =
        "1:1: $: the file is neither JSON nor an Heirloom binary document: it looks like it is %s; read it with the code that wrote it";

    assertFails(
        serialized.toByteArray(),
        DamagedDataException.class,
        message.replace("%s", "Java-serialized"));
    assertDamaged("<?xml version='1.0'?>", message.replace("%s", "XML or HTML"));
    assertDamaged(
        "port=42",
        "1:1: $: the document is not valid JSON: Unrecognized token 'port': was expecting (JSON String, Number, Array, Object or token 'null', 'true' or 'false')"
            + WAY_OUT);
  }

  @Test
  void misspeltMemberGetsDidYouMean() {
    assertMisfit(
        edit("'port'", "'prot'"),
        "1:1: $.port (config v2): the member \"port\" is missing; found \"prot\", did you mean \"port\"?");
    assertMisfit(
        edit("'volume'", "'volumn'"),
        "8:13: $.volumn (config v2): in strict mode it is an error that the unknown member \"volumn\" of \"config\" is not loaded; did you mean \"volume\"?");
  }

  @Test
  void misspeltMemberOfAnOldVersionGetsTheNameThatItHadThen() {
    assertMisfit(
        edit("'name'", "'nikc'").replace("\"@version\": 2", "\"@version\": 1"),
        "1:1: $.name (config v1): the member \"name\" is missing; found \"nikc\", did you mean \"nick\"?");
    assertMisfit(
        edit("'name'", "'nick'"),
        "1:1: $.name (config v2): the member \"name\" is missing; found \"nick\", did you mean \"name\"?");
  }

  @Test
  void placeOfAFaultIsTheSameInEveryEncodingAndFarIntoAStream() {
    String text = "\r\n".repeat(40_000) + edit("42", "'4x'").replace("\n", "\r\n");

    for (Charset charset : List.of(UTF_8, UTF_16LE)) {
      InputStream in = new ByteArrayInputStream(("\ufeff" + text).getBytes(charset));

      assertThatThrownBy(() -> heirloom.read(in, Config.class))
          .hasMessage(
              "<input>:40007:11: $.port (config v2): expected a whole number but found \"4x\"");
    }
  }

  @Test
  void newerFormatIsNewerData() {
    assertFails(
        json(edit("'@format': 1", "'@format': 2")),
        NewerDataException.class,
        "2:14: $: the document has JSON format 2, but this Heirloom reads up to format 1; upgrade the application");
  }
}
