package dev.heirloom.format.internal.json;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Checks UTF-8 with a state machine, which has no branch on the length of a character. */
final class Utf8 {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  // A state is the place of its six bits in a row of NEXT. Those named for a lead byte restrict the
  // second one, which rules out overlong forms, surrogates and too large a value.
  private static final int BAD = 0;
  private static final int WHOLE = 6;
  private static final int ONE_MORE = 12;
  private static final int TWO_MORE = 18;
  private static final int THREE_MORE = 24;
  private static final int AFTER_E0 = 30;
  private static final int AFTER_ED = 36;
  private static final int AFTER_F0 = 42;
  private static final int AFTER_F4 = 48;

  /** For each byte, the state that follows each state. */
  private static final long[] NEXT = new long[256];

  static {
    allow(WHOLE, 0x00, 0x7F, WHOLE);
    allow(WHOLE, 0xC2, 0xDF, ONE_MORE);
    allow(WHOLE, 0xE0, 0xE0, AFTER_E0);
    allow(WHOLE, 0xE1, 0xEC, TWO_MORE);
    allow(WHOLE, 0xED, 0xED, AFTER_ED);
    allow(WHOLE, 0xEE, 0xEF, TWO_MORE);
    allow(WHOLE, 0xF0, 0xF0, AFTER_F0);
    allow(WHOLE, 0xF1, 0xF3, THREE_MORE);
    allow(WHOLE, 0xF4, 0xF4, AFTER_F4);
    allow(ONE_MORE, 0x80, 0xBF, WHOLE);
    allow(TWO_MORE, 0x80, 0xBF, ONE_MORE);
    allow(THREE_MORE, 0x80, 0xBF, TWO_MORE);
    allow(AFTER_E0, 0xA0, 0xBF, ONE_MORE);
    allow(AFTER_ED, 0x80, 0x9F, ONE_MORE);
    allow(AFTER_F0, 0x90, 0xBF, TWO_MORE);
    allow(AFTER_F4, 0x80, 0x8F, TWO_MORE);
  }

  private Utf8() {}

  private static void allow(int state, int firstByte, int lastByte, int next) {
    for (int b = firstByte; b <= lastByte; b++) {
      NEXT[b] |= (long) next << state;
    }
  }

  /** Where the run of whole, well-formed characters that starts at {@code from} ends. */
  static int wellFormedEnd(byte[] bytes, int from, int to) {
    int state = WHOLE;
    int end = from;
    int i = from;
    // Eight bytes at a time, up to a multiple of eight at which a character is known to end.
    for (; i <= to - Long.BYTES && state != BAD; i += Long.BYTES) {
      long word = (long) WORDS.get(bytes, i);
      if (state != WHOLE || (word & 0x8080808080808080L) != 0) {
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
          state = next(state, (byte) (word >>> shift));
        }
      }
      end = state == WHOLE ? i + Long.BYTES : end;
    }
    state = WHOLE;
    for (i = end; i < to && state != BAD; i++) {
      state = next(state, bytes[i]);
      end = state == WHOLE ? i + 1 : end;
    }
    return end;
  }

  private static int next(int state, byte b) {
    return (int) (NEXT[b & 0xFF] >>> state) & 63;
  }
}
