package dev.heirloom.examples;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  private record Result(int status, String out, String err) {}

  @TempDir Path folder;

  /** Standard output is ASCII here, as in the C locale, and must get UTF-8 all the same. */
  private static Result run(String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            List.of(args), new PrintStream(out, true, US_ASCII), new PrintStream(err, true, UTF_8));
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"saves/release-1.json", "saves/release-1.bin"})
  void gamePrintsTodaysJsonAndWhatWasMigrated(String file) throws IOException {
    Result result = run("game", file);

    assertThat(result.status()).isZero();
    assertThat(result.out()).isEqualTo(Files.readString(Path.of("saves/release-5.json")));
    assertThat(result.err()).contains("migrated hero 1→2", "defaulted save.difficulty");
  }

  @Test
  void badSaveIsNamedWithLineAndPath() throws IOException {
    String save = Files.readString(Path.of("saves/release-1.json"));
    Path file = Files.writeString(folder.resolve("slot.json"), save.replace("100", "\"full\""));

    Result result = run("game", file.toString());

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).startsWith(file + ":11:").contains("$.hero.health").hasLineCount(1);
  }

  @Test
  void notebookPrintsFormat4AndWhatWasMigrated() throws IOException {
    String name = "src/test/resources/notebooks/keys-sort-by-code-point";

    Result result = run("notebook", name + ".ipynb");

    assertThat(result.status()).isZero();
    assertThat(result.out()).isEqualTo(Files.readString(Path.of(name + ".expected.json")));
    assertThat(result.err()).contains("migrated notebook 3→4");
  }

  @Test
  void badNotebookIsNamed() throws IOException {
    Path file = Files.writeString(folder.resolve("new.ipynb"), "{\"nbformat\": 5}");

    Result result = run("notebook", file.toString());

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).startsWith(file + ":1:1: ").hasLineCount(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"game", "notebook"})
  void missingFileIsNamed(String example) {
    Result result = run(example, folder.resolve("none.json").toString());

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("none.json").hasLineCount(1);
  }

  @Test
  void failedOutputIsAFailure() {
    PrintStream closed = new PrintStream(new ByteArrayOutputStream(), true, UTF_8);
    closed.close();

    assertThat(Main.run(List.of("game", "saves/release-5.json"), closed, closed)).isEqualTo(1);
  }

  @Test
  void unknownExampleGetsTheUsage() {
    Result result = run("chess", "saves/release-1.json");

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).startsWith("usage:");
  }
}
