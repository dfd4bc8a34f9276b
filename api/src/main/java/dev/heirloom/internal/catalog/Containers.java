package dev.heirloom.internal.catalog;

import dev.heirloom.internal.model.FrozenList;
import dev.heirloom.internal.model.ListType;
import dev.heirloom.internal.model.MapType;
import dev.heirloom.internal.model.StoredType;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The JDK's collections, arrays and optionals, for one declared type. */
final class Containers {
  private final Type declared;
  private final Class<?> raw;
  private final Resolver resolver;

  Containers(Type declared, Resolver resolver) {
    this.declared = declared;
    this.raw = Generics.raw(declared);
    this.resolver = resolver;
  }

  Class<?> raw() {
    return raw;
  }

  /** The stored type, or null if the declared one is none of these. */
  @SuppressWarnings({"JdkObsolete", "unchecked", "rawtypes"}) // The application chose the class.
  @Nullable StoredType resolve() {
    if (raw.isArray()) {
      return new ListType(raw, resolver.resolve(Generics.component(declared)), false, this::array);
    }
    return switch (raw.getName()) {
      case "java.util.List", "java.util.Collection", "java.util.SequencedCollection" ->
          new ListType(raw, argument(0), false, FrozenList::of);
      case "java.util.ArrayList" -> list(argument(0), ArrayList::new);
      // Unlike an ArrayDeque, a LinkedList holds whatever any queue can, and has an equals.
      case "java.util.LinkedList", "java.util.Queue", "java.util.Deque" ->
          list(argument(0), LinkedList::new);
      case "java.util.Stack" ->
          list(
              argument(0),
              all -> {
                Stack<Object> stack = new Stack<>();
                stack.addAll(all);
                return stack;
              });
      case "java.util.Vector" -> list(argument(0), Vector::new);
      case "java.util.ArrayDeque" -> list(argument(0), ArrayDeque::new);
      case "java.util.PriorityQueue" -> list(sortable(0), PriorityQueue::new);
      case "java.util.concurrent.CopyOnWriteArrayList" ->
          list(argument(0), CopyOnWriteArrayList::new);
      case "java.util.Set" ->
          list(argument(0), all -> Collections.unmodifiableSet(new LinkedHashSet<>(all)));
      case "java.util.SequencedSet" ->
          list(argument(0), all -> sequenced(new LinkedHashSet<>(all)));
      case "java.util.HashSet", "java.util.LinkedHashSet" -> list(argument(0), LinkedHashSet::new);
      case "java.util.SortedSet", "java.util.NavigableSet" ->
          list(sortable(0), all -> Collections.unmodifiableNavigableSet(new TreeSet<>(all)));
      case "java.util.TreeSet" -> list(sortable(0), TreeSet::new);
      case "java.util.concurrent.ConcurrentSkipListSet" ->
          list(sortable(0), ConcurrentSkipListSet::new);
      case "java.util.concurrent.CopyOnWriteArraySet" ->
          list(argument(0), CopyOnWriteArraySet::new);
      case "java.util.EnumSet" ->
          list(
              constants(),
              all -> {
                Set<Object> set = EnumSet.noneOf((Class) argumentClass());
                set.addAll(all);
                return set;
              });
      case "java.util.Map" -> map(argument(0), LinkedHashMap::new, Collections::unmodifiableMap);
      case "java.util.SequencedMap" ->
          map(argument(0), LinkedHashMap::new, m -> (Map) sequenced(m));
      case "java.util.HashMap", "java.util.LinkedHashMap" ->
          map(argument(0), LinkedHashMap::new, m -> m);
      case "java.util.SortedMap", "java.util.NavigableMap" ->
          map(
              sortable(0),
              TreeMap::new,
              m -> Collections.unmodifiableNavigableMap((NavigableMap) m));
      case "java.util.TreeMap" -> map(sortable(0), TreeMap::new, m -> m);
      case "java.util.EnumMap" -> map(constants(), () -> new EnumMap(argumentClass()), m -> m);
      case "java.util.concurrent.ConcurrentMap", "java.util.concurrent.ConcurrentHashMap" ->
          map(argument(0), ConcurrentHashMap::new, m -> m);
      case "java.util.concurrent.ConcurrentNavigableMap",
          "java.util.concurrent.ConcurrentSkipListMap" ->
          map(sortable(0), ConcurrentSkipListMap::new, m -> m);
      default -> optional();
    };
  }

