package dev.heirloom.benchmarks;

import dev.heirloom.benchmarks.Comparison.Figure;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;

/** The results as Markdown, in ASCII so that they survive any terminal. */
final class Report {
  private static final String BLANK = "";

  private Report() {}

  /** A row for each comparison whose cases were measured. */
  static String targets(Map<Case, Measurement> results) {
    StringBuilder table =
        new StringBuilder(row("Case", "Measured", "Range over forks", "Target", "Result"))
            .append("|---|--:|--:|--:|---|\n");
    for (Comparison comparison : Targets.ALL) {
      comparison
          .value(results)
          .ifPresent(
              value ->
                  table.append(
                      row(
                          comparison.title(),
                          comparison.figure() == Figure.BYTES
                              ? count(value) + " bytes"
                              : ratio(value),
                          range(comparison.byRound(results), Report::ratio),
                          target(comparison),
                          verdict(comparison, value))));
    }
    return table.toString();
  }

  /** A row for each case. */
  static String cases(Map<Case, Measurement> results) {
    StringBuilder table =
        new StringBuilder(
                row(
                    "Workload",
                    "Operation",
                    "Contestant",
                    "Time",
                    "Range over forks",
                    "Size, bytes",
                    "Allocated, bytes"))
            .append("|---|---|---|--:|--:|--:|--:|\n");
    results.forEach(
        (measured, result) ->
            table.append(
                row(
                    Case.label(measured.workload()),
                    Case.label(measured.operation())
                        + (measured.threads() == 1 ? "" : ", " + measured.threads() + " threads"),
                    Case.label(measured.contestant()),
                    time(result.nanos()),
                    range(result.forkNanos(), Report::time),
                    count(result.size()),
                    result.allocated().isPresent()
                        ? count(result.allocated().getAsDouble())
                        : BLANK)));
    return table.toString();
  }

  /** Three significant digits, which is more than the noise leaves. */
  static String time(double nanos) {
    BigDecimal time = BigDecimal.valueOf(nanos).round(new MathContext(3));
    for (String unit : List.of(" ns", " us", " ms")) {
      if (time.doubleValue() < 1000) {
        return time.toPlainString() + unit;
      }
      time = time.movePointLeft(3).round(new MathContext(3));
    }
    return time.toPlainString() + " s";
  }

  private static String target(Comparison comparison) {
    if (comparison.bound().isEmpty()) {
      return "none";
    }
    double bound = comparison.bound().getAsDouble();
    return switch (comparison.figure()) {
      case BYTES -> "<= " + count(bound) + " bytes";
      case THROUGHPUT -> ">= " + ratio(bound);
      case TIME, SIZE, ALLOCATION -> "<= " + ratio(bound);
    };
  }

  private static String verdict(Comparison comparison, double value) {
    if (comparison.bound().isEmpty()) {
      return BLANK;
    }
    return comparison.isMetBy(value) ? "met" : "**missed**";
  }

  private static String range(List<Double> values, DoubleFunction<String> format) {
    return values.size() < 2
        ? BLANK
        : format.apply(Collections.min(values)) + " to " + format.apply(Collections.max(values));
  }

  private static String ratio(double ratio) {
    return String.format(Locale.ROOT, "%.2fx", ratio);
  }

  private static String count(double count) {
    return String.format(Locale.ROOT, "%,.0f", count);
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
