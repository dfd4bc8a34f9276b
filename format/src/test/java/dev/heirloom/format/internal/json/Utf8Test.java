package dev.heirloom.format.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;

class Utf8Test {
  private static final byte[] EDGES =
      HexFormat.of().parseHex("007f808f909fa0bfc0c1c2dfe0e1ecedeeeff0f1f3f4f5ff");

  @Test
  void stopsWhereTheJdksDecoderDoes() {
    Random random = new Random(1);
    for (int round = 0; round < 50_000; round++) {
      byte[] bytes = "plain, длинный 文 🙂 text".substring(random.nextInt(9)).getBytes(UTF_8);
      int at = random.nextInt(bytes.length - 3);
      for (int left = random.nextInt(5); left > 0; left--) {
        bytes[at++] = EDGES[random.nextInt(EDGES.length)];
      }
      int length = bytes.length - random.nextInt(8);
      ByteBuffer decoded = ByteBuffer.wrap(bytes, 0, length);
      UTF_8.newDecoder().decode(decoded, CharBuffer.allocate(length), true);

      assertThat(Utf8.wellFormedEnd(bytes, 0, length)).isEqualTo(decoded.position());
    }
  }
}
