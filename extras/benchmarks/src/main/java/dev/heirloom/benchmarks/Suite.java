package dev.heirloom.benchmarks;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.math.Quantiles;
import dev.heirloom.benchmarks.Case.Operation;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;

/**
 * Measures the chosen cases in rounds of one fork each. A machine's speed drifts over minutes, and
 * this way the drift falls on both sides of a ratio.
 */
final class Suite {
  private final Settings settings;
  private final PrintStream progress;
  private final ListMultimap<Case, Double> nanos = ArrayListMultimap.create();
  private final ListMultimap<Case, Double> allocated = ArrayListMultimap.create();

  Suite(Settings settings, PrintStream progress) {
    this.settings = settings;
    this.progress = progress;
  }

  Map<Case, Measurement> run() throws IOException, InterruptedException, RunnerException {
    for (int round = 1; round <= settings.forks(); round++) {
      for (Case next : settings.cases()) {
        if (round <= settings.forks(next)) {
          double time = next.operation() == Operation.STARTUP ? startUp(next) : fork(next);
          nanos.put(next, time);
          progress.printf(
              "[%d/%d] %-48s %s%n", round, settings.forks(), next.name(), Report.time(time));
        }
      }
    }
    return measurements();
  }

  private double startUp(Case startup) throws IOException, InterruptedException {
    byte[] document = startup.document();
    List<Long> times = new ArrayList<>();
    for (int left = settings.iterations(); left > 0; left--) {
      times.add(FirstRead.measure(startup, document, settings.freshJvm()));
    }
    return Quantiles.median().compute(times);
  }

  private double fork(Case measured) throws RunnerException {
    RunResult result =
        new Runner(
                settings.oneFork(measured),
                OutputFormatFactory.createFormatInstance(progress, settings.verbosity()))
            .runSingle();
    Result<?> bytes = result.getSecondaryResults().get("gc.alloc.rate.norm");
    if (bytes != null) {
      allocated.put(measured, bytes.getStatistics().getPercentile(50));
    }
    return result.getPrimaryResult().getStatistics().getPercentile(50);
  }

  /** Sizes come last: writing the large documents keeps this JVM's compiler and collector busy. */
  private Map<Case, Measurement> measurements() throws IOException {
    Map<Case, Integer> sizes = new HashMap<>();
    Map<Case, Measurement> measurements = new LinkedHashMap<>();
    for (Case done : settings.cases()) {
      Case read = new Case(done.workload(), Operation.READ, done.contestant());
      Integer size = sizes.get(read);
      if (size == null) {
        size = read.document().length;
        sizes.put(read, size);
      }
      List<Double> bytes = allocated.get(done);
      measurements.put(
          done,
          new Measurement(
              List.copyOf(nanos.get(done)),
              bytes.isEmpty()
                  ? OptionalDouble.empty()
                  : OptionalDouble.of(Quantiles.median().compute(bytes)),
              size));
    }
    return measurements;
  }
}
