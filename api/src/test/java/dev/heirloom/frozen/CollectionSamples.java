package dev.heirloom.frozen;

import com.google.common.collect.*;
import com.google.common.reflect.TypeToken;
import dev.heirloom.RecordType;
import dev.heirloom.frozen.ScalarSamples.Size;
import java.time.LocalDate;
import java.util.*;
import java.util.concurrent.*;

/** Every kind of collection, and every kind of key. */
@SuppressWarnings({"JdkObsolete", "NonApiType", "ArrayRecordComponent"})
final class CollectionSamples {
  private CollectionSamples() {}

  record Point(int x, int y) {}

  record Sequences(
      List<String> list,
      List<String> empty,
      List<String> absent,
      List<List<Integer>> nested,
      Collection<String> collection,
      ArrayList<String> arrayList,
      LinkedList<String> linkedList,
      Vector<String> vector,
      CopyOnWriteArrayList<String> copyOnWrite,
      Deque<String> deque,
      PriorityQueue<String> priority,
      ImmutableList<String> immutable) {}

  record ArraysOfAll(
      boolean[] z,
      short[] s,
      char[] c,
      int[] i,
      long[] l,
      float[] f,
      double[] d,
      String[] text,
      int[][] grid,
      Point[] points) {}

  record SetsOfAll(
      Set<String> set,
      HashSet<String> hashed,
      LinkedHashSet<String> linked,
      NavigableSet<String> sorted,
      EnumSet<Size> sizes,
      ConcurrentSkipListSet<String> concurrent,
      ImmutableSet<String> immutable,
      ImmutableSortedSet<String> immutableSorted) {}

  record MapsOfAll(
      Map<String, Integer> map,
      Map<String, Integer> empty,
      Map<String, Integer> absent,
      HashMap<String, Integer> hashed,
      LinkedHashMap<String, Integer> linked,
      NavigableMap<String, Integer> sorted,
      ConcurrentMap<String, Integer> concurrent,
      ImmutableMap<String, Integer> immutable,
      BiMap<String, Integer> both) {}

  record Keys(
      Map<String, Integer> escaped,
      Map<Integer, String> ints,
      Map<Long, String> longs,
      EnumMap<Size, String> constants,
      Map<Boolean, String> booleans,
      Map<Double, String> doubles,
      Map<LocalDate, String> dates,
      Map<Point, String> records,
      Map<Point, String> absent,
      Map<List<Integer>, String> lists) {}

  record Guava(
      ListMultimap<String, Integer> listMultimap,
      SetMultimap<String, Integer> setMultimap,
      ImmutableListMultimap<Point, Integer> byRecord,
      Multiset<String> multiset,
      ImmutableMultiset<Point> recordMultiset,
      Table<String, Integer, Boolean> table,
      List<Range<Integer>> ranges) {}

  static final List<RecordType<?>> TYPES =
      List.of(
          RecordType.of(Point.class, "point"),
          RecordType.of(Sequences.class, "sequences"),
          RecordType.of(ArraysOfAll.class, "arrays"),
          RecordType.of(SetsOfAll.class, "sets"),
          RecordType.of(MapsOfAll.class, "maps"),
          RecordType.of(Keys.class, "keys"),
          RecordType.of(Guava.class, "guava"));

  /** The one sample that is a map in binary and a list of pairs in JSON. */
  static final String ODD_KEY = "lone-surrogate-key";

  private static final List<String> BA = List.of("b", "a");
  private static final ImmutableMap<String, Integer> B2_A1 = ImmutableMap.of("b", 2, "a", 1);
  private static final Point POINT = new Point(1, 2);

  static List<Sample> all() {
    return List.of(
        Sample.of("sequences", sequences()),
        Sample.of("arrays", arrays()),
        Sample.of("sets", sets()),
        Sample.of("maps", maps()),
        Sample.of("keys", keys()),
        Sample.of("guava", guava()),
        Sample.of(
            ODD_KEY,
            new TypeToken<Map<String, Integer>>() {},
            ImmutableMap.of("@", 1, "\uD800", 2)));
  }

  private static Sequences sequences() {
    return new Sequences(
        Arrays.asList("b", null, "a", "b"),
        List.of(),
        null,
        List.of(List.of(1, 2), List.of()),
        BA,
        new ArrayList<>(BA),
        new LinkedList<>(BA),
        new Vector<>(BA),
        new CopyOnWriteArrayList<>(BA),
        new ArrayDeque<>(BA),
        new PriorityQueue<>(BA),
        ImmutableList.copyOf(BA));
  }

  private static ArraysOfAll arrays() {
    return new ArraysOfAll(
        new boolean[] {true, false},
        new short[] {-300},
        new char[] {'a', 'Ω'},
        new int[] {1, -1},
        new long[] {Long.MIN_VALUE},
        new float[] {1.5f, Float.NaN},
        new double[] {-0.0, Double.NEGATIVE_INFINITY},
        new String[] {"a", null},
        new int[][] {{1}, {}, null},
        new Point[] {POINT, null});
  }

  private static SetsOfAll sets() {
    return new SetsOfAll(
        Set.of("b", "a"),
        new HashSet<>(BA),
        new LinkedHashSet<>(BA),
        new TreeSet<>(BA),
        EnumSet.allOf(Size.class),
        new ConcurrentSkipListSet<>(BA),
        ImmutableSet.copyOf(BA),
        ImmutableSortedSet.copyOf(BA));
  }

  private static MapsOfAll maps() {
    LinkedHashMap<String, Integer> withNull = new LinkedHashMap<>(B2_A1);
    withNull.put("none", null);
    return new MapsOfAll(
        Map.of("b", 2, "a", 1),
        Map.of(),
        null,
        new HashMap<>(B2_A1),
        withNull,
        new TreeMap<>(B2_A1),
        new ConcurrentHashMap<>(B2_A1),
        B2_A1,
        ImmutableBiMap.copyOf(B2_A1));
  }

  private static Keys keys() {
    return new Keys(
        ImmutableMap.of("@version", 1, "@ref", 2, "@@twice", 3, "@", 4, "a@", 5, "", 6, "日本", 7),
        ImmutableMap.of(10, "ten", -1, "minus one"),
        Map.of(Long.MIN_VALUE, "least"),
        new EnumMap<>(Map.of(Size.LARGE, "large")),
        Map.of(true, "yes"),
        ImmutableMap.of(1.5, "half", Double.NaN, "none"),
        Map.of(LocalDate.of(2031, 12, 24), "eve"),
        ImmutableMap.of(POINT, "here", new Point(0, 0), "origin"),
        null,
        Map.of(List.of(1, 2), "pair"));
  }

  private static Guava guava() {
    return new Guava(
        ImmutableListMultimap.of("b", 2, "b", 2, "a", 1),
        ImmutableSetMultimap.of("b", 2, "b", 1),
        ImmutableListMultimap.of(POINT, 1, POINT, 2),
        ImmutableMultiset.of("b", "b", "a"),
        ImmutableMultiset.of(POINT, POINT),
        ImmutableTable.of("row", 1, true),
        List.of(Range.closedOpen(1, 5), Range.openClosed(1, 5), Range.atLeast(0), Range.all()));
  }
}
