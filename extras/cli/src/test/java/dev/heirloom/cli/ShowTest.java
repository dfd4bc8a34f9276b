package dev.heirloom.cli;

import static dev.heirloom.cli.Game.ADA;
import static dev.heirloom.cli.Game.BOB;
import static dev.heirloom.cli.Game.HEIRLOOM;
import static dev.heirloom.cli.Game.HOSTILE;
import static dev.heirloom.cli.Game.SUNDRY;
import static dev.heirloom.cli.Game.UNPRINTABLE;
import static dev.heirloom.cli.Game.cutShort;
import static dev.heirloom.cli.Game.flipBit;
import static dev.heirloom.cli.Game.log;
import static dev.heirloom.cli.Game.party;
import static dev.heirloom.cli.Game.save;
import static dev.heirloom.cli.Run.heirloom;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.reflect.TypeToken;
import dev.heirloom.cli.Game.Party;
import dev.heirloom.cli.Game.Player;
import dev.heirloom.cli.Game.Sundry;
import dev.heirloom.format.Format;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShowTest {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = {"a.sav", "a.json", "a.sav.gz", "a.json.gz"})
  void aDocumentShowsAsTheJsonThatTheLibraryWrites(String name) throws IOException {
    Path file = save(HEIRLOOM, dir.resolve(name), party());
    byte[] expected = HEIRLOOM.write(party(), Format.JSON);

    assertThat(heirloom("show", file).exits(0).bytes()).isEqualTo(expected);
    assertThat(new Run().reading(Files.readAllBytes(file)).run("show", "-").exits(0).bytes())
        .isEqualTo(expected);
  }

  @Test
  void storedTextCannotDriveATerminalYetLoadsEqual() throws IOException {
    Run show = heirloom("show", save(HEIRLOOM, dir.resolve("a.sav"), SUNDRY)).exits(0);

    assertThat(show.out()).doesNotContainPattern(UNPRINTABLE).contains("Zoë 日本 😀");
    assertThat(show.json().get("texts").has(HOSTILE)).isTrue();
    assertThat(HEIRLOOM.read(show.bytes(), Sundry.class)).isEqualTo(SUNDRY);
  }

  @Test
  void aMapWithAKeyThatJsonCannotHoldShowsAsPairs() {
    TypeToken<Map<String, Party>> type = new TypeToken<>() {};
    Map<String, Party> map = Map.of("\uD800", party());

    Run show = new Run().reading(HEIRLOOM.write(map, type, Format.BINARY)).run("show", "-");

    assertThat(show.exits(0).bytes()).isEqualTo(HEIRLOOM.write(map, type, Format.JSON));
    assertThat(show.err).contains("list of pairs");
  }

  @Test
  void plainJsonStaysPlain() {
    Run show = new Run().reading("{\"@type\":[1.50]}".getBytes(UTF_8)).run("show", "-").exits(0);

    assertThat(show.out()).isEqualTo("{\n  \"@type\": [\n    1.50\n  ]\n}\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.log", "a.jsonl"})
  void aLogIsOneArray(String name) throws IOException {
    Path file = log(dir.resolve(name), ADA, new Player(HOSTILE, 1));

    Run show = heirloom("show", file).exits(0);

    assertThat(show.json().findValuesAsString("name")).containsExactly("Ada", HOSTILE);
    assertThat(show.out()).startsWith("[\n  {\n    \"@format\"").doesNotContainPattern(UNPRINTABLE);
    assertThat(new Run().reading(Files.readAllBytes(file)).run("show", "-").out())
        .isEqualTo(show.out());
  }

  @Test
  void anEmptyLogIsAnEmptyArray() throws IOException {
    assertThat(heirloom("show", Files.createFile(dir.resolve("a.jsonl"))).exits(0).out())
        .isEqualTo("[]\n");
  }

  @Test
  void aLogOfSeveralGzipMembersShowsWhole() throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (int i = 0; i < 3; i++) {
      try (GZIPOutputStream member = new GZIPOutputStream(joined)) {
        member.write(HEIRLOOM.write(ADA, Format.COMPACT_JSON));
        member.write('\n');
      }
    }

    assertThat(new Run().reading(joined.toByteArray()).run("show", "-").exits(0).json()).hasSize(3);
  }

  @Test
  void aTornTailIsReportedAfterTheWholeRecords() throws IOException {
    Run show = heirloom("show", cutShort(log(dir.resolve("a.log"), ADA, BOB), 5)).exits(0);

    assertThat(show.json()).hasSize(1);
    assertThat(show.err).contains("torn record");
  }

  @Test
  void damageInALogLeavesTheArrayOpen() throws IOException {
    Run show = heirloom("show", flipBit(log(dir.resolve("a.log"), ADA, BOB), 20)).exits(1);

    assertThat(show.out()).contains("Ada").doesNotContain("]");
    assertThat(show.err).contains("a.log", "offset", "checksum");
  }

  @Test
  void aBadInputIsOneLineAndNoOutput() throws IOException {
    Map<Path, String> reasons =
        Map.of(
            dir.resolve("none"),
            "no such file",
            dir,
            "found a folder",
            Files.writeString(dir.resolve("comma.json"), "{\n\"a\":1\n\"b\":2}"),
            "comma.json:3:",
            flipBit(save(HEIRLOOM, dir.resolve("a.sav"), ADA), 6),
            "checksum",
            cutShort(save(HEIRLOOM, dir.resolve("a.gz"), ADA), 6),
            "gzip");
    reasons.forEach(
        (file, reason) -> {
          Run show = heirloom("show", file).exits(1);
          assertThat(show.out()).isEmpty();
          assertThat(show.err).startsWith("heirloom: " + file).contains(reason).hasLineCount(1);
        });
  }

  @Test
  void aLimitNamesTheOptionThatRaisesIt() throws IOException {
    Path deep = Files.writeString(dir.resolve("a.json"), "[".repeat(501) + "]".repeat(501));

    assertThat(heirloom("show", deep).exits(1).err).contains("raise it with --max-depth");
    assertThat(heirloom("show", "--max-depth=501", deep).exits(0).out()).contains("[]");
  }
}
