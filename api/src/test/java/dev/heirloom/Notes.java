package dev.heirloom;

import dev.heirloom.migrations.Migrations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Three releases of one small type, for the tests of files and logs. */
final class Notes {
  record OldNote(int id, String body) {}

  record Note(int id, String text) {}

  /** Has a member more than {@link Note}, at the same version. */
  record TaggedNote(int id, String text, String tag) {}

  private static final Migrations CHAIN = Migrations.start().to(2, s -> s.rename("body", "text"));

  static final Heirloom OLD = Heirloom.of(RecordType.of(OldNote.class, "note"));
  static final Heirloom CURRENT = Heirloom.of(RecordType.of(Note.class, "note").migrations(CHAIN));
  static final Heirloom TAGGED =
      Heirloom.of(RecordType.of(TaggedNote.class, "note").migrations(CHAIN));

  private Notes() {}

  static Note note(int id) {
    return new Note(id, "note " + id);
  }

  static OldNote oldNote(int id) {
    return new OldNote(id, "note " + id);
  }

  static List<Note> notes(int... ids) {
    return IntStream.of(ids).mapToObj(Notes::note).toList();
  }

  static SaveFile<Note> file(Path path) {
    return CURRENT.file(path, Note.class);
  }

  static RecordLog<Note> log(Path path) {
    return CURRENT.log(path, Note.class);
  }

  static <T> List<T> readAll(RecordLog<T> log) throws IOException {
    try (Stream<T> records = log.stream()) {
      return records.toList();
    }
  }

  static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
