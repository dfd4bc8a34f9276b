package dev.heirloom.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What became of one file.
 *
 * @param details what the command adds to the file's object in a JSON report
 * @param census what the file holds, if the command counts that
 */
record FileResult(
    Path path,
    Status status,
    List<String> warnings,
    @Nullable Failure failure,
    Fields details,
    @Nullable Census census) {

  /** JSON reports spell these in lower case, so they are never renamed. */
  enum Status {
    OK,
    UPGRADED,
    OUTDATED,
    CURRENT,
    FAILED,
    SKIPPED;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static FileResult failed(Path path, Failure failure) {
    return new FileResult(path, Status.FAILED, List.of(), failure, new Fields(), null);
  }

  static FileResult skipped(Path path, String reason) {
    return new FileResult(path, Status.SKIPPED, List.of(reason), null, new Fields(), null);
  }

  Fields toJson() {
    Fields json = new Fields().put("path", path.toString()).put("status", status.word());
    if (failure != null) {
      json.put("error", new Fields().put("kind", failure.kind()).put("message", failure.message()));
    }
    return json.putAll(details).putTexts("warnings", warnings);
  }
}
