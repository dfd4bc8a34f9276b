package dev.heirloom.format.internal.document;

import dev.heirloom.format.internal.tree.Bounds;
import dev.heirloom.format.internal.tree.Fault;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.zip.GZIPInputStream;

/** Decompresses gzip, and reports broken data, or more bytes behind it, as damage. */
final class Gunzip extends GZIPInputStream {
  private static final int TRIED_FIRST = 1 << 20;

  /** No deflated byte stands for more bytes than this. */
  private static final int BEST_RATIO = 1032;

  private final Tail tail;
  private boolean ended;

  /** Remembers the last four bytes read, which in gzip are the uncompressed length. */
  private static final class Tail extends InputStream {
    private final InputStream in;
    private int lastFour;

    Tail(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      int next = in.read();
      lastFour = next < 0 ? lastFour : lastFour >>> 8 | next << 24;
      return next;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      for (int i = Math.max(0, count - Integer.BYTES); i < count; i++) {
        lastFour = lastFour >>> 8 | into[offset + i] << 24;
      }
      return count;
    }

    /** Java 17 looks for a further gzip member only if this says that there may be one. */
    @Override
    public int available() {
      return 1;
    }
  }

  private Gunzip(Tail tail) throws IOException {
    super(tail, 8192);
    this.tail = tail;
  }

  static boolean hasMagic(byte[] head) {
    return head.length >= 2 && head[0] == 0x1F && head[1] == (byte) 0x8B;
  }

  /** Opens a stream whose own failures are unchecked. */
  static InputStream open(InputStream compressed, Bounds bounds) {
    try {
      byte[] start = compressed.readNBytes(TRIED_FIRST);
      if ((long) start.length * BEST_RATIO > bounds.maxBytes()) {
        refuseBomb(start, bounds);
      }
      return new Gunzip(
          new Tail(new SequenceInputStream(new ByteArrayInputStream(start), compressed)));
    } catch (IOException e) {
      throw damaged();
    }
  }

  /** Counts what the start inflates to, so that a bomb is refused before it has filled the heap. */
  private static void refuseBomb(byte[] start, Bounds bounds) throws IOException {
    Gunzip trial = new Gunzip(new Tail(new ByteArrayInputStream(start)));
    try {
      new CountedInput(trial, bounds.maxBytes(), bounds)
          .transferTo(OutputStream.nullOutputStream());
    } catch (Fault fault) {
      // Only the start was tried, so whether the data is whole is for the real read to say.
      if (fault.kind() == Fault.Kind.LIMIT) {
        throw fault;
      }
    } finally {
      trial.inf.end();
    }
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    try {
      int count = ended ? -1 : super.read(into, offset, length);
      if (count < 0 && !ended) {
        ended = true;
        tail.transferTo(OutputStream.nullOutputStream());
        boolean whole = tail.lastFour == (int) inf.getBytesWritten();
        inf.end();
        if (!whole) {
          throw damaged();
        }
      }
      return count;
    } catch (IOException e) {
      throw damaged();
    }
  }

  private static Fault damaged() {
    return Fault.damaged("the gzip data is cut short or damaged; restore the file from a backup")
        .pin();
  }
}
