package dev.heirloom.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.reflect.TypeToken;
import dev.heirloom.Heirloom;
import dev.heirloom.format.Format;
import dev.heirloom.format.HeirloomException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Copies a topic of mixed versions to one of today's versions, on as many machines as run it. Needs
 * {@code kafka-streams}.
 *
 * <p>Keys, headers, timestamps and tombstones are copied as they are. Values load strictly,
 * whatever the {@link Heirloom}'s own setting. One that fails goes unchanged to the dead-letter
 * topic, with these further headers in UTF-8: {@code heirloom.error.class}, {@code
 * heirloom.error.message}, and where it came from in {@code heirloom.error.topic}, {@code
 * heirloom.error.partition} and {@code heirloom.error.offset}.
 *
 * <p>Run it with {@code isolation.level=read_committed}, or it copies aborted records too.
 */
public final class TopicUpgrade {
  private static final String SOURCE = "mixed-versions";
  private static final String UPGRADE = "upgrade";
  private static final String UPGRADED = "upgraded";
  private static final String FAILED = "failed";

  private TopicUpgrade() {}

  /** Returns a topology that writes the binary format. The other form says what it throws. */
  public static Topology topology(
      Heirloom heirloom, Class<?> type, String source, String target, String deadLetters) {
    return topology(heirloom, TypeToken.of(type), Format.BINARY, source, target, deadLetters);
  }

  /**
   * Returns a topology that starts at the source's earliest record.
   *
   * @throws IllegalArgumentException if the type cannot be stored, or two topics are the same
   */
  public static Topology topology(
      Heirloom heirloom,
      TypeToken<?> type,
      Format format,
      String source,
      String target,
      String deadLetters) {
    if (Set.copyOf(List.of(source, target, deadLetters)).size() < 3) {
      throw new IllegalArgumentException("the source, target and dead-letter topics must differ");
    }
    Codec<?> codec = new Codec<>(heirloom.strict(), Objects.requireNonNull(type), format);
    return new Topology()
        .addSource(
            AutoOffsetReset.earliest(),
            SOURCE,
            // Streams stops at a record without a timestamp, or skips it.
            (record, partitionTime) -> Math.max(record.timestamp(), 0),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer(),
            source)
        .addProcessor(UPGRADE, () -> new Upgrade<>(codec), SOURCE)
        .addSink(UPGRADED, target, new ByteArraySerializer(), new ByteArraySerializer(), UPGRADE)
        .addSink(
            FAILED, deadLetters, new ByteArraySerializer(), new ByteArraySerializer(), UPGRADE);
  }

  private static final class Upgrade<T>
      extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
    private final Codec<T> codec;

    Upgrade(Codec<T> codec) {
      this.codec = codec;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
      Record<byte[], byte[]> upgraded;
      try {
        upgraded =
            record.value() == null
                ? record
                : record.withValue(codec.write(codec.read(record.value())));
      } catch (HeirloomException e) {
        explain(e, record.headers());
        context().forward(record, FAILED);
        return;
      }
      context().forward(upgraded, UPGRADED);
    }

    private void explain(HeirloomException failure, Headers headers) {
      add(headers, "class", failure.getClass().getName());
      add(headers, "message", String.valueOf(failure.getMessage()));
      context()
          .recordMetadata()
          .ifPresent(
              origin -> {
                add(headers, "topic", origin.topic());
                add(headers, "partition", String.valueOf(origin.partition()));
                add(headers, "offset", String.valueOf(origin.offset()));
              });
    }

    private static void add(Headers headers, String name, String text) {
      headers.add("heirloom.error." + name, text.getBytes(UTF_8));
    }
  }
}
