package dev.heirloom.internal.write;

import dev.heirloom.format.internal.json.Header;
import dev.heirloom.format.internal.json.JsonOutput;
import dev.heirloom.format.internal.json.RecordHead;
import dev.heirloom.format.internal.tree.Bounds;
import dev.heirloom.format.internal.tree.Fault;
import dev.heirloom.format.internal.tree.Members;
import dev.heirloom.format.internal.tree.Share;
import dev.heirloom.format.internal.tree.Value;
import dev.heirloom.internal.model.Built;
import dev.heirloom.internal.model.EnumType;
import dev.heirloom.internal.model.Family;
import dev.heirloom.internal.model.ListType;
import dev.heirloom.internal.model.MapType;
import dev.heirloom.internal.model.Part;
import dev.heirloom.internal.model.RecordModel;
import dev.heirloom.internal.model.RecordSite;
import dev.heirloom.internal.model.StoredType;
import dev.heirloom.migrations.internal.Adoption;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.SerializableString;
import tools.jackson.core.io.SerializedString;

/** Writes objects through Jackson, by a tree of small writers that is made once for each type. */
public final class JsonWriter {
  /** Writes the values of one type. */
  public interface Writer {
    /** Writes a value. */
    void write(@Nullable Object value, Document out);
  }

  private interface Present {
    void write(Object value, Document out);
  }

  /** One document being written. */
  public final class Document extends JsonOutput {
    private @Nullable Cycles cycles;

    Document(Style style, OutputStream out, Bounds bounds) {
      super(style, out, bounds);
    }

    Cycles cycles() {
      if (cycles == null) {
        cycles = new Cycles();
      }
      return cycles;
    }

    @Override
    protected boolean writeBuilt(Share share) {
      if (share.built() instanceof Built built) {
        // Another Heirloom's model is not kept, so that this one's cache stays bounded.
        RecordWriter known = records.get(built.model());
        (known == null ? new JsonWriter().of(built.model()) : known)
            .writeOnce(built.object(), this);
      }
      return share.built() != null;
    }
  }

  private final Map<RecordModel, RecordWriter> records = new ConcurrentHashMap<>();

  /** Writes a whole document. */
  public void write(
      Object root,
      StoredType type,
      Writer writer,
      JsonOutput.Style style,
      OutputStream stream,
      Bounds bounds) {
    Document out = new Document(style, stream, bounds);
    out.begin(type instanceof RecordSite);
    writer.write(root, out);
    out.finish();
  }

  /** Makes the writer of a type. */
  public Writer writerOf(StoredType type) {
    if (type instanceof StoredType.OfScalar scalar) {
      return scalar(scalar);
    } else if (type instanceof RecordModel model) {
      return of(model);
    } else if (type instanceof StoredType.OfNode) {
      return (value, out) -> out.value(Nulls.node(value));
    } else if (type instanceof StoredType.OfOptional optional) {
      Writer own = writerOf(optional.content());
      Writer content = Nulls.isRecord(optional.content()) ? own : nullable(own::write);
      return (value, out) -> content.write(Nulls.content(optional, value), out);
    } else if (type instanceof StoredType.Surrogate surrogate) {
      Writer own = new SurrogateWriter(surrogate, writerOf(surrogate.as()));
      return Nulls.isRecord(surrogate) ? own : nullable(own::write);
    } else if (type instanceof EnumType constants) {
      return (value, out) -> out.text(value == null ? null : constants.cast(value).name());
    } else if (type instanceof ListType list) {
      return new ListWriter(list, writerOf(list.element()));
    } else if (type instanceof MapType map) {
      return nullable(new MapWriter(map, writerOf(map.key()), writerOf(map.value())));
    }
    Family family = (Family) type;
    return nullable(
        (value, out) -> {
          RecordModel model = family.modelOf(value);
          if (model == null) {
            out.value(family.kept(value));
          } else {
            of(model).write(value, out);
          }
        });
  }

  private static Writer nullable(Present present) {
    return (value, out) -> {
      if (value == null) {
        out.generator.writeNull();
      } else {
        present.write(value, out);
      }
    };
  }

  private static Writer scalar(StoredType.OfScalar type) {
    Writer present =
        switch (type.scalar().kind()) {
          case STRING -> (value, out) -> out.text((String) value);
          case INT -> (value, out) -> out.generator.writeNumber((Integer) Nulls.primitive(value));
          case LONG -> (value, out) -> out.generator.writeNumber((Long) Nulls.primitive(value));
          case DOUBLE -> (value, out) -> out.real((Double) Nulls.primitive(value));
          case BOOLEAN ->
              (value, out) -> out.generator.writeBoolean((Boolean) Nulls.primitive(value));
          default -> (value, out) -> out.value(type.scalar().store(Nulls.primitive(value)));
        };
    return type.primitive() || type.scalar().type() == String.class
        ? present
        : nullable(present::write);
  }

  private RecordWriter of(RecordModel model) {
    RecordWriter known = records.get(model);
    return known != null ? known : records.computeIfAbsent(model, RecordWriter::new);
  }

