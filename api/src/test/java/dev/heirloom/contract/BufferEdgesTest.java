package dev.heirloom.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.format.Format;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each kind of binary value is cut by the end of a buffer, and text has every size of head. */
class BufferEdgesTest {
  @SuppressWarnings("ArrayRecordComponent")
  record Mixed(double real, float single, long whole, String latin, String wide, byte[] bytes) {}

  private final Heirloom heirloom = Heirloom.of(RecordType.of(Mixed.class, "mixed"));

  @Test
  void aLongStreamHasTheBytesOfAnArrayAndLoadsEqual() throws IOException {
    Random random = new Random(1);
    // The buffer may be a pooled one of a mebibyte, which the stream must fill many times.
    Mixed[] all = Stream.generate(() -> mixed(random)).limit(200_000).toArray(Mixed[]::new);
    ByteArrayOutputStream stream = new ByteArrayOutputStream();

    heirloom.write(all, Format.BINARY, stream);

    byte[] bytes = stream.toByteArray();
    assertThat(bytes).isEqualTo(heirloom.write(all, Format.BINARY));
    Mixed[] loaded = heirloom.read(new ByteArrayInputStream(bytes), Mixed[].class);
    assertThat(heirloom.write(loaded, Format.BINARY)).isEqualTo(bytes);
  }

  private static Mixed mixed(Random random) {
    return new Mixed(
        random.nextDouble(),
        random.nextFloat(),
        random.nextLong() >> random.nextInt(64),
        "é".repeat(random.nextInt(9)),
        "語".repeat(random.nextInt(4)),
        new byte[random.nextInt(9)]);
  }

  @Test
  void textOfEveryLengthAroundAChangeOfHeadLoadsEqual() {
    for (String letter : List.of("é", "я", "語", "🙂", "\uD800")) {
      for (int around : new int[] {16, 21, 31, 63, 1350, 2700, 2730, 4096, 8191}) {
        for (int count = around - 2; count <= around + 2; count++) {
          String text = letter.repeat(count);

          assertThat(heirloom.read(heirloom.write(text, Format.BINARY), String.class))
              .isEqualTo(text);
        }
      }
    }
  }
}
