package dev.heirloom.examples.adopting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.format.MismatchException;
import dev.heirloom.format.Node;
import dev.heirloom.migrations.Migrations;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The code of docs/adopting.md, on what Gson really writes. */
class GsonTest {
  private static final Instant NOW = Instant.parse("2023-11-14T22:13:20Z");

  private static byte[] gson(Object value) {
    return new Gson().toJson(value).getBytes(UTF_8);
  }

  @SuppressWarnings("ArrayRecordComponent") // Gson has its own form for it.
  record OldProfile(String nickname, byte[] avatar, Date joined, Instant seen) {}

  @SuppressWarnings("ArrayRecordComponent")
  record Profile(String nickname, byte[] avatar, Instant joined, Instant seen) {}

  @Test
  void omittedNullsBytesAndDatesTakeAStep() {
    byte[] plain = gson(new OldProfile(null, new byte[] {1, -2}, Date.from(NOW), NOW.plusNanos(5)));

    Migrations fromGson =
        Migrations.start()
            .to(
                2,
                step ->
                    step.add("nickname", null)
                        .convert("avatar", Byte[].class, byte[].class, GsonForms::unboxed)
                        .convert("joined", String.class, Instant.class, GsonForms::ofDateText)
                        .convert("seen", Node.class, Instant.class, GsonForms::ofFields));

    Heirloom heirloom =
        Heirloom.of(
            RecordType.of(Profile.class, "profile")
                .migrations(fromGson)
                .withDefault("nickname", "anonymous")
                .unversionedAs(1));
    assertThat(heirloom.read(plain, Profile.class))
        .usingRecursiveComparison()
        .isEqualTo(new Profile(null, new byte[] {1, -2}, NOW, NOW.plusNanos(5)));
  }

  @Test
  void dateTextOfEveryJavaIsRead() {
    Instant expected =
        LocalDateTime.of(2023, 11, 14, 22, 13, 20).atZone(ZoneId.systemDefault()).toInstant();

    assertThat(List.of("Nov 14, 2023 10:13:20 PM", "Nov 14, 2023, 10:13:20\u202FPM"))
        .map(GsonForms::ofDateText)
        .containsOnly(expected);
  }

  @Test
  void localDateIsWrittenAsItsFields() {
    assertThat(gson(LocalDate.of(2024, 1, 31)))
        .asString(UTF_8)
        .isEqualTo("{\"year\":2024,\"month\":1,\"day\":31}");
  }

  record Tag(String label, String note, Map<Integer, Thread.State> states) {}

  record OptionalTag(String label, Optional<String> note, Map<Integer, Thread.State> states) {}

  @Test
  void omittedNullIsAnErrorUnlessTheMemberIsOptional() {
    Map<Integer, Thread.State> states = Map.of(7, Thread.State.NEW);
    byte[] plain = gson(new Tag("<b>", null, states));
    Heirloom required = Heirloom.of(RecordType.of(Tag.class, "tag").unversionedAs(1));
    Heirloom optional = Heirloom.of(RecordType.of(OptionalTag.class, "tag").unversionedAs(1));

    assertThatThrownBy(() -> required.read(plain, Tag.class))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("$.note");
    assertThat(optional.read(plain, OptionalTag.class))
        .isEqualTo(new OptionalTag("<b>", Optional.empty(), states));
  }
}
