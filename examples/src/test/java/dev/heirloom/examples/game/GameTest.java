package dev.heirloom.examples.game;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.heirloom.Report;
import dev.heirloom.examples.game.Game.Difficulty;
import dev.heirloom.examples.game.Game.Hero;
import dev.heirloom.examples.game.Game.Position;
import dev.heirloom.examples.game.Game.Save;
import dev.heirloom.examples.game.Game.Weapon;
import dev.heirloom.format.Format;
import dev.heirloom.format.NewerDataException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class GameTest {
  static Stream<Arguments> saves() {
    return Release.ALL.stream()
        .flatMap(each -> Stream.of(arguments(each, Format.JSON), arguments(each, Format.BINARY)));
  }

  @ParameterizedTest
  @MethodSource("saves")
  void shippedSaveIsWhatItsReleaseWrites(Release release, Format format) {
    assertThat(release.shippedSave(format))
        .hasBinaryContent(release.heirloom().write(release.newGame(), format));
  }

  @ParameterizedTest
  @MethodSource("saves")
  void shippedSaveLoadsAsTodaysGame(Release release, Format format) throws IOException {
    byte[] save = Files.readAllBytes(release.shippedSave(format));

    assertThat(Game.HEIRLOOM.read(save, Save.class)).isEqualTo(Game.newGame());
    Report report = Game.HEIRLOOM.readWithReport(save, Save.class).report();
    assertThat(report.migrated()).isEqualTo(release.number() < 5);
    assertThat(report.lostData()).isFalse();
  }

  @ParameterizedTest
  @MethodSource("saves")
  void saveCanGoThroughEveryLaterRelease(Release first, Format format) throws IOException {
    byte[] save = Files.readAllBytes(first.shippedSave(format));
    for (Release next : Release.ALL.subList(first.number() - 1, Release.ALL.size())) {
      Object loaded = next.load(save);
      assertThat(loaded).isEqualTo(next.newGame());
      save = next.heirloom().write(loaded, format);
    }
  }

  @Test
  void playersProgressSurvives() {
    Release2.Save old =
        new Release2.Save(
            new Release2.Hero("Bo", 3, -0.25, 1e9),
            List.of(new Release1.Sword("Dawn", 40)),
            Integer.MAX_VALUE,
            Release2.Difficulty.HARD);

    Position there = new Position(-0.25, 1e9);
    assertThat(Game.HEIRLOOM.read(Release2.HEIRLOOM.write(old, Format.BINARY), Save.class))
        .isEqualTo(
            new Save(
                new Hero("Bo", 3, there),
                List.of(new Weapon("Dawn", 40)),
                2_147_483_647_000L,
                Difficulty.HARD,
                there));
  }

  @Test
  void firstReleaseRefusesTodaysSave() {
    byte[] today = Game.HEIRLOOM.write(Game.newGame(), Format.JSON);

    assertThatThrownBy(() -> Release.ALL.get(0).load(today)).isInstanceOf(NewerDataException.class);
  }
}
