package dev.heirloom.otherformats;

import dev.heirloom.Heirloom;
import dev.heirloom.Loaded;
import dev.heirloom.format.Format;
import dev.heirloom.format.HeirloomException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The recipe for a database column. The connection is in auto-commit mode between calls. */
@SuppressWarnings("ArrayRecordComponent") // Rows are never compared or handed out.
record PlayerTable(Connection db, Heirloom heirloom) {
  record Player(String name, long score) {}

  Optional<Player> load(long id) throws SQLException {
    try (PreparedStatement select = db.prepareStatement("SELECT data FROM players WHERE id = ?")) {
      select.setLong(1, id);
      try (ResultSet row = select.executeQuery()) {
        byte[] data = row.next() ? row.getBytes("data") : null;
        return Optional.ofNullable(data).map(bytes -> heirloom.read(bytes, Player.class));
      }
    }
  }

  record Outcome(List<Long> changedMeanwhile, Map<Long, HeirloomException> failed) {}

  private record Row(long id, byte[] data) {}

  private record Rewrite(Row old, byte[] data) {}

  Outcome upgradeAll(int batchSize) throws SQLException {
    Heirloom strict = heirloom.strict();
    Outcome outcome = new Outcome(new ArrayList<>(), new TreeMap<>());
    List<Row> batch = rowsAfter(Long.MIN_VALUE, batchSize);
    while (!batch.isEmpty()) {
      List<Rewrite> rewrites = new ArrayList<>();
      for (Row row : batch) {
        try {
          Loaded<Player> loaded = strict.readWithReport(row.data(), Player.class);
          if (loaded.report().migrated()) {
            rewrites.add(new Rewrite(row, strict.write(loaded.value(), Format.BINARY)));
          }
        } catch (HeirloomException e) {
          outcome.failed().put(row.id(), e);
        }
      }
      replace(rewrites, outcome.changedMeanwhile());
      batch = rowsAfter(batch.get(batch.size() - 1).id(), batchSize);
    }
    return outcome;
  }

  private List<Row> rowsAfter(long id, int count) throws SQLException {
    String sql =
        "SELECT id, data FROM players WHERE id > ? AND data IS NOT NULL ORDER BY id LIMIT ?";
    try (PreparedStatement select = db.prepareStatement(sql)) {
      select.setLong(1, id);
      select.setInt(2, count);
      List<Row> rows = new ArrayList<>();
      try (ResultSet row = select.executeQuery()) {
        while (row.next()) {
          rows.add(new Row(row.getLong("id"), row.getBytes("data")));
        }
      }
      return rows;
    }
  }

  private void replace(List<Rewrite> rewrites, List<Long> changedMeanwhile) throws SQLException {
    // The cast is for JSON that was stored as text, which SQLite never finds equal to bytes.
    String sql = "UPDATE players SET data = ? WHERE id = ? AND CAST(data AS BLOB) = ?";
    db.setAutoCommit(false);
    try (PreparedStatement update = db.prepareStatement(sql)) {
      for (Rewrite rewrite : rewrites) {
        update.setBytes(1, rewrite.data());
        update.setLong(2, rewrite.old().id());
        update.setBytes(3, rewrite.old().data());
        if (update.executeUpdate() == 0) {
          changedMeanwhile.add(rewrite.old().id());
        }
      }
      db.commit();
    } catch (SQLException e) {
      db.rollback();
      throw e;
    } finally {
      db.setAutoCommit(true);
    }
  }
}
