package dev.heirloom.contract;

import static dev.heirloom.contract.Stored.rec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.Report;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The account that {@code readWithReport} gives. */
abstract class ReportCases extends Cases {
  record Item(String name, int count) {}

  record Chest(List<Item> items) {}

  private static final RecordType<Item> ITEM =
      RecordType.of(Item.class, "item")
          .withDefault("count", 1)
          .migrations(step(s -> s.rename("title", "name").remove("weight")));

  private final Heirloom today = heirloom(ITEM, RecordType.of(Chest.class, "chest"));

  ReportCases(Subject subject) {
    super(subject);
  }

  @Test
  void currentDataReportsOnlyItsVersions() {
    Report report =
        loadWithReport(today, rec("item", 2, "'name':'a','count':1"), Item.class).report();

    assertThat(report).hasToString("found item v2 (at $)");
    assertThat(report.migrated()).isFalse();
    assertThat(report.lostData()).isFalse();
  }

  @Test
  void eachFindingHasACountAndAFirstPath() {
    String old = rec("item", 1, "'title':'a','weight':3,'cuont':2");
    String items = List.of(rec("item", 2, "'name':'a','count':1"), old, old).toString();

    Report report =
        Warnings.muted(
                () -> loadWithReport(today, rec("chest", 1, "'items':" + items), Chest.class))
            .report();

    assertThat(report)
        .hasToString(
            """
            found chest v1 (at $)
            found item v2 (at $.items[0])
            found item v1 (2 times, first at $.items[1])
            migrated item 1→2 (2 times, first at $.items[1])
            defaulted item.count (2 times, first at $.items[1].count)
            dropped unknown item.cuont (2 times, first at $.items[1].cuont); did you mean "count"?\
            """);
    assertThat(report.entries(Report.Kind.DROPPED))
        .extracting(
            Report.Entry::typeId,
            Report.Entry::version,
            Report.Entry::name,
            Report.Entry::count,
            Report.Entry::firstPath)
        .containsExactly(tuple("item", 2, "cuont", 2L, "$.items[1].cuont"));
    assertThat(report.migrated()).isTrue();
    assertThat(report.lostData()).isTrue();
  }

  @Test
  void pinnedChildIsCountedOnce() {
    Heirloom pinning =
        heirloom(
            ITEM,
            RecordType.of(Chest.class, "chest")
                .migrations(step(s -> s.edit(p -> p.children("items", "item", 2)))));
    String chest = rec("chest", 1, "'items':[" + rec("item", 1, "'title':'a','count':1") + "]");

    assertThat(loadWithReport(pinning, chest, Chest.class).report())
        .hasToString(
            """
            found chest v1 (at $)
            found item v1 (at $.items[0])
            migrated chest 1→2 (at $)
            migrated item 1→2 (at $.items[0])\
            """);
  }

  @Test
  void keptMemberIsNoLoss() {
    Report report =
        loadWithReport(heirloom(RecordType.of(Any.class, "t")), rec("t", 1, "'a':1"), Any.class)
            .report();

    assertThat(report).hasToString("found t v1 (at $)\nkept unknown t.a (at $.a)");
    assertThat(report.lostData()).isFalse();
  }

  @Test
  void reportStaysSmallForVeryManyRecords() {
    record Old(String title) {}
    Old[] many = Collections.nCopies(20_000, new Old("a")).toArray(Old[]::new);
    byte[] bytes = heirloom(RecordType.of(Old.class, "item")).write(many, format);

    assertThat(today.readWithReport(bytes, Item[].class, format).report().entries())
        .extracting(Report.Entry::count)
        .containsExactly(20_000L, 20_000L, 20_000L);
  }

  @Test
  void reportAndLogStaySmallForEndlessUnknownNames() {
    String members =
        IntStream.range(0, 1500).mapToObj(i -> ",'m" + i + "':0").collect(Collectors.joining());
    List<Report.Entry> dropped = new ArrayList<>();

    List<String> logged =
        Warnings.during(
            () ->
                dropped.addAll(
                    loadWithReport(today, rec("item", 2, "'name':'a'" + members), Item.class)
                        .report()
                        .entries(Report.Kind.DROPPED)));

    assertThat(logged).hasSize(1000);
    assertThat(dropped)
        .hasSizeLessThanOrEqualTo(1001)
        .last()
        .returns("(others)", Report.Entry::name);
    assertThat(dropped.stream().mapToLong(Report.Entry::count).sum()).isEqualTo(1500);
  }
}
