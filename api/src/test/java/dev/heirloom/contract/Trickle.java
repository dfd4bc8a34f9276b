package dev.heirloom.contract;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;

/** A stream that gives one byte a call, and notes whether it was closed. */
final class Trickle extends InputStream {
  private final InputStream in;
  boolean closed;

  Trickle(byte[] bytes) {
    this.in = new ByteArrayInputStream(bytes);
  }

  @Override
  public int read() throws IOException {
    return in.read();
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return in.read(into, offset, Math.min(length, 1));
  }

  @Override
  public void close() {
    closed = true;
  }
}
