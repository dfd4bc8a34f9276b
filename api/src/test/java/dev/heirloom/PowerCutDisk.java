package dev.heirloom;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/**
 * Works out, before each operation, what a power cut could leave of a folder. Of the bytes that
 * were not synced, none, half, all or only zeros are left. Of the names that were not, none, all,
 * or any one alone.
 */
final class PowerCutDisk extends WatchedDisk {
  private static final List<BinaryOperator<byte[]>> SURVIVALS =
      List.of(
          (synced, written) -> synced,
          (synced, written) -> written,
          (synced, written) -> Arrays.copyOf(synced, written.length),
          (synced, written) -> Arrays.copyOf(written, (synced.length + written.length) / 2),
          PowerCutDisk::overOldBytes);

  private final Path root;
  private final Map<Path, Inode> names = new HashMap<>();
  private final Map<Path, Inode> syncedNames = new HashMap<>();
  private final Map<FileChannel, Inode> open = new HashMap<>();
  private final Set<Path> syncedFolders = new LinkedHashSet<>();
  private final Set<Remains> remains = new LinkedHashSet<>();

  private static final class Inode {
    byte[] synced = {};
    byte[] written = {};
  }

  /** The files that a power cut left, by relative path, in hexadecimal. */
  record Remains(Map<Path, String> files) {
    Path restoreIn(Path parent) throws IOException {
      Path folder = Files.createTempDirectory(parent, "remains");
      for (Map.Entry<Path, String> file : files.entrySet()) {
        Path path = folder.resolve(file.getKey());
        Files.createDirectories(path.getParent());
        Files.write(path, HexFormat.of().parseHex(file.getValue()));
      }
      return folder;
    }
  }

  /** What is in the folder now counts as synced. */
  PowerCutDisk(Path folder) throws IOException {
    root = folder.toRealPath();
    try (Stream<Path> all = Files.walk(root)) {
      for (Path path : all.toList()) {
        if (Files.isDirectory(path)) {
          syncedFolders.add(path);
        } else {
          Inode inode = new Inode();
          inode.synced = Files.readAllBytes(path);
          names.put(path, inode);
        }
      }
    }
    syncedNames.putAll(names);
  }

  /** What a cut at any point so far could have left. */
  Set<Remains> remainsSoFar() {
    return remains;
  }

  /** What a cut now could leave. */
  Set<Remains> remainsNow() throws IOException {
    for (Map.Entry<Path, Inode> file : names.entrySet()) {
      // Opening a lock file would drop its lock.
      if (Files.size(file.getKey()) > 0) {
        file.getValue().written = Files.readAllBytes(file.getKey());
      } else {
        file.getValue().written = new byte[0];
      }
    }
    Set<Map<Path, Inode>> listings = new LinkedHashSet<>(List.of(syncedNames, names));
    names.forEach(
        (path, inode) -> {
          Map<Path, Inode> listing = new HashMap<>(syncedNames);
          listing.put(path, inode);
          listings.add(listing);
        });
    Set<Remains> now = new LinkedHashSet<>();
    for (Map<Path, Inode> listing : listings) {
      for (BinaryOperator<byte[]> survival : SURVIVALS) {
        Map<Path, String> files = new TreeMap<>();
        listing.forEach(
            (path, inode) -> {
              boolean litter = path.getFileName().toString().contains(".heirloom-");
              if (syncedFolders.contains(path.getParent()) && !litter) {
                byte[] left = survival.apply(inode.synced, inode.written);
                files.put(root.relativize(path), HexFormat.of().formatHex(left));
              }
            });
        now.add(new Remains(files));
      }
    }
    return now;
  }

  /** The new bytes arrived, and a shortening did not. */
  private static byte[] overOldBytes(byte[] synced, byte[] written) {
    byte[] mixed = Arrays.copyOf(synced, Math.max(synced.length, written.length));
    System.arraycopy(written, 0, mixed, 0, written.length);
    return mixed;
  }

  @Override
  void before(String operation) throws IOException {
    remains.addAll(remainsNow());
  }

  @Override
  protected FileChannel open(Path file, Set<OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    FileChannel channel = super.open(file, options, attributes);
    open.put(channel, names.computeIfAbsent(file, path -> new Inode()));
    return channel;
  }

  @Override
  protected void sync(FileChannel file) throws IOException {
    super.sync(file);
    open.get(file).synced = open.get(file).written;
  }

  @Override
  protected void move(Path from, Path to) throws IOException {
    super.move(from, to);
    names.put(to, names.remove(from));
  }

  @Override
  protected void delete(Path file) throws IOException {
    super.delete(file);
    names.remove(file);
  }

  @Override
  protected void syncFolder(Path folder) throws IOException {
    super.syncFolder(folder);
    syncedNames.keySet().removeIf(path -> path.getParent().equals(folder));
    try (Stream<Path> children = Files.list(folder)) {
      for (Path child : children.toList()) {
        if (Files.isDirectory(child)) {
          syncedFolders.add(child);
        } else {
          syncedNames.put(child, names.get(child));
        }
      }
    }
  }
}
