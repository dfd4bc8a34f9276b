package dev.heirloom;

import dev.heirloom.internal.engine.Outcome;
import java.util.Objects;

/**
 * A loaded object, with the account of what it took.
 *
 * @param <T> the object's type
 */
public final class Loaded<T> {
  private final T value;
  private final Report report;

  @SuppressWarnings("unchecked") // The outcome was loaded as T.
  Loaded(Outcome outcome) {
    this.value = (T) outcome.value();
    this.report =
        new Report(Objects.requireNonNull(outcome.findings()), outcome.migrated(), outcome.lossy());
  }

  /** Returns the object. */
  public T value() {
    return value;
  }

  /** Returns what the load found and did. */
  public Report report() {
    return report;
  }

  @Override
  public String toString() {
    return value + "\n" + report;
  }
}
