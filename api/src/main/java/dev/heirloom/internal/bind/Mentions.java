package dev.heirloom.internal.bind;

import dev.heirloom.format.Node;
import dev.heirloom.format.internal.tree.Fault;
import dev.heirloom.format.internal.tree.Quote;
import dev.heirloom.internal.model.Built;
import dev.heirloom.internal.model.EnumType;
import dev.heirloom.internal.model.ListType;
import dev.heirloom.internal.model.MapType;
import dev.heirloom.internal.model.RecordModel;
import dev.heirloom.internal.model.RecordSite;
import dev.heirloom.internal.model.StoredType;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks the later mentions of a shared generic object in one load. It is built for the type
 * arguments of its first mention, and no cast would notice that another declares different ones.
 */
final class Mentions {
  private @Nullable Map<RecordModel, Set<Object>> checked;

  /** Refuses an object that cannot stand where this model is declared. */
  void require(Built built, RecordModel declared) {
    if (!built.model().equals(declared) && !fitsMembers(built.object(), declared)) {
      throw Fault.mismatch(
          "the shared "
              + Quote.text(declared.id())
              + " was loaded with other type arguments where it is first mentioned;"
              + " declare the same ones for each mention");
    }
  }

  private boolean fitsMembers(Object value, RecordModel model) {
    if (checked == null) {
      checked = new HashMap<>();
    }
    Set<Object> seen =
        checked.computeIfAbsent(
            model, unused -> Collections.newSetFromMap(new IdentityHashMap<>()));
    // An object that does not fit ends the load, so one that was seen before does.
    return !seen.add(value)
        || model.members().stream().allMatch(part -> fits(part.get(value), part.type()));
  }

  private boolean fits(@Nullable Object value, StoredType type) {
    try {
      return value == null || fitsPresent(value, type);
    } catch (ClassCastException notOfThatType) {
      return false;
    }
  }

  private boolean fitsPresent(Object value, StoredType type) {
    if (type instanceof StoredType.OfScalar scalar) {
      return scalar.scalar().type().isInstance(value);
    } else if (type instanceof EnumType constants) {
      return constants.type().isInstance(value);
    } else if (type instanceof StoredType.OfOptional optional) {
      return fits(optional.unwrap().apply(value), optional.content());
    } else if (type instanceof StoredType.Surrogate surrogate) {
      return surrogate.type().isInstance(value) && fits(surrogate.store(value), surrogate.as());
    } else if (type instanceof ListType list) {
      return list.type().isInstance(value)
          && list.elements(value).stream().allMatch(element -> fits(element, list.element()));
    } else if (type instanceof MapType map) {
      return map.type().isInstance(value)
          && ((Map<?, ?>) value)
              .entrySet().stream()
                  .allMatch(e -> fits(e.getKey(), map.key()) && fits(e.getValue(), map.value()));
    } else if (type instanceof RecordSite site) {
      if (!site.type().isInstance(value)) {
        return false;
      }
      RecordModel model = site.modelOf(value);
      return model == null
          || model.type().getTypeParameters().length == 0
          || fitsMembers(value, model);
    }
    return value instanceof Node;
  }
}
