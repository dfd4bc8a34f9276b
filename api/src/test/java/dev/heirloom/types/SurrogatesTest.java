package dev.heirloom.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.reflect.TypeToken;
import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;
import dev.heirloom.format.Format;
import dev.heirloom.format.MismatchException;
import dev.heirloom.format.Node;
import dev.heirloom.migrations.Migrations;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Types that are stored as other types. */
class SurrogatesTest {
  record Email(String text) {
    Email {
      if (!text.contains("@")) {
        throw new IllegalArgumentException("no address");
      }
    }
  }

  record Contacts(Email main, Optional<Email> other, Map<Email, Set<Email>> aliases) {}

  record Texts(String main, String other, Map<String, List<String>> aliases) {}

  private static final RecordType<Contacts> CONTACTS = RecordType.of(Contacts.class, "contacts");
  private static final RecordType<Texts> TEXTS = RecordType.of(Texts.class, "contacts");

  private static Heirloom withEmails(Way way, RecordType<?>... types) {
    return way.builder(types).surrogate(Email.class, String.class, Email::text, Email::new).build();
  }

  @Test
  void builderTakesTypesAndMethodReferences() {
    RecordType<?>[] types = {CONTACTS};
    Heirloom heirloom =
        Heirloom.builder()
            .add(types)
            .surrogate(Email.class, String.class, Email::text, Email::new)
            .build();

    assertThat(heirloom.write(new Email("a@b"), Format.COMPACT_JSON))
        .isEqualTo(Way.json("{'@format':1,'@value':'a@b'}"));
  }

  @EveryWay
  void surrogateIsStoredAsItsTypeAsValueAndKey(Way way) {
    Contacts contacts =
        new Contacts(
            null, Optional.of(new Email("a@b")), Map.of(new Email("@c"), Set.of(new Email("d@e"))));
    byte[] bytes = withEmails(way, CONTACTS).write(contacts, way.format);

    assertThat(bytes)
        .isEqualTo(way.saved(new Texts(null, "a@b", Map.of("@c", List.of("d@e"))), TEXTS));
    assertThat(withEmails(way, CONTACTS).read(bytes, Contacts.class)).isEqualTo(contacts);
  }

  record Login(String user) {}

  @EveryWay
  void stepsSeeTheStoredFormAndDefaultsTheClass(Way way) {
    Map<Email, Set<Email>> aliases = Map.of(new Email("x@y"), Set.of());
    Heirloom heirloom =
        withEmails(
            way,
            CONTACTS
                .withDefault("aliases", aliases)
                .migrations(
                    Migrations.start()
                        .to(
                            2,
                            s ->
                                s.rename("user", "main")
                                    .convert(
                                        "main", String.class, String.class, u -> u + "@home"))));

    assertThat(
            heirloom.read(
                way.saved(new Login("ann"), RecordType.of(Login.class, "contacts")),
                Contacts.class))
        .isEqualTo(new Contacts(new Email("ann@home"), Optional.empty(), aliases));
  }

  @EveryWay
  void refusedValueFailsWithPathAndCause(Way way) {
    byte[] bytes = way.saved(new Texts("a@b", null, Map.of("nobody", List.of())), TEXTS);

    assertThatThrownBy(() -> withEmails(way, CONTACTS).read(bytes, Contacts.class))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("$.aliases.nobody")
        .hasRootCauseMessage("no address");
  }

  @EveryWay
  void keysThatAreStoredAlikeFailTheSave(Way way) {
    Heirloom heirloom =
        way.builder()
            .surrogate(
                Email.class, String.class, e -> e.text().toLowerCase(Locale.ROOT), Email::new)
            .build();

    assertThatThrownBy(
            () ->
                heirloom.write(
                    Map.of(new Email("a@b"), 1, new Email("A@b"), 2),
                    new TypeToken<Map<Email, Integer>>() {},
                    way.format))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("two keys are both stored as \"a@b\"");
  }

  record Id(long value) {}

