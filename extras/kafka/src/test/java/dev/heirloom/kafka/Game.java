package dev.heirloom.kafka;

import com.google.common.reflect.TypeToken;
import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.migrations.Migrations;
import java.util.List;

/** An application's types in two releases. */
public final class Game {
  public record OldPlayer(String nick, int score) {}

  public record Player(String name, long score) {}

  public static final Heirloom OLD = Heirloom.of(RecordType.of(OldPlayer.class, "player"));
  public static final Heirloom HEIRLOOM = notifying(() -> {});
  static final TypeToken<List<Player>> PLAYERS = new TypeToken<>() {};

  private Game() {}

  /** Today's release, which calls back for each old record that it upgrades. */
  static Heirloom notifying(Runnable onUpgrade) {
    return Heirloom.of(
        RecordType.of(Player.class, "player")
            .migrations(
                Migrations.start()
                    .to(
                        2,
                        step ->
                            step.rename("nick", "name")
                                .convert(
                                    "score",
                                    int.class,
                                    long.class,
                                    points -> {
                                      onUpgrade.run();
                                      return points * 100L;
                                    },
                                    cents -> Math.toIntExact(cents / 100)))));
  }
}
