package game;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;

final class Game {
  record Player(String nick, long score, double x, double y) {}

  static final Heirloom HEIRLOOM = Heirloom.of(RecordType.of(Player.class, "player"));

  static Player newGame() {
    return new Player("Ada", 10, 1.5, -2.5);
  }
}
