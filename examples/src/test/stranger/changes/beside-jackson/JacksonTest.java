package game;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heirloom.format.Format;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class JacksonTest {
  private final byte[] saved = Game.HEIRLOOM.write(Game.newGame(), Format.JSON);

  @Test
  void jackson2ReadsASave() throws IOException {
    var mapper = new com.fasterxml.jackson.databind.ObjectMapper();

    assertEquals("Bo", mapper.readTree(saved).get("name").asText());
  }

  @Test
  void jackson3ReadsASaveWithItsOwnCore() {
    var mapper = new tools.jackson.databind.ObjectMapper();

    assertEquals("Bo", mapper.readTree(saved).get("name").asString());
    assertEquals(
        mapper.version().getMinorVersion(),
        mapper.tokenStreamFactory().version().getMinorVersion());
  }
}
