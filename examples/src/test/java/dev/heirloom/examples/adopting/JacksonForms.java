package dev.heirloom.examples.adopting;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;

/** Reads what Jackson writes by default, for the steps in docs/adopting.md. */
final class JacksonForms {
  private JacksonForms() {}

  static Instant ofSeconds(BigDecimal seconds) {
    long nanos = seconds.remainder(BigDecimal.ONE).movePointRight(9).longValueExact();
    return Instant.ofEpochSecond(seconds.longValue(), nanos);
  }

  static LocalDate ofYearMonthDay(int[] parts) {
    return LocalDate.of(parts[0], parts[1], parts[2]);
  }
}
