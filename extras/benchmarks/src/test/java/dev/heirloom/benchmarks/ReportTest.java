package dev.heirloom.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ReportTest {
  private final Map<Case, Measurement> results = new LinkedHashMap<>();

  private void given(String name, int size, double allocated, Double... forkNanos) {
    Case named = Case.all().stream().filter(c -> c.name().equals(name)).findAny().orElseThrow();
    results.put(named, new Measurement(List.of(forkNanos), OptionalDouble.of(allocated), size));
  }

  private List<String> targetRows() {
    return Report.targets(results).lines().skip(2).toList();
  }

  @Test
  void theWholeSuiteFillsEveryRow() {
    Case.all().forEach(c -> given(c.name(), 1, 1, 1.0));

    assertThat(targetRows()).hasSameSizeAs(Targets.ALL).doesNotHaveDuplicates();
  }

  @Test
  void mediansAreComparedAndUnmeasuredRowsLeftOut() {
    given("world.read.heirloom-binary", 950, 500, 80.0, 300.0, 90.0);
    given("world.read.fory", 1000, 1000, 100.0, 100.0, 120.0);

    assertThat(targetRows())
        .containsExactly(
            "| binary read, world / Fory | 0.90x | 0.75x to 3.00x | <= 0.90x | met |",
            "| binary size, world / Fory | 0.95x |  | <= 0.90x | **missed** |",
            "| bytes allocated by binary read, world / Fory | 0.50x |  | <= 1.00x | met |");
  }

  @Test
  void largerWorldsAreComparedPerEntity() {
    given("world.write.heirloom-binary", 1, 1, 100.0);
    given("world-x10.write.heirloom-binary", 1, 1, 1200.0);
    given("world-x100.write.heirloom-binary", 1, 1, 16_000.0);

    assertThat(targetRows())
        .containsExactly(
            "| binary write, world-x10 / world, per entity | 1.20x |  | <= 1.50x | met |",
            "| binary write, world-x100 / world, per entity | 1.60x |  | <= 1.50x | **missed** |");
  }

  @Test
  void twoThreadsAreComparedByThroughput() {
    given("media.read.heirloom-binary", 451, 1, 100.0);
    given("media.read.heirloom-binary.2-threads", 451, 1, 125.0);

    assertThat(targetRows())
        .containsExactly(
            "| binary size, media | 451 bytes |  | <= 450 bytes | **missed** |",
            "| binary read, media, throughput of two threads / one | 1.60x |  | >= 1.70x | **missed** |");
  }

  @Test
  void aCaseShowsItsTimeSizeAndAllocation() {
    given("world.read.kryo", 654_321, 2_500_000.4, 999_800.0, 87_640.0, 1_236_000.0);

    assertThat(Report.cases(results))
        .endsWith("| world | read | kryo | 1.00 ms | 87.6 us to 1.24 ms | 654,321 | 2,500,000 |\n");
  }
}
