package dev.heirloom.benchmarks;

import com.google.common.math.Quantiles;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What one case gave.
 *
 * @param forkNanos the time of one operation in each fork, in the order they ran
 * @param allocated the bytes that one operation allocates, where that was measured
 * @param size the length of the document
 */
record Measurement(List<Double> forkNanos, OptionalDouble allocated, int size) {
  /** The median fork, so that one disturbed fork does not decide. */
  double nanos() {
    return Quantiles.median().compute(forkNanos);
  }
}
