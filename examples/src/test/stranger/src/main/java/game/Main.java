package game;

import static game.Game.HEIRLOOM;

import dev.heirloom.SaveFile;
import game.Game.Player;
import java.io.IOException;
import java.nio.file.Path;

final class Main {
  public static void main(String[] args) throws IOException {
    for (String name : args) {
      System.out.println(play(Path.of(name), Game.newGame()));
    }
  }

  private static Player play(Path path, Player newPlayer) throws IOException {
    SaveFile<Player> file = HEIRLOOM.file(path, Player.class); // JSON for *.json, else binary
    Player player = file.load().orElse(newPlayer); // from any release; empty only if there is no file
    file.save(player); // atomic, and keeps the original of a file that needed migration
    return player;
  }
}
