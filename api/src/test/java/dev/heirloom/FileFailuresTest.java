package dev.heirloom;

import static dev.heirloom.Notes.file;
import static dev.heirloom.Notes.log;
import static dev.heirloom.Notes.namesIn;
import static dev.heirloom.Notes.note;
import static dev.heirloom.Notes.notes;
import static dev.heirloom.Notes.readAll;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.heirloom.Notes.Note;
import dev.heirloom.Notes.OldNote;
import dev.heirloom.internal.disk.Disk;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Makes each file operation fail in turn, and cuts the power before each. */
class FileFailuresTest {
  @TempDir Path root;

  /** A write that takes a file from one state to the next. */
  enum Change {
    FIRST_SAVE("x/y/a.bin", notes(), notes(2)) {
      @Override
      void prepare(Path path) {}
    },
    SAVE("a.json", notes(1000), notes(2)),
    COMPRESSED_SAVE("a.gz", notes(1000), notes(2)),
    SAVE_WITH_BACKUPS("a.bin", notes(1000), notes(2)) {
      @Override
      void apply(Path path, Disk disk) throws IOException {
        file(path).withBackups(2).on(disk).save(note(2));
      }

      @Override
      void prepare(Path path) throws IOException {
        super.prepare(path);
        file(path.resolveSibling("a.bin.1.bak")).on(new WatchedDisk()).save(note(0));
      }
    },
    UPDATE("a.bin", notes(1000), notes(2)) {
      @Override
      void apply(Path path, Disk disk) throws IOException {
        file(path).on(disk).update(note(0), n -> note(2));
      }
    },
    SAVE_IN_PLACE("a.json", notes(1000), notes(2)) {
      @Override
      void apply(Path path, Disk disk) throws IOException {
        file(path).writingInPlace().on(disk).overwrite(note(2));
      }
    },
    FIRST_APPEND("x/a.hlog", notes(), notes(2, 3)) {
      @Override
      void prepare(Path path) {}
    },
    APPEND("a.hlog", notes(1000), notes(1000, 2, 3)),
    APPEND_LINES("a.jsonl", notes(1000), notes(1000, 2, 3)),
    APPEND_AFTER_TORN_TAIL("a.jsonl", notes(1000), notes(1000, 2, 3)) {
      @Override
      void prepare(Path path) throws IOException {
        super.prepare(path);
        Files.writeString(path, "{\"torn\":\"" + "x".repeat(300), StandardOpenOption.APPEND);
      }
    },
    UPGRADE_LOG("a.hlog", notes(1000), notes(1000)) {
      @Override
      void apply(Path path, Disk disk) throws IOException {
        UpgradeTest.upgrade(Notes.CURRENT, disk).apply(path);
      }
    };

    final String name;

    @SuppressWarnings("ImmutableEnumChecker")
    final List<Note> before;

    @SuppressWarnings("ImmutableEnumChecker")
    final List<Note> after;

    Change(String name, List<Note> before, List<Note> after) {
      this.name = name;
      this.before = before;
      this.after = after;
    }

    boolean isLog() {
      return name.endsWith(".hlog") || name.endsWith(".jsonl");
    }

    /** An older release's file, so that a save has an original to keep as well. */
    void prepare(Path path) throws IOException {
      if (isLog()) {
        Notes.OLD.log(path, OldNote.class).on(new WatchedDisk()).append(Notes.oldNote(1000));
      } else {
        Notes.OLD.file(path, OldNote.class).on(new WatchedDisk()).save(Notes.oldNote(1000));
      }
    }

    void apply(Path path, Disk disk) throws IOException {
      if (isLog()) {
        log(path).onTornTail(tail -> {}).on(disk).appendAll(notes(2, 3));
      } else {
        file(path).on(disk).save(note(2));
      }
    }

    List<Note> read(Path path) throws IOException {
      return isLog()
          ? readAll(log(path).onTornTail(tail -> {}))
          : file(path).load().stream().toList();
    }
  }

  private Path prepared(Change change) throws IOException {
    Path path = Files.createTempDirectory(root, "case").resolve(change.name);
    change.prepare(path);
    return path;
  }

