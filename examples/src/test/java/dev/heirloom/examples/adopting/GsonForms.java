package dev.heirloom.examples.adopting;

import com.google.common.primitives.Bytes;
import dev.heirloom.format.Node;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** Reads what Gson writes by default, for the steps in docs/adopting.md. */
final class GsonForms {
  static final ZoneId WRITERS_ZONE = ZoneId.systemDefault();

  private GsonForms() {}

  static byte[] unboxed(Byte[] numbers) {
    return Bytes.toArray(List.of(numbers));
  }

  static Instant ofDateText(String text) {
    // Java 9 added the second comma, and Java 20 made the last space a narrow one.
    DateTimeFormatter format = DateTimeFormatter.ofPattern("MMM d, yyyy[,] h:mm:ss a", Locale.US);
    return LocalDateTime.parse(text.replace('\u202F', ' '), format)
        .atZone(WRITERS_ZONE)
        .toInstant();
  }

  static Instant ofFields(Node instant) {
    return Instant.ofEpochSecond(
        instant.get("seconds").orElseThrow().as(long.class),
        instant.get("nanos").orElseThrow().as(int.class));
  }
}
