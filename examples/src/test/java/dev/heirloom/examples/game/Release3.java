package dev.heirloom.examples.game;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.examples.game.Release1.Item;
import dev.heirloom.examples.game.Release1.Potion;
import dev.heirloom.examples.game.Release1.Sword;
import dev.heirloom.examples.game.Release2.Difficulty;
import dev.heirloom.examples.game.Release2.Hero;
import dev.heirloom.migrations.Migrations;
import java.util.List;

/** The game once it counted milliseconds. */
final class Release3 {
  record Save(Hero hero, List<Item> inventory, long playedMillis, Difficulty difficulty) {}

  static final Migrations SAVE_HISTORY =
      Migrations.start()
          .to(
              2,
              step ->
                  step.rename("playedSeconds", "playedMillis")
                      .convert("playedMillis", int.class, long.class, seconds -> seconds * 1000L));

  static final Heirloom HEIRLOOM =
      Heirloom.of(
          RecordType.of(Save.class, "save")
              .withDefault("difficulty", Difficulty.NORMAL)
              .migrations(SAVE_HISTORY),
          RecordType.of(Hero.class, "hero").migrations(Release2.HERO_HISTORY),
          RecordType.of(Sword.class, "sword"),
          RecordType.of(Potion.class, "potion"));

  private Release3() {}

  static Save newGame() {
    return new Save(
        new Hero("Zoë", 100, 12.5, -3.0),
        List.of(new Sword("Rusty blade", 7), new Potion(25)),
        90_000,
        Difficulty.NORMAL);
  }
}
