package dev.heirloom.cli;

import static dev.heirloom.cli.Game.UNPRINTABLE;
import static dev.heirloom.cli.Run.heirloom;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class HistoryTest {
  private static final String LOCK =
      """
      heirloom-lock 1

      type hero
        r1 shape v1
        r2 gone

      type player
        r2 step to v2
          rename("nick", "name")
        r2 shape v2 formerly hero v1
          name: String
          score: int
        r3 shape v2 formerly hero v1
          lives: int = 3
          name: String
          score: int
        r4 accepted retired v1 "None is left."
        r4 oldest v2
        r4 step to v3
          remove("lives")
        r4 step to v4
          convert("score", int, long)
        r4 shape v4
          name: String
          score: long
      """;

  private static Run history(String lock, Object... options) {
    Object[] args = Stream.concat(Stream.of("history", "-"), Stream.of(options)).toArray();
    return new Run().reading(lock.getBytes(UTF_8)).run(args);
  }

  @Test
  void textListsEachVersionWithItsStepAndChanges(@TempDir Path dir) throws IOException {
    Files.writeString(dir.resolve("shapes.lock"), LOCK.replace("\n", "\r\n"));

    assertThat(heirloom("history", dir).exits(0).out())
        .isEqualTo(
            """
            type hero: gone
              v1 (recording 1)
            type player: now v4, loads from v2, was hero up to v1
              v2 (recording 2)
                step rename("nick", "name")
                added name: String
                added score: int
              v2 (recording 3)
                added lives: int = 3
              v3 (recording 4)
                step remove("lives")
              v4 (recording 4)
                step convert("score", int, long)
                removed lives: int = 3
                changed score: int to long
              accepted in recording 4: retired v1: None is left.
            """);
  }

  @Test
  void theJsonReportHasTheDocumentedFields() {
    JsonNode types = history(LOCK, "--json").exits(0).json().get("types");

    assertThat(types.get(0))
        .isEqualTo(
            Run.json(
                """
                {"type": "hero", "currentVersion": null, "oldestVersion": 1, "formerly": [],
                 "revisions": [{"version": 1, "recording": 1, "step": [], "changes": []}],
                 "accepted": []}
                """));
    assertThat(types.get(1).toString())
        .contains(
            "\"currentVersion\":4,\"oldestVersion\":2",
            "\"formerly\":[{\"type\":\"hero\",\"lastVersion\":1}]",
            "{\"member\":\"lives\",\"before\":\"int = 3\",\"after\":null}",
            "{\"recording\":4,\"kind\":\"retired\",\"subject\":\"v1\",\"reason\":\"None is left.\"}");
  }

  @Test
  void theDiagramJoinsVersionsByTheirStepsAndRenamedTypes() {
    assertThat(history(LOCK, "--mermaid").exits(0).out())
        .startsWith("flowchart LR\n")
        .contains(
            "    t1r1[\"v2 (recording 3)<br>added lives: int = 3\"]\n    t1r0 --> t1r1\n",
            "    t1r1 -->|\"remove(#34;lives#34;)\"| t1r2\n",
            "  t0 -.->|\"renamed\"| t1\n");
    assertThat(history(LOCK, "--mermaid", "--type=player").out()).doesNotContain("t1");
  }

  @Test
  void storedTextStaysInsideItsLabelAndOffTheTerminal() {
    String name = "\"\\\"]\\nend <b>`%%{x}%% direction TB style:#f; |\\u001b\u009b\u202e\"";
    String lock =
        """
        heirloom-lock 1
        type ?
          r1 shape v1
          r2 step to v2
            remove(?)
          r2 shape v2
            ?: String = ?
          r2 accepted default ? ?
        """;

    String diagram = history(lock.replace("?", name), "--mermaid").exits(0).out();

    assertThat(diagram.replaceAll("\"([\\w ,()=.-]|: |#\\d+;|<br>)+\"", "L"))
        .isEqualTo(
            """
            flowchart LR
              subgraph t0[L]
                direction LR
                t0r0[L]
                t0r1[L]
                t0r0 -->|L| t0r1
              end
            """);
    assertThat(diagram).doesNotContain("direction TB");
    assertThat(history(lock.replace("?", name)).out()).doesNotContainPattern(UNPRINTABLE);
    assertThat(history(lock.replace("?", name), "--json").out()).doesNotContainPattern(UNPRINTABLE);
  }

  @Test
  void mistakesAreExplained() {
    assertThat(history("{}").exits(1).err).contains("expected a shape lock");
    assertThat(history(LOCK, "--type=dragon").exits(2).err).contains("no type dragon");
    assertThat(history(LOCK, "--json", "--mermaid").exits(2).err).contains("choose one");
  }
}
