package dev.heirloom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heirloom.Notes.Note;
import dev.heirloom.format.DamagedDataException;
import dev.heirloom.format.Format;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** JSON in UTF-16 and UTF-32. */
class WideTextTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void badOrCutCharacterIsReportedOnItsLine(String encoding) {
    Charset charset = Charset.forName(encoding);
    byte[] loneSurrogates = new byte[8];
    Arrays.fill(loneSurrogates, (byte) 0xDC);
    for (int lines : new int[] {0, 3, 3000, 50_000}) {
      for (byte[] bad : new byte[][] {loneSurrogates, {'x'}}) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        text.writeBytes(("\uFEFF{" + "\n".repeat(lines) + " ").getBytes(charset));
        text.writeBytes(bad);
        assertThatThrownBy(() -> Notes.CURRENT.read(text.toByteArray(), Note.class))
            .isInstanceOf(DamagedDataException.class)
            .hasMessageContainingAll(":" + (lines + 1) + ":", encoding);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void longTextWithSurrogatePairsLoads(String encoding) {
    String text = "😀€".repeat(20_000);
    String json =
        new String(Notes.CURRENT.write(new Note(1, "TEXT"), Format.JSON), StandardCharsets.UTF_8);
    byte[] wide = json.replace("TEXT", text).getBytes(Charset.forName(encoding));
    assertThat(Notes.CURRENT.read(wide, Note.class)).isEqualTo(new Note(1, text));
  }
}
