package dev.heirloom.cli;

import dev.heirloom.Heirloom;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The user's classes. The tool's own come first, so an application that bundles Heirloom gets the
 * tool's copy, and the two mean the same classes by the same names.
 */
final class Application implements AutoCloseable {
  private final URLClassLoader loader;
  private final ClassLoader formerContext = Thread.currentThread().getContextClassLoader();

  /** Opens class paths, and makes them this thread's context until {@link #close}. */
  Application(List<String> classpaths) {
    List<URL> urls = new ArrayList<>();
    for (String classpath : classpaths) {
      for (String entry : classpath.split(Pattern.quote(File.pathSeparator), -1)) {
        try {
          for (Path path : expand(entry)) {
            urls.add(path.toRealPath().toUri().toURL());
          }
        } catch (IOException | InvalidPathException e) {
          throw new UsageException("--classpath: cannot find or read " + entry);
        }
      }
    }
    loader = new URLClassLoader(urls.toArray(URL[]::new), Application.class.getClassLoader());
    Thread.currentThread().setContextClassLoader(loader);
  }

  /** As for {@code java}, {@code lib/*} is every jar in that folder. */
  private static List<Path> expand(String entry) throws IOException {
    if (!entry.equals("*") && !entry.endsWith("/*") && !entry.endsWith(File.separator + "*")) {
      return entry.isEmpty() ? List.of() : List.of(Path.of(entry));
    }
    Path folder = Path.of(entry.substring(0, entry.length() - 1));
    List<Path> jars = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.{jar,JAR}")) {
      files.forEach(jars::add);
    }
    Collections.sort(jars);
    return jars;
  }

  /** The value of {@code Class#member}: a static field, or a static method without parameters. */
  Heirloom heirloom(String reference) {
    String[] parts = reference.split("#", -1);
    if (parts.length != 2 || parts[0].isEmpty() || parts[1].isEmpty()) {
      throw new UsageException(
          "--types: expected CLASS#MEMBER, such as com.example.Game#HEIRLOOM, but found "
              + reference);
    }
    Object value;
    try {
      Class<?> owner = find(parts[0]);
      if (owner == null) {
        throw new UsageException("--types: there is no class " + parts[0] + " on --classpath");
      }
      value = valueOf(owner, parts[1].replace("()", ""));
    } catch (InvocationTargetException e) {
      throw failed(reference, Objects.requireNonNullElse(e.getCause(), e));
    } catch (ReflectiveOperationException | Error e) {
      throw failed(reference, e);
    }
    if (value instanceof Heirloom heirloom) {
      return heirloom;
    }
    throw new UsageException(
        "--types: expected "
            + reference
            + " to be a dev.heirloom.Heirloom but found "
            + (value == null ? "null" : "a " + value.getClass().getName()));
  }

  private static UsageException failed(String reference, Throwable thrown) {
    return new UsageException(
        "--types: loading " + reference + " threw " + Failure.describe(thrown));
  }

  private static @Nullable Object valueOf(Class<?> owner, String member)
      throws ReflectiveOperationException {
    List<String> candidates = new ArrayList<>();
    for (Field field : owner.getDeclaredFields()) {
      if (Modifier.isStatic(field.getModifiers())) {
        if (field.getName().equals(member) && field.trySetAccessible()) {
          return field.get(null);
        } else if (field.getType() == Heirloom.class) {
          candidates.add(field.getName());
        }
      }
    }
    for (Method method : owner.getDeclaredMethods()) {
      if (Modifier.isStatic(method.getModifiers()) && method.getParameterCount() == 0) {
        if (method.getName().equals(member) && method.trySetAccessible()) {
          return method.invoke(null);
        } else if (method.getReturnType() == Heirloom.class) {
          candidates.add(method.getName());
        }
      }
    }
    Collections.sort(candidates);
    throw new UsageException(
        "--types: "
            + owner.getName()
            + " declares no static field, or static method without parameters, named "
            + member
            + (candidates.isEmpty() ? "" : "; it has " + String.join(", ", candidates)));
  }

  /** The class of that name, in which a nested class may follow a dot, or null. */
  @Nullable Class<?> find(String name) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      int dot = name.lastIndexOf('.');
      return dot < 0 ? null : find(name.substring(0, dot) + '$' + name.substring(dot + 1));
    }
  }

  @Override
  public void close() {
    Thread.currentThread().setContextClassLoader(formerContext);
    try {
      loader.close();
    } catch (IOException e) {
      // The jars were only read.
    }
  }
}
