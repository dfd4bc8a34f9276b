package dev.heirloom.contract;

import com.google.common.reflect.TypeParameter;
import com.google.common.reflect.TypeToken;
import dev.heirloom.Member;
import dev.heirloom.RecordType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** An object whose members are chosen at run time. Each type in one release takes a subclass. */
abstract class Row {
  private static final List<Supplier<Row>> KINDS =
      List.of(A::new, B::new, C::new, D::new, E::new, F::new, G::new, H::new);

  private static final class A extends Row {}

  private static final class B extends Row {}

  private static final class C extends Row {}

  private static final class D extends Row {}

  private static final class E extends Row {}

  private static final class F extends Row {}

  private static final class G extends Row {}

  private static final class H extends Row {}

  final Map<String, Object> values = new LinkedHashMap<>();

  static Row of(int kind, Map<String, Object> values) {
    Row row = KINDS.get(kind).get();
    row.values.putAll(values);
    return row;
  }

  @SuppressWarnings("unchecked")
  static Class<Row> classOf(int kind) {
    return (Class<Row>) KINDS.get(kind).get().getClass();
  }

  static RecordType<Row> type(int kind, String id, Map<String, TypeToken<?>> memberTypes) {
    List<Member<Row, ?>> members = new ArrayList<>();
    memberTypes.forEach((name, type) -> members.add(member(name, type)));
    return RecordType.of(classOf(kind), id)
        .members(members)
        .factory(
            read -> {
              Row row = of(kind, Map.of());
              members.forEach(member -> row.values.put(member.name(), read.get(member)));
              return row;
            });
  }

  @SuppressWarnings("unchecked")
  private static <V> Member<Row, V> member(String name, TypeToken<V> type) {
    return Member.of(name, type, row -> (V) row.values.get(name));
  }

  static <T> TypeToken<List<T>> listOf(TypeToken<T> element) {
    return new TypeToken<List<T>>() {}.where(new TypeParameter<T>() {}, element.wrap());
  }

  static <K, V> TypeToken<Map<K, V>> mapOf(TypeToken<K> key, TypeToken<V> value) {
    return new TypeToken<Map<K, V>>() {}.where(new TypeParameter<K>() {}, key.wrap())
        .where(new TypeParameter<V>() {}, value.wrap());
  }

  @Override
  public final boolean equals(Object other) {
    return other instanceof Row row && getClass() == row.getClass() && values.equals(row.values);
  }

  @Override
  public final int hashCode() {
    return values.hashCode();
  }

  @Override
  public final String toString() {
    return getClass().getSimpleName() + values;
  }
}
