package dev.heirloom.contract;

import com.google.common.reflect.TypeParameter;
import com.google.common.reflect.TypeToken;
import dev.heirloom.RecordType;
import dev.heirloom.format.Node;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A type that a random member may have, with a source of values that favours the awkward ones. */
record Sort(TypeToken<?> type, Function<Random, Object> values) {
  enum Colour {
    RED,
    BLUE
  }

  sealed interface Figure {}

  record Point(int x, float y, Optional<String> label) implements Figure {}

  record Polygon(List<Figure> corners, Colour colour) implements Figure {
    /** Some edits break this rule, so that a constructor's refusal is among the faults. */
    Polygon {
      if (corners == null || colour == null) {
        throw new IllegalArgumentException("a polygon needs corners and a colour");
      }
    }
  }

  static final List<RecordType<?>> RECORDS =
      List.of(RecordType.of(Point.class, "point"), RecordType.of(Polygon.class, "polygon"));

  private static final List<String> PIECES =
      List.of(
          "a",
          "@",
          "@type",
          " ",
          "é",
          "語",
          "😀",
          "\"",
          "\\",
          "\n",
          "\0",
          "42",
          "NaN",
          "RED",
          "x".repeat(70));
  private static final List<Double> DOUBLES =
      List.of(
          0.0,
          -0.0,
          0.1,
          1e22,
          Double.NaN,
          Double.NEGATIVE_INFINITY,
          Double.MIN_VALUE,
          Double.MAX_VALUE);

  static final Sort INT = of(int.class, r -> r.nextInt() >> r.nextInt(32));
  static final Sort LONG = of(long.class, r -> r.nextLong() >> r.nextInt(64));
  static final Sort TEXT = of(String.class, Sort::text);
  static final Sort COLOUR = of(Colour.class, r -> pick(r, List.of(Colour.values())));
  static final List<Sort> SCALARS =
      List.of(
          INT,
          LONG,
          TEXT,
          COLOUR,
          of(boolean.class, Random::nextBoolean),
          of(short.class, r -> (short) r.nextInt()),
          of(float.class, r -> Float.intBitsToFloat(r.nextInt())),
          of(
              double.class,
              r -> r.nextBoolean() ? pick(r, DOUBLES) : Double.longBitsToDouble(r.nextLong())),
          of(
              BigDecimal.class,
              r -> new BigDecimal(new BigInteger(r.nextInt(90), r), r.nextInt(40) - 10)),
          of(Instant.class, r -> Instant.ofEpochSecond(r.nextInt(), r.nextInt())),
          of(UUID.class, r -> new UUID(r.nextLong(), r.nextLong())));

  private static Sort of(Class<?> type, Function<Random, Object> values) {
    return new Sort(TypeToken.of(type), values);
  }

  static <T> T pick(Random random, Collection<T> choices) {
    return List.copyOf(choices).get(random.nextInt(choices.size()));
  }

  static Sort any(Random random, int depth) {
    return switch (random.nextInt(depth == 0 ? 6 : 12)) {
      case 0 -> of(Figure.class, r -> figure(r, 2));
      case 1 -> of(Node.class, r -> Node.of(any(r, 1).storable(r)));
      case 2 -> pick(random, SCALARS).nullable();
      case 6, 7 -> any(random, depth - 1).inList();
      case 8 -> any(random, depth - 1).inSet();
      case 9 -> any(random, depth - 1).keyedBy(pick(random, SCALARS));
      case 10 -> any(random, depth - 1).keyedBy(of(Figure.class, r -> figure(r, 1)));
      case 11 -> pick(random, SCALARS).inOptional();
      default -> pick(random, SCALARS);
    };
  }

  private static String text(Random random) {
    return Stream.generate(() -> pick(random, PIECES))
        .limit(random.nextInt(4))
        .collect(Collectors.joining());
  }

  private static Figure figure(Random random, int depth) {
    return depth == 0 || random.nextBoolean()
        ? new Point(
            random.nextInt(),
            random.nextFloat(),
            Optional.of(text(random)).filter(t -> !t.isEmpty()))
        : new Polygon(
            Stream.generate(() -> figure(random, depth - 1)).limit(random.nextInt(3)).toList(),
            Colour.RED);
  }

  Object next(Random random) {
    return values.apply(random);
  }

  /** A value that a node can hold, which rules out records. */
  private Object storable(Random random) {
    return type.toString().contains("Figure") ? null : next(random);
  }

  private Sort nullable() {
    return new Sort(type.wrap(), r -> r.nextInt(3) == 0 ? null : next(r));
  }

  private List<Object> several(Random random) {
    return Stream.generate(() -> next(random)).limit(random.nextInt(4)).toList();
  }

  Sort inList() {
    return new Sort(Row.listOf(type), this::several);
  }

  Sort inSet() {
    return new Sort(setOf(type.wrap()), r -> new LinkedHashSet<>(several(r)));
  }

  Sort inOptional() {
    return new Sort(optionalOf(type.wrap()), r -> Optional.ofNullable(nullable().next(r)));
  }

  Sort keyedBy(Sort key) {
    return new Sort(
        Row.mapOf(key.type, type),
        r -> {
          Map<Object, Object> map = new LinkedHashMap<>();
          key.several(r).forEach(k -> map.put(k, next(r)));
          return map;
        });
  }

  private static <T> TypeToken<Set<T>> setOf(TypeToken<T> element) {
    return new TypeToken<Set<T>>() {}.where(new TypeParameter<T>() {}, element);
  }

  private static <T> TypeToken<Optional<T>> optionalOf(TypeToken<T> content) {
    return new TypeToken<Optional<T>>() {}.where(new TypeParameter<T>() {}, content);
  }

  @Override
  public String toString() {
    return type.toString().replaceAll("[\\w.]+[.$]", "");
  }
}