  private List<String> operationsOf(Change change) throws IOException {
    WatchedDisk disk = new WatchedDisk();
    change.apply(prepared(change), disk);
    assertThat(disk.operations).contains("open", "lock", "write", "sync", "close", "delete");
    return disk.operations;
  }

  private enum Trouble {
    FAILS_ONCE,
    FAILS_FROM_THEN_ON,
    INTERRUPT
  }

  @ParameterizedTest
  @EnumSource
  void troubleAtAnyOperationLosesNothing(Change change) throws IOException {
    List<String> operations = operationsOf(change);
    for (int i = 0; i < operations.size(); i++) {
      for (Trouble trouble : Trouble.values()) {
        // Reads and closes change nothing on disk, so one kind of trouble is enough there.
        if (trouble == Trouble.FAILS_ONCE || !operations.get(i).matches("read|close")) {
          check(change, trouble, operations, i);
        }
      }
    }
  }

  private void check(Change change, Trouble trouble, List<String> operations, int at)
      throws IOException {
    String what = trouble + " at " + at + " of " + operations;
    Path path = prepared(change);
    WatchedDisk disk =
        new WatchedDisk(
            (operation, index) -> {
              if (index == at && trouble == Trouble.INTERRUPT) {
                Thread.currentThread().interrupt();
              } else if (index == at || (index > at && trouble == Trouble.FAILS_FROM_THEN_ON)) {
                throw new IOException("the disk failed");
              }
            });

    Throwable thrown = catchThrowable(() -> change.apply(path, disk));

    assertThat(Thread.interrupted()).as(what).isEqualTo(trouble == Trouble.INTERRUPT);
    if (thrown == null) {
      assertThat(change.read(path)).as(what).isEqualTo(change.after);
      assertThat(operations.get(at)).as(what).matches(o -> mayBeSurvived(o, trouble));
    } else {
      assertThat(thrown).as(what).isInstanceOf(IOException.class);
      String message = String.valueOf(thrown.getMessage());
      if (trouble == Trouble.FAILS_FROM_THEN_ON) {
        assertOldOrNew(change, path);
      } else {
        boolean renamed = message.contains(path.getFileName() + " was written");
        assertThat(change.read(path)).as(what).isEqualTo(renamed ? change.after : change.before);
      }
    }
    if (trouble != Trouble.FAILS_FROM_THEN_ON && Files.exists(path.getParent())) {
      boolean undeletable = operations.get(at).equals("delete") && trouble == Trouble.FAILS_ONCE;
      assertThat(namesIn(path.getParent()))
          .as(what)
          .noneMatch(n -> n.endsWith("tmp") && !undeletable);
    }

    change.apply(path, new WatchedDisk());
    assertThat(change.read(path)).as(what).containsSubsequence(change.after);
    assertThat(namesIn(path.getParent())).as(what).noneMatch(name -> name.contains("heirloom"));
  }

  /** Locks are optional for a plain save, and tidying up comes after the work is done. */
  private static boolean mayBeSurvived(String operation, Trouble trouble) {
    return trouble == Trouble.INTERRUPT || List.of("lock", "setMode", "delete").contains(operation);
  }

  private static void assertOldOrNew(Change change, Path path) throws IOException {
    if (change == Change.SAVE_IN_PLACE && catchThrowable(() -> change.read(path)) != null) {
      assertThat(file(path).recover().orElseThrow().value()).isEqualTo(change.before.get(0));
    } else if (change.isLog()) {
      List<Note> found = change.read(path);
      assertThat(found).hasSizeBetween(change.before.size(), change.after.size());
      assertThat(found).isEqualTo(change.after.subList(0, found.size()));
    } else {
      assertThat(change.read(path)).isIn(change.before, change.after);
    }
  }

