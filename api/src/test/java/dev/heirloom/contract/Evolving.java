package dev.heirloom.contract;

import com.google.common.reflect.TypeToken;
import dev.heirloom.RecordType;
import dev.heirloom.UnknownMembers;
import dev.heirloom.migrations.Migrations;
import dev.heirloom.migrations.Step;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;

/** One type of a random {@link History}, as it is in the latest release. */
final class Evolving {
  final int kind;
  final String id;
  final Map<String, Sort> members = new LinkedHashMap<>();
  final Map<String, Object> defaults = new HashMap<>();
  private Migrations chain = Migrations.start();
  private int version = 1;
  private int names;

  Evolving(int kind, String id) {
    this.kind = kind;
    this.id = id;
  }

  int version() {
    return version;
  }

  /** A name that no member has now. It may be one that a step has freed. */
  String freeName(Random random) {
    String used = id + random.nextInt(names + 1);
    return used.equals(id + names) || members.containsKey(used) ? id + names++ : used;
  }

  /** Adds a step that works on members, after giving old files the defaults of those. */
  void step(List<String> touched, UnaryOperator<Step> operations) {
    chain =
        chain.to(
            ++version,
            step -> {
              touched.stream()
                  .filter(defaults::containsKey)
                  .forEach(name -> step.add(name, defaults.remove(name)));
              return operations.apply(step);
            });
  }

  RecordType<Row> recordType() {
    return recordType(false);
  }

  RecordType<Row> recordType(boolean keepsUnknown) {
    Map<String, TypeToken<?>> types = new LinkedHashMap<>();
    members.forEach((name, sort) -> types.put(name, sort.type()));
    if (keepsUnknown) {
      types.put("unknown", TypeToken.of(UnknownMembers.class));
    }
    RecordType<Row> type = Row.type(kind, id, types).migrations(chain);
    for (Map.Entry<String, Object> entry : defaults.entrySet()) {
      type = type.withDefault(entry.getKey(), entry.getValue());
    }
    return type;
  }

  /** This type as that of a member. Its values have the members of the moment they are made. */
  Sort asSort() {
    return new Sort(
        TypeToken.of(Row.classOf(kind)),
        random -> {
          Map<String, Object> values = new LinkedHashMap<>();
          members.forEach((name, sort) -> values.put(name, sort.next(random)));
          return Row.of(kind, values);
        });
  }

  @Override
  public String toString() {
    return id + " v" + version + " " + members;
  }
}
