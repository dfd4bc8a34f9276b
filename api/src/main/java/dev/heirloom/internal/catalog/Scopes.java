package dev.heirloom.internal.catalog;

import dev.heirloom.internal.model.EnumType;
import dev.heirloom.internal.model.ListType;
import dev.heirloom.internal.model.MapType;
import dev.heirloom.internal.model.StoredType;
import dev.heirloom.migrations.internal.Scope;
import org.jspecify.annotations.Nullable;

/** Works out where a type holds enum constants, for {@code renameConstant}. */
final class Scopes {
  private Scopes() {}

  /** The scope of a type, or null if it holds no constant outside of records. */
  static @Nullable Scope of(StoredType declared) {
    StoredType type = declared.stored();
    if (type instanceof EnumType constants) {
      return new Scope.Constants(constants.constants().keySet());
    } else if (type instanceof StoredType.OfOptional optional) {
      return of(optional.content());
    } else if (type instanceof ListType list) {
      Scope inner = of(list.element());
      return inner instanceof Scope.InMap map
          ? new Scope.InMap(map.listsAround() + 1, map.keys(), map.values())
          : inner;
    } else if (type instanceof MapType map) {
      Scope keys = of(map.key());
      Scope values = of(map.value());
      if (keys != null || values != null) {
        return new Scope.InMap(
            0,
            keys == null ? new Scope.Nowhere() : keys,
            values == null ? new Scope.Nowhere() : values);
      }
    }
    return null;
  }
}
