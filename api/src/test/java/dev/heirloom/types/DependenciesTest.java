package dev.heirloom.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.reflect.TypeToken;
import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.format.MismatchException;
import dev.heirloom.migrations.Migrations;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;

/** Live objects that a load supplies. */
class DependenciesTest {
  record Timer(String name, Clock clock, Instant started) {}

  record Named(String name) {}

  record Stored(String name, Instant started) {}

  private static final Clock CLOCK = Clock.fixed(Instant.ofEpochSecond(9), ZoneOffset.UTC);
  private static final Timer EGGS = new Timer("eggs", Clock.systemUTC(), Instant.EPOCH);
  private static final RecordType<Timer> TIMER =
      RecordType.of(Timer.class, "timer").inject("clock");
  private static final TypeToken<List<Timer>> TIMERS = new TypeToken<>() {};

  @EveryWay
  void injectedMemberIsNotStored(Way way) {
    assertThat(way.saved(EGGS, TIMER))
        .isEqualTo(
            way.saved(new Stored("eggs", Instant.EPOCH), RecordType.of(Stored.class, "timer")));
  }

  @EveryWay
  void eachViewSuppliesItsOwn(Way way) {
    Heirloom heirloom = way.of(TIMER);
    Heirloom first = heirloom.withContext(Clock.class, CLOCK);
    Heirloom second = first.withContext(Clock.class, EGGS.clock());

    assertThat(way.reload(first, EGGS).clock()).isSameAs(CLOCK);
    assertThat(way.reload(second, EGGS).clock()).isSameAs(EGGS.clock());
    assertThat(way.reload(first, List.of(EGGS), TIMERS).get(0).clock()).isSameAs(CLOCK);
    assertThatThrownBy(() -> way.reload(heirloom, List.of(EGGS), TIMERS))
        .isInstanceOf(MismatchException.class)
        .hasMessageEndingWith(
            "$[0].clock (timer v1): the dependency Clock is missing; load through withContext(Clock.class, ...)");
  }

  @EveryWay
  void defaultSupplierReadsTheContextForAMigratedRecord(Way way) {
    byte[] old = way.saved(new Named("eggs"), RecordType.of(Named.class, "timer"));
    Heirloom heirloom =
        way.of(
            TIMER
                .withDefaultFrom("started", context -> context.get(Clock.class).instant())
                .migrations(
                    Migrations.start()
                        .to(2, s -> s.convert("name", String.class, String.class, n -> n + "!"))));

    assertThat(heirloom.withContext(Clock.class, CLOCK).read(old, Timer.class))
        .isEqualTo(new Timer("eggs!", CLOCK, CLOCK.instant()));
    assertThatThrownBy(() -> heirloom.read(old, Timer.class))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("the dependency Clock is missing");
  }

  @EveryWay
  void factoryReadsTheContext(Way way) {
    Heirloom heirloom =
        way.of(
            RecordType.of(Named.class, "named")
                .factory(v -> new Named(v.get("name", String.class) + v.context().get(int.class))));

    assertThat(way.reload(heirloom.withContext(Integer.class, 2), new Named("a")))
        .isEqualTo(new Named("a2"));
    assertThatThrownBy(() -> way.reload(heirloom, new Named("a")))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("$ (named v1): the dependency int is missing");
  }

  record Quota(String name, int limit) {}

  @EveryWay
  void storedValueNeverTakesThePlaceOfADependency(Way way) {
    byte[] old = way.saved(new Quota("a", 1), RecordType.of(Quota.class, "quota"));
    Heirloom heirloom = way.of(RecordType.of(Quota.class, "quota").inject("limit"));

    assertThat(heirloom.withContext(int.class, 2).read(old, Quota.class).limit()).isEqualTo(2);
    assertThat(heirloom.withContext(int.class, 2).readOnto(new Quota("b", 3), old).limit())
        .isEqualTo(2);
    assertThat(heirloom.readOnto(new Quota("b", 3), old).limit()).isEqualTo(3);
  }
}
