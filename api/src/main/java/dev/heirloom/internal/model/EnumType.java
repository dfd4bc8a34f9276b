package dev.heirloom.internal.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An enum, stored by name.
 *
 * @param fallback the constant for unknown names, if one is declared
 */
public record EnumType(Class<?> type, Map<String, Object> constants, @Nullable Object fallback)
    implements StoredType {

  /** Describes an enum class. */
  public static EnumType of(Class<?> type, @Nullable Object fallback) {
    Map<String, Object> constants = new LinkedHashMap<>();
    for (Object constant : type.getEnumConstants()) {
      constants.put(((Enum<?>) constant).name(), constant);
    }
    return new EnumType(type, Collections.unmodifiableMap(constants), fallback);
  }

  /** A value as a constant. One of another enum would be saved as a name that does not load. */
  public Enum<?> cast(Object value) {
    return (Enum<?>) type.cast(value);
  }
}