  @ParameterizedTest
  @EnumSource
  void powerCutLeavesTheOldOrTheNewValue(Change change) throws IOException {
    Path folder = Files.createTempDirectory(root, "case");
    change.prepare(folder.resolve(change.name));
    PowerCutDisk disk = new PowerCutDisk(folder);
    change.apply(folder.resolve(change.name), disk);

    assertThat(disk.remainsSoFar()).hasSizeGreaterThan(1);
    for (PowerCutDisk.Remains remains : disk.remainsSoFar()) {
      Path path = remains.restoreIn(root).resolve(change.name);
      assertOldOrNew(change, path);
      if (!change.isLog() && !change.before.isEmpty() && !holdsTheOriginal(path)) {
        Path kept = path.resolveSibling(change.name + ".original-1.bak");
        assertThat(file(kept).load()).contains(note(1000));
      }
      change.apply(path, new WatchedDisk());
      assertThat(change.read(path)).containsSubsequence(change.after);
    }
    for (PowerCutDisk.Remains acknowledged : disk.remainsNow()) {
      assertThat(change.read(acknowledged.restoreIn(root).resolve(change.name)))
          .isEqualTo(change.after);
    }
  }

  private static boolean holdsTheOriginal(Path path) {
    return catchThrowable(() -> Notes.OLD.file(path, OldNote.class).load()) == null;
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.json", "a.bin"})
  void diskThatFillsAfterAnyByteLeavesTheOldFileAlone(String name) throws IOException {
    Path path = root.resolve(name);
    file(path).save(note(1));
    byte[] old = Files.readAllBytes(path);
    for (int free = 0; free < old.length; free++) {
      int room = free;
      WatchedDisk disk =
          new WatchedDisk() {
            @Override
            int longestWrite() {
              return 1;
            }

            @Override
            void before(String operation) throws IOException {
              super.before(operation);
              if (operation.equals("write") && Collections.frequency(operations, "write") > room) {
                throw new IOException("No space left on device");
              }
            }
          };
      assertThatThrownBy(() -> file(path).on(disk).save(note(2)))
          .isInstanceOf(IOException.class)
          .hasMessage("No space left on device");
      assertThat(path).hasBinaryContent(old);
      assertThat(namesIn(root)).containsExactly(name);
    }
  }

  @Test
  void deniedMoveIsRetriedForAWhile() throws IOException {
    SaveFile<Note> file = file(root.resolve("a.json"));
    file.on(denyingMoves(2)).save(note(1));
    assertThatThrownBy(() -> file.on(denyingMoves(Integer.MAX_VALUE)).save(note(2)))
        .isInstanceOf(AccessDeniedException.class);
    assertThat(file.load()).contains(note(1));
    assertThat(namesIn(root)).containsExactly("a.json");
  }

  private static Disk denyingMoves(int times) {
    List<Integer> moves = new ArrayList<>();
    return new WatchedDisk(
        (operation, index) -> {
          if (operation.equals("move") && moves.add(index) && moves.size() <= times) {
            throw new AccessDeniedException("a.json");
          }
        });
  }

  @Test
  void mountThatCannotLockAllowsSavesButNoUpdate() throws IOException {
    Disk disk =
        new WatchedDisk(
            (operation, index) -> {
              if (operation.equals("lock")) {
                throw new IOException("No locks available");
              }
            });
    SaveFile<Note> file = file(root.resolve("a.json")).on(disk);
    file.save(note(1));
    assertThatThrownBy(() -> file.update(note(0), n -> n)).hasMessageContaining("cannot lock");
    assertThat(file.load()).contains(note(1));
    assertThat(namesIn(root)).containsExactly("a.json");
  }

  @Test
  void threadThatWasToldToStopCanStillSaveAndAppend() throws IOException {
    Optional<Note> loaded;
    Thread.currentThread().interrupt();
    try {
      file(root.resolve("a.json")).save(note(1));
      log(root.resolve("a.hlog")).append(note(1));
      loaded = file(root.resolve("a.json")).load();
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(loaded).contains(note(1));
    assertThat(readAll(log(root.resolve("a.hlog")))).containsExactly(note(1));
  }

  @Test
  void batchSharesOneSync() throws IOException {
    WatchedDisk disk = new WatchedDisk();
    log(root.resolve("a.hlog")).on(disk).appendAll(notes(1, 2, 3, 4, 5));
    assertThat(disk.operations).containsOnlyOnce("sync");
  }
}
