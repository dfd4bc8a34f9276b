package dev.heirloom.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.format.Format;
import dev.heirloom.format.MismatchException;
import dev.heirloom.migrations.Migrations;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.constraints.IntRange;

/** Down, then up, gives the same object; and a write fails exactly when it would not. */
class DownThenUpTest {
  enum Rarity {
    COMMON,
    EPIC
  }

  record Price(BigDecimal amount, double tax) {}

  record Item(String name, List<Rarity> rarities, Price price, long grams, int stars) {}

  record Chest(List<Item> items, Map<Item, Float> odds, Optional<Chest> inner, String owner) {}

  private static final Heirloom HEIRLOOM =
      Heirloom.of(
          RecordType.of(Price.class, "price")
              .migrations(Migrations.start().to(2, step -> step.rename("cost", "amount"))),
          RecordType.of(Item.class, "item")
              .formerly("thing", 2)
              .migrations(
                  Migrations.start()
                      .to(2, step -> step.renameConstant("rarity", "RARE", "EPIC"))
                      .to(3, step -> step.nest("price", "price", 1, "cost", "tax"))
                      .to(4, step -> step.wrapInList("rarity").rename("rarity", "rarities"))
                      .to(
                          5,
                          step ->
                              step.rename("kilos", "grams")
                                  .convert(
                                      "grams",
                                      long.class,
                                      long.class,
                                      kilos -> kilos * 1000,
                                      grams -> grams / 1000))
                      .to(6, step -> step.add("stars", 0))),
          RecordType.of(Chest.class, "chest")
              .migrations(
                  Migrations.start()
                      .to(2, step -> step.remove("count", c -> c.get("items", List.class).size()))
                      .to(
                          3,
                          step ->
                              step.edit(
                                  c -> c.set("owner", c.get("user", String.class)).remove("user"),
                                  c ->
                                      c.set("user", c.get("owner", String.class))
                                          .remove("owner")))));

  @Property(seed = "7", tries = 200)
  void whatIsWrittenLoadsEqualAndOnlyWhatDoesNotFitFails(
      @ForAll("chests") Chest chest,
      @ForAll @IntRange(min = 1, max = 6) int item,
      @ForAll @IntRange(min = 1, max = 2) int price,
      @ForAll @IntRange(min = 1, max = 3) int outer,
      @ForAll boolean binary) {
    Heirloom view =
        HEIRLOOM.writingAt("chest", outer).writingAt("item", item).writingAt("price", price);
    Format format = binary ? Format.BINARY : Format.JSON;
    if (fits(chest, item)) {
      assertThat(HEIRLOOM.read(view.write(chest, format), Chest.class)).isEqualTo(chest);
    } else {
      assertThat(catchThrowable(() -> view.write(chest, format)))
          .isInstanceOf(MismatchException.class)
          .hasMessageContaining("cannot hold");
    }
  }

  private static boolean fits(Chest chest, int version) {
    return chest.items().stream().allMatch(item -> fits(item, version))
        && chest.odds().keySet().stream().allMatch(item -> fits(item, version))
        && chest.inner().map(inner -> fits(inner, version)).orElse(true);
  }

  private static boolean fits(Item item, int version) {
    return (version >= 6 || item.stars() == 0)
        && (version >= 5 || item.grams() % 1000 == 0)
        && (version >= 4 || item.rarities().size() == 1);
  }

  @Provide
  Arbitrary<Chest> chests() {
    return chests(chests(Arbitraries.just(Optional.empty())).optional());
  }

  private static Arbitrary<Chest> chests(Arbitrary<Optional<Chest>> inner) {
    return Combinators.combine(
            items().list().ofMaxSize(2),
            Arbitraries.maps(items(), Arbitraries.floats()).ofMaxSize(2),
            inner,
            Arbitraries.strings().ofMaxLength(5).injectNull(0.1))
        .as(Chest::new);
  }

  private static Arbitrary<Item> items() {
    Arbitrary<Rarity> rarity = Arbitraries.of(Rarity.class);
    Arbitrary<Double> taxes =
        mostly(Arbitraries.doubles(), Arbitraries.of(Double.NaN, -0.0, Double.MIN_VALUE));
    return Combinators.combine(
            Arbitraries.strings().all().ofMaxLength(5),
            mostly(rarity.map(List::of), rarity.list().ofMaxSize(3)),
            Combinators.combine(Arbitraries.bigDecimals(), taxes).as(Price::new),
            mostly(Arbitraries.integers().map(kilos -> kilos * 1000L), Arbitraries.longs()),
            mostly(Arbitraries.just(0), Arbitraries.integers()))
        .as(Item::new);
  }

  private static <T> Arbitrary<T> mostly(Arbitrary<T> usual, Arbitrary<T> rare) {
    return Arbitraries.frequencyOf(Tuple.of(20, usual), Tuple.of(1, rare));
  }
}
