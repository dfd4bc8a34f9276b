package dev.heirloom.contract;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/** Makes changed binary documents pass for whole, so that the checks behind the checksum run. */
final class Checksums {
  private Checksums() {}

  /** The document with its last four bytes set to the checksum of the others. */
  static byte[] resealed(byte[] document) {
    int length = document.length - Integer.BYTES;
    CRC32C checksum = new CRC32C();
    checksum.update(document, 0, length);
    return ByteBuffer.wrap(document.clone())
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(length, (int) checksum.getValue())
        .array();
  }
}
