package dev.heirloom.examples.game;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.examples.game.Release1.Item;
import dev.heirloom.examples.game.Release1.Potion;
import dev.heirloom.examples.game.Release1.Sword;
import dev.heirloom.examples.game.Release2.Difficulty;
import dev.heirloom.examples.game.Release2.Hero;
import dev.heirloom.migrations.Migrations;
import dev.heirloom.migrations.Payload;
import java.util.List;

/** The game once it had checkpoints. */
final class Release4 {
  record Save(
      Hero hero,
      List<Item> inventory,
      long playedMillis,
      Difficulty difficulty,
      Position checkpoint) {}

  record Position(double x, double y) {}

  static final Migrations SAVE_HISTORY =
      Release3.SAVE_HISTORY.to(3, step -> step.edit(Release4::putCheckpointAtHero));

  static final Heirloom HEIRLOOM =
      Heirloom.of(
          RecordType.of(Save.class, "save")
              .withDefault("difficulty", Difficulty.NORMAL)
              .migrations(SAVE_HISTORY),
          RecordType.of(Hero.class, "hero").migrations(Release2.HERO_HISTORY),
          RecordType.of(Position.class, "position"),
          RecordType.of(Sword.class, "sword"),
          RecordType.of(Potion.class, "potion"));

  private Release4() {}

  private static void putCheckpointAtHero(Payload save) {
    Payload hero = save.child("hero", "hero", 2);
    save.set(
        "checkpoint",
        Payload.of("position", 1)
            .set("x", hero.get("x", double.class))
            .set("y", hero.get("y", double.class)));
  }

  static Save newGame() {
    return new Save(
        new Hero("Zoë", 100, 12.5, -3.0),
        List.of(new Sword("Rusty blade", 7), new Potion(25)),
        90_000,
        Difficulty.NORMAL,
        new Position(12.5, -3.0));
  }
}
