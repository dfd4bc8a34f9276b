package dev.heirloom.otherformats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.format.DamagedDataException;
import dev.heirloom.format.Format;
import dev.heirloom.format.MismatchException;
import dev.heirloom.format.NewerDataException;
import dev.heirloom.migrations.Migrations;
import dev.heirloom.otherformats.PlayerTable.Outcome;
import dev.heirloom.otherformats.PlayerTable.Player;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@link PlayerTable} on SQLite, while the application has a connection of its own. */
class DatabaseColumnTest {
  record OldPlayer(String nick, int score) {}

  private static final Heirloom OLD = Heirloom.of(RecordType.of(OldPlayer.class, "player"));

  private IntConsumer duringStep = score -> {};
  private final Heirloom heirloom =
      Heirloom.of(
          RecordType.of(Player.class, "player")
              .unversionedAs(1)
              .migrations(
                  Migrations.start()
                      .to(
                          2,
                          step ->
                              step.rename("nick", "name")
                                  .convert("score", int.class, long.class, this::inCents))));

  private Connection application;
  private PlayerTable table;

  private long inCents(int score) {
    duringStep.accept(score);
    return score * 100L;
  }

  @BeforeEach
  void open(@TempDir Path folder) throws SQLException {
    String url = "jdbc:sqlite:" + folder.resolve("game.db") + "?synchronous=OFF";
    application = DriverManager.getConnection(url);
    table = new PlayerTable(DriverManager.getConnection(url), heirloom);
    execute("CREATE TABLE players (id INTEGER PRIMARY KEY, data BLOB)");
  }

  @AfterEach
  void close() throws SQLException {
    application.close();
    table.db().close();
  }

  @Test
  void oldRowsLoadAndStayAsTheyAre() throws SQLException {
    put(1, old(1));
    put(2, "{\"nick\":\"Zoë\",\"score\":2}");
    put(3, null);

    assertThat(table.load(1)).contains(new Player("p1", 100));
    assertThat(table.load(2)).contains(new Player("Zoë", 200));
    assertThat(table.load(3)).isEmpty();
    assertThat(table.load(4)).isEmpty();
    assertThat(stored(1)).isEqualTo(old(1));
  }

  @Test
  void everyBatchIsUpgradedAndCurrentRowsKeepTheirBytes() throws SQLException {
    for (int id = -3; id < 20; id++) {
      put(id, old(id));
    }
    byte[] current = heirloom.write(new Player("now", 1), Format.JSON);
    put(20, current);
    put(21, null);
    put(22, "{\"nick\":\"p22\",\"score\":22}");

    Outcome outcome = table.upgradeAll(5);

    assertThat(outcome.failed()).isEmpty();
    assertThat(outcome.changedMeanwhile()).isEmpty();
    for (int id = -3; id < 20; id++) {
      assertThat(stored(id)).isEqualTo(upgraded(id));
    }
    assertThat(stored(20)).isEqualTo(current);
    assertThat(stored(21)).isNull();
    assertThat(stored(22)).isEqualTo(upgraded(22));
  }

  @Test
  void rowsThatFailOrWouldLoseAMemberAreListedAndUntouched() throws SQLException {
    byte[] lossy = "{\"@version\":1,\"nick\":\"a\",\"score\":1,\"clan\":7}".getBytes(UTF_8);
    put(1, lossy);
    put(2, "{\"@version\":3}");
    put(3, "not a document");
    put(4, old(4));

    Outcome outcome = table.upgradeAll(2);

    assertThat(outcome.failed()).containsOnlyKeys(1L, 2L, 3L);
    assertThat(outcome.failed().values())
        .hasExactlyElementsOfTypes(
            MismatchException.class, NewerDataException.class, DamagedDataException.class);
    assertThat(stored(1)).isEqualTo(lossy);
    assertThat(stored(4)).isEqualTo(upgraded(4));
  }

  @Test
  void changeBetweenReadingAndWritingWinsAndASecondRunFinishes() throws SQLException {
    for (int id = 1; id <= 3; id++) {
      put(id, old(id));
    }
    duringStep =
        score -> {
          if (score == 3) {
            put(1, old(50));
            execute("DELETE FROM players WHERE id = 2");
          }
        };

    assertThat(table.upgradeAll(10).changedMeanwhile()).containsExactly(1L, 2L);
    assertThat(stored(1)).isEqualTo(old(50));
    assertThat(table.load(2)).isEmpty();
    assertThat(stored(3)).isEqualTo(upgraded(3));

    assertThat(table.upgradeAll(10).changedMeanwhile()).isEmpty();
    assertThat(stored(1)).isEqualTo(upgraded(50));
  }

  @Test
  void failureOfTheDatabaseUndoesOnlyItsBatch() throws SQLException {
    for (int id = 1; id <= 4; id++) {
      put(id, old(id));
    }
    execute(
        "CREATE TRIGGER full BEFORE UPDATE ON players WHEN old.id = 4"
            + " BEGIN SELECT RAISE(ABORT, 'no room'); END");

    assertThatThrownBy(() -> table.upgradeAll(2)).hasMessageContaining("no room");

    assertThat(stored(2)).isEqualTo(upgraded(2));
    assertThat(stored(3)).isEqualTo(old(3));
    assertThat(table.db().getAutoCommit()).isTrue();
  }

  private static byte[] old(int number) {
    return OLD.write(new OldPlayer("p" + number, number), Format.BINARY);
  }

  private byte[] upgraded(int number) {
    return heirloom.write(new Player("p" + number, number * 100L), Format.BINARY);
  }

  private void put(long id, Object data) {
    execute("REPLACE INTO players VALUES (?, ?)", id, data);
  }

  private void execute(String sql, Object... parameters) {
    try (PreparedStatement statement = application.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      statement.execute();
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  private byte[] stored(long id) throws SQLException {
    try (PreparedStatement select =
            application.prepareStatement("SELECT data FROM players WHERE id = " + id);
        ResultSet row = select.executeQuery()) {
      assertThat(row.next()).isTrue();
      return row.getBytes(1);
    }
  }
}
