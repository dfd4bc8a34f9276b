package dev.heirloom.examples.game;

import dev.heirloom.Heirloom;
import dev.heirloom.format.Format;
import java.nio.file.Path;
import java.util.List;

/** One release of the game, as it ran when it was new. Each declares the records that changed. */
record Release(int number, Heirloom heirloom, Object newGame) {
  static final List<Release> ALL =
      List.of(
          new Release(1, Release1.HEIRLOOM, Release1.newGame()),
          new Release(2, Release2.HEIRLOOM, Release2.newGame()),
          new Release(3, Release3.HEIRLOOM, Release3.newGame()),
          new Release(4, Release4.HEIRLOOM, Release4.newGame()),
          new Release(5, Game.HEIRLOOM, Game.newGame()));

  Path shippedSave(Format format) {
    return Path.of("saves", "release-" + number + (format.equals(Format.JSON) ? ".json" : ".bin"));
  }

  Object load(byte[] save) {
    return heirloom.read(save, newGame.getClass());
  }

  @Override
  public String toString() {
    return "release " + number;
  }
}
