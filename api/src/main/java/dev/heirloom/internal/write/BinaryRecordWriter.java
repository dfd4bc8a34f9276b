package dev.heirloom.internal.write;

import dev.heirloom.format.internal.binary.Layout;
import dev.heirloom.format.internal.binary.Shape;
import dev.heirloom.format.internal.binary.Wire;
import dev.heirloom.format.internal.tree.Fault;
import dev.heirloom.format.internal.tree.Members;
import dev.heirloom.format.internal.tree.Value;
import dev.heirloom.internal.model.Handles;
import dev.heirloom.internal.model.Part;
import dev.heirloom.internal.model.RecordModel;
import dev.heirloom.internal.model.StoredType;
import dev.heirloom.internal.write.BinaryWriter.Document;
import dev.heirloom.internal.write.BinaryWriter.Writer;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes one type of record as binary: by one method handle where it can, else member by member.
 */
final class BinaryRecordWriter implements Writer {
  private static final Handles HANDLES = new Handles(MethodHandles.lookup());

  private record MemberWriter(Part part, Writer writer) {
    @SuppressWarnings("UnusedMethod") // A method handle calls it.
    void write(@Nullable Object value, Document out) {
      try {
        writer.write(value, out);
      } catch (Fault fault) {
        throw fault.member(part.name());
      }
    }
  }

  private final RecordModel model;
  private final Class<?> type;
  private final BinaryWriter writers;
  private final boolean planned;
  private final List<String> names;
  private final List<Wire> wires;
  private final Shape shape;

  // Made on first use, since a record's members can lead back to it. A race makes equal ones.
  private @Nullable List<MemberWriter> members;
  private @Nullable MethodHandle body;

  BinaryRecordWriter(RecordModel model, BinaryWriter writers, boolean planned) {
    this.model = model;
    this.type = model.type();
    this.writers = writers;
    this.planned =
        planned
            && !model.isShared()
            && model.unknownMembers() == null
            && model.members().size() <= Handles.WIDEST;
    this.names = model.members().stream().map(Part::name).toList();
    this.wires = model.members().stream().map(part -> Wires.of(part.type())).toList();
    this.shape = Shape.of(model.id(), model.version(), names, wires);
  }

  @Override
  public void write(@Nullable Object value, Document out) {
    MethodHandle handle = body;
    if (handle == null
        || value == null
        || value.getClass() != type
        || out.depth() >= Cycles.WATCHED_FROM_DEPTH) {
      writeUnplanned(value, out);
      return;
    }
    try {
      out.enter();
      out.shape(shape);
      handle.invokeExact(value, out);
      out.exit();
    } catch (Throwable thrown) {
      throw Cycles.leaving(
          thrown instanceof Fault fault ? fault : fromAccessor(value, thrown), value, model);
    }
  }

  /** The handle does not say which accessor threw, so they are asked again. */
  private Fault fromAccessor(Object value, Throwable thrown) {
    Fault fault = Fault.thrownBy("the accessor", thrown);
    for (Part part : model.members()) {
      try {
        part.get(value);
      } catch (Fault again) {
        return fault.member(part.name());
      }
    }
    return fault;
  }

  private void writeUnplanned(@Nullable Object value, Document out) {
    if (value == null) {
      out.bytes.varint(Layout.NULL);
    } else if (planned && body == null) {
      body = compose();
      write(value, out);
    } else {
      writeWatched(value, out, model.modelOf(value).isShared());
    }
  }

  void writeWatched(Object value, Document out, boolean shared) {
    boolean watched = shared || out.depth() >= Cycles.WATCHED_FROM_DEPTH;
    try {
      if (watched) {
        out.cycles().enter(value);
      }
      if (!shared || out.mention(value)) {
        writeMembers(value, out);
      }
      if (watched) {
        out.cycles().exit(value);
      }
    } catch (Fault fault) {
      throw Cycles.leaving(fault, value, model);
    }
  }

  private void writeMembers(Object value, Document out) {
    Members<Value> kept = model.kept(value);
    out.enter();
    out.shape(kept == null ? shape : shapeWith(kept));
    for (MemberWriter member : members()) {
      try {
        member.writer.write(member.part.get(value), out);
      } catch (Fault fault) {
        throw fault.member(member.part.name());
      }
    }
    if (kept != null) {
      out.members(kept, false);
    }
    out.exit();
  }

  private Shape shapeWith(Members<Value> kept) {
    List<String> allNames = new ArrayList<>(names);
    List<Wire> allWires = new ArrayList<>(wires);
    allNames.addAll(kept.names());
    allWires.addAll(Collections.nCopies(kept.size(), Wire.ANY));
    return Shape.of(model.id(), model.version(), allNames, allWires);
  }

  private List<MemberWriter> members() {
    List<MemberWriter> made = members;
    if (made == null) {
      made =
          List.copyOf(
              model.members().stream()
                  .map(part -> new MemberWriter(part, writers.writerOf(part.type())))
                  .toList());
      members = made;
    }
    return made;
  }

  /** One handle of (record, document) that writes each member in turn, with no boxing. */
  private MethodHandle compose() {
    MethodHandle all =
        MethodHandles.empty(MethodType.methodType(void.class, Object.class, Document.class));
    List<MemberWriter> each = members();
    for (int i = each.size() - 1; i >= 0; i--) {
      MemberWriter member = each.get(i);
      Class<?> declared = member.part.declared();
      boolean unboxed =
          model.definition().members == null
              && List.of(boolean.class, int.class, long.class, float.class, double.class)
                  .contains(declared);
      MethodHandle write;
      if (unboxed) {
        write = HANDLES.find(BinaryRecordWriter.class, "put", declared, Document.class);
      } else if (declared == String.class && member.part.type() instanceof StoredType.OfScalar) {
        write = HANDLES.find(BinaryRecordWriter.class, "putText", Object.class, Document.class);
      } else {
        write =
            HANDLES.find(MemberWriter.class, "write", Object.class, Document.class).bindTo(member);
      }
      MethodHandle get =
          member
              .part
              .getter()
              .asType(MethodType.methodType(write.type().parameterType(0), Object.class));
      all = MethodHandles.foldArguments(all, MethodHandles.filterArguments(write, 0, get));
    }
    return all;
  }

  static void put(boolean value, Document out) {
    out.bytes.bool(value);
  }

  static void put(int value, Document out) {
    out.bytes.int32(value);
  }

  static void put(long value, Document out) {
    out.bytes.int64(value);
  }

  static void put(float value, Document out) {
    out.bytes.float32(value);
  }

  static void put(double value, Document out) {
    out.bytes.float64(value);
  }

  static void putText(@Nullable Object value, Document out) {
    out.bytes.text((String) value);
  }
}
