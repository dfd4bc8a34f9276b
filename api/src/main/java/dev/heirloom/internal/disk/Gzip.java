package dev.heirloom.internal.disk;

import dev.heirloom.format.internal.tree.Fault;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A gzip stream whose damage is a {@code Fault}, as any other damage is, and not an I/O error. */
final class Gzip extends BlockInput {
  private final InputStream inflated;

  Gzip(InputStream in) throws IOException {
    try {
      inflated = new GZIPInputStream(in, 8192);
    } catch (ZipException | EOFException e) {
      throw damaged();
    }
  }

  static boolean starts(byte[] head) {
    return head.length >= 2 && head[0] == 0x1F && head[1] == (byte) 0x8B;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    try {
      return inflated.read(into, offset, length);
    } catch (ZipException | EOFException e) {
      throw damaged();
    }
  }

  @Override
  public void close() throws IOException {
    inflated.close();
  }

  private static Fault damaged() {
    return Fault.damaged("the gzip data is damaged or cut short; restore the file from a backup");
  }
}
