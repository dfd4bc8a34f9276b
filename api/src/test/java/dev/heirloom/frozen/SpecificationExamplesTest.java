package dev.heirloom.frozen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.format.Format;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The annotated examples in the specification are what Heirloom writes. */
class SpecificationExamplesTest {
  enum Kind {
    KEY
  }

  record Item(Kind kind, int count) {}

  record Bag(String owner, List<Item> items) {}

  record Position(double x, double y) {}

  private static final Heirloom HEIRLOOM =
      Heirloom.of(
          RecordType.of(Bag.class, "bag"),
          RecordType.of(Item.class, "item"),
          RecordType.of(Position.class, "position"));

  @Test
  void theJsonExample() throws IOException {
    byte[] example = block(page("format.md"), "## JSON").replaceAll("\\s", "").getBytes(UTF_8);

    assertThat(HEIRLOOM.write(new Position(1.5, -2), Format.COMPACT_JSON)).isEqualTo(example);
    assertThat(Decoded.outline(Decoded.document(example)))
        .isEqualTo("position v1 {'x': 1.5, 'y': -2.0}");
  }

  @Test
  void theBinaryExample() throws IOException {
    var bytes = new ByteArrayOutputStream();
    // The annotations start in column 28.
    for (String line : block(page("format.md"), "### Example").lines().toList()) {
      bytes.write(HexFormat.of().parseHex(line.substring(0, 28).replace(" ", "")));
    }
    byte[] example = bytes.toByteArray();
    Bag bag = new Bag("Zoë", List.of(new Item(Kind.KEY, 1), new Item(Kind.KEY, -3)));

    assertThat(HEIRLOOM.write(bag, Format.BINARY)).isEqualTo(example);
    assertThat(page("format.md")).contains("takes " + example.length + " bytes");
    assertThat(Decoded.outline(Decoded.document(example)))
        .isEqualTo(
            "bag v1 {'owner': 'Zoë', 'items': [item v1 {'kind': 'KEY', 'count': 1},"
                + " item v1 {'kind': 'KEY', 'count': -3}]}");
  }

  @Test
  void theLogExample(@TempDir Path folder) throws IOException {
    var bytes = new ByteArrayOutputStream();
    for (String line : block(page("log-format.md"), "### Example").lines().toList()) {
      String[] columns = line.strip().split(" {2,}", -1);
      assertThat(Integer.parseInt(columns[0])).as("the offset of %s", line).isEqualTo(bytes.size());
      bytes.write(HexFormat.ofDelimiter(" ").parseHex(columns[1]));
    }
    Path log = folder.resolve("example.hlog");
    HEIRLOOM.log(log, String.class).appendAll(List.of("hi", "yo"));

    assertThat(log).hasBinaryContent(bytes.toByteArray());
    assertThat(LogDecoder.read(bytes.toByteArray()))
        .isEqualTo(new LogDecoder.Log(List.of("hi", "yo"), LogDecoder.End.WHOLE));
  }

  private static String page(String name) throws IOException {
    return Files.readString(Path.of("../docs", name));
  }

  private static String block(String page, String heading) {
    Matcher block = Pattern.compile("(?s)\n" + heading + "\n.*?```\\w*\n(.*?)```").matcher(page);
    assertThat(block.find()).as("a block under %s", heading).isTrue();
    return block.group(1);
  }
}
