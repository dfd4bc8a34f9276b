package dev.heirloom.types;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.collect.SortedSetMultimap;
import com.google.common.collect.TreeMultimap;
import com.google.common.reflect.TypeToken;
import dev.heirloom.Heirloom;
import dev.heirloom.Member;
import dev.heirloom.RecordType;
import dev.heirloom.UnknownMembers;
import dev.heirloom.format.Node;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What {@code Heirloom.of} refuses, before anything is saved. */
class RefusalsTest {
  private static void assertRefused(Heirloom.Builder builder, String... parts) {
    assertThatIllegalArgumentException().isThrownBy(builder::build).withMessageContainingAll(parts);
  }

  private static Heirloom.Builder with(Class<?>... classes) {
    return Heirloom.builder()
        .add(Stream.of(classes).map(c -> RecordType.of(c, c.getSimpleName())).toList());
  }

  record Job(Map<String, List<Worker>> workers, int retries) {}

  record Worker(Thread thread) {}

  record Other(String name) {}

  static final class Plain {
    final int value = 1;
  }

  @Test
  void oneExceptionListsEveryFault() {
    assertRefused(
        Heirloom.builder()
            .add(
                RecordType.of(Job.class, "job")
                    .withDefault("retries", "many")
                    .withDefault("nothing", 1),
                RecordType.of(Worker.class, "worker").inject("clock"),
                RecordType.of(Other.class, "job"),
                RecordType.of(Plain.class, "plain")),
        "6 faults",
        "Job.workers → Worker.thread: Thread cannot be stored",
        "Job.retries: expected a default of type int",
        "a default for \"nothing\"",
        "it injects \"clock\"",
        "it is not a record, so it needs members and a factory",
        "duplicate");
  }

  record Tags(List<String> tags, Worker worker) {}

  @Test
  void wrongElementOfADefaultIsListedBesideOtherFaults() {
    assertRefused(
        Heirloom.builder().add(RecordType.of(Tags.class, "tags").withDefault("tags", List.of(1))),
        "Tags.worker: Worker cannot be stored",
        "Tags.tags: the default holds a value of the wrong type");
  }

  @SuppressWarnings("rawtypes")
  record Vague(
      Object any,
      List raw,
      List<?> unbounded,
      List<? super Other> lower,
      Number number,
      Class<?> type,
      Runnable code,
      Optional<Optional<String>> twice,
      SortedSet<Other> unsorted,
      TreeMultimap<Other, String> unsortedKeys,
      SortedSetMultimap<String, Other> unsortedValues,
      EnumSet<? extends Enum<?>> flags,
      IdentityHashMap<String, String> identities,
      List<UnknownMembers> unknown) {}

  @Test
  void everyMemberThatSaysTooLittleIsNamed() {
    assertRefused(
        with(Vague.class, Other.class),
        Stream.of(Vague.class.getRecordComponents())
            .map(c -> "Vague." + c.getName() + ": ")
            .toArray(String[]::new));
  }

  sealed interface Answer {}

  record Yes() implements Answer {}

  record No() implements Answer {}

  record Poll(Answer answer) {}

  static sealed class Base {}

  static final class Derived extends Base {}

  @Test
  void forgottenSubtypeOfASealedTypeIsRefused() {
    assertRefused(
        with(Poll.class, Yes.class),
        "Poll.answer: No is a subtype of the sealed Answer but is not registered");
    assertRefused(
        Heirloom.builder().add(RecordType.of(Base.class, "base").factory(v -> new Base())),
        "Derived is a subtype of the sealed Base");
  }

  @Test
  void interfaceNeedsNoDefinitionOfItsOwn() {
    assertRefused(
        with(Answer.class, Yes.class, No.class), "it is abstract; register only its subtypes");
  }

  @Test
  void membersAndFactoryMustComeTogether() {
    Member<Plain, Integer> value = Member.of("value", int.class, p -> p.value);
    RecordType<Plain> plain = RecordType.of(Plain.class, "plain");

    assertRefused(Heirloom.builder().add(plain.members(value)), "members but no factory");
    assertRefused(
        Heirloom.builder().add(plain.factory(v -> new Plain())), "a factory but no members");
    assertRefused(
        Heirloom.builder().add(plain.members(value, value).factory(v -> new Plain())),
        "duplicate member \"value\"");
  }

  record Box<T>(T content) {}

  record Leaky<T>(T content, Thread thread) {}

  record Threads(Box<Thread> box) {}

  @Test
  void genericClassIsCheckedByItselfAndWithEachArgument() {
    assertRefused(with(Leaky.class), "Leaky.thread: Thread cannot be stored");
    assertRefused(
        with(Threads.class, Box.class), "Threads.box → Box.content: Thread cannot be stored");
  }

  @Test
  void classCannotBeRegisteredTwice() {
    assertRefused(
        with(Other.class).add(RecordType.of(Other.class, "again")),
        "several definitions fit Other");
    assertRefused(
        with(Box.class).add(RecordType.of(Box.class, "again")), "several definitions fit Box");
    assertRefused(
        with(Box.class).add(RecordType.of(new TypeToken<Box<Long>>() {}, "again")),
        "several definitions fit Box");
    assertRefused(
        with(Other.class).surrogate(Other.class, String.class, Other::name, Other::new),
        "keep one");
  }

  record Growing<T>(T value, Growing<List<T>> a, Growing<Map<T, T>> b, Growing<T[]> c) {}

  @Test
  void definitionThatNeverEndsIsRefused() {
    assertRefused(with(Growing.class), "Growing cannot be stored, as its definition never ends");
    assertRefused(
        Heirloom.builder().surrogate(Other.class, Other.class, other -> other, other -> other),
        "Other cannot be stored, as its definition never ends");
  }

  interface Plugin {}

  record UnknownPlugin(Node record) implements Plugin {}

  @Test
  void placeholderCannotBeRegisteredAsWell() {
    assertRefused(
        with(UnknownPlugin.class)
            .fallback(Plugin.class, UnknownPlugin.class, UnknownPlugin::new, UnknownPlugin::record),
        "UnknownPlugin is a fallback",
        "remove its RecordType");
  }
}
