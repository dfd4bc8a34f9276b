package dev.heirloom.cli;

/** What the process exits with. Scripts depend on these, so they never change. */
final class ExitCode {
  static final int OK = 0;
  static final int FILE_FAILED = 1;
  static final int USAGE = 2;
  static final int OUTPUT_FAILED = 3;
  static final int TOOL_FAILED = 4;

  private ExitCode() {}
}
