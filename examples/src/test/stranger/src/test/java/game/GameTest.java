package game;

import dev.heirloom.fixtures.Fixtures;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

class GameTest {
  @TestFactory
  Stream<DynamicNode> savesStayReadable() {
    return Fixtures.of(Game.HEIRLOOM, Path.of("src/test/fixtures"))
        .sample("new-game", Game.newGame())
        .tests();
  }
}
