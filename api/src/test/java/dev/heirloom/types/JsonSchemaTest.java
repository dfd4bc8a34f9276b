package dev.heirloom.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Range;
import com.google.common.reflect.TypeToken;
import dev.heirloom.Heirloom;
import dev.heirloom.Member;
import dev.heirloom.RecordType;
import dev.heirloom.UnknownMembers;
import dev.heirloom.format.Format;
import dev.heirloom.format.HeirloomException;
import dev.heirloom.format.Node;
import dev.heirloom.migrations.Migrations;
import dev.heirloom.types.Samples.Sample;
import dev.heirloom.types.Samples.Size;
import dev.heirloom.types.Samples.Slot;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The exported JSON Schema, as a real validator applies it. */
class JsonSchemaTest {
  sealed interface Sink {}

  record Console() implements Sink {}

  record Rolling(Path path, int keep) implements Sink {}

  record Menu(String label, List<Menu> items) {}

  record Palette(String name) {}

  record Point(int x) {}

  record Settings(
      String name,
      int port,
      double ratio,
      Size size,
      Optional<Duration> timeout,
      Set<String> tags,
      ImmutableList<Sink> sinks,
      Menu menu,
      List<Palette> palettes,
      Map<String, Integer> counts,
      Map<Size, Boolean> sizes,
      Map<Long, LocalDate> dates,
      Map<Point, String> labels,
      Range<Integer> ports,
      Node extra) {}

  private static final Heirloom HEIRLOOM =
      Heirloom.builder()
          .add(
              RecordType.of(Console.class, "console"),
              RecordType.of(Rolling.class, "log/rolling file").withDefault("keep", 3),
              RecordType.of(Menu.class, "menu").withDefault("items", List.of()),
              RecordType.of(Palette.class, "palette").shared(),
              RecordType.of(Point.class, "point"),
              Samples.SLOT,
              RecordType.of(Settings.class, "settings")
                  .migrations(Migrations.startAt(2))
                  .withDefault("port", 8080)
                  .withDefault("ratio", Double.NaN)
                  .withDefault("size", Size.SMALL)
                  .withDefault("tags", Set.of())
                  .withDefault("sinks", ImmutableList.of(new Console()))
                  .withDefault("menu", new Menu("File", List.of(new Menu("Open", List.of()))))
                  .withDefault("palettes", List.of())
                  .withDefault("counts", Map.of("@all", 1))
                  .withDefault("sizes", Map.of())
                  .withDefault("dates", Map.of())
                  .withDefault("labels", Map.of(new Point(1), "a"))
                  .withDefault("ports", Range.atLeast(1))
                  .withDefaultFrom("extra", context -> Node.NULL))
          .strict()
          .build();
  private static final Validator SETTINGS = new Validator(HEIRLOOM.describe(Settings.class));

