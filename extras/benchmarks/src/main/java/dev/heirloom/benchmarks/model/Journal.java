package dev.heirloom.benchmarks.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A travel journal, which has what the other workloads lack: subtypes in no regular order, classes
 * that only a factory builds, and text in several scripts that hardly ever repeats.
 */
public record Journal(String title, List<Entry> entries) {
  private static final List<String> CURRENCIES = List.of("EUR", "JPY", "UAH", "CHF");
  private static final List<String> ALPHABETS =
      List.of(
          "aeioubcdfghklmnprstvw",
          "aeioulmnrstäöüßéèñç",
          "абвгдежзиклмнопрстуя",
          "αβγδεηθικλμνοπρστυω",
          "山川海空駅道旅宿あいうえおかきくけこ",
          "aeioulmnrst🙂🚲");

  public sealed interface Entry permits Note, Payment, Stay {}

  public record Note(long time, String text, boolean pinned) implements Entry {}

  public record Payment(long time, String payee, Money amount) implements Entry {}

  public static final class Stay implements Entry {
    private final String place;
    private final long arrival;
    private final long departure;

    private Stay(String place, long arrival, long departure) {
      this.place = place;
      this.arrival = arrival;
      this.departure = departure;
    }

    public static Stay of(String place, long arrival, long departure) {
      if (departure < arrival) {
        throw new IllegalArgumentException("a stay cannot end before it begins");
      }
      return new Stay(place, arrival, departure);
    }

    public String place() {
      return place;
    }

    public long arrival() {
      return arrival;
    }

    public long departure() {
      return departure;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Stay that
          && place.equals(that.place)
          && arrival == that.arrival
          && departure == that.departure;
    }

    @Override
    public int hashCode() {
      return Objects.hash(place, arrival, departure);
    }
  }

  public static final class Money {
    private final String currency;
    private final long cents;

    private Money(String currency, long cents) {
      this.currency = currency;
      this.cents = cents;
    }

    public static Money of(String currency, long cents) {
      if (currency.length() != 3) {
        throw new IllegalArgumentException("not a currency code: " + currency);
      }
      return new Money(currency, cents);
    }

    public String currency() {
      return currency;
    }

    public long cents() {
      return cents;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Money that && currency.equals(that.currency) && cents == that.cents;
    }

    @Override
    public int hashCode() {
      return Objects.hash(currency, cents);
    }
  }

  static Journal sample(int size) {
    Random random = new Random(2);
    List<Entry> entries = new ArrayList<>(size);
    long time = 1_700_000_000_000L;
    while (entries.size() < size) {
      time += random.nextInt(10_000_000);
      entries.add(
          switch (random.nextInt(3)) {
            case 0 ->
                new Note(time, words(3 + random.nextInt(25), random), random.nextInt(10) == 0);
            case 1 -> new Payment(time, words(2, random), money(random));
            default -> Stay.of(words(1, random), time, time + random.nextInt(500_000_000));
          });
    }
    return new Journal(words(3, random), entries);
  }

  private static Money money(Random random) {
    return Money.of(
        CURRENCIES.get(random.nextInt(CURRENCIES.size())), random.nextInt(100_000) - 20_000L);
  }

  private static String words(int count, Random random) {
    int[] letters = ALPHABETS.get(random.nextInt(ALPHABETS.size())).codePoints().toArray();
    StringBuilder text = new StringBuilder();
    for (int word = 0; word < count; word++) {
      if (word > 0) {
        text.append(random.nextInt(12) == 0 ? ".\n" : " ");
      }
      for (int left = 3 + random.nextInt(7); left > 0; left--) {
        text.appendCodePoint(letters[random.nextInt(letters.length)]);
      }
    }
    return text.toString();
  }
}
