package dev.heirloom.examples.game;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import java.util.List;

/** The first release of the game. */
final class Release1 {
  record Save(Hero hero, List<Item> inventory, int playedSeconds) {}

  record Hero(String nick, int health, double x, double y) {}

  sealed interface Item {}

  record Sword(String name, int damage) implements Item {}

  record Potion(int heals) implements Item {}

  static final Heirloom HEIRLOOM =
      Heirloom.of(
          RecordType.of(Save.class, "save"),
          RecordType.of(Hero.class, "hero"),
          RecordType.of(Sword.class, "sword"),
          RecordType.of(Potion.class, "potion"));

  private Release1() {}

  static Save newGame() {
    return new Save(
        new Hero("Zoë", 100, 12.5, -3.0), List.of(new Sword("Rusty blade", 7), new Potion(25)), 90);
  }
}