  private static byte[] settings(String members) {
    return Way.json("{'@version': 2, 'name': 'a', " + members + "}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'@format': 1, '@type': 'settings', '@members': 1",
        "'port': 1, 'ratio': '-Infinity', 'size': 'LARGE', 'timeout': 'PT5S'",
        "'size': null, 'timeout': null, 'menu': null, 'sinks': null, 'palettes': [null], 'tags': [null]",
        "'sinks': [{'@type': 'console', '@version': 1}, {'@type': 'log/rolling file', '@version': 1, 'path': 'a'}]",
        "'menu': {'@version': 1, 'label': 'a', 'items': [{'@version': 1, 'label': 'b'}]}",
        "'palettes': [{'@ref': 1}, {'@id': 1, '@version': 1, 'name': 'a'}, {'@version': 1, 'name': 'b'}]",
        "'counts': {'': 1, '@@a': null}, 'sizes': {'SMALL': true}, 'dates': {'-1': '2031-12-24'}",
        "'labels': [[{'@version': 1, 'x': 1}, 'a']], 'ports': {'lessThan': 9}, 'extra': [{'a': null}]"
      })
  void fileThatAPersonWritesPassesAndLoadsWithoutLoss(String members) {
    assertThat(SETTINGS.faults(settings(members))).isEmpty();

    Settings loaded = HEIRLOOM.read(settings(members), Settings.class);

    assertThat(SETTINGS.faults(HEIRLOOM.write(loaded, Format.JSON))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          '@format': 2                                                        | /@format
          '@type': 'menu'                                                     | /@type
          'prot': 1                                                           | prot
          'port': '80a'                                                       | /port
          'port': 3000000000                                                  | /port
          'port': 1.5                                                         | /port
          'port': null                                                        | /port
          'ratio': 'many'                                                     | /ratio
          'size': 'HUGE'                                                      | /size
          'timeout': '5 seconds'                                              | /timeout
          'tags': ['a', 'a']                                                  | /tags
          'sinks': [null]                                                     | /sinks/0
          'sinks': [{'@version': 1}]                                          | @type
          'sinks': [{'@type': 'mail', '@version': 1}]                         | /sinks/0/@type
          'sinks': [{'@type': 'log/rolling file', '@version': 1}]             | path
          'sinks': [{'@type': 'console', '@version': 1, 'keep': 1}]           | keep
          'menu': {'label': 'a'}                                              | @version
          'menu': {'@version': 2, 'label': 'a'}                               | /menu/@version
          'menu': {'@format': 1, '@version': 1, 'label': 'a'}                 | @format
          'menu': {'@version': 1, 'label': 'a', 'items': [{'@version': 1}]}   | /menu/items/0
          'menu': {'@ref': 1}                                                 | /menu
          'palettes': [{'@ref': 'a'}]                                         | /palettes/0/@ref
          'palettes': [{'@ref': 1, 'name': 'a'}]                              | name
          'counts': {'a': 'b'}                                                | /counts/a
          'counts': {'@a': 1}                                                 | /counts
          'sizes': {'HUGE': true}                                             | /sizes
          'dates': {'one': '2031-12-24'}                                      | /dates
          'dates': {'1': '24.12.2031'}                                        | /dates/1
          'labels': [[{'@version': 1, 'x': 1}]]                               | /labels/0
          'ports': {'from': 1}                                                | /ports
          """)
  void wrongFileFailsAtItsFaultAndDoesNotLoad(String members, String place) {
    assertThat(SETTINGS.faults(settings(members)))
        .anySatisfy(fault -> assertThat(fault).contains(place));
    assertThatThrownBy(() -> HEIRLOOM.read(settings(members), Settings.class))
        .isInstanceOf(HeirloomException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"null", "[]", "{'name': 'a'}", "{'@version': 2}", "{'@version': 1, 'name': 'a'}"})
  void rootNeedsTodaysVersionAndItsRequiredMembers(String document) {
    assertThat(SETTINGS.faults(Way.json(document))).isNotEmpty();
  }

  @Test
  void defaultsAreSpeltAsAFileWouldHaveThem() {
    Map<String, Node> properties =
        Node.parse(HEIRLOOM.describe(Settings.class).toJsonSchema())
            .get("properties")
            .orElseThrow()
            .asMap();
    List<String> typed = new ArrayList<>();
    properties.forEach(
        (name, schema) ->
            schema.get("default").ifPresent(value -> typed.add("'" + name + "': " + value)));
    byte[] file = settings(String.join(", ", typed));

    assertThat(typed).hasSize(13).contains("'port': 8080", "'counts': {\"@@all\":1}");
    assertThat(SETTINGS.faults(file)).isEmpty();
    assertThat(HEIRLOOM.read(file, Settings.class))
        .isEqualTo(HEIRLOOM.read(settings("'@format': 1"), Settings.class));
  }

  @Test
  void valueOfEverySupportedTypePassesAndAnotherDoesNot() {
    assertThat(Samples.all()).allSatisfy(JsonSchemaTest::assertChecked);
    assertThat(Samples.scalars()).allSatisfy(JsonSchemaTest::assertPassesAsKey);
  }

  private static <T> void assertChecked(Sample<T> sample) {
    Validator validator = new Validator(HEIRLOOM.describe(sample.slot()));

    assertThat(
            validator.faults(
                HEIRLOOM.write(new Slot<>(sample.value()), sample.slot(), Format.JSON)))
        .isEmpty();
    assertThat(validator.faults(Way.json("{'@version': 1, 'value': [{'a': 1}]}")).isEmpty())
        .isEqualTo(sample.value() instanceof Node);
  }

  private static <T> void assertPassesAsKey(Sample<T> sample) {
    byte[] document = HEIRLOOM.write(Map.of(sample.value(), 1), sample.asKey(), Format.JSON);

    assertThat(new Validator(HEIRLOOM.describe(sample.asKey())).faults(document)).isEmpty();
  }

  @Test
  void rootCanBeAFamilyARecursiveRecordOrNoRecord() {
    Validator sinks = new Validator(HEIRLOOM.describe(Sink.class));
    Validator menus = new Validator(HEIRLOOM.describe(Menu.class));
    Validator lists = new Validator(HEIRLOOM.describe(new TypeToken<List<Integer>>() {}));

    assertThat(sinks.faults(HEIRLOOM.write(new Console(), Format.JSON))).isEmpty();
    assertThat(sinks.faults(HEIRLOOM.write(new Point(1), Format.JSON))).isNotEmpty();
    assertThat(
            menus.faults(HEIRLOOM.write(new Menu("a", List.of(new Menu("b", null))), Format.JSON)))
        .isEmpty();
    assertThat(lists.faults(Way.json("{'@format': 1, '@value': [1]}"))).isEmpty();
    assertThat(lists.faults(Way.json("{'@value': [1]}"))).isNotEmpty();
    assertThat(lists.faults(Way.json("{'@format': 1, '@value': null}"))).isNotEmpty();
  }

  record Two(Slot<Integer> number, Slot<String> text) {}

  @Test
  void eachTypeArgumentHasItsOwnDefinition() {
    Validator validator =
        new Validator(
            Heirloom.of(Samples.SLOT, RecordType.of(Two.class, "two")).describe(Two.class));
    String file =
        "{'@version': 1, 'number': {'@version': 1, 'value': 1}, 'text': {'@version': 1, 'value': %s}}";

    assertThat(validator.faults(Way.json(file.formatted("'a'")))).isEmpty();
    assertThat(validator.faults(Way.json(file.formatted("1"))))
        .singleElement()
        .asString()
        .contains("/text/value");
  }

  static class Plugin {}

  static final class Spell extends Plugin {}

  static final class Other extends Plugin {
    final Node record;

    Other(Node record) {
      this.record = record;
    }
  }

  record Open(List<Plugin> plugins, UnknownMembers unknown) {}

  @Test
  void whatIsKeptIsAllowed() {
    Member<Spell, String> language = Member.of("@language", String.class, spell -> "en");
    Heirloom heirloom =
        Heirloom.builder()
            .add(
                RecordType.of(Open.class, "open"),
                RecordType.of(Plugin.class, "plugin").factory(v -> new Plugin()),
                RecordType.of(Spell.class, "spell").members(language).factory(v -> new Spell()))
            .fallback(Plugin.class, Other.class, Other::new, other -> other.record)
            .build();
    Validator validator = new Validator(heirloom.describe(Open.class));
    Function<String, List<String>> faults =
        plugin ->
            validator.faults(Way.json("{'@version': 1, 'more': 1, 'plugins': [" + plugin + "]}"));

    assertThat(heirloom.describe(Plugin.class).id()).isEqualTo("plugin");
    assertThat(
            faults.apply(
                "{'@version': 1}, {'@type': 'new', '@version': 9, 'a': 1}, {'@type': 'spell', '@version': 1, '@@language': 'en'}"))
        .isEmpty();
    assertThat(faults.apply("{'@version': 1, 'a': 1}")).isNotEmpty();
    assertThat(faults.apply("{'@type': 'spell', '@version': 1}")).isNotEmpty();
    assertThat(faults.apply("{'@type': 'new'}")).isNotEmpty();
    assertThat(validator.faults(Way.json("{'@version': 1, 'plugins': [], '@more': 1}")))
        .isNotEmpty();
  }
}