  private record SurrogateWriter(StoredType.Surrogate type, Writer stored) implements Writer {
    @Override
    public void write(@Nullable Object value, Document out) {
      if (value == null) {
        stored.write(null, out);
        return;
      }
      try {
        Cycles watch =
            out.depth() < Cycles.WATCHED_FROM_DEPTH ? null : out.cycles().enter(type, value);
        stored.write(type.store(value), out);
        if (watch != null) {
          watch.exit(value);
        }
      } catch (Fault fault) {
        throw Cycles.leaving(fault, value);
      }
    }
  }

  private record ListWriter(ListType type, Writer element) implements Writer {
    @Override
    public void write(@Nullable Object value, Document out) {
      if (value == null) {
        out.generator.writeNull();
        return;
      }
      Collection<?> elements = type.elements(value);
      out.beginList();
      int index = 0;
      for (Object item : elements) {
        try {
          element.write(item, out);
        } catch (Fault fault) {
          throw fault.index(index);
        }
        index++;
      }
      out.endList();
    }
  }

  private record MapWriter(MapType type, Writer key, Writer value) implements Present {
    @Override
    public void write(Object map, Document out) {
      Collection<? extends Map.Entry<?, ?>> entries = type.entries(map);
      List<String> keys = new ArrayList<>();
      if (type.key().isKey()) {
        entries.forEach(entry -> keys.add(type.keyText(entry.getKey())));
      }
      if (!type.key().isKey() || !keys.stream().allMatch(out::takesKey)) {
        writePairs(entries, out);
        return;
      }
      out.beginObject();
      int index = 0;
      for (Map.Entry<?, ?> entry : entries) {
        String text = keys.get(index++);
        try {
          out.key(text);
          value.write(entry.getValue(), out);
        } catch (Fault fault) {
          throw fault.member(text);
        }
      }
      out.endObject();
    }

    private void writePairs(Collection<? extends Map.Entry<?, ?>> entries, Document out) {
      out.beginList();
      int index = 0;
      for (Map.Entry<?, ?> entry : entries) {
        int half = 0;
        try {
          out.beginList();
          key.write(entry.getKey(), out);
          half = 1;
          value.write(entry.getValue(), out);
          out.endList();
        } catch (Fault fault) {
          throw fault.index(half).index(index);
        }
        index++;
      }
      out.endList();
    }
  }

  private record MemberWriter(Part part, SerializableString name, Writer writer) {}

  private final class RecordWriter implements Writer {
    private final RecordModel model;
    private final RecordHead head;

    /** Made on first use, since a record's members can lead back to it. */
    private volatile MemberWriter @Nullable [] members;

    RecordWriter(RecordModel model) {
      this.model = model;
      this.head = new RecordHead(model.id(), model.version(), model.members().size());
    }

    @Override
    public void write(@Nullable Object value, Document out) {
      if (value == null) {
        out.generator.writeNull();
      } else if (model.modelOf(value).isShared()) {
        writeOnce(value, out);
      } else {
        writeRecord(value, out, false);
      }
    }

    void writeOnce(Object value, Document out) {
      writeRecord(value, out, true);
    }

    private void writeRecord(Object value, Document out, boolean shared) {
      boolean watched = shared || out.depth() >= Cycles.WATCHED_FROM_DEPTH;
      try {
        if (watched) {
          out.cycles().enter(value);
        }
        boolean identified = shared && !out.isPlain();
        if (identified && out.idOf(value) > 0) {
          out.reference(out.idOf(value));
        } else {
          writeMembers(value, out, identified ? out.assignId(value) : 0);
        }
        if (watched) {
          out.cycles().exit(value);
        }
      } catch (Fault fault) {
        throw Cycles.leaving(fault, value, model);
      }
    }

    private void writeMembers(Object value, Document out, int id) {
      Members<Value> kept = model.kept(value);
      out.beginRecord(
          kept == null
              ? head
              : new RecordHead(model.id(), model.version(), model.members().size() + kept.size()),
          id);
      if (out.isPlain()) {
        writeTag(kept, out);
      }
      for (MemberWriter member : members()) {
        try {
          Object content = member.part.get(value);
          if (!out.isPlain()) {
            out.generator.writeName(member.name);
          } else if (content == null && member.part.type() instanceof StoredType.OfNode) {
            continue;
          } else {
            out.key(member.part.name());
          }
          member.writer.write(content, out);
        } catch (Fault fault) {
          throw fault.member(member.part.name());
        }
      }
      if (kept != null) {
        out.members(kept, true);
      }
      out.endObject();
    }

    private void writeTag(@Nullable Members<Value> kept, Document out) {
      Adoption adoption = model.lineage().adoption();
      String member = adoption.tagMember();
      if (member != null
          && adoption.tag() != null
          && model.member(member) == null
          && (kept == null || !kept.has(member))) {
        out.key(member);
        out.text(adoption.tag());
      }
    }

    private MemberWriter[] members() {
      MemberWriter[] made = members;
      if (made == null) {
        made =
            model.members().stream()
                .map(
                    part ->
                        new MemberWriter(
                            part,
                            new SerializedString(Header.escape(part.name())),
                            writerOf(part.type())))
                .toArray(MemberWriter[]::new);
        members = made;
      }
      return made;
    }
  }
}
