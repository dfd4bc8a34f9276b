package dev.heirloom.types;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.BiMap;
import com.google.common.collect.HashBasedTable;
import com.google.common.collect.HashBiMap;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableBiMap;
import com.google.common.collect.ImmutableCollection;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableMultimap;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSetMultimap;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.ImmutableSortedMultiset;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.ImmutableTable;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimap;
import com.google.common.collect.Multiset;
import com.google.common.collect.Range;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.SortedMultiset;
import com.google.common.collect.SortedSetMultimap;
import com.google.common.collect.Table;
import com.google.common.collect.TreeBasedTable;
import com.google.common.collect.TreeMultimap;
import com.google.common.collect.TreeMultiset;
import com.google.common.reflect.TypeParameter;
import com.google.common.reflect.TypeToken;
import dev.heirloom.RecordType;
import dev.heirloom.format.Node;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Currency;
import java.util.Date;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Function;
import java.util.stream.Stream;

/** A value of each supported scalar and collection, with the type that it is declared as. */
@SuppressWarnings({"JdkObsolete", "JavaUtilDate"})
final class Samples {
  enum Size {
    SMALL,
    LARGE
  }

  /**
   * A declared type and a value of it.
   *
   * @param json how the value is stored, with single quotes
   */
  record Sample<T>(TypeToken<T> type, T value, String json) {
    /** The type of a {@link Slot} that holds it. */
    TypeToken<Slot<T>> slot() {
      return new TypeToken<Slot<T>>() {}.where(new TypeParameter<T>() {}, type);
    }

    /** The type of a map that it is the key of. */
    TypeToken<Map<T, Integer>> asKey() {
      return new TypeToken<Map<T, Integer>>() {}.where(new TypeParameter<T>() {}, type);
    }

    @Override
    public String toString() {
      return type + " " + json;
    }
  }

  record Slot<T>(T value) {}

  static final RecordType<?> SLOT = RecordType.of(Slot.class, "slot");

  private static final List<String> BA = List.of("b", "a");
  private static final ImmutableMap<String, Integer> B2A1 = ImmutableMap.of("b", 2, "a", 1);
  private static final ImmutableListMultimap<String, Integer> MULTI =
      ImmutableListMultimap.of("b", 2, "b", 1, "a", 3);
  private static final List<String> BBA = List.of("b", "b", "a");
  private static final ImmutableTable<String, Integer, Size> TABLE =
      ImmutableTable.<String, Integer, Size>builder()
          .put("b", 2, Size.SMALL)
          .put("a", 1, Size.LARGE)
          .build();

  private Samples() {}

  private static <T> Sample<T> of(Class<T> type, T value, String json) {
    return new Sample<>(TypeToken.of(type), value, json);
  }

  private static <T> Sample<T> of(TypeToken<T> type, T value, String json) {
    return new Sample<>(type, value, json);
  }

  private static <T> Sample<T> parsed(Class<T> type, Function<String, T> parse, String text) {
    return of(type, parse.apply(text), "'" + text + "'");
  }

