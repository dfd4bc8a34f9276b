package dev.heirloom.kafka;

import com.google.common.reflect.TypeToken;
import dev.heirloom.Heirloom;
import dev.heirloom.format.Format;
import dev.heirloom.format.HeirloomException;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/**
 * Loads each key or value as today's class, from any version that its chain has. Thread-safe.
 *
 * @param <T> what it reads
 */
public final class HeirloomDeserializer<T> implements Deserializer<T> {
  private final Setup<T> setup;

  /** Makes one to be set up by the {@linkplain HeirloomSerde client's properties}. */
  public HeirloomDeserializer() {
    setup = new Setup<>(null);
  }

  /**
   * Makes one that reads JSON and binary, and ignores the client's properties.
   *
   * @throws IllegalArgumentException if the type cannot be stored
   */
  public HeirloomDeserializer(Heirloom heirloom, Class<T> type) {
    this(heirloom, TypeToken.of(type), Format.BINARY);
  }

  /**
   * Makes one for a generic type, or for a format from {@link Format#of}. With any of Heirloom's
   * own formats it reads them all.
   *
   * @throws IllegalArgumentException if the type cannot be stored
   */
  public HeirloomDeserializer(Heirloom heirloom, TypeToken<T> type, Format format) {
    setup = new Setup<>(new Codec<>(heirloom, Objects.requireNonNull(type), format));
  }

  @Override
  public void configure(Map<String, ?> configs, boolean isKey) {
    setup.configure(() -> new ClientProperties(configs, isKey).codec(true));
  }

  /**
   * Returns the object, or null for a tombstone.
   *
   * @throws SerializationException for bad or newer data, with the {@link HeirloomException} as its
   *     cause
   */
  @Override
  public @Nullable T deserialize(String topic, byte @Nullable [] data) {
    try {
      return data == null ? null : setup.codec().read(data);
    } catch (HeirloomException e) {
      throw new SerializationException(
          "cannot read a record of the topic " + topic + ": " + e.getMessage(), e);
    }
  }
}
