package dev.heirloom.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;

/**
 * Standard output, buffered. Where {@code System.out} would swallow a failure, this throws one that
 * cannot be taken for a failure of the file in hand.
 */
final class StandardOutput extends OutputStream {
  private final OutputStream out;

  /** The reader has gone, or the disk is full. */
  static final class Failed extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Failed(IOException cause) {
      super(cause.getMessage(), cause);
    }

    /** Whether the reader had enough, as {@code head} does. Java gives only the error's text. */
    boolean isClosedPipe() {
      return String.valueOf(getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
    }
  }

  StandardOutput(OutputStream out) {
    this.out = new BufferedOutputStream(out, 64 << 10);
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      throw new Failed(e);
    }
  }

  @Override
  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new Failed(e);
    }
  }
}
