package dev.heirloom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One run of the tool in this JVM. None may end in a stack trace. */
final class Run {
  int code;
  String err;
  private final ByteArrayOutputStream captured = new ByteArrayOutputStream();
  private OutputStream stdout = captured;
  private byte[] stdin = {};
  private boolean terminal;

  static Run heirloom(Object... args) {
    return new Run().run(args);
  }

  Run reading(byte[] bytes) {
    stdin = bytes;
    return this;
  }

  Run onTerminal() {
    terminal = true;
    return this;
  }

  Run whoseOutputFails(String reason) {
    stdout =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException(reason);
          }
        };
    return this;
  }

  Run run(Object... args) {
    ByteArrayOutputStream stderr = new ByteArrayOutputStream();
    Console console =
        new Console(
            new ByteArrayInputStream(stdin),
            new StandardOutput(stdout),
            new PrintStream(stderr, false, UTF_8),
            terminal,
            terminal);
    code = Main.run(console, Stream.of(args).map(String::valueOf).toArray(String[]::new));
    err = stderr.toString(UTF_8);
    assertThat(err).doesNotContain("internal error");
    return this;
  }

  Run exits(int expected) {
    assertThat(code).as("the exit code after%n%s%s", out(), err).isEqualTo(expected);
    return this;
  }

  byte[] bytes() {
    return captured.toByteArray();
  }

  String out() {
    return captured.toString(UTF_8);
  }

  /** The output, as a strict parser of someone else's reads it. */
  JsonNode json() {
    return JsonMapper.shared().readTree(bytes());
  }

  static JsonNode json(String text) {
    return JsonMapper.shared().readTree(text);
  }

  /** Every file under a folder with its time and bytes, to compare before and after. */
  static Map<String, String> snapshot(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(
            folder.relativize(file).toString(),
            Files.getLastModifiedTime(file)
                + java.util.HexFormat.of().formatHex(Files.readAllBytes(file)));
      }
    }
    return files;
  }
}
