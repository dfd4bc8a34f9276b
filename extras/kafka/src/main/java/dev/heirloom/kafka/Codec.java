package dev.heirloom.kafka;

import com.google.common.reflect.TypeToken;
import dev.heirloom.Heirloom;
import dev.heirloom.format.Format;
import dev.heirloom.format.HeirloomException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How the keys or values of a topic are stored.
 *
 * @param type null if it only writes, each value as its own class
 */
record Codec<T>(Heirloom heirloom, @Nullable TypeToken<T> type, Format format) {
  private static final List<Format> DETECTED =
      List.of(Format.BINARY, Format.JSON, Format.COMPACT_JSON);

  Codec {
    Objects.requireNonNull(heirloom);
    Objects.requireNonNull(format);
    if (type != null) {
      requireStorable(heirloom, type);
    }
  }

  /** A wrong type must stop the client at its start, and not pass for a topic of bad records. */
  private static void requireStorable(Heirloom heirloom, TypeToken<?> type) {
    try {
      heirloom.read(new byte[0], type);
    } catch (HeirloomException empty) {
      // A read checks its type before it looks at the bytes.
    }
  }

  byte[] write(T value) {
    return type == null ? heirloom.write(value, format) : heirloom.write(value, type, format);
  }

  T read(byte[] bytes) {
    TypeToken<T> declared = Objects.requireNonNull(type);
    return DETECTED.contains(format)
        ? heirloom.read(bytes, declared)
        : heirloom.read(bytes, declared, format);
  }
}
