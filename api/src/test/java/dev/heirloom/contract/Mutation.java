package dev.heirloom.contract;

import dev.heirloom.format.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/** One change that a person, or another release, might make somewhere in a JSON document. */
enum Mutation {
  NONE,
  REORDER_KEYS,
  RESPELL_KEY,
  RESPELL_VALUE,
  DROP_MEMBER,
  ADD_MEMBER,
  REPLACE_VALUE,
  CHANGE_HEADER;

  private static final List<Node> ODD_VALUES =
      Node.parse(
              """
              [null, true, 0, -0.0, 1.5, 2.0, 3000000000, 1e400, 12345678901234567890, "", "7", "red",
               "GREEN", [], [null], [1, 1], [[1, 2]], {}, {"a": 1}, {"@type": "point", "@version": 2},
               {"@type": "who", "@version": 1}]
              """)
          .asList();

  String apply(String document, Random random) {
    List<Map<String, Object>> objects = new ArrayList<>();
    Object root = mutable(Node.parse(document), objects);
    Map<String, Object> object = Sort.pick(random, objects);
    List<String> members = object.keySet().stream().filter(key -> !key.startsWith("@")).toList();
    String name = members.isEmpty() ? "absent" : Sort.pick(random, members);
    Runnable change =
        switch (this) {
          case NONE -> () -> {};
          case REORDER_KEYS -> () -> reorder(object, random);
          case RESPELL_KEY -> () -> object.put(respelt(name, random), object.remove(name));
          case RESPELL_VALUE ->
              () ->
                  object.computeIfPresent(
                      name,
                      (key, value) -> respelt(Node.of(value).toString().replace("\"", ""), random));
          case DROP_MEMBER -> () -> object.remove(name);
          case ADD_MEMBER ->
              () ->
                  object.putIfAbsent(
                      name.replaceFirst(".$", "" + random.nextInt(9)),
                      Sort.pick(random, ODD_VALUES));
          case REPLACE_VALUE -> () -> object.put(name, Sort.pick(random, ODD_VALUES));
          case CHANGE_HEADER -> () -> changeHeader(object, random);
        };
    change.run();
    return Node.of(root).toString().replace(",\"", ",\n\"");
  }

  private static Object mutable(Node node, List<Map<String, Object>> objects) {
    if (node.kind() == Node.Kind.LIST) {
      return node.asList().stream().map(item -> mutable(item, objects)).toList();
    } else if (node.kind() != Node.Kind.MAP) {
      return node;
    }
    Map<String, Object> object = new LinkedHashMap<>();
    objects.add(object);
    node.asMap().forEach((key, value) -> object.put(key, mutable(value, objects)));
    return object;
  }

  /** Half of the time the header stays in front, where the planned path takes it. */
  private static void reorder(Map<String, Object> object, Random random) {
    List<String> keys = new ArrayList<>(object.keySet());
    if (random.nextBoolean()) {
      keys.removeIf(key -> key.startsWith("@"));
    }
    Collections.shuffle(keys, random);
    keys.forEach(key -> object.put(key, object.remove(key)));
  }

  private static String respelt(String text, Random random) {
    return Sort.pick(
        random,
        List.of(text.toUpperCase(Locale.ROOT), text.toLowerCase(Locale.ROOT), " " + text + " "));
  }

  private static void changeHeader(Map<String, Object> object, Random random) {
    String key = Sort.pick(random, List.of("@type", "@version", "@members", "@format", "@other"));
    object.compute(
        key,
        (unused, old) ->
            random.nextInt(3) == 0 ? null : Sort.pick(random, List.of(1, 2, 99, -1, "1", "child")));
  }
}
