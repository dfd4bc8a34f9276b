package dev.heirloom.contract;

import dev.heirloom.format.Format;
import org.junit.jupiter.api.Nested;

/** The contract, for the formats that Heirloom brings. */
class BuiltInFormatsTest {
  @Nested
  class JsonPlanned extends ContractSuite {
    JsonPlanned() {
      super(Format.JSON, ReadPath.PLANNED);
    }
  }

  @Nested
  class CompactJsonGeneral extends ContractSuite {
    CompactJsonGeneral() {
      super(Format.COMPACT_JSON, ReadPath.GENERAL);
    }
  }

  @Nested
  class BinaryPlanned extends ContractSuite {
    BinaryPlanned() {
      super(Format.BINARY, ReadPath.PLANNED);
    }
  }

  @Nested
  class BinaryGeneral extends ContractSuite {
    BinaryGeneral() {
      super(Format.BINARY, ReadPath.GENERAL);
    }
  }
}
