package dev.heirloom.kafka;

import com.google.common.reflect.TypeToken;
import dev.heirloom.Heirloom;
import dev.heirloom.format.Format;
import dev.heirloom.format.HeirloomException;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes each key or value as one document. Thread-safe.
 *
 * <p>A record's bytes change with its version, and so does the partition of a key that is one.
 *
 * @param <T> what it writes
 */
public final class HeirloomSerializer<T> implements Serializer<T> {
  private final Setup<T> setup;

  /** Makes one to be set up by the {@linkplain HeirloomSerde client's properties}. */
  public HeirloomSerializer() {
    setup = new Setup<>(null);
  }

  /**
   * Makes one that writes the binary format, as {@link #HeirloomSerializer(Heirloom, TypeToken,
   * Format)}.
   */
  public HeirloomSerializer(Heirloom heirloom, Class<T> type) {
    this(heirloom, TypeToken.of(type), Format.BINARY);
  }

  /**
   * Makes one that ignores the client's properties.
   *
   * @throws IllegalArgumentException if the type cannot be stored
   */
  public HeirloomSerializer(Heirloom heirloom, TypeToken<T> type, Format format) {
    setup = new Setup<>(new Codec<>(heirloom, Objects.requireNonNull(type), format));
  }

  @Override
  public void configure(Map<String, ?> configs, boolean isKey) {
    setup.configure(() -> new ClientProperties(configs, isKey).codec(false));
  }

  /**
   * Returns the document, or null for null, which is a tombstone.
   *
   * @throws SerializationException if the value cannot be stored, with the reason as its cause
   */
  @Override
  public byte @Nullable [] serialize(String topic, @Nullable T data) {
    try {
      return data == null ? null : setup.codec().write(data);
    } catch (HeirloomException | IllegalArgumentException e) {
      throw new SerializationException(
          "cannot write a record for the topic " + topic + ": " + e.getMessage(), e);
    }
  }
}
