package dev.heirloom;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.reflect.TypeToken;
import dev.heirloom.format.Format;
import dev.heirloom.format.MigrationException;
import dev.heirloom.format.Node;
import dev.heirloom.migrations.Migrations;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One example of each thing that the planned path has a shortcut for, on both paths. */
class ReadPathsTest {
  enum Difficulty {
    EASY,
    NORMAL
  }

  record Position(double x, double y) {}

  record OldPlayer(String nick, int score, double x, double y) {}

  record Player(String name, long score, Position position, Difficulty difficulty) {}

  sealed interface Shape {}

  record Dot() implements Shape {}

  record Box<T>(T content) {}

  record Line(Position from, Position to) implements Shape {}

  record Everything(
      Optional<Integer> count,
      Map<Difficulty, List<Shape>> shapes,
      Map<Position, Set<String>> tags,
      Box<BigDecimal> price,
      ImmutableListMultimap<String, Instant> times,
      Node free,
      UnknownMembers unknown) {}

  private static Heirloom heirloom(boolean planned) {
    Heirloom.Builder builder =
        Heirloom.builder()
            .add(
                RecordType.of(Position.class, "position"),
                RecordType.of(Dot.class, "dot"),
                RecordType.of(Line.class, "line"),
                RecordType.of(Box.class, "box"),
                RecordType.of(Everything.class, "everything"),
                RecordType.of(Player.class, "player")
                    .withDefault("difficulty", Difficulty.NORMAL)
                    .migrations(
                        Migrations.start()
                            .to(2, step -> step.rename("nick", "name"))
                            .to(3, step -> step.nest("position", "position", 1, "x", "y"))
                            .to(
                                4,
                                step ->
                                    step.convert("score", int.class, long.class, s -> s * 100L))));
    return (planned ? builder : builder.generalPathOnly()).build();
  }

  static Stream<Arguments> pathsAndFormats() {
    return Stream.of(Format.JSON, Format.COMPACT_JSON, Format.BINARY)
        .flatMap(format -> Stream.of(Arguments.of(true, format), Arguments.of(false, format)));
  }

  @ParameterizedTest
  @MethodSource("pathsAndFormats")
  void oldRecordRunsItsWholeChain(boolean planned, Format format) {
    byte[] old =
        Heirloom.of(RecordType.of(OldPlayer.class, "player"))
            .write(new OldPlayer("Ann", 7, 1.5, -2), format);

    assertThat(heirloom(planned).read(old, Player.class))
        .isEqualTo(new Player("Ann", 700, new Position(1.5, -2), Difficulty.NORMAL));
  }

  @ParameterizedTest
  @MethodSource("pathsAndFormats")
  void longStreamOfNestedValuesLoadsEqual(boolean planned, Format format) throws IOException {
    List<Everything> all =
        IntStream.range(0, 1000)
            .mapToObj(
                i ->
                    new Everything(
                        i % 2 == 0 ? Optional.empty() : Optional.of(i),
                        Map.of(
                            Difficulty.EASY,
                            List.of(new Dot(), new Line(new Position(i, 0.1), null))),
                        Map.of(
                            new Position(Double.NaN, -0.0),
                            Set.of("é" + i, "語😀", "\uD800", "a".repeat(i % 70))),
                        new Box<>(new BigDecimal("1.10")),
                        ImmutableListMultimap.of("@at", Instant.ofEpochSecond(i)),
                        Node.parse("{\"@type\": [1, 2.50, null]}"),
                        UnknownMembers.of(Map.of("more", Node.of(i)))))
            .toList();
    TypeToken<List<Everything>> type = new TypeToken<>() {};
    Heirloom heirloom = heirloom(planned);
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    heirloom.write(all, type, format, out);

    assertThat(out.toByteArray()).isEqualTo(heirloom(!planned).write(all, type, format));
    assertThat(heirloom.read(out.toByteArray(), type)).isEqualTo(all);
    assertThat(heirloom.read(new ByteArrayInputStream(out.toByteArray()), type)).isEqualTo(all);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void failedStepNamesLineColumnPathAndStep(boolean planned) {
    String json =
        """
        {"@format": 1, "@type": "player", "@version": 3,
          "score": "12a", "name": "Ann", "position": null}
        """;

    assertThatThrownBy(() -> heirloom(planned).read(json.getBytes(UTF_8), Player.class))
        .isInstanceOf(MigrationException.class)
        .hasMessage(
            "<input>:2:12: $.score (player v3, step 3→4): expected a whole number but found \"12a\"");
  }
}
