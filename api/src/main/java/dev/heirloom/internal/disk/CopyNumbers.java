package dev.heirloom.internal.disk;

import dev.heirloom.internal.disk.Sidecars.Series;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * Numbers a kept copy above all that exist, so that numbers give the order also after some copies
 * were deleted. Each instance lists a folder only once, or a run over all of a folder's files would
 * take quadratic time. Threads may share it.
 */
public final class CopyNumbers {
  private final Map<Path, Map<String, Integer>> highestByFolder = new HashMap<>();

  synchronized int next(Sidecars names, Series series) throws IOException {
    Map<String, Integer> highest = highestByFolder.get(names.folder());
    if (highest == null) {
      try {
        highest = names.highestInFolder();
      } catch (AccessDeniedException e) {
        highest = new HashMap<>(); // A folder may allow writing but not listing.
      }
      highestByFolder.put(names.folder(), highest);
    }
    int number = highest.getOrDefault(names.prefix(series), 0) + 1;
    while (Files.exists(names.copy(series, number), LinkOption.NOFOLLOW_LINKS)) {
      highest.put(names.prefix(series), number++);
    }
    return number;
  }
}
