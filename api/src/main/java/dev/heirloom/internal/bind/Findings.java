package dev.heirloom.internal.bind;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** What a load found, counted, so that it stays small however many records there are. */
public final class Findings {
  /** Past this many, further names from the data are counted together. */
  private static final int MOST = 1000;

  private static final String OTHERS = "(others)";

  /** The kinds of the public {@code Report}, by the same names. */
  public enum Kind {
    VERSION,
    ADOPTED,
    STEP,
    DEFAULTED,
    KEPT,
    DROPPED,
    FALLBACK,
    MISCOUNTED
  }

  /** What was found. */
  public record Key(Kind kind, String typeId, int version, String name) {}

  /** How often something was found, and where first. */
  public static final class Tally {
    public final Key key;
    public final String firstPath;
    public final String hint;
    public long count;

    Tally(Key key, String firstPath, String hint) {
      this.key = key;
      this.firstPath = firstPath;
      this.hint = hint;
    }
  }

  private final Map<Key, Tally> tallies = new LinkedHashMap<>();

  void add(Key found, Supplier<String> path, Supplier<String> hint) {
    boolean fromData =
        found.kind() == Kind.KEPT || found.kind() == Kind.DROPPED || found.kind() == Kind.FALLBACK;
    Key key =
        fromData && tallies.size() >= MOST && !tallies.containsKey(found)
            ? new Key(found.kind(), found.typeId(), found.version(), OTHERS)
            : found;
    tallies.computeIfAbsent(key, unused -> new Tally(key, path.get(), hint.get())).count++;
  }

  /** All that was found, in the order of first finding. */
  public Collection<Tally> tallies() {
    return tallies.values();
  }
}
