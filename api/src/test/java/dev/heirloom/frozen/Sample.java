package dev.heirloom.frozen;

import com.google.common.reflect.TypeToken;
import dev.heirloom.Heirloom;
import dev.heirloom.format.Format;

/** A value that {@code writer} wrote, and what that loads as today. */
record Sample(
    String name,
    Heirloom writer,
    TypeToken<Object> writtenType,
    Object written,
    TypeToken<Object> type,
    Object expected) {

  @SuppressWarnings("unchecked")
  static <T> Sample of(String name, TypeToken<T> type, T value) {
    var any = (TypeToken<Object>) type;
    return new Sample(name, Samples.TODAY, any, value, any, value);
  }

  static Sample of(String name, Object value) {
    return changed(name, Samples.TODAY, value, value);
  }

  /** A value that another release of the application wrote. */
  @SuppressWarnings("unchecked")
  static Sample changed(String name, Heirloom writer, Object written, Object expected) {
    return new Sample(
        name,
        writer,
        (TypeToken<Object>) TypeToken.of(written.getClass()),
        written,
        (TypeToken<Object>) TypeToken.of(expected.getClass()),
        expected);
  }

  byte[] write(Format format) {
    return writer.write(written, writtenType, format);
  }

  @Override
  public String toString() {
    return name;
  }
}
