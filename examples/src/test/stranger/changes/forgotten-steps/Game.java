package game;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;

final class Game {
  record Position(double x, double y) {}

  record Player(String name, long score, Position position, int lives) {}

  static final Heirloom HEIRLOOM =
      Heirloom.of(
          RecordType.of(Position.class, "position"),
          RecordType.of(Player.class, "player").withDefault("lives", 3));

  static Player newGame() {
    return new Player("Bo", 20, new Position(3.5, 4.5), 5);
  }
}
