package dev.heirloom.internal.bind;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Logs each kind of loss once. Its memory is bounded, and it falls silent when that is full. */
public final class LossLog {
  private static final int MOST = 1000;
  private static final int LONGEST_NAME = 200;

  private final Set<List<String>> logged = ConcurrentHashMap.newKeySet();

  /** Logs a warning, unless it has one for this owner and name. */
  public void once(String owner, String name, Supplier<String> message) {
    List<String> key = List.of(owner, name.substring(0, Math.min(name.length(), LONGEST_NAME)));
    if (!logged.contains(key) && logged.size() < MOST && logged.add(key)) {
      System.getLogger("dev.heirloom").log(System.Logger.Level.WARNING, message);
    }
  }
}