  record Route(List<Id> stops) {}

  record Account(String user) {}

  record Network(
      Id id, Map<Id, Route> byId, Map<Route, Id> byRoute, Map<Account, Account> owners) {}

  @EveryWay
  void surrogateCanBeAPrimitiveAListOrARecord(Way way) {
    Heirloom heirloom =
        way.builder(RecordType.of(Network.class, "network"), RecordType.of(Login.class, "login"))
            .surrogate(Id.class, long.class, Id::value, Id::new)
            .surrogate(Route.class, new TypeToken<List<Id>>() {}, Route::stops, Route::new)
            .surrogate(
                Account.class, Login.class, a -> new Login(a.user()), l -> new Account(l.user()))
            .build();
    Route route = new Route(Arrays.asList(new Id(0), null));
    Network network =
        new Network(
            null,
            Map.of(new Id(-1), route),
            Map.of(route, new Id(2)),
            Map.of(new Account("a"), new Account("b")));

    assertThat(way.reload(heirloom, network)).isEqualTo(network);
    assertThat(way.reload(heirloom, new Account("a"))).isEqualTo(new Account("a"));
  }

  @EveryWay
  void surrogateReplacesABuiltInForm(Way way) {
    Heirloom heirloom =
        way.builder()
            .surrogate(Instant.class, Long.class, Instant::toEpochMilli, Instant::ofEpochMilli)
            .build();

    assertThat(heirloom.read(heirloom.write(Instant.ofEpochMilli(5), way.format), long.class))
        .isEqualTo(5L);
  }

  record Directory(Map<String, Account> accounts) {}

  @EveryWay
  void storedIdResolvesToALiveObject(Way way) {
    Account live = new Account("ann");
    Heirloom heirloom =
        way.builder()
            .surrogate(
                Account.class,
                String.class,
                Account::user,
                (id, context) -> context.get(Directory.class).accounts().get(id))
            .build();
    Heirloom view = heirloom.withContext(Directory.class, new Directory(Map.of("ann", live)));

    assertThat(
            way.reload(
                    view, Map.of(new Account("ann"), 1), new TypeToken<Map<Account, Integer>>() {})
                .keySet())
        .singleElement()
        .isSameAs(live);
    assertThatThrownBy(() -> way.reload(view, new Account("bob")))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("returned null");
    assertThatThrownBy(() -> way.reload(heirloom, live))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("the dependency Directory is missing");
  }

  @EveryWay
  void setElementsAndRecordKeysThatAreStoredAlikeFailTheSave(Way way) {
    Heirloom heirloom =
        way.builder(RecordType.of(Account.class, "account"))
            .surrogate(Id.class, int.class, id -> (int) id.value(), n -> new Id(n))
            .surrogate(
                Email.class,
                Account.class,
                e -> new Account(e.text().toLowerCase(Locale.ROOT)),
                account -> new Email(account.user()))
            .build();
    Set<Id> ids = Set.of(new Id(1), new Id(1 + (1L << 32)));
    Map<Email, Integer> counts = Map.of(new Email("a@b"), 1, new Email("A@b"), 2);

    assertThatThrownBy(() -> heirloom.write(ids, new TypeToken<Set<Id>>() {}, way.format))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("both stored as \"1\"");
    assertThatThrownBy(
            () -> heirloom.write(counts, new TypeToken<Map<Email, Integer>>() {}, way.format))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("two keys are stored alike");
  }

  @EveryWay
  void valueThatIsStoredAsTheNullNodeFailsTheSave(Way way) {
    Heirloom heirloom =
        way.builder()
            .surrogate(
                Account.class,
                Node.class,
                a -> Node.parse(a.user()),
                node -> new Account(node.toString()))
            .build();

    assertThat(way.reload(heirloom, new Account("[1]"))).isEqualTo(new Account("[1]"));
    assertThatThrownBy(() -> heirloom.write(new Account("null"), way.format))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("would load as null");
  }
}
