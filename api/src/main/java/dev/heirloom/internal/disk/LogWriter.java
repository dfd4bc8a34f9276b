package dev.heirloom.internal.disk;

import java.io.IOException;
import java.io.OutputStream;

/** Writes raw entries as a log. It neither buffers, flushes nor closes its stream. */
public final class LogWriter {
  private final OutputStream out;
  private final Framing framing;
  private long offset;

  /** Continues a log whose whole entries end at {@code offset}. */
  LogWriter(OutputStream out, Framing framing, long offset) throws IOException {
    this.out = out;
    this.framing = framing;
    this.offset = offset;
    if (offset == 0 && framing == Framing.FRAMES) {
      put(Frames.header(Frames.VERSION));
    }
  }

  /** Starts a new log. */
  public static LogWriter start(OutputStream out, Framing framing) throws IOException {
    return new LogWriter(out, framing, 0);
  }

  /** Which kind of document {@link #write} takes. */
  public Framing framing() {
    return framing;
  }

  /**
   * Adds an entry.
   *
   * @param document a binary document, or JSON on one line with or without its line feed
   * @throws IllegalArgumentException if JSON spans several lines
   */
  public void write(byte[] document) throws IOException {
    if (framing == Framing.FRAMES) {
      long start = offset;
      put(Frames.head(start, document.length));
      put(document);
      put(Frames.foot(start, document));
      return;
    }
    for (int i = 0; i < document.length - 1; i++) {
      if (document[i] == '\n') {
        throw new IllegalArgumentException("an entry of a JSON Lines log must be one line");
      }
    }
    put(document);
    if (document.length == 0 || document[document.length - 1] != '\n') {
      put(new byte[] {'\n'});
    }
  }

  private void put(byte[] bytes) throws IOException {
    out.write(bytes);
    offset += bytes.length;
  }
}
