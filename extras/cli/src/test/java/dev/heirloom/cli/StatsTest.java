package dev.heirloom.cli;

import static dev.heirloom.cli.Game.ADA;
import static dev.heirloom.cli.Game.BOB;
import static dev.heirloom.cli.Game.HEIRLOOM;
import static dev.heirloom.cli.Game.OLD;
import static dev.heirloom.cli.Game.OLD_ADA;
import static dev.heirloom.cli.Game.OLD_BOB;
import static dev.heirloom.cli.Game.cutShort;
import static dev.heirloom.cli.Game.log;
import static dev.heirloom.cli.Game.party;
import static dev.heirloom.cli.Game.save;
import static dev.heirloom.cli.Run.heirloom;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heirloom.cli.Game.OldPlayer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatsTest {
  @TempDir Path dir;

  @Test
  void nestedAndLoggedRecordsCountAndASharedOneCountsOnce() throws IOException {
    save(HEIRLOOM, dir.resolve("party.sav.gz"), party());
    save(OLD, dir.resolve("old.json"), OLD_ADA);
    OLD.log(dir.resolve("mixed.log"), OldPlayer.class).append(OLD_BOB);
    log(dir.resolve("mixed.log"), ADA);

    assertThat(heirloom("stats", dir).exits(0).out())
        .isEqualTo(
            """
            TYPE    VERSION       RECORDS      FILES
            guild         1             1          1
            hero          1             2          2
            party         1             1          1
            player        2             3          2
            3 files: 3 ok, 0 failed
            """);
  }

  @Test
  void whatCannotBeCountedIsSaid() throws IOException {
    Files.writeString(dir.resolve("plain.json"), "{\"nick\":\"Ada\"}");
    Files.writeString(dir.resolve("untyped.json"), "{\"@version\":3}");
    Files.writeString(dir.resolve("bad.json"), "{");
    cutShort(log(dir.resolve("torn.log"), ADA, BOB), 3);

    assertThat(heirloom("stats", dir).exits(1).out())
        .contains("1 document of plain JSON", "the files that failed", "torn record")
        .containsPattern("\\(no @type\\) +3 +1 +1");
  }

  @Test
  void theJsonReportHasTheDocumentedFields() {
    byte[] document = "{\"@version\":10,\"a\":[{\"@type\":\"x\",\"@version\":2}]}".getBytes(UTF_8);

    assertThat(new Run().reading(document).run("stats", "--json", "-").exits(0).json())
        .isEqualTo(
            Run.json(
                """
                {"files": [{"path": "-", "status": "ok", "plainDocuments": 0, "warnings": [],
                            "types": [{"type": "x", "version": 2, "records": 1},
                                      {"type": null, "version": 10, "records": 1}]}],
                 "types": [{"type": "x", "version": 2, "records": 1, "files": 1},
                           {"type": null, "version": 10, "records": 1, "files": 1}],
                 "plainDocuments": 0,
                 "summary": {"files": 1, "ok": 1, "failed": 0, "skipped": 0}}
                """));
  }

  @Test
  void referencesThatDoubleAtEveryLevelAreCountedInOnePass() {
    StringBuilder list = new StringBuilder("{\"@id\":0,\"@type\":\"n\",\"@version\":1}");
    for (int id = 1; id < 100; id++) {
      list.append(",{\"@id\":" + id + ",\"@type\":\"n\",\"@version\":1,")
          .append("\"a\":{\"@ref\":" + (id - 1) + "},\"b\":{\"@ref\":" + (id - 1) + "}}");
    }
    byte[] document = ("{\"@format\":1,\"@value\":[" + list + "]}").getBytes(UTF_8);

    assertThat(new Run().reading(document).run("stats", "-").out()).containsPattern("n +1 +100 ");
  }

  @Test
  void aTypeIdCannotDriveATerminal() {
    byte[] document = "{\"@type\":\"\\u001b[2J\u009b\u202e%s\",\"@version\":1}".getBytes(UTF_8);

    assertThat(new Run().reading(document).run("stats", "-").exits(0).out())
        .contains("\\u001b[2J\\u009b\\u202e%s");
  }
}
