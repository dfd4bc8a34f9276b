package dev.heirloom.examples.notebook;

import static java.util.stream.Collectors.joining;

import dev.heirloom.format.Node;
import dev.heirloom.migrations.Migrations;
import dev.heirloom.migrations.Payload;
import dev.heirloom.migrations.Step;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The history of each type of cell. */
final class CellSteps {
  static final Migrations CODE =
      history(
          step ->
              step.remove("language", "source", "execution_count")
                  .rename("input", "source")
                  .add("source", "")
                  .rename("prompt_number", "execution_count")
                  .add("execution_count", null)
                  .edit(CellSteps::moveCollapsed),
          "input");

  static final Migrations MARKDOWN = history(step -> step, "source", "rendered");

  static final Migrations OTHER =
      history(step -> step.edit(CellSteps::retireOldTypes), "source", "rendered");

  private CellSteps() {}

  /** Puts what happens to every cell around what format 4 changed for one type. */
  private static Migrations history(UnaryOperator<Step> change, String... texts) {
    return Migrations.startAt(2)
        .to(3, step -> Lines.joinFormat2(step, texts).add("metadata", Map.of()))
        .to(
            4,
            step ->
                change
                    .apply(Lines.joinFormat3(step, texts).add("metadata", Map.of()))
                    .convert("metadata", Node.class, Node.class, CellSteps::withoutTrust)
                    .convert("source", Node.class, Node.class, Lines::split));
  }

  private static Node withoutTrust(Node metadata) {
    Map<String, Node> kept = new LinkedHashMap<>(metadata.asMap());
    kept.remove("trusted");
    return Node.of(kept);
  }

  private static void moveCollapsed(Payload cell) {
    if (cell.has("collapsed")) {
      Map<String, Node> metadata =
          new LinkedHashMap<>(cell.get("metadata", Node.class, Node.NULL).asMap());
      metadata.put("collapsed", cell.get("collapsed", Node.class, Node.NULL));
      cell.set("metadata", metadata).remove("collapsed");
    }
  }

  private static void retireOldTypes(Payload cell) {
    String type = cell.get("cell_type", String.class, "");
    if (type.equals("heading")) {
      // A short, so that an absurd level is an error and not gigabytes of hashes.
      int level = cell.get("level", Node.class, Node.of(1)).as(short.class);
      String source = cell.get("source", Node.class, Node.of("")).as(String.class);
      String title = Lines.of(source).stream().map(Lines::withoutTerminator).collect(joining(" "));
      cell.remove("level").set("source", "#".repeat(Math.max(level, 0)) + " " + title);
    }
    if (type.equals("heading") || type.equals("html")) {
      cell.remove("cell_type").become("markdown", 4);
    }
  }
}
