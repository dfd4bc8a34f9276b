package dev.heirloom.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.reflect.TypeToken;
import dev.heirloom.Heirloom;
import dev.heirloom.Member;
import dev.heirloom.RecordType;
import dev.heirloom.format.MismatchException;
import dev.heirloom.migrations.Migrations;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Classes that are described by members and built by a factory. */
class FactoriesTest {
  static final class Range {
    private final int lo;
    private final int hi;
    final int span;

    Range(int lo, int hi) {
      if (lo > hi) {
        throw new IllegalArgumentException("lo is above hi");
      }
      this.lo = lo;
      this.hi = hi;
      this.span = hi - lo;
    }

    int lo() {
      return lo;
    }

    int hi() {
      return hi;
    }
  }

  record Bounds(int lo, int hi) {}

  record Start(int from) {}

  private static final Member<Range, Integer> LO = Member.of("lo", int.class, Range::lo);
  private static final Member<Range, Integer> HI = Member.of("hi", int.class, Range::hi);
  private static final RecordType<Range> RANGE =
      RecordType.of(Range.class, "range")
          .members(LO, HI)
          .factory(v -> new Range(v.get(LO), v.get(HI)));

  @EveryWay
  void constructorComputesItsFinalField(Way way) {
    assertThat(way.reload(way.of(RANGE), new Range(1, 4)).span).isEqualTo(3);
  }

  @EveryWay
  void brokenInvariantFailsWithPathAndCause(Way way) {
    byte[] bytes =
        way.of(RecordType.of(Bounds.class, "range"))
            .write(
                List.of(new Bounds(1, 4), new Bounds(5, 1)),
                new TypeToken<List<Bounds>>() {},
                way.format);

    assertThatThrownBy(() -> way.of(RANGE).read(bytes, new TypeToken<List<Range>>() {}))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining(
            "$[1] (range v1): the factory of Range threw IllegalArgumentException")
        .cause()
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("lo is above hi");
  }

  @EveryWay
  void classIsStoredAsTheRecordWithItsMembers(Way way) {
    assertThat(way.saved(new Range(1, 4), RANGE))
        .isEqualTo(way.saved(new Bounds(1, 4), RecordType.of(Bounds.class, "range")));
  }

  @EveryWay
  void factoryRunsOnceAfterStepsAndDefaults(Way way) {
    List<List<Integer>> calls = new ArrayList<>();
    Heirloom heirloom =
        way.of(
            RANGE
                .withDefault("hi", 9)
                .migrations(Migrations.start().to(2, step -> step.rename("from", "lo")))
                .factory(
                    v -> {
                      calls.add(List.of(v.get(LO), v.get(HI)));
                      return new Range(v.get(LO), v.get(HI));
                    }));

    Range range =
        heirloom.read(way.saved(new Start(2), RecordType.of(Start.class, "range")), Range.class);

    assertThat(range.span).isEqualTo(7);
    assertThat(calls).containsExactly(List.of(2, 9));
  }

  static final class Request {
    private final URI uri;
    private final List<String> headers;
    private final int attempts;

    private Request(Builder builder) {
      uri = builder.uri;
      headers = List.copyOf(builder.headers);
      attempts = builder.attempts;
    }

    static final class Builder {
      URI uri;
      int attempts;
      final List<String> headers = new ArrayList<>();
    }
  }

  @EveryWay
  void builderServesAndMemberCanBeLeftOut(Way way) {
    Member<Request, URI> uri = Member.of("uri", URI.class, r -> r.uri);
    Member<Request, List<String>> headers =
        Member.of("headers", new TypeToken<List<String>>() {}, r -> r.headers);
    Heirloom heirloom =
        way.of(
            RecordType.of(Request.class, "request")
                .members(uri, headers)
                .factory(
                    v -> {
                      Request.Builder builder = new Request.Builder();
                      builder.uri = v.get(uri);
                      builder.headers.addAll(v.get(headers));
                      return new Request(builder);
                    }));
    Request.Builder builder = new Request.Builder();
    builder.uri = URI.create("urn:a");
    builder.attempts = 3;
    builder.headers.add("x");

    Request loaded = way.reload(heirloom, new Request(builder));

    assertThat(loaded.uri).isEqualTo(builder.uri);
    assertThat(loaded.headers).containsExactly("x");
    assertThat(loaded.attempts).isZero();
  }

  static final class Nothing {
    static final Nothing INSTANCE = new Nothing();

    private Nothing() {}
  }