  static List<Sample<?>> scalars() {
    return List.of(
        of(Boolean.class, true, "true"),
        of(Byte.class, Byte.MIN_VALUE, "-128"),
        of(Short.class, Short.MAX_VALUE, "32767"),
        of(Integer.class, Integer.MIN_VALUE, "-2147483648"),
        of(Long.class, 6906764140092371368L, "6906764140092371368"),
        of(Float.class, 0.1f, "0.1"),
        of(Float.class, Float.NEGATIVE_INFINITY, "'-Infinity'"),
        of(Double.class, -0.0, "-0.0"),
        of(Double.class, 1e300, "1.0E300"),
        of(Double.class, Double.NaN, "'NaN'"),
        of(Double.class, Double.POSITIVE_INFINITY, "'Infinity'"),
        of(Character.class, '@', "'@'"),
        of(String.class, "@Iı語", "'@Iı語'"),
        of(BigInteger.class, BigInteger.TEN.pow(20), "100000000000000000000"),
        of(BigDecimal.class, new BigDecimal("1.10"), "1.10"),
        of(BigDecimal.class, new BigDecimal("9999999999999999.99"), "9999999999999999.99"),
        of(BigDecimal.class, new BigDecimal("1E+3"), "1E+3"),
        of(BitSet.class, BitSet.valueOf(new long[] {5}), "'BQ=='"),
        of(Size.class, Size.SMALL, "'SMALL'"),
        of(Year.class, Year.of(-44), "-44"),
        of(Date.class, new Date(1500), "'1970-01-01T00:00:01.500Z'"),
        of(Locale.class, Locale.ROOT, "'und'"),
        parsed(Locale.class, Locale::forLanguageTag, "sr-Latn-RS-u-nu-arab"),
        parsed(UUID.class, UUID::fromString, "123e4567-e89b-12d3-a456-426614174000"),
        parsed(URI.class, URI::create, "https://example.org/a%20b?c#d"),
        parsed(Currency.class, Currency::getInstance, "INR"),
        parsed(Path.class, Path::of, "saves/../slot 1"),
        parsed(Instant.class, Instant::parse, "+1000000000-12-31T23:59:59.999999999Z"),
        parsed(LocalDate.class, LocalDate::parse, "-0044-03-15"),
        parsed(LocalTime.class, LocalTime::parse, "18:30"),
        parsed(LocalDateTime.class, LocalDateTime::parse, "2031-12-24T18:30:01.500"),
        parsed(OffsetTime.class, OffsetTime::parse, "18:30+05:30"),
        parsed(OffsetDateTime.class, OffsetDateTime::parse, "2031-12-24T18:30Z"),
        parsed(ZonedDateTime.class, ZonedDateTime::parse, "2021-10-31T02:30+01:00[Europe/Paris]"),
        parsed(YearMonth.class, YearMonth::parse, "+12031-12"),
        parsed(MonthDay.class, MonthDay::parse, "--02-29"),
        parsed(Duration.class, Duration::parse, "PT-1H-0.5S"),
        parsed(Period.class, Period::parse, "P1Y-2M3D"),
        parsed(ZoneId.class, ZoneId::of, "Europe/Paris"),
        parsed(ZoneOffset.class, ZoneOffset::of, "-03:30"));
  }

  /** Collections that load unmodifiable. */
  static List<Sample<?>> frozen() {
    String ba = "['b','a']";
    String ab = "['a','b']";
    String b2a1 = "{'b':2,'a':1}";
    String a1b2 = "{'a':1,'b':2}";
    String multi = "{'b':[2,1],'a':[3]}";
    String table = "{'b':{'2':'SMALL'},'a':{'1':'LARGE'}}";
    return List.of(
        of(new TypeToken<List<String>>() {}, Arrays.asList("b", null), "['b',null]"),
        of(new TypeToken<Collection<String>>() {}, BA, ba),
        of(
            new TypeToken<Set<String>>() {},
            new LinkedHashSet<>(Arrays.asList("b", null, "a")),
            "['b',null,'a']"),
        of(new TypeToken<SortedSet<String>>() {}, new TreeSet<>(BA), ab),
        of(new TypeToken<NavigableSet<String>>() {}, ImmutableSortedSet.copyOf(BA), ab),
        of(new TypeToken<Map<String, Integer>>() {}, B2A1, b2a1),
        of(
            new TypeToken<Map<Size, Integer>>() {},
            Collections.singletonMap(Size.SMALL, null),
            "{'SMALL':null}"),
        of(
            new TypeToken<Map<List<Integer>, Size>>() {},
            Map.of(List.of(1), Size.SMALL),
            "[[[1],'SMALL']]"),
        of(new TypeToken<SortedMap<String, Integer>>() {}, new TreeMap<>(B2A1), a1b2),
        of(
            new TypeToken<NavigableMap<String, Integer>>() {},
            ImmutableSortedMap.copyOf(B2A1),
            a1b2),
        of(new TypeToken<ImmutableCollection<String>>() {}, ImmutableList.copyOf(BA), ba),
        of(
            new TypeToken<ImmutableList<String>>() {},
            ImmutableList.of("c", "b", "a").subList(1, 3),
            ba),
        of(new TypeToken<ImmutableList<String>>() {}, ImmutableSet.copyOf(BA).asList(), ba),
        of(new TypeToken<ImmutableList<String>>() {}, ImmutableList.copyOf(BA).reverse(), ab),
        of(new TypeToken<ImmutableSet<String>>() {}, B2A1.keySet(), ba),
        of(new TypeToken<ImmutableSortedSet<String>>() {}, ImmutableSortedSet.copyOf(BA), ab),
        of(new TypeToken<ImmutableMap<String, Integer>>() {}, B2A1, b2a1),
        of(
            new TypeToken<ImmutableSortedMap<String, Integer>>() {},
            ImmutableSortedMap.copyOf(B2A1),
            a1b2),
        of(
            new TypeToken<ImmutableBiMap<Integer, String>>() {},
            ImmutableBiMap.copyOf(B2A1).inverse(),
            "{'2':'b','1':'a'}"),
        of(new TypeToken<BiMap<String, Integer>>() {}, HashBiMap.create(B2A1), b2a1),
        of(new TypeToken<Multimap<String, Integer>>() {}, MULTI, multi),
        of(
            new TypeToken<ListMultimap<String, Integer>>() {},
            LinkedListMultimap.create(MULTI),
            multi),
        of(
            new TypeToken<SetMultimap<String, Integer>>() {},
            LinkedHashMultimap.create(MULTI),
            multi),
        of(
            new TypeToken<SortedSetMultimap<String, Integer>>() {},
            TreeMultimap.create(MULTI),
            "{'a':[3],'b':[1,2]}"),
        of(new TypeToken<ImmutableMultimap<String, Integer>>() {}, MULTI, multi),
        of(new TypeToken<ImmutableListMultimap<String, Integer>>() {}, MULTI, multi),
        of(
            new TypeToken<ImmutableSetMultimap<String, Integer>>() {},
            ImmutableSetMultimap.copyOf(MULTI),
            multi),
        of(new TypeToken<Multiset<String>>() {}, LinkedHashMultiset.create(BBA), b2a1),
        of(new TypeToken<SortedMultiset<String>>() {}, TreeMultiset.create(BBA), a1b2),
        of(new TypeToken<ImmutableMultiset<String>>() {}, ImmutableMultiset.copyOf(BBA), b2a1),
        of(
            new TypeToken<ImmutableSortedMultiset<String>>() {},
            ImmutableSortedMultiset.copyOf(BBA),
            a1b2),
        of(new TypeToken<Table<String, Integer, Size>>() {}, HashBasedTable.create(TABLE), table),
        of(new TypeToken<ImmutableTable<String, Integer, Size>>() {}, TABLE, table));
  }

