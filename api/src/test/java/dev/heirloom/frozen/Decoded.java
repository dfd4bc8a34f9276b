package dev.heirloom.frozen;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.zip.GZIPInputStream;

/**
 * The values of docs/format.md, as the second decoder gives them: null, Boolean, {@link Digits},
 * String, List, Map and {@link Rec}.
 *
 * <p>The second decoder checks the specification, so it is written from that alone and uses none of
 * Heirloom's classes. Keep it so.
 */
final class Decoded {
  private Decoded() {}

  /** A number, exactly as JSON spells it. */
  record Digits(String text) {}

  /** A record. All mentions of a shared one are the same object. */
  record Rec(String type, int version, boolean shared, Map<String, Object> members) {}

  /** The bytes break a rule of the specification. */
  static final class Invalid extends RuntimeException {
    Invalid(String rule) {
      super(rule);
    }
  }

  static void require(boolean holds, String rule) {
    if (!holds) {
      throw new Invalid(rule);
    }
  }

  static Object document(byte[] stored) {
    byte[] bytes = unzipped(stored);
    return isBinary(bytes) ? new BinaryDecoder(bytes).document() : JsonDecoder.document(bytes);
  }

  static boolean isBinary(byte[] bytes) {
    return bytes.length > 0 && bytes[0] == (byte) 0x89;
  }

  static byte[] unzipped(byte[] bytes) {
    if (bytes.length < 2 || bytes[0] != 0x1F || bytes[1] != (byte) 0x8B) {
      return bytes;
    }
    try (var in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new Invalid("gzip: " + e);
    }
  }

  /**
   * One line that differs for any two values that differ, also in order or in sharing: {@code &1}
   * marks a shared record and {@code *1} mentions it again.
   */
  static String outline(Object value) {
    return outline(value, new IdentityHashMap<>());
  }

  private static String outline(Object value, IdentityHashMap<Rec, Integer> shared) {
    if (value instanceof Rec rec) {
      if (shared.containsKey(rec)) {
        return "*" + shared.get(rec);
      }
      String mark = "";
      if (rec.shared()) {
        shared.put(rec, shared.size() + 1);
        mark = "&" + shared.size() + " ";
      }
      return mark + rec.type() + " v" + rec.version() + " " + outline(rec.members(), shared);
    }
    if (value instanceof Map<?, ?> map) {
      var joined = new StringJoiner(", ", "{", "}");
      map.forEach((key, each) -> joined.add(outline(key, shared) + ": " + outline(each, shared)));
      return joined.toString();
    }
    if (value instanceof List<?> list) {
      var joined = new StringJoiner(", ", "[", "]");
      list.forEach(each -> joined.add(outline(each, shared)));
      return joined.toString();
    }
    if (value instanceof String text) {
      return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }
    return value instanceof Digits number ? number.text() : String.valueOf(value);
  }
}
