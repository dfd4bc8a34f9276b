package dev.heirloom.examples.game;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.migrations.Migrations;
import dev.heirloom.migrations.Payload;
import java.util.List;

/** What release 5 of a game saves, and how it loads the saves of releases 1 to 4. */
public final class Game {
  public record Save(
      Hero hero,
      List<Item> inventory,
      long playedMillis,
      Difficulty difficulty,
      Position checkpoint) {}

  public record Hero(String name, int health, Position position) {}

  public record Position(double x, double y) {}

  public sealed interface Item {}

  public record Weapon(String name, int damage) implements Item {}

  public record Potion(int heals) implements Item {}

  public enum Difficulty {
    EASY,
    NORMAL,
    HARD
  }

  private static final Migrations SAVE_HISTORY =
      Migrations.start()
          // Release 3 changed a unit.
          .to(
              2,
              step ->
                  step.rename("playedSeconds", "playedMillis")
                      .convert("playedMillis", int.class, long.class, seconds -> seconds * 1000L))
          // Release 4 added checkpoints.
          .to(3, step -> step.edit(Game::putCheckpointAtHero));

  private static final Migrations HERO_HISTORY =
      Migrations.start()
          // Release 2 renamed a member.
          .to(2, step -> step.rename("nick", "name"))
          // Release 5 moved two members into a record of their own.
          .to(3, step -> step.nest("position", "position", 1, "x", "y"));

  public static final Heirloom HEIRLOOM =
      Heirloom.of(
          RecordType.of(Save.class, "save")
              .migrations(SAVE_HISTORY)
              // Release 2 added a member, which needs no step.
              .withDefault("difficulty", Difficulty.NORMAL),
          RecordType.of(Hero.class, "hero").migrations(HERO_HISTORY),
          RecordType.of(Position.class, "position"),
          // Release 5 renamed a subtype.
          RecordType.of(Weapon.class, "weapon").formerly("sword", 1),
          RecordType.of(Potion.class, "potion"));

  private Game() {}

  /** Asks for the hero at version 2, so it still finds the x and y that version 3 moved. */
  private static void putCheckpointAtHero(Payload save) {
    Payload hero = save.child("hero", "hero", 2);
    save.set(
        "checkpoint",
        Payload.of("position", 1)
            .set("x", hero.get("x", double.class))
            .set("y", hero.get("y", double.class)));
  }

  /** Returns the game as it stands after the prologue. */
  public static Save newGame() {
    Position village = new Position(12.5, -3.0);
    return new Save(
        new Hero("Zoë", 100, village),
        List.of(new Weapon("Rusty blade", 7), new Potion(25)),
        90_000,
        Difficulty.NORMAL,
        village);
  }
}
