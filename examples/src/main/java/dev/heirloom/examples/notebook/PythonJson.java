package dev.heirloom.examples.notebook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.heirloom.format.DamagedDataException;
import dev.heirloom.format.Format;
import dev.heirloom.format.Node;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;

/**
 * JSON as Python reads it and Jupyter writes it. Python allows a bare NaN and Infinity, so between
 * reading and writing these stand as numbers in a spelling that no program gives them.
 */
final class PythonJson {
  /** JSON with keys of any length, which an output may have. */
  static final Format FORMAT =
      Format.of(
          JsonFactory.builder()
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxNameLength(Integer.MAX_VALUE).build())
              .build());

  private static final String NAN = "0e99999";
  private static final String INFINITY = "1e99999";
  private static final Pattern STRING_OR_NON_FINITE =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"?|(?<![\\w.-])NaN\\b|\\bInfinity\\b");
  private static final Comparator<String> BY_CODE_POINT =
      Comparator.comparing(key -> key.codePoints().toArray(), Arrays::compare);

  private PythonJson() {}

  /** Returns a file as standard JSON. Latin-1 leaves all other bytes for Heirloom to decode. */
  static byte[] standard(byte[] file) {
    return standard(new String(file, ISO_8859_1)).getBytes(ISO_8859_1);
  }

  private static String standard(String json) {
    return STRING_OR_NON_FINITE
        .matcher(json)
        .replaceAll(
            token ->
                switch (token.group()) {
                  case "NaN" -> NAN;
                  case "Infinity" -> INFINITY;
                  default -> Matcher.quoteReplacement(token.group());
                });
  }

  static Node parse(String json) {
    try {
      return Node.parse(standard(json));
    } catch (DamagedDataException e) {
      throw new IllegalArgumentException(
          "the \"json\" text does not parse at its line " + e.line() + "; correct or remove it", e);
    }
  }

  /** Returns JSON with sorted keys, one space of indentation and a final newline. */
  static byte[] layOut(byte[] json) {
    StringBuilder out = new StringBuilder();
    append(out, Node.parse(new String(json, UTF_8)), "\n");
    return out.append('\n').toString().getBytes(UTF_8);
  }

  private static void append(StringBuilder out, Node node, String newline) {
    String inner = newline + " ";
    String comma = "";
    switch (node.kind()) {
      case LIST -> {
        out.append('[');
        for (Node element : node.asList()) {
          append(out.append(comma).append(inner), element, inner);
          comma = ",";
        }
        out.append(comma.isEmpty() ? "" : newline).append(']');
      }
      case MAP -> {
        Map<String, Node> sorted = new TreeMap<>(BY_CODE_POINT);
        sorted.putAll(node.asMap());
        out.append('{');
        for (Map.Entry<String, Node> entry : sorted.entrySet()) {
          quote(out.append(comma).append(inner), entry.getKey());
          append(out.append(": "), entry.getValue(), inner);
          comma = ",";
        }
        out.append(comma.isEmpty() ? "" : newline).append('}');
      }
      case TEXT -> quote(out, node.as(String.class));
      default ->
          out.append(
              switch (node.toString()) {
                case NAN -> "NaN";
                case INFINITY -> "Infinity";
                case "-" + INFINITY -> "-Infinity";
                default -> node.toString();
              });
    }
  }

  private static void quote(StringBuilder out, String text) {
    out.append('"');
    text.codePoints()
        .forEach(
            c -> {
              int named = "\"\\\b\f\n\r\t".indexOf(c);
              if (named >= 0) {
                out.append('\\').append("\"\\bfnrt".charAt(named));
              } else if (c < ' ' || Character.getType(c) == Character.SURROGATE) {
                out.append("\\u%04x".formatted(c));
              } else {
                out.appendCodePoint(c);
              }
            });
    out.append('"');
  }
}
