package dev.heirloom.format.internal.json;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/**
 * Gives UTF-16 or UTF-32 text as UTF-8, refusing what Jackson's own decoding would replace. It
 * gives all that comes before a fault, and then fails at every call.
 */
public final class Transcoder extends InputStream {
  private static final int CHARS = 2048;

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer raw = ByteBuffer.allocate(CHARS * 2);
  private final CharBuffer chars = CharBuffer.allocate(CHARS);
  private final ByteBuffer bytes = ByteBuffer.allocate(CHARS * 3).flip();
  private boolean ended;
  private boolean bad;

  /** Reads text in the given encoding. A byte-order mark becomes that of UTF-8. */
  public Transcoder(InputStream in, Charset charset) {
    this.in = in;
    this.decoder = charset.newDecoder();
  }

  /** The encoding that JSON with this start has, by its byte-order mark or its zero bytes. */
  public static Charset detect(byte[] head) {
    if (head.length < 2 || (head[0] > 0 && head[1] != 0)) {
      return UTF_8;
    }
    boolean wide = head.length >= 4;
    boolean littleMark = head[0] == (byte) 0xFF && head[1] == (byte) 0xFE;
    if (wide && head[0] == 0 && head[1] == 0) {
      return Charset.forName("UTF-32BE");
    } else if (littleMark || head[1] == 0) {
      return wide && head[2] == 0 && head[3] == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
    }
    return head[0] == 0 || (head[0] == (byte) 0xFE && head[1] == (byte) 0xFF) ? UTF_16BE : UTF_8;
  }

  @Override
  public int read() throws IOException {
    return advance() ? bytes.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (!advance()) {
      return -1;
    }
    int count = Math.min(length, bytes.remaining());
    bytes.get(into, offset, count);
    return count;
  }

  private boolean advance() throws IOException {
    while (!bytes.hasRemaining()) {
      if (bad) {
        throw new Utf8Stream.BadEncoding(
            "the file starts like "
                + decoder.charset()
                + " text but is not; restore it from a backup");
      } else if (ended) {
        return false;
      }
      byte[] block = in.readNBytes(raw.remaining());
      ended = block.length == 0;
      bad = decoder.decode(raw.put(block).flip(), chars.clear(), ended).isError();
      bad |= UTF_8.newEncoder().encode(chars.flip(), bytes.clear(), true).isError();
      raw.compact();
      bytes.flip();
    }
    return true;
  }
}
