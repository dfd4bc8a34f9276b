package dev.heirloom.internal.disk;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import org.jspecify.annotations.Nullable;

/** A file's mode, owner and group, to be given to the files that replace or copy it. */
final class Access {
  private final Disk disk;

  /** Null for a new file, which follows the umask, and on a file system without modes. */
  private final @Nullable PosixFileAttributes wanted;

  private Access(Disk disk, @Nullable PosixFileAttributes wanted) {
    this.disk = disk;
    this.wanted = wanted;
  }

  static Access of(Target target) throws IOException {
    try {
      return new Access(
          target.disk(), Files.readAttributes(target.file(), PosixFileAttributes.class));
    } catch (NoSuchFileException | UnsupportedOperationException e) {
      return new Access(target.disk(), null);
    }
  }

  /** What to create a file with, so that nobody else can open it before {@link #giveTo}. */
  FileAttribute<?>[] atCreation() {
    return wanted == null
        ? new FileAttribute<?>[0]
        : new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
        };
  }

  void giveTo(Path file) throws IOException {
    PosixFileAttributeView view =
        Files.getFileAttributeView(file, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    if (wanted == null || view == null) {
      return;
    }
    PosixFileAttributes actual = view.readAttributes();
    try {
      if (!actual.group().equals(wanted.group())) {
        view.setGroup(wanted.group());
      }
      if (!actual.owner().equals(wanted.owner())) {
        view.setOwner(wanted.owner());
      }
    } catch (FileSystemException e) {
      // Only a privileged process may give a file away.
    }
    // Where a mount fixes every mode, they are equal already and setting one would be refused.
    if (!actual.permissions().equals(wanted.permissions())) {
      disk.setMode(file, wanted.permissions());
    }
  }
}
