package dev.heirloom;

import static dev.heirloom.Notes.file;
import static dev.heirloom.Notes.log;
import static dev.heirloom.Notes.note;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heirloom.Notes.Note;
import dev.heirloom.Notes.OldNote;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A name that a failed write left unsynced is synced by the next write that builds on it. */
class FolderSyncTest {
  private Path root;

  /** Fails the sync of one folder once, after letting some pass, and notes those that follow. */
  private static final class FlakyDisk extends WatchedDisk {
    final List<Path> syncedSince = new ArrayList<>();
    private final Path flaky;
    private int toPass;

    FlakyDisk(Path flaky, int toPass) {
      this.flaky = flaky;
      this.toPass = toPass;
    }

    @Override
    protected void syncFolder(Path folder) throws IOException {
      if (folder.equals(flaky) && toPass-- == 0) {
        syncedSince.clear();
        throw new IOException("the disk failed");
      }
      syncedSince.add(folder);
    }
  }

  @BeforeEach
  void chooseRoot(@TempDir Path folder) throws IOException {
    root = folder.toRealPath();
  }

  @Test
  void appendSyncsTheRenameOfAFailedUpgrade() throws IOException {
    Path path = root.resolve("a.hlog");
    Notes.OLD.log(path, OldNote.class).append(Notes.oldNote(1));
    FlakyDisk disk = new FlakyDisk(root, 1);
    assertThatThrownBy(() -> UpgradeTest.upgrade(Notes.CURRENT, disk).apply(path))
        .hasMessageContaining("a.hlog was written");
    log(path).on(disk).append(note(2));
    assertThat(disk.syncedSince).contains(root);
  }

  @Test
  void writeInPlaceSyncsTheRenameOfAFailedFirstSave() throws IOException {
    Path sidecars = Files.createDirectories(root.resolve("var/backups"));
    Path data = Files.createDirectory(root.resolve("data"));
    FlakyDisk disk = new FlakyDisk(data, 0);
    SaveFile<Note> file = file(data.resolve("a.json")).writingInPlace(sidecars).on(disk);
    assertThatThrownBy(() -> file.save(note(1))).hasMessageContaining("a.json was written");
    file.save(note(2));
    assertThat(disk.syncedSince).contains(data);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "x", "x/y"})
  void saveSyncsAFolderThatAFailedSaveMade(String parent) throws IOException {
    FlakyDisk disk = new FlakyDisk(root.resolve(parent), 0);
    SaveFile<Note> file = file(root.resolve("x/y/z/a.json")).on(disk);
    assertThatThrownBy(() -> file.save(note(1))).hasMessage("the disk failed");
    file.save(note(1));
    assertThat(disk.syncedSince).contains(root.resolve(parent));
  }
}
