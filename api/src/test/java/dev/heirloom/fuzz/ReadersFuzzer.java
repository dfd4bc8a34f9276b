package dev.heirloom.fuzz;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.provider.MethodSource;

/** Not part of an ordinary test run. docs/releasing.md says how to start it. */
class ReadersFuzzer {
  static List<byte[]> binary() throws IOException {
    return Reader.BINARY.seeds();
  }

  @MethodSource
  @FuzzTest(maxDuration = "10m")
  void binary(byte[] input) throws IOException {
    Reader.BINARY.checkQuietly(input);
  }

  static List<byte[]> json() throws IOException {
    return Reader.JSON.seeds();
  }

  @MethodSource
  @FuzzTest(maxDuration = "10m")
  void json(byte[] input) throws IOException {
    Reader.JSON.checkQuietly(input);
  }

  static List<byte[]> log() throws IOException {
    return Reader.LOG.seeds();
  }

  @MethodSource
  @FuzzTest(maxDuration = "10m")
  void log(byte[] input) throws IOException {
    Reader.LOG.checkQuietly(input);
  }
}
