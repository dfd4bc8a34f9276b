package dev.heirloom.internal.model;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/** Finds the methods of Heirloom's own that a planned path composes. */
public record Handles(MethodHandles.Lookup lookup) {
  /**
   * The most values that one composed handle takes. The JVM allows 255 slots, and a long has two.
   */
  public static final int WIDEST = 100;

  /** The handle of a method that the class itself declares. */
  public MethodHandle find(Class<?> owner, String name, Class<?>... parameters) {
    try {
      return lookup.unreflect(owner.getDeclaredMethod(name, parameters));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(
          "Heirloom's method " + name + " is missing; do not shrink its classes", e);
    }
  }
}
