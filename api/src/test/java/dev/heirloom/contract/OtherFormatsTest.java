package dev.heirloom.contract;

import dev.heirloom.format.Format;
import org.junit.jupiter.api.Nested;
import tools.jackson.dataformat.cbor.CBORFactory;
import tools.jackson.dataformat.smile.SmileFactory;
import tools.jackson.dataformat.yaml.YAMLFactory;

/** The contract, for other formats of Jackson's as their factories come. */
class OtherFormatsTest {
  private static final String LONE_SURROGATES = "loneSurrogatesComeBackEqual";
  private static final String HUGE_STRING = "stringOfTwentyMillionAndOneCharactersComesBackEqual";
  private static final String MINUS_ZERO = "wholeNumberMinusZeroInANodeComesBackEqual";

  @Nested
  class Yaml extends ContractSuite {
    Yaml() {
      super(Format.of(new YAMLFactory()), ReadPath.PLANNED, LONE_SURROGATES, HUGE_STRING);
    }
  }

  @Nested
  class Cbor extends ContractSuite {
    Cbor() {
      super(Format.of(new CBORFactory()), ReadPath.PLANNED, LONE_SURROGATES, MINUS_ZERO);
    }
  }

  @Nested
  class Smile extends ContractSuite {
    Smile() {
      super(Format.of(new SmileFactory()), ReadPath.PLANNED, LONE_SURROGATES, MINUS_ZERO);
    }
  }
}
