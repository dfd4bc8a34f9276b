package dev.heirloom.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays the fuzzer's seeds, and each input on which it has ever found a fault. */
class FuzzReplayTest {
  private static final Path FOUND =
      Path.of("src/test/resources/dev/heirloom/fuzz/ReadersFuzzerInputs");

  @ParameterizedTest
  @EnumSource
  void seedsPass(Reader reader) throws IOException {
    assertThat(reader.seeds()).isNotEmpty().allSatisfy(seed -> assertPasses(reader, seed));
  }

  static List<Path> foundInputsPass() throws IOException {
    try (Stream<Path> all = Files.walk(FOUND)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource
  void foundInputsPass(Path input) throws IOException {
    String reader = input.getParent().getFileName().toString().toUpperCase(Locale.ROOT);

    assertPasses(Reader.valueOf(reader), Files.readAllBytes(input));
  }

  private static void assertPasses(Reader reader, byte[] input) {
    assertThatCode(() -> reader.checkQuietly(input)).doesNotThrowAnyException();
  }
}
