package dev.heirloom.examples.adopting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.SaveFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidClassException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The code of docs/adopting.md that converts a serialized file. */
class JavaSerializationTest {
  private static final Heirloom HEIRLOOM = Heirloom.of(RecordType.of(Score.class, "score"));

  static final class LegacyScore implements Serializable {
    private static final long serialVersionUID = 1;

    final String player;
    final int points;

    LegacyScore(String player, int points) {
      this.player = player;
      this.points = points;
    }
  }

  record Score(String player, int points) {}

  @TempDir Path folder;

  static Optional<Score> load(SaveFile<Score> file, Path legacy)
      throws IOException, ClassNotFoundException {
    if (Files.notExists(file.path()) && Files.exists(legacy)) {
      try (InputStream bytes = Files.newInputStream(legacy);
          ObjectInputStream in = new ObjectInputStream(bytes)) {
        in.setObjectInputFilter(
            ObjectInputFilter.Config.createFilter(LegacyScore.class.getName() + ";!*"));
        LegacyScore old = (LegacyScore) in.readObject();
        file.save(new Score(old.player, old.points));
      }
    }
    return file.load();
  }

  private Path serialized(Object value) throws IOException {
    Path path = folder.resolve("score.ser");
    try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(path))) {
      out.writeObject(value);
    }
    return path;
  }

  @Test
  void serializedFileIsConvertedOnce() throws Exception {
    Path legacy = serialized(new LegacyScore("Ada", 7));
    SaveFile<Score> file = HEIRLOOM.file(folder.resolve("score.json"), Score.class);

    assertThat(load(file, legacy)).contains(new Score("Ada", 7));
    file.save(new Score("Ada", 8));
    assertThat(load(file, legacy)).contains(new Score("Ada", 8));
  }

  @Test
  void filterAdmitsOnlyTheLegacyClass() throws IOException {
    Path legacy = serialized(new ArrayList<>());
    SaveFile<Score> file = HEIRLOOM.file(folder.resolve("score.json"), Score.class);

    assertThatThrownBy(() -> load(file, legacy)).isInstanceOf(InvalidClassException.class);
    assertThat(file.path()).doesNotExist();
  }
}
