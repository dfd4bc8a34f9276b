package dev.heirloom.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.tuple;

import com.google.common.reflect.TypeToken;
import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.Schema;
import dev.heirloom.UnknownMembers;
import dev.heirloom.format.Node;
import dev.heirloom.migrations.Migrations;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** {@code describe}: a type without an instance. */
class DescribeTest {
  record Position(double x) {}

  record Player(
      String name,
      Clock clock,
      long score,
      Position home,
      Optional<String> motto,
      UUID id,
      String clan,
      UnknownMembers unknown) {}

  record Page<T>(List<T> items) {}

  sealed interface Shape {}

  record Square() implements Shape {}

  record Circle() implements Shape {}

  private static final Heirloom HEIRLOOM =
      Heirloom.of(
          RecordType.of(Position.class, "position"),
          RecordType.of(Page.class, "page"),
          RecordType.of(Square.class, "square"),
          RecordType.of(Circle.class, "circle"),
          RecordType.of(Player.class, "player")
              .inject("clock")
              .withDefault("score", 5)
              .withDefault("home", new Position(1.5))
              .withDefault("clan", null)
              .withDefaultFrom("id", context -> context.get(UUID.class))
              .migrations(Migrations.startAt(3)));

  @Test
  void recordHasIdVersionMembersTypesAndDefaults() {
    Schema schema = HEIRLOOM.describe(Player.class);

    assertThat(schema.id()).isEqualTo("player");
    assertThat(schema.version()).isEqualTo(3);
    assertThat(schema.subtypes()).isEmpty();
    assertThat(schema.members())
        .extracting(
            m -> m.name(),
            m -> m.type(),
            m -> m.isRequired(),
            m -> m.defaultValue().map(Node::toString).orElse("none"))
        .containsExactly(
            tuple("name", String.class, true, "none"),
            tuple("score", long.class, false, "5"),
            tuple(
                "home", Position.class, false, "{\"@type\":\"position\",\"@version\":1,\"x\":1.5}"),
            tuple("motto", new TypeToken<Optional<String>>() {}.getType(), false, "null"),
            tuple("id", UUID.class, false, "none"),
            tuple("clan", String.class, false, "null"));
    assertThat(schema.toString())
        .startsWith("player v3\n  name: java.lang.String\n  score: long = 5\n")
        .contains("id: java.util.UUID = (computed)");
  }

  @Test
  void argumentsOfAGenericTypeAreFilledIn() {
    assertThat(HEIRLOOM.describe(new TypeToken<Page<Position>>() {}).members().get(0).type())
        .isEqualTo(new TypeToken<List<Position>>() {}.getType());
  }

  @Test
  void interfaceHasSubtypesButNoId() {
    Schema schema = HEIRLOOM.describe(Shape.class);

    assertThat(schema.id()).isEmpty();
    assertThat(schema.version()).isZero();
    assertThat(schema.members()).isEmpty();
    assertThat(schema.subtypes()).extracting(Schema::id).containsExactly("circle", "square");
  }

  @Test
  void typeThatCannotBeStoredIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HEIRLOOM.describe(Thread.class))
        .withMessageContaining("Thread cannot be stored");
  }

  sealed interface Result<T> {}

  record Found<T>(T value, List<T> others, int rank) implements Result<T> {}

  record Missing<T>() implements Result<T> {}

  @Test
  void genericClassIsDescribedWithItsVariablesButHasNoJsonSchema() {
    Heirloom heirloom =
        Heirloom.of(
            RecordType.of(Missing.class, "missing"),
            RecordType.of(Found.class, "found")
                .withDefault("value", 5)
                .withDefault("others", List.of())
                .withDefault("rank", 1)
                .migrations(Migrations.startAt(2)));
    Schema schema = heirloom.describe(Found.class);

    assertThat(schema.id()).isEqualTo("found");
    assertThat(schema.version()).isEqualTo(2);
    assertThat(schema.members())
        .extracting(
            m -> m.type().getTypeName(), m -> m.defaultValue().map(Node::toString).orElse("none"))
        .containsExactly(tuple("T", "none"), tuple("java.util.List<T>", "[]"), tuple("int", "1"));
    assertThat(heirloom.describe(Result.class).subtypes())
        .extracting(Schema::id)
        .containsExactly("found", "missing");
    assertThatIllegalStateException()
        .isThrownBy(schema::toJsonSchema)
        .withMessageContaining("TypeToken");
  }
}
