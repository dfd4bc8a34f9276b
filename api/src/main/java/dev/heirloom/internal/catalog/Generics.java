package dev.heirloom.internal.catalog;

import com.google.common.reflect.TypeResolver;
import com.google.common.reflect.TypeToken;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.time.DayOfWeek;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Fills in type variables. A model with none never loads Guava's reflection, which starts slowly.
 */
final class Generics {
  private Generics() {}

  /** The type itself, or the bound of a wildcard or variable. */
  static Type bound(Type type) {
    if (type instanceof WildcardType wildcard) {
      return bound(wildcard.getUpperBounds()[0]);
    }
    return type instanceof TypeVariable<?> variable ? raw(variable.getBounds()[0]) : type;
  }

  static Class<?> raw(Type type) {
    if (type instanceof ParameterizedType parameterized) {
      return (Class<?>) parameterized.getRawType();
    } else if (type instanceof GenericArrayType array) {
      return raw(array.getGenericComponentType()).arrayType();
    }
    return type instanceof Class<?> plain ? plain : raw(bound(type));
  }

  /** A type argument, or {@code Object} if the type is raw. */
  static Type argument(Type type, int index) {
    return type instanceof ParameterizedType parameterized
        ? parameterized.getActualTypeArguments()[index]
        : Object.class;
  }

  static Type component(Type array) {
    return array instanceof GenericArrayType generic
        ? generic.getGenericComponentType()
        : raw(array).getComponentType();
  }

  /** A type's name without packages. */
  static String name(Type type) {
    return type.getTypeName().replaceAll("[\\p{L}\\p{N}_.$]*[.$]", "");
  }

  /**
   * What the variables of a definition's type stand for in a declared one, or null if it is another
   * type.
   */
  static @Nullable Map<Type, Type> match(Type defined, Type declared) {
    Map<Type, Type> variables = new HashMap<>();
    if (raw(defined) != raw(declared) || !unify(defined, declared, variables)) {
      return null;
    }
    Type filled = declared instanceof ParameterizedType ? declared : defined;
    if (filled instanceof ParameterizedType) {
      TypeVariable<?>[] own = raw(filled).getTypeParameters();
      for (int i = 0; i < own.length; i++) {
        variables.put(own[i], argument(filled, i));
      }
    }
    variables.values().removeIf(TypeVariable.class::isInstance);
    return variables;
  }

  private static boolean unify(Type defined, Type declared, Map<Type, Type> variables) {
    Type actual = bound(declared);
    if (defined instanceof TypeVariable<?>) {
      variables.put(defined, actual);
      return true;
    } else if (defined instanceof WildcardType || actual == Object.class) {
      return true;
    } else if (defined instanceof ParameterizedType && actual instanceof ParameterizedType) {
      for (int i = 0;
          raw(defined) == raw(actual) && i < raw(defined).getTypeParameters().length;
          i++) {
        if (!unify(argument(defined, i), argument(actual, i), variables)) {
          return false;
        }
      }
    }
    return raw(defined) == raw(actual);
  }

  static Type fill(Type type, Map<Type, Type> variables) {
    if (variables.isEmpty() || type instanceof Class<?>) {
      return type;
    }
    TypeResolver resolver = new TypeResolver();
    for (Map.Entry<Type, Type> variable : variables.entrySet()) {
      resolver = resolver.where(variable.getKey(), variable.getValue());
    }
    return resolver.resolveType(type);
  }

  /**
   * A defined type with something storable for each variable, so that its members can be checked.
   */
  static Type example(Type defined) {
    return example(defined, List.of());
  }

  /** The same, with the given classes for the first variables, in the order of declaration. */
  static Type example(Type defined, List<Class<?>> given) {
    if (raw(defined).getTypeParameters().length == 0) {
      return defined;
    }
    Type generic = defined instanceof Class<?> plain ? withVariables(plain) : defined;
    Map<Type, Type> standIns = new HashMap<>();
    collectStandIns(generic, given, standIns);
    return fill(generic, standIns);
  }

  private static Type withVariables(Class<?> type) {
    return TypeToken.of(Object.class).getSubtype(type).getType();
  }

  private static void collectStandIns(Type type, List<Class<?>> given, Map<Type, Type> standIns) {
    if (type instanceof TypeVariable<?>) {
      Class<?> usual = raw(type) == Enum.class ? DayOfWeek.class : String.class;
      standIns.putIfAbsent(
          type, standIns.size() < given.size() ? given.get(standIns.size()) : usual);
    } else if (type instanceof ParameterizedType parameterized) {
      for (Type argument : parameterized.getActualTypeArguments()) {
        collectStandIns(argument, given, standIns);
      }
    }
  }

  /**
   * The type that a defined subtype has where {@code base} is declared, or null if it cannot stand
   * there.
   */
  static @Nullable Type asSubtype(Type defined, Type base) {
    Class<?> subclass = raw(defined);
    if (!raw(base).isAssignableFrom(subclass)) {
      return null;
    } else if (!(base instanceof ParameterizedType)) {
      return defined;
    }
    Type own = defined instanceof Class<?> ? withVariables(subclass) : defined;
    @SuppressWarnings("unchecked") // The subclass was checked above.
    Type seenAsBase =
        ((TypeToken<Object>) TypeToken.of(own)).getSupertype((Class<Object>) raw(base)).getType();
    Map<Type, Type> variables = new HashMap<>();
    boolean fits = unify(seenAsBase, base, variables) || TypeToken.of(base).isSupertypeOf(own);
    return fits ? fill(own, variables) : null;
  }
}
