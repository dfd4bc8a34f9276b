package dev.heirloom.internal.bind;

import dev.heirloom.format.Node;
import dev.heirloom.format.internal.tree.Bridge;
import dev.heirloom.format.internal.tree.Fault;
import dev.heirloom.format.internal.tree.Members;
import dev.heirloom.format.internal.tree.Names;
import dev.heirloom.format.internal.tree.Value;
import dev.heirloom.format.internal.tree.Values;
import dev.heirloom.internal.model.EnumType;
import dev.heirloom.internal.model.ListType;
import dev.heirloom.internal.model.MapType;
import dev.heirloom.internal.model.RecordSite;
import dev.heirloom.internal.model.StoredType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the object of a declared type from a stored value. */
public final class Binder {
  private final Session session;
  private final RecordBinder records;

  /** How many values have been bound, which measures the size of a shared record. */
  long bound;

  /** Makes a binder for a document, which is plain if its records have no headers. */
  public Binder(Session session, boolean plain) {
    this.session = session;
    this.records = new RecordBinder(this, session, plain);
  }

  /** Binds a value. */
  public @Nullable Object bind(Value value, StoredType type) {
    return bind(value, type, null);
  }

  /** Binds a value. Members that its records lack come from {@code base}, if that is not null. */
  public @Nullable Object bind(Value value, StoredType type, @Nullable Object base) {
    try {
      return Several.one(bindMany(value, type, base));
    } catch (Fault fault) {
      throw fault.at(value.at());
    }
  }

  /** Binds an element of a list or a log, which may give {@link Several}. */
  public @Nullable Object bindMany(Value value, StoredType type, @Nullable Object base) {
    bound++;
    try {
      if (type instanceof StoredType.OfScalar scalar) {
        boolean isNull = value instanceof Value.Null && !scalar.primitive();
        return isNull ? null : scalar.scalar().load(value, session.settings.bounds());
      } else if (type instanceof StoredType.OfNode) {
        return Bridge.wrap(Node.class, value);
      } else if (value instanceof Value.Null) {
        return type instanceof StoredType.OfOptional optional ? optional.empty() : null;
      } else if (type instanceof RecordSite site) {
        return records.bind(value, site, base);
      } else if (type instanceof EnumType constants) {
        return constant(value, constants);
      } else if (type instanceof ListType list) {
        return list(value, list);
      } else if (type instanceof MapType map) {
        return map(value, map);
      } else if (type instanceof StoredType.OfOptional optional) {
        return optional.of(
            bind(value, optional.content(), base == null ? null : optional.unwrap().apply(base)));
      }
      StoredType.Surrogate surrogate = (StoredType.Surrogate) type;
      boolean merges = base != null && surrogate.stored() instanceof RecordSite;
      Object stored =
          bind(value, surrogate.as(), merges && base != null ? surrogate.store(base) : null);
      return surrogate.load(stored, session.settings.dependencies());
    } catch (Fault fault) {
      throw fault.at(value.at());
    }
  }

  private Object constant(Value value, EnumType type) {
    if (value instanceof Value.Text text) {
      Object constant = type.constants().get(text.value());
      if (constant == null) {
        constant = type.constants().get(Names.match(text.value(), type.constants().keySet()));
      }
      if (constant != null) {
        return constant;
      } else if (type.fallback() != null) {
        session.fellBack(type, text);
        return type.fallback();
      }
    }
    throw Fault.mismatch(
        "expected a constant of "
            + type.type().getSimpleName()
            + " ("
            + Names.list(type.constants().keySet())
            + ") but found "
            + Values.describe(value)
            + "; rename it with renameConstant, or declare a fallback");
  }

  private Object list(Value value, ListType type) {
    if (!(value instanceof Value.Seq seq)) {
      throw Values.expected("a list", value);
    }
    long expanded = session.expanded;
    @Nullable Object[] elements = new Object[seq.items().size()];
    for (int i = 0; i < seq.items().size(); i++) {
      session.push(i);
      try {
        elements[i] = bindMany(seq.items().get(i), type.element(), null);
      } catch (Fault fault) {
        throw fault.index(i);
      }
      session.pop();
    }
    return session.collect(type, Several.flatten(elements), expanded);
  }

  /** Takes either form, since a key's type can change and an empty map shows none. */
  private Object map(Value value, MapType type) {
    List<@Nullable Object> keys = new ArrayList<>();
    List<@Nullable Object> values = new ArrayList<>();
    if (value instanceof Value.Obj obj) {
      Members<Value> entries = obj.members();
      for (int i = 0; i < entries.size(); i++) {
        keys.add(
            member(
                entries.name(i),
                new Value.Text(entries.name(i), entries.value(i).at()),
                type.key(),
                null));
        values.add(member(entries.name(i), entries.value(i), type.value(), null));
      }
    } else if (value instanceof Value.Seq seq) {
      for (int i = 0; i < seq.items().size(); i++) {
        if (!(seq.items().get(i) instanceof Value.Seq pair) || pair.items().size() != 2) {
          throw Values.expected("a map's entry, as [key, value],", seq.items().get(i)).index(i);
        }
        long expanded = session.expanded;
        keys.add(half(i, 0, pair, type.key()));
        session.hashing(expanded);
        values.add(half(i, 1, pair, type.value()));
      }
    } else {
      throw Values.expected("a map", value);
    }
    return type.build(keys, values);
  }

  private @Nullable Object half(int entry, int half, Value.Seq pair, StoredType type) {
    session.push(entry);
    session.push(half);
    try {
      Object bound = bind(pair.items().get(half), type);
      session.pop();
      session.pop();
      return bound;
    } catch (Fault fault) {
      throw fault.index(half).index(entry);
    }
  }

  @Nullable Object member(String name, Value value, StoredType type, @Nullable Object base) {
    session.push(name);
    try {
      Object bound = Several.one(bindMany(value, type, base));
      session.pop();
      return bound;
    } catch (Fault fault) {
      throw fault.at(value.at()).member(name);
    }
  }
}
