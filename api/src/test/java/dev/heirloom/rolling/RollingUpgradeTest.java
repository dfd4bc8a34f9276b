package dev.heirloom.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.format.Format;
import dev.heirloom.format.MismatchException;
import dev.heirloom.migrations.Migrations;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The code of docs/rolling-upgrades.md, and views with files and logs. */
class RollingUpgradeTest {
  record OldPlayer(String nick, int score) {}

  record Player(String name, long score) {}

  static final Heirloom OLD = Heirloom.of(RecordType.of(OldPlayer.class, "player"));

  static final Heirloom HEIRLOOM =
      Heirloom.of(
          RecordType.of(Player.class, "player")
              .migrations(
                  Migrations.start()
                      .to(2, step -> step.rename("nick", "name"))
                      .to(
                          3,
                          step ->
                              step.convert(
                                  "score",
                                  int.class,
                                  long.class,
                                  points -> points * 100L,
                                  cents -> Math.toIntExact(cents / 100)))));

  static final Heirloom FOR_OLD_READERS = HEIRLOOM.writingAt("player", 1);

  static final class Game {
    static Heirloom forPreviousRelease() throws IOException {
      try (InputStream lock = Game.class.getResourceAsStream("release-1.4.lock")) {
        return HEIRLOOM.writingAt(lock);
      }
    }
  }

  @TempDir Path folder;

  @Test
  void lockInTheJarServesTheOldRelease() throws IOException {
    byte[] bytes = Game.forPreviousRelease().write(new Player("Ann", 1200), Format.BINARY);
    assertThat(OLD.read(bytes, OldPlayer.class)).isEqualTo(new OldPlayer("Ann", 12));
  }

  @Test
  void saveFileIsRolledBackAndALossyValueLeavesItAlone() throws IOException {
    Path path = folder.resolve("player.json");
    HEIRLOOM.file(path, Player.class).save(new Player("Ann", 1200));

    var file = FOR_OLD_READERS.file(path, Player.class);
    file.save(file.load().orElseThrow());

    assertThatThrownBy(() -> file.save(new Player("Bob", 1))).isInstanceOf(MismatchException.class);
    assertThat(OLD.file(path, OldPlayer.class).load()).contains(new OldPlayer("Ann", 12));
    FOR_OLD_READERS.acceptingLoss().file(path, Player.class).save(new Player("Bob", 199));
    assertThat(OLD.file(path, OldPlayer.class).load()).contains(new OldPlayer("Bob", 1));
  }

  @Test
  void oldAndNewReleasesShareALog() throws IOException {
    for (String name : List.of("players.log", "players.jsonl")) {
      Path path = folder.resolve(name);
      OLD.log(path, OldPlayer.class).append(new OldPlayer("Ann", 1));
      FOR_OLD_READERS.log(path, Player.class).append(new Player("Bob", 200));
      try (Stream<OldPlayer> old = OLD.log(path, OldPlayer.class).stream();
          Stream<Player> today = FOR_OLD_READERS.log(path, Player.class).stream()) {
        assertThat(old).containsExactly(new OldPlayer("Ann", 1), new OldPlayer("Bob", 2));
        assertThat(today).containsExactly(new Player("Ann", 100), new Player("Bob", 200));
      }
    }
  }
}
