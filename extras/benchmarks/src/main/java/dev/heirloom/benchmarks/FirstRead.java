package dev.heirloom.benchmarks;

import dev.heirloom.benchmarks.contestants.Contestant;
import dev.heirloom.benchmarks.model.Workload;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Times set-up and the first read in a JVM of their own. The JVM's own start is left out, being the
 * same for all. This does without JMH, whose harness would load and warm parts of the JDK first.
 */
final class FirstRead {
  private FirstRead() {}

  /** Starts a JVM with {@code java}, a command and its options, and returns the nanoseconds. */
  static long measure(Case startup, byte[] document, List<String> java)
      throws IOException, InterruptedException {
    // Files carry both ways, since a JVM or a library may print warnings of its own.
    Path input = Files.write(Files.createTempFile("heirloom-document", null), document);
    Path answer = Files.createTempFile("heirloom-first-read", null);
    try {
      List<String> command = new ArrayList<>(java);
      command.addAll(
          List.of(
              "-cp",
              System.getProperty("java.class.path"),
              FirstRead.class.getName(),
              startup.workload().name(),
              startup.contestant().name(),
              input.toString(),
              answer.toString()));
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw new IOException(startup.name() + " failed:\n" + printed);
      }
      return Long.parseLong(Files.readString(answer));
    } finally {
      Files.delete(input);
      Files.delete(answer);
    }
  }

  public static void main(String[] args) throws IOException {
    Workload workload = Workload.valueOf(args[0]);
    Contestant contestant = Contestant.valueOf(args[1]);
    byte[] document = Files.readAllBytes(Path.of(args[2]));

    long start = System.nanoTime();
    Object value = contestant.setUp(workload).read(document);
    long nanos = System.nanoTime() - start;

    if (!value.equals(workload.expected())) {
      throw new IllegalStateException(contestant + " read the wrong object for " + workload);
    }
    Files.writeString(Path.of(args[3]), Long.toString(nanos));
    // A contestant's compiler threads would keep the JVM alive.
    System.exit(0);
  }
}
