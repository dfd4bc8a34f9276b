package dev.heirloom.frozen;

import com.google.common.reflect.TypeToken;
import dev.heirloom.RecordType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.*;
import java.util.*;

/** Every scalar, with the values at its edges. */
final class ScalarSamples {
  private ScalarSamples() {}

  enum Size {
    SMALL,
    LARGE
  }

  record Primitives(boolean z, byte b, short s, char c, int i, long l, float f, double d) {}

  record Boxes(Boolean z, Byte b, Short s, Character c, Integer i, Long l, Float f, Double d) {}

  record Numbers(
      List<Integer> ints,
      List<Long> longs,
      List<Float> floats,
      List<Double> doubles,
      List<BigInteger> wholes,
      List<BigDecimal> decimals) {}

  @SuppressWarnings("ArrayRecordComponent")
  record Named(
      List<Size> sizes,
      List<byte[]> bytes,
      BitSet bits,
      UUID uuid,
      URI uri,
      Locale locale,
      Currency currency,
      Path path) {}

  record Times(
      Instant instant,
      Date date,
      LocalDate localDate,
      LocalTime localTime,
      LocalDateTime localDateTime,
      OffsetTime offsetTime,
      OffsetDateTime offsetDateTime,
      ZonedDateTime zoned,
      Year year,
      YearMonth yearMonth,
      MonthDay monthDay,
      Duration duration,
      Period period,
      ZoneId zone,
      ZoneOffset offset) {}

  record Optionals(
      Optional<String> text,
      OptionalInt i,
      OptionalLong l,
      OptionalDouble d,
      com.google.common.base.Optional<Integer> guava) {}

  static final List<RecordType<?>> TYPES =
      List.of(
          RecordType.of(Primitives.class, "primitives"),
          RecordType.of(Boxes.class, "boxes"),
          RecordType.of(Numbers.class, "numbers"),
          RecordType.of(Named.class, "named"),
          RecordType.of(Times.class, "times"),
          RecordType.of(Optionals.class, "optionals"));

  static List<Sample> all() {
    return List.of(
        Sample.of(
            "primitives",
            new Primitives(true, (byte) -128, (short) 32767, 'é', -7, 1L << 40, 0.1f, -2.5)),
        Sample.of(
            "boxes",
            new TypeToken<List<Boxes>>() {},
            List.of(
                new Boxes(false, (byte) 1, (short) 2, '\uD800', 3, 4L, 5.5f, 6.5),
                new Boxes(null, null, null, null, null, null, null, null))),
        Sample.of("numbers", numbers()),
        Sample.of("text", new TypeToken<List<String>>() {}, text()),
        Sample.of("named", named()),
        Sample.of("times", times()),
        Sample.of("optionals", new TypeToken<List<Optionals>>() {}, optionals()));
  }

  private static Numbers numbers() {
    return new Numbers(
        List.of(0, -1, 63, 64, -64, -65, Integer.MIN_VALUE, Integer.MAX_VALUE),
        List.of(0L, 6906764140092371368L, Long.MIN_VALUE, Long.MAX_VALUE),
        List.of(
            -0f,
            0.1f,
            1e10f,
            Float.MIN_VALUE,
            Float.MAX_VALUE,
            Float.NaN,
            Float.POSITIVE_INFINITY,
            Float.NEGATIVE_INFINITY),
        List.of(
            0.0,
            -0.0,
            100.0,
            0.001,
            0.0001,
            9999999.0,
            1e7,
            Double.parseDouble("2e23"),
            0.1 + 0.2,
            Double.MIN_VALUE,
            Double.MAX_VALUE,
            Double.NaN,
            Double.POSITIVE_INFINITY,
            Double.NEGATIVE_INFINITY),
        Arrays.asList(BigInteger.ZERO, BigInteger.TWO.pow(100).negate(), null),
        List.of(
            new BigDecimal("1.10"),
            new BigDecimal("0.00"),
            new BigDecimal("1E+3"),
            new BigDecimal("-1E-30"),
            new BigDecimal("9999999999999999.99")));
  }

  private static List<String> text() {
    return Arrays.asList(
        "",
        null,
        "Zoë ÿ",
        "é Ω 日本 😀",
        "\0\b\t\r\n\u001f\u007f \"quoted\" back\\slash / \u2028 \uFEFF",
        "high \uD800, low \uDC00, reversed \uDC00\uD800, paired 😀",
        "NaN",
        "@type",
        "long ".repeat(30));
  }

  private static Named named() {
    return new Named(
        Arrays.asList(Size.LARGE, Size.SMALL, null, Size.LARGE),
        Arrays.asList(new byte[] {-1, 0}, new byte[] {-5, -17, -66}, new byte[0], null),
        BitSet.valueOf(new long[] {5}),
        new UUID(0x123e4567e89b12d3L, 0xa456426614174000L),
        URI.create("https://example.org/a%20b?c=d#e"),
        Locale.UK,
        Currency.getInstance("EUR"),
        Path.of("saves", "slot1"));
  }

  private static Times times() {
    LocalDateTime eve = LocalDateTime.of(2031, 12, 24, 18, 30);
    ZoneOffset offset = ZoneOffset.ofHours(1);
    ZoneId paris = ZoneId.of("Europe/Paris");
    return new Times(
        Instant.ofEpochSecond(1_955_903_400L, 123_456_789),
        Date.from(Instant.ofEpochMilli(-1)),
        eve.toLocalDate(),
        eve.toLocalTime(),
        eve.withSecond(5),
        eve.toLocalTime().atOffset(offset),
        eve.atOffset(offset),
        // A past hour that occurred twice, which no change of the zone's rules can move.
        ZonedDateTime.of(2020, 10, 25, 2, 30, 0, 0, paris).withLaterOffsetAtOverlap(),
        Year.of(-44),
        YearMonth.from(eve),
        MonthDay.from(eve),
        Duration.ofMinutes(90).plusNanos(1),
        Period.of(1, 2, 3),
        paris,
        ZoneOffset.UTC);
  }

  private static List<Optionals> optionals() {
    return List.of(
        new Optionals(
            Optional.of("here"),
            OptionalInt.of(1),
            OptionalLong.of(2),
            OptionalDouble.of(3.5),
            com.google.common.base.Optional.of(4)),
        new Optionals(
            Optional.empty(),
            OptionalInt.empty(),
            OptionalLong.empty(),
            OptionalDouble.empty(),
            com.google.common.base.Optional.absent()));
  }
}
