package dev.heirloom.frozen;

import static dev.heirloom.frozen.Decoded.require;

import dev.heirloom.frozen.Decoded.Digits;
import dev.heirloom.frozen.Decoded.Rec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** Reads one document of standard JSON by the rules in docs/format.md. */
final class JsonDecoder {
  private static final JsonFactory TOKENIZER = new JsonFactory();
  private static final Set<String> HEADER = Set.of("@type", "@version", "@members", "@id");

  private final Map<Integer, Map<?, ?>> objectsById = new HashMap<>();

  /** Holds null for a record that has started and not ended. */
  private final IdentityHashMap<Map<?, ?>, Rec> records = new IdentityHashMap<>();

  private JsonDecoder() {}

  static Object document(byte[] bytes) {
    var decoder = new JsonDecoder();
    try (JsonParser parser = TOKENIZER.createParser(ObjectReadContext.empty(), bytes)) {
      require(parser.nextToken() != null, "a document has a value");
      Object root = parse(parser);
      require(parser.nextToken() == null, "a document has one value");
      return decoder.root(root);
    } catch (JacksonException e) {
      throw new Decoded.Invalid(e.getOriginalMessage());
    }
  }

  private static Object parse(JsonParser parser) {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, Object> object = new LinkedHashMap<>();
        for (String key; (key = parser.nextName()) != null; ) {
          require(!object.containsKey(key), "a key may not be repeated");
          parser.nextToken();
          object.put(key, parse(parser));
        }
        yield object;
      }
      case START_ARRAY -> {
        List<Object> list = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          list.add(parse(parser));
        }
        yield list;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new Digits(parser.getString());
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_STRING -> parser.getString();
      default -> null;
    };
  }

  private Object root(Object parsed) {
    if (!(parsed instanceof Map<?, ?> root)
        || !(root.containsKey("@format") || root.get("@version") instanceof Digits)) {
      return parsed;
    }
    boolean hasFormat = root.containsKey("@format");
    require(!hasFormat || whole(root.remove("@format")) == 1, "format 1");
    findIds(root);
    if (root.containsKey("@value")) {
      require(hasFormat && root.size() == 1, "@value is alone beside @format");
      return value(root.get("@value"));
    }
    return value(root);
  }

  private void findIds(Object parsed) {
    if (parsed instanceof List<?> list) {
      list.forEach(this::findIds);
    } else if (parsed instanceof Map<?, ?> object) {
      if (object.containsKey("@id")) {
        require(objectsById.put(whole(object.get("@id")), object) == null, "an @id is unique");
      }
      object.values().forEach(this::findIds);
    }
  }

  private Object value(Object parsed) {
    if (parsed instanceof List<?> list) {
      return list.stream().map(this::value).toList();
    }
    if (!(parsed instanceof Map<?, ?> object)) {
      return parsed;
    }
    if (object.containsKey("@ref")) {
      Map<?, ?> target = objectsById.get(whole(object.get("@ref")));
      require(object.size() == 1 && target != null, "@ref is alone, and names an @id");
      return record(target);
    }
    return object.containsKey("@version") ? record(object) : userKeys(object, Set.of());
  }

  private Rec record(Map<?, ?> object) {
    if (!records.containsKey(object)) {
      records.put(object, null);
      Object type = object.get("@type");
      require(type instanceof String || !object.containsKey("@type"), "a type id is text");
      int version = whole(object.get("@version"));
      require(version >= 1, "a version from 1");
      Map<String, Object> members = userKeys(object, HEADER);
      // A reader would only report this, but Heirloom must never write it.
      require(
          !object.containsKey("@members") || whole(object.get("@members")) == members.size(),
          "@members counts the members");
      records.put(object, new Rec((String) type, version, object.containsKey("@id"), members));
    }
    require(records.get(object) != null, "a reference may not lead back to itself");
    return records.get(object);
  }

  private Map<String, Object> userKeys(Map<?, ?> object, Set<String> header) {
    Map<String, Object> entries = new LinkedHashMap<>();
    object.forEach(
        (stored, each) -> {
          String key = (String) stored;
          if (!header.contains(key)) {
            require(!key.startsWith("@") || key.startsWith("@@"), "an unknown key with one @");
            entries.put(key.startsWith("@") ? key.substring(1) : key, value(each));
          }
        });
    return entries;
  }

  private static int whole(Object parsed) {
    require(parsed instanceof Digits number && number.text().matches("\\d{1,9}"), "a whole number");
    return Integer.parseInt(((Digits) parsed).text());
  }
}
