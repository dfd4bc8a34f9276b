package dev.heirloom.examples.notebook;

import dev.heirloom.Heirloom;
import dev.heirloom.Loaded;
import dev.heirloom.RecordType;
import dev.heirloom.examples.notebook.Notebook.Cell;
import dev.heirloom.examples.notebook.Notebook.Code;
import dev.heirloom.examples.notebook.Notebook.DisplayData;
import dev.heirloom.examples.notebook.Notebook.ExecuteResult;
import dev.heirloom.examples.notebook.Notebook.Failure;
import dev.heirloom.examples.notebook.Notebook.Markdown;
import dev.heirloom.examples.notebook.Notebook.OtherCell;
import dev.heirloom.examples.notebook.Notebook.OtherOutput;
import dev.heirloom.examples.notebook.Notebook.Output;
import dev.heirloom.examples.notebook.Notebook.Stream;
import dev.heirloom.format.Node;
import dev.heirloom.migrations.Migrations;
import dev.heirloom.migrations.Payload;
import java.lang.reflect.RecordComponent;
import java.util.List;

/** Reads notebooks of formats 2 to 4, and writes format 4. The format is every record's version. */
public final class Notebooks {
  private static final Heirloom HEIRLOOM =
      Heirloom.builder()
          .add(
              type(Notebook.class, "notebook", NotebookSteps.NOTEBOOK)
                  .versionFrom(Notebooks::formatOf))
          .subtypeTag(Cell.class, "cell_type")
          .add(
              type(Code.class, "code", CellSteps.CODE).withDefault("outputs", List.of()),
              type(Markdown.class, "markdown", CellSteps.MARKDOWN),
              type(OtherCell.class, "other_cell", CellSteps.OTHER).taggedAsAnyOther())
          .subtypeTag(Output.class, "output_type")
          .add(
              type(ExecuteResult.class, "execute_result", OutputSteps.EXECUTE_RESULT),
              type(DisplayData.class, "display_data", OutputSteps.DISPLAY_DATA),
              type(Stream.class, "stream", OutputSteps.STREAM),
              type(Failure.class, "error", OutputSteps.ERROR),
              type(OtherOutput.class, "other_output", OutputSteps.OTHER).taggedAsAnyOther())
          .build();

  private Notebooks() {}

  /** Loads a notebook file as format 4, or throws a {@code HeirloomException} that says why not. */
  public static Loaded<Notebook> read(byte[] file) {
    return HEIRLOOM.readWithReport(PythonJson.standard(file), Notebook.class, PythonJson.FORMAT);
  }

  /** Returns the file that Jupyter would save. */
  public static byte[] write(Notebook notebook) {
    return PythonJson.layOut(HEIRLOOM.export(notebook));
  }

  private static <T extends Record> RecordType<T> type(
      Class<T> record, String id, Migrations steps) {
    RecordType<T> type =
        RecordType.of(record, id).migrations(steps).versionFromParent().exactNames();
    // An absent node loads as a null reference, which export leaves out again.
    for (RecordComponent member : record.getRecordComponents()) {
      if (member.getType() == Node.class) {
        type = type.withDefault(member.getName(), null);
      }
    }
    return type;
  }

  private static int formatOf(Payload notebook) {
    if (!notebook.has("nbformat")) {
      throw new IllegalArgumentException(
          "no \"nbformat\", so this is no notebook of format 2 to 4");
    }
    int format = notebook.get("nbformat", int.class, 0);
    if (format < 2) {
      throw new IllegalArgumentException(
          "expected an \"nbformat\" from 2 to 4 but found "
              + notebook.get("nbformat", Node.class)
              + "; convert the notebook with Jupyter first");
    }
    return format;
  }
}
