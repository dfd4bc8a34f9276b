package dev.heirloom.cli;

import picocli.CommandLine.Command;

/** One of the tool's commands, with its options filled in. */
@Command(mixinStandardHelpOptions = true, abbreviateSynopsis = true, sortOptions = false)
abstract class Subcommand {
  /** Does the work, and returns an {@link ExitCode}. */
  abstract int run(Console console) throws InterruptedException;
}
