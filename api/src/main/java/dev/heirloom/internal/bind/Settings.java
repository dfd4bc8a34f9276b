package dev.heirloom.internal.bind;

import dev.heirloom.format.internal.tree.Bounds;
import dev.heirloom.internal.model.Dependencies;
import dev.heirloom.migrations.internal.Lineages;
import dev.heirloom.migrations.internal.Listener;
import org.jspecify.annotations.Nullable;

/**
 * What all the loads of one engine have in common.
 *
 * @param unversionedAs the version of plain records whose type does not say, or 0
 * @param listener hears every step, for the fixtures
 */
public record Settings(
    Lineages lineages,
    Bounds bounds,
    boolean strict,
    int unversionedAs,
    Dependencies dependencies,
    LossLog lossLog,
    @Nullable Listener listener) {

  /** These, with other dependencies. */
  public Settings with(Dependencies other) {
    return new Settings(lineages, bounds, strict, unversionedAs, other, lossLog, listener);
  }

  /** These, with a listener. */
  public Settings with(Listener other) {
    return new Settings(lineages, bounds, strict, unversionedAs, dependencies, lossLog, other);
  }

  /** These, with loss as an error. */
  public Settings asStrict() {
    return new Settings(lineages, bounds, true, unversionedAs, dependencies, lossLog, listener);
  }
}