  /** The unmodifiable view for an interface of Java 21, which this code cannot name. */
  private Object sequenced(Object filled) {
    try {
      return Collections.class
          .getMethod("unmodifiable" + raw.getSimpleName(), raw)
          .invoke(null, filled);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Collections has no view for " + raw.getName(), e);
    }
  }

  private @Nullable StoredType optional() {
    return switch (raw.getName()) {
      case "java.util.Optional" ->
          optional(Optional.empty(), Optional::of, o -> ((Optional<?>) o).orElse(null));
      case "java.util.OptionalInt" ->
          new StoredType.OfOptional(
              resolver.resolve(Integer.class),
              OptionalInt.empty(),
              n -> OptionalInt.of((Integer) n),
              o -> ((OptionalInt) o).isPresent() ? ((OptionalInt) o).getAsInt() : null);
      case "java.util.OptionalLong" ->
          new StoredType.OfOptional(
              resolver.resolve(Long.class),
              OptionalLong.empty(),
              n -> OptionalLong.of((Long) n),
              o -> ((OptionalLong) o).isPresent() ? ((OptionalLong) o).getAsLong() : null);
      case "java.util.OptionalDouble" ->
          new StoredType.OfOptional(
              resolver.resolve(Double.class),
              OptionalDouble.empty(),
              n -> OptionalDouble.of((Double) n),
              o -> ((OptionalDouble) o).isPresent() ? ((OptionalDouble) o).getAsDouble() : null);
      default -> null;
    };
  }

  StoredType optional(
      Object empty, Function<Object, Object> wrap, Function<Object, @Nullable Object> unwrap) {
    StoredType content = argument(0);
    if (content.stored() instanceof StoredType.OfOptional) {
      resolver.fault(
          Generics.name(declared)
              + " cannot be stored, as its two kinds of empty would look alike");
    }
    return new StoredType.OfOptional(content, empty, wrap, unwrap);
  }

  StoredType argument(int index) {
    return resolver.resolve(Generics.argument(declared, index));
  }

  private Class<?> argumentClass() {
    return Generics.raw(Generics.argument(declared, 0));
  }

  private StoredType constants() {
    if (!argumentClass().isEnum()) {
      resolver.fault(Generics.name(declared) + " cannot be stored; declare which enum it holds");
    }
    return argument(0);
  }

  /** A type argument that must have a natural order. What a wildcard stands for may have one. */
  StoredType sortable(int index) {
    Type argument = Generics.argument(declared, index);
    if (!(argument instanceof WildcardType)
        && !Comparable.class.isAssignableFrom(Generics.raw(argument))) {
      resolver.fault(
          Generics.name(declared) + " cannot be stored, as it has no natural order; use a list");
    }
    return argument(index);
  }

  ListType list(StoredType element, Function<List<Object>, Object> build) {
    return new ListType(
        raw, element, Set.class.isAssignableFrom(raw), all -> build.apply(Arrays.asList(all)));
  }

  MapType map(
      StoredType key,
      Supplier<Map<Object, Object>> empty,
      UnaryOperator<Map<Object, Object>> finish) {
    return new MapType(raw, key, argument(1), empty, finish);
  }

  private Object array(@Nullable Object[] elements) {
    Object array = Array.newInstance(raw.getComponentType(), elements.length);
    if (array instanceof Object[]) {
      System.arraycopy(elements, 0, array, 0, elements.length);
    } else {
      for (int i = 0; i < elements.length; i++) {
        Array.set(array, i, elements[i]);
      }
    }
    return array;
  }
}
