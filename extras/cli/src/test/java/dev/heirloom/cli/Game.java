package dev.heirloom.cli;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.migrations.Migrations;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Two releases of a small application. */
final class Game {
  record OldPlayer(String nick, int score) {}

  record Player(String name, long score) {}

  record Guild(String motto) {}

  record Party(Guild home, Guild away, List<Player> players) {}

  record Sundry(
      long big,
      float ratio,
      List<Double> reals,
      BigDecimal price,
      DayOfWeek day,
      Instant when,
      Optional<String> note,
      Map<Integer, String> byNumber,
      Map<Player, Character> byPlayer,
      Map<String, String> texts) {}

  /** Escape, bell, C1's CSI and OSC, DEL, bidirectional controls, a line separator and a tag. */
  static final String HOSTILE = "\033[2J\007\u009b31m\u009d\177\u202e\u2066\u2028\r\uDB40\uDC41";

  static final String UNPRINTABLE = "[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}&&[^\\n]]";

  static final Heirloom OLD = Heirloom.of(RecordType.of(OldPlayer.class, "hero"));

  static final Heirloom HEIRLOOM =
      Heirloom.of(
          RecordType.of(Player.class, "player")
              .formerly("hero", 1)
              .unversionedAs(1)
              .migrations(
                  Migrations.start()
                      .to(
                          2,
                          step ->
                              step.rename("nick", "name")
                                  .convert("score", int.class, long.class, Game::points))),
          RecordType.of(Guild.class, "guild").shared(),
          RecordType.of(Party.class, "party"),
          RecordType.of(Sundry.class, "sundry"));

  static final Player ADA = new Player("Ada", 700);
  static final Player BOB = new Player("Bob", 100);
  static final OldPlayer OLD_ADA = new OldPlayer("Ada", 7);
  static final OldPlayer OLD_BOB = new OldPlayer("Bob", 1);

  static final Sundry SUNDRY =
      new Sundry(
          Long.MIN_VALUE,
          0.1f,
          List.of(Double.NaN, -0.0, Double.NEGATIVE_INFINITY, 1e-320, 0.1),
          new BigDecimal("1.10"),
          DayOfWeek.FRIDAY,
          Instant.EPOCH,
          Optional.empty(),
          Map.of(1, "lone \uD800"),
          Map.of(ADA, 'é'),
          Map.of("@type", "Zoë 日本 😀", HOSTILE, HOSTILE.repeat(2000)));

  private Game() {}

  private static long points(int score) {
    if (score < 0) {
      throw new NoClassDefFoundError("a class for a negative score");
    }
    return score * 100L;
  }

  static Party party() {
    Guild guild = new Guild("onward");
    return new Party(guild, guild, List.of(ADA, BOB));
  }

  @SuppressWarnings("unchecked") // The value is of its own class.
  static <T> Path save(Heirloom release, Path file, T value) throws IOException {
    release.file(file, (Class<T>) value.getClass()).save(value);
    return file;
  }

  static Path log(Path file, Player... players) throws IOException {
    HEIRLOOM.log(file, Player.class).appendAll(List.of(players));
    return file;
  }

  static List<Player> playersOf(Path log) throws IOException {
    try (var players = HEIRLOOM.log(log, Player.class).stream()) {
      return players.toList();
    }
  }

  static Path cutShort(Path file, int bytes) throws IOException {
    byte[] whole = Files.readAllBytes(file);
    return Files.write(file, Arrays.copyOf(whole, whole.length - bytes));
  }

  static Path flipBit(Path file, int fromEnd) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length - fromEnd] ^= 1;
    return Files.write(file, bytes);
  }
}
