package dev.heirloom.examples.notebook;

import dev.heirloom.format.Node;
import dev.heirloom.migrations.Migrations;
import dev.heirloom.migrations.Payload;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The history of a notebook's top level. Its cells then run their own steps. */
final class NotebookSteps {
  static final Migrations NOTEBOOK =
      Migrations.startAt(2)
          .to(3, step -> step.edit(notebook -> setFormat(notebook, 3, 0)))
          .to(
              4,
              step ->
                  step.edit(notebook -> setFormat(notebook, 4, 5))
                      .remove("orig_nbformat", "orig_nbformat_minor")
                      .add("metadata", Map.of())
                      .convert("metadata", Node.class, Node.class, NotebookSteps::cleanMetadata)
                      .edit(NotebookSteps::mergeWorksheets)
                      .edit(NotebookSteps::numberCells));

  private NotebookSteps() {}

  private static void setFormat(Payload notebook, int major, int minor) {
    notebook.set("nbformat", major).set("nbformat_minor", minor);
  }

  private static Node cleanMetadata(Node metadata) {
    Map<String, Node> kept = new LinkedHashMap<>(metadata.asMap());
    List.of("name", "signature", "orig_nbformat", "orig_nbformat_minor").forEach(kept::remove);
    return Node.of(kept);
  }

  private static void mergeWorksheets(Payload notebook) {
    if (notebook.has("cells") && !notebook.has("worksheets")) {
      throw new IllegalArgumentException(
          "\"cells\" at the top belong to format 4, and would be lost; set \"nbformat\" to 4");
    }
    List<Node> cells = new ArrayList<>();
    for (Node worksheet : notebook.get("worksheets", Node.class, Node.of(List.of())).asList()) {
      worksheet.get("cells").ifPresent(its -> cells.addAll(its.asList()));
    }
    notebook.remove("worksheets").set("cells", cells);
  }

  private static void numberCells(Payload notebook) {
    int next = 0;
    for (Payload cell :
        notebook.children("cells", Map.of("code", 4, "markdown", 4, "other_cell", 4))) {
      cell.set("id", "cell-" + next++);
    }
  }
}
