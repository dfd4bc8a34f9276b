package dev.heirloom.frozen;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.heirloom.Heirloom;
import dev.heirloom.format.Node;
import dev.heirloom.frozen.Decoded.Digits;
import dev.heirloom.frozen.Decoded.Rec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The files of release 1.0.0, and the comparison of the two decoders. */
final class Frozen {
  static final Path FOLDER = Path.of("src/test/frozen/1.0.0");
  static final Heirloom NO_TYPES = Heirloom.of();

  private Frozen() {}

  static byte[] bytes(String name) {
    try {
      return Files.readAllBytes(FOLDER.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The files under a folder, sorted, each as a relative name with slashes. */
  static List<String> names(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile)
          .map(
              file ->
                  String.join("/", Iterables.transform(folder.relativize(file), Path::toString)))
          .sorted()
          .toList();
    }
  }

  /** Asserts that the second decoder's value is the one that Heirloom read. */
  static void assertAgree(Object decoded, Node node) {
    if (decoded instanceof Rec rec) {
      assertThat(node.typeId()).isEqualTo(Optional.ofNullable(rec.type()));
      assertThat(node.version()).hasValue(rec.version());
      assertEntriesAgree(rec.members(), node);
    } else if (decoded instanceof Map<?, ?> map) {
      assertThat(node.kind()).isEqualTo(Node.Kind.MAP);
      assertEntriesAgree(map, node);
    } else if (decoded instanceof List<?> list) {
      assertThat(node.asList()).zipSatisfy(list, (each, other) -> assertAgree(other, each));
    } else if (decoded instanceof String text) {
      assertThat(node).isEqualTo(Node.of(text));
    } else {
      assertThat(node).hasToString(decoded instanceof Digits n ? n.text() : "" + decoded);
    }
  }

  private static void assertEntriesAgree(Map<?, ?> decoded, Node node) {
    Map<String, Node> entries = node.asMap();
    assertThat(List.copyOf(entries.keySet())).isEqualTo(List.copyOf(decoded.keySet()));
    entries.forEach((key, each) -> assertAgree(decoded.get(key), each));
  }
}
