package dev.heirloom.examples.game;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.examples.game.Release1.Item;
import dev.heirloom.examples.game.Release1.Potion;
import dev.heirloom.examples.game.Release1.Sword;
import dev.heirloom.migrations.Migrations;
import java.util.List;

/** The game once a hero had a name, and a save a difficulty. */
final class Release2 {
  record Save(Hero hero, List<Item> inventory, int playedSeconds, Difficulty difficulty) {}

  record Hero(String name, int health, double x, double y) {}

  enum Difficulty {
    EASY,
    NORMAL,
    HARD
  }

  static final Migrations HERO_HISTORY =
      Migrations.start().to(2, step -> step.rename("nick", "name"));

  static final Heirloom HEIRLOOM =
      Heirloom.of(
          RecordType.of(Save.class, "save").withDefault("difficulty", Difficulty.NORMAL),
          RecordType.of(Hero.class, "hero").migrations(HERO_HISTORY),
          RecordType.of(Sword.class, "sword"),
          RecordType.of(Potion.class, "potion"));

  private Release2() {}

  static Save newGame() {
    return new Save(
        new Hero("Zoë", 100, 12.5, -3.0),
        List.of(new Sword("Rusty blade", 7), new Potion(25)),
        90,
        Difficulty.NORMAL);
  }
}
