package dev.heirloom.types;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.heirloom.Schema;
import java.util.List;

/** Checks documents against an exported JSON Schema, with a validator that is not ours. */
final class Validator {
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

  /** The validator's jar holds this, so nothing is fetched. */
  private static final com.networknt.schema.Schema META =
      REGISTRY.getSchema(SchemaLocation.of(SpecificationVersion.DRAFT_2020_12.getDialectId()));

  private final com.networknt.schema.Schema schema;

  Validator(Schema described) {
    String text = described.toJsonSchema();
    assertThat(META.validate(text, InputFormat.JSON)).isEmpty();
    schema = REGISTRY.getSchema(text, InputFormat.JSON);
  }

  /** What is wrong with a document, each with its place. */
  List<String> faults(byte[] document) {
    return schema.validate(new String(document, UTF_8), InputFormat.JSON).stream()
        .map(Object::toString)
        .toList();
  }
}