  @EveryWay
  void singletonNeedsOnlyItsFactory(Way way) {
    Heirloom heirloom =
        way.of(RecordType.of(Nothing.class, "nothing").factory(v -> Nothing.INSTANCE));

    assertThat(way.reload(heirloom, Nothing.INSTANCE)).isSameAs(Nothing.INSTANCE);
  }

  record Tag(String name) {}

  @EveryWay
  void recordWithFactoryGivesTheInternedInstance(Way way) {
    Tag interned = new Tag("a");
    Heirloom heirloom =
        way.of(
            RecordType.of(Tag.class, "tag")
                .factory(v -> Map.of("a", interned).get(v.get("name", String.class))));

    assertThat(
            way.reload(
                heirloom, List.of(new Tag("a"), new Tag("a")), new TypeToken<List<Tag>>() {}))
        .hasSize(2)
        .allSatisfy(tag -> assertThat(tag).isSameAs(interned));
    assertThatThrownBy(() -> way.reload(heirloom, new Tag("b")))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("returned null");
  }

  @EveryWay
  void factoryThatAsksForAnUnlistedMemberSaysSo(Way way) {
    Heirloom heirloom =
        way.of(
            RecordType.of(Range.class, "range")
                .members(LO)
                .factory(v -> new Range(v.get(LO), v.get(HI))));

    assertThatThrownBy(() -> way.reload(heirloom, new Range(1, 2)))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("\"hi\" is not a member of \"range\"; list it in members(...)");
  }

  @EveryWay
  void accessorThatThrowsFailsTheSaveAtItsMember(Way way) {
    Member<Tag, String> name = Member.of("name", String.class, tag -> tag.name().substring(5));
    Heirloom heirloom =
        way.of(RecordType.of(Tag.class, "tag").members(name).factory(v -> new Tag(v.get(name))));

    assertThatThrownBy(() -> heirloom.write(new Tag("a"), way.format))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("$.name")
        .hasCauseInstanceOf(StringIndexOutOfBoundsException.class);
  }

  record Wide(List<Long> values) {}

  @EveryWay
  void aNullForAPrimitiveMemberFailsTheSaveWithItsPath(Way way) {
    Member<Range, Integer> lo = Member.of("lo", int.class, range -> null);
    Heirloom heirloom =
        way.of(RecordType.of(Range.class, "range").members(lo).factory(v -> new Range(0, 0)));

    assertThatThrownBy(() -> heirloom.write(new Range(1, 2), way.format))
        .isInstanceOf(MismatchException.class)
        .hasMessageStartingWith("$.lo")
        .hasMessageContaining("declare its box");
  }

  @EveryWay
  void aFailedAssertionInAFactoryIsReportedWithItsPath(Way way) {
    AssertionError failure = new AssertionError("never");
    Heirloom heirloom =
        way.of(
            RecordType.of(Range.class, "range")
                .members()
                .factory(
                    v -> {
                      throw failure;
                    }));

    assertThatThrownBy(() -> way.reload(heirloom, new Range(1, 2)))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("$ (range v1)")
        .hasCause(failure);
  }

  record Tags(List<String> tags) {}

  @EveryWay
  @SuppressWarnings("unchecked")
  void aPollutedListFailsTheSaveTheSameWayOnEachPath(Way way) {
    Tags polluted = new Tags((List<String>) (List<?>) List.of(1));

    assertThatThrownBy(() -> way.saved(polluted, RecordType.of(Tags.class, "tags")))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("is not of the type argument");
  }

  private static RecordType<Wide> wide(int count) {
    List<Member<Wide, Long>> members =
        IntStream.range(0, count)
            .mapToObj(i -> Member.<Wide, Long>of("m" + i, long.class, w -> w.values().get(i)))
            .toList();
    return RecordType.of(Wide.class, "wide")
        .members(members)
        .factory(v -> new Wide(members.stream().map(v::get).toList()));
  }

  @EveryWay
  void recordsOfUpToThreeHundredMembersLoadAndMigrate(Way way) {
    for (int count : new int[] {99, 100, 128, 300}) {
      List<Long> values = IntStream.range(0, count).mapToObj(i -> (long) i << 40).toList();
      byte[] bytes = way.saved(new Wide(values), wide(count));
      Heirloom later =
          way.of(
              wide(count + 1)
                  .withDefault("m0", -1)
                  .migrations(Migrations.start().to(2, step -> step.rename("m0", "m" + count))));

      assertThat(way.of(wide(count)).read(bytes, Wide.class).values()).isEqualTo(values);
      assertThat(later.read(bytes, Wide.class).values())
          .hasSize(count + 1)
          .startsWith(-1L, 1L << 40)
          .endsWith(values.get(count - 1), 0L);
    }
  }
}