  /** Collections whose declared class is there to be changed. */
  static List<Sample<?>> mutable() {
    Stack<String> stack = new Stack<>();
    stack.addAll(BA);
    TreeBasedTable<String, Integer, Size> sortedTable = TreeBasedTable.create();
    sortedTable.putAll(TABLE);
    String ba = "['b','a']";
    String ab = "['a','b']";
    String b2a1 = "{'b':2,'a':1}";
    String a1b2 = "{'a':1,'b':2}";
    String sortedMulti = "{'a':[3],'b':[1,2]}";
    return List.of(
        of(new TypeToken<ArrayList<String>>() {}, new ArrayList<>(BA), ba),
        of(new TypeToken<LinkedList<String>>() {}, new LinkedList<>(BA), ba),
        of(new TypeToken<Vector<String>>() {}, new Vector<>(BA), ba),
        of(new TypeToken<Stack<String>>() {}, stack, ba),
        of(new TypeToken<CopyOnWriteArrayList<String>>() {}, new CopyOnWriteArrayList<>(BA), ba),
        of(new TypeToken<Queue<String>>() {}, new LinkedList<>(BA), ba),
        of(
            new TypeToken<Deque<String>>() {},
            new LinkedList<>(Arrays.asList("b", null)),
            "['b',null]"),
        of(new TypeToken<HashSet<Integer>>() {}, new HashSet<>(List.of(17, 2)), "[2,17]"),
        of(new TypeToken<LinkedHashSet<String>>() {}, new LinkedHashSet<>(BA), ba),
        of(new TypeToken<TreeSet<String>>() {}, new TreeSet<>(BA), ab),
        of(new TypeToken<CopyOnWriteArraySet<String>>() {}, new CopyOnWriteArraySet<>(BA), ba),
        of(new TypeToken<ConcurrentSkipListSet<String>>() {}, new ConcurrentSkipListSet<>(BA), ab),
        of(new TypeToken<EnumSet<Size>>() {}, EnumSet.allOf(Size.class), "['SMALL','LARGE']"),
        of(new TypeToken<EnumSet<Size>>() {}, EnumSet.noneOf(Size.class), "[]"),
        of(new TypeToken<HashMap<String, Integer>>() {}, new HashMap<>(B2A1), a1b2),
        of(new TypeToken<LinkedHashMap<String, Integer>>() {}, new LinkedHashMap<>(B2A1), b2a1),
        of(new TypeToken<TreeMap<String, Integer>>() {}, new TreeMap<>(B2A1), a1b2),
        of(
            new TypeToken<EnumMap<Size, Integer>>() {},
            new EnumMap<>(Map.of(Size.LARGE, 1)),
            "{'LARGE':1}"),
        of(new TypeToken<EnumMap<Size, Integer>>() {}, new EnumMap<>(Size.class), "{}"),
        of(new TypeToken<ConcurrentMap<String, Integer>>() {}, new ConcurrentHashMap<>(B2A1), a1b2),
        of(
            new TypeToken<ConcurrentHashMap<String, Integer>>() {},
            new ConcurrentHashMap<>(B2A1),
            a1b2),
        of(
            new TypeToken<ConcurrentNavigableMap<String, Integer>>() {},
            new ConcurrentSkipListMap<>(B2A1),
            a1b2),
        of(
            new TypeToken<ConcurrentSkipListMap<String, Integer>>() {},
            new ConcurrentSkipListMap<>(B2A1),
            a1b2),
        of(new TypeToken<HashBiMap<String, Integer>>() {}, HashBiMap.create(B2A1), b2a1),
        of(
            new TypeToken<ArrayListMultimap<String, Integer>>() {},
            ArrayListMultimap.create(MULTI),
            "{'a':[3],'b':[2,1]}"),
        of(
            new TypeToken<LinkedListMultimap<String, Integer>>() {},
            LinkedListMultimap.create(MULTI),
            "{'b':[2,1],'a':[3]}"),
        of(
            new TypeToken<HashMultimap<String, Integer>>() {},
            HashMultimap.create(MULTI),
            sortedMulti),
        of(
            new TypeToken<LinkedHashMultimap<String, Integer>>() {},
            LinkedHashMultimap.create(MULTI),
            "{'b':[2,1],'a':[3]}"),
        of(
            new TypeToken<TreeMultimap<String, Integer>>() {},
            TreeMultimap.create(MULTI),
            sortedMulti),
        of(new TypeToken<HashMultiset<String>>() {}, HashMultiset.create(BBA), a1b2),
        of(new TypeToken<LinkedHashMultiset<String>>() {}, LinkedHashMultiset.create(BBA), b2a1),
        of(new TypeToken<TreeMultiset<String>>() {}, TreeMultiset.create(BBA), a1b2),
        of(
            new TypeToken<HashBasedTable<String, Integer, Size>>() {},
            HashBasedTable.create(TABLE),
            "{'b':{'2':'SMALL'},'a':{'1':'LARGE'}}"),
        of(
            new TypeToken<TreeBasedTable<String, Integer, Size>>() {},
            sortedTable,
            "{'a':{'1':'LARGE'},'b':{'2':'SMALL'}}"));
  }

