package game;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.migrations.Migrations;

final class Game {
  record Position(double x, double y) {}

  record Player(String name, long score, Position position, int lives) {}

  static final Heirloom HEIRLOOM =
      Heirloom.of(
          RecordType.of(Position.class, "position"),
          RecordType.of(Player.class, "player")
              .withDefault("lives", 3) // a new member needs no step
              .migrations(
                  Migrations.start()
                      .to(2, step -> step.rename("nick", "name"))
                      .to(3, step -> step.nest("position", "position", 1, "x", "y"))));

  static Player newGame() {
    return new Player("Bo", 20, new Position(3.5, 4.5), 5);
  }
}
