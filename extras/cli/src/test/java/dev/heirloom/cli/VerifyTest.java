package dev.heirloom.cli;

import static dev.heirloom.cli.Game.ADA;
import static dev.heirloom.cli.Game.BOB;
import static dev.heirloom.cli.Game.HEIRLOOM;
import static dev.heirloom.cli.Game.HOSTILE;
import static dev.heirloom.cli.Game.UNPRINTABLE;
import static dev.heirloom.cli.Game.cutShort;
import static dev.heirloom.cli.Game.flipBit;
import static dev.heirloom.cli.Game.log;
import static dev.heirloom.cli.Game.save;
import static dev.heirloom.cli.Run.heirloom;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class VerifyTest {
  @TempDir Path dir;

  @Test
  void eachBadFileIsListedWithItsKindAndTheRestGoOn() throws IOException {
    flipBit(save(HEIRLOOM, dir.resolve("a.sav"), ADA), 6);
    Files.writeString(dir.resolve("b.json"), "{\"@format\":2}");
    cutShort(log(dir.resolve("c.log"), ADA, BOB), 3);
    Files.writeString(dir.resolve("d.jsonl"), "{}\n{\"a\" 1}\n{}\n");
    Files.createFile(dir.resolve("e.sav"));
    save(HEIRLOOM, dir.resolve("f/g/good.json.gz"), ADA);

    Run text = heirloom("verify", dir, dir.resolve("missing")).exits(1);
    JsonNode json = heirloom("verify", "--json", dir, dir.resolve("missing")).exits(1).json();

    assertThat(text.out())
        .contains("failed   " + dir.resolve("d.jsonl") + ":2:")
        .doesNotContain("good")
        .endsWith("7 files: 1 ok, 6 failed\n");
    assertThat(text.err).isEqualTo("heirloom: 6 of 7 files failed\n");
    assertThat(json.findValuesAsString("kind"))
        .containsExactly("damaged", "newer", "torn", "damaged", "damaged", "io");
  }

  @Test
  void theJsonReportHasTheDocumentedFields() throws IOException {
    byte[] log = Files.readAllBytes(log(dir.resolve("a.log"), ADA, BOB));

    assertThat(new Run().reading(log).run("verify", "--json", "-").exits(0).out())
        .isEqualTo(
            """
            {"files":[
            {"path":"-","status":"ok","format":"binary","log":true,"documents":2,"warnings":[]}
            ],"summary":{"files":1,"ok":1,"failed":0,"skipped":0}}
            """);
  }

  @Test
  void anEmptyFolderGivesAnEmptyReport() {
    assertThat(heirloom("verify", "--json", dir).exits(0).json().get("files")).isEmpty();
  }

  @Test
  void aMiscountIsOnlyAWarning() throws IOException {
    Files.writeString(dir.resolve("a.json"), "{\"@version\":1,\"@members\":2,\"x\":1}");

    assertThat(heirloom("verify", dir).exits(0).out()).startsWith("warning  ").contains("@members");
  }

  @Test
  void foldersAreWalkedInOrderWithoutSidecarsOrRepeats() throws IOException {
    for (String name : List.of("b.sav", "a.sav", "sub/c.sav", "notes.txt", "old/d.sav")) {
      save(HEIRLOOM, dir.resolve(name), ADA);
    }
    for (String name :
        List.of(
            "a.sav.1.bak",
            "a.sav.original-1.bak",
            "a.log.torn-2.bak",
            ".a.sav.heirloom-lock",
            ".a.sav.0123456789abcdef.heirloom-tmp")) {
      Files.writeString(dir.resolve(name), "litter");
    }

    assertThat(names("--exclude=*.txt", "--exclude=old", dir, dir.resolve("sub/../b.sav"), dir))
        .containsExactly("a.sav", "b.sav", "c.sav");
    assertThat(names("--include=[cd].*", dir)).containsExactly("d.sav", "c.sav");
    heirloom("verify", dir.resolve("a.sav.1.bak")).exits(1);
  }

  private static List<String> names(Object... args) {
    Object[] all = Stream.concat(Stream.of("verify", "--json"), Stream.of(args)).toArray();
    return heirloom(all).exits(0).json().findValuesAsString("path").stream()
        .map(path -> Path.of(path).getFileName().toString())
        .toList();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksToFilesCountOnceAndLinksToFoldersAreNotFollowed() throws IOException {
    Files.createSymbolicLink(dir.resolve("b.sav"), save(HEIRLOOM, dir.resolve("a.sav"), ADA));
    Files.createSymbolicLink(dir.resolve("dangling"), dir.resolve("nowhere"));
    Files.createSymbolicLink(dir.resolve("loop"), dir);

    assertThat(heirloom("verify", dir).exits(1).out())
        .contains("dangling: no such file", "loop: a link to a folder")
        .endsWith("3 files: 1 ok, 1 failed, 1 skipped\n");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFileNameCannotDriveATerminal() throws IOException {
    Path file = Files.writeString(dir.resolve("a\033]0;x\007\n\177"), HOSTILE);

    for (Run run :
        List.of(
            heirloom("verify", dir),
            heirloom("verify", "--json", dir),
            heirloom("show", file),
            heirloom("show", file, file),
            heirloom("history", file))) {
      assertThat(run.out() + run.err).contains("a\\u001").doesNotContainPattern(UNPRINTABLE);
    }
    assertThat(heirloom("verify", "--json", dir).json().findValuesAsString("path"))
        .containsExactly(file.toString());
  }
}
