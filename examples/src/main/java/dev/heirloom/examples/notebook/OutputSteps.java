package dev.heirloom.examples.notebook;

import dev.heirloom.format.Node;
import dev.heirloom.migrations.Migrations;
import dev.heirloom.migrations.Payload;
import dev.heirloom.migrations.Step;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The history of each type of output. */
final class OutputSteps {
  private static final Map<String, String> MIME_TYPES =
      Map.of(
          "text", "text/plain",
          "html", "text/html",
          "latex", "text/latex",
          "json", "application/json",
          "png", "image/png",
          "jpeg", "image/jpeg",
          "svg", "image/svg+xml",
          "javascript", "application/javascript");

  private static final Set<String> NOT_DATA = Set.of("output_type", "execution_count", "metadata");

  static final Migrations EXECUTE_RESULT = history(OutputSteps::splitData);

  static final Migrations DISPLAY_DATA =
      history(step -> splitData(step.edit(OutputSteps::gatherData)));

  static final Migrations STREAM =
      history(
          step ->
              step.remove("name")
                  .rename("stream", "name")
                  .add("name", "stdout")
                  .add("text", "")
                  .convert("text", Node.class, Node.class, Lines::split));

  static final Migrations ERROR = history(step -> step);

  static final Migrations OTHER = history(step -> step.edit(OutputSteps::retireOldTypes));

  private OutputSteps() {}

  /** Joins the text of any output, before what format 4 changed for one type. */
  private static Migrations history(UnaryOperator<Step> change) {
    String[] texts = {"text", "html", "svg", "latex", "javascript", "json"};
    return Migrations.startAt(2)
        .to(3, step -> Lines.joinFormat2(step, texts))
        .to(4, step -> change.apply(Lines.joinFormat3(step, texts)));
  }

  private static void retireOldTypes(Payload output) {
    String type = output.get("output_type", String.class, "");
    if (type.equals("pyout")) {
      output.set("execution_count", output.get("prompt_number", Node.class, Node.NULL));
      gatherData(output.remove("prompt_number"));
      // At version 3, so that the new type's own step splits the text.
      output.remove("output_type").become("execute_result", 3);
    } else if (type.equals("pyerr")) {
      output.remove("output_type").become("error", 4);
    }
  }

  private static void gatherData(Payload output) {
    Map<String, Node> found = new LinkedHashMap<>();
    for (String name : output.names()) {
      if (!NOT_DATA.contains(name)) {
        found.put(name, output.get(name, Node.class, Node.NULL));
        output.remove(name);
      }
    }
    Map<String, Node> data = withMimeTypes(found);
    data.computeIfPresent(
        "application/json",
        (key, json) ->
            json.kind() == Node.Kind.TEXT ? PythonJson.parse(json.as(String.class)) : json);
    Node metadata = output.get("metadata", Node.class, Node.of(Map.of()));
    output.set("data", data);
    output.set("metadata", metadata.equals(Node.NULL) ? metadata : withMimeTypes(metadata.asMap()));
  }

  private static Map<String, Node> withMimeTypes(Map<String, Node> byShortName) {
    Map<String, Node> renamed = new LinkedHashMap<>(byShortName);
    byShortName.forEach(
        (name, value) -> {
          String mimeType = MIME_TYPES.get(name);
          if (mimeType != null) {
            renamed.remove(name);
            renamed.put(mimeType, value);
          }
        });
    return renamed;
  }

  private static Step splitData(Step step) {
    return step.convert(
        "data",
        Node.class,
        Node.class,
        data -> {
          Map<String, Node> split = new LinkedHashMap<>(data.asMap());
          split.replaceAll((type, value) -> isText(type) ? Lines.split(value) : value);
          return Node.of(split);
        });
  }

  private static boolean isText(String mimeType) {
    return mimeType.startsWith("text/")
        || mimeType.equals("application/javascript")
        || mimeType.equals("image/svg+xml");
  }
}