  /** Optionals, arrays and ranges. */
  static List<Sample<?>> others() {
    TypeToken<Range<Integer>> range = new TypeToken<>() {};
    return List.of(
        of(new TypeToken<Optional<Integer>>() {}, Optional.of(0), "0"),
        of(new TypeToken<Optional<Integer>>() {}, Optional.empty(), "null"),
        of(
            new TypeToken<com.google.common.base.Optional<String>>() {},
            com.google.common.base.Optional.of("a"),
            "'a'"),
        of(OptionalInt.class, OptionalInt.of(0), "0"),
        of(OptionalInt.class, OptionalInt.empty(), "null"),
        of(OptionalLong.class, OptionalLong.of(Long.MAX_VALUE), "9223372036854775807"),
        of(OptionalLong.class, OptionalLong.empty(), "null"),
        of(OptionalDouble.class, OptionalDouble.of(Double.NaN), "'NaN'"),
        of(OptionalDouble.class, OptionalDouble.empty(), "null"),
        of(Node.class, Node.parse("{\"a\": [1.50]}"), "{'a':[1.50]}"),
        of(byte[].class, new byte[] {-1, 0}, "'/wA='"),
        of(char[].class, new char[] {'a'}, "['a']"),
        of(double[][].class, new double[][] {{0.5}, null}, "[[0.5],null]"),
        of(String[].class, new String[] {"a", null}, "['a',null]"),
        of(range, Range.all(), "{}"),
        of(range, Range.closedOpen(3, 3), "{'atLeast':3,'lessThan':3}"),
        of(range, Range.openClosed(3, 3), "{'greaterThan':3,'atMost':3}"),
        of(range, Range.atMost(5), "{'atMost':5}"));
  }

  static List<Sample<?>> all() {
    return Stream.of(scalars(), frozen(), mutable(), others()).flatMap(List::stream).toList();
  }
}
