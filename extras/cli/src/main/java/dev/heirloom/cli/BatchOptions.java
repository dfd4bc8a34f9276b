package dev.heirloom.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that works on many files. */
final class BatchOptions {
  private static final int MOST_JOBS = 256;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description =
          "Files and folders. Folders are searched to any depth, passing over Heirloom's backup,"
              + " lock and temporary files.")
  List<Path> paths = new ArrayList<>();

  @Option(
      names = "--include",
      paramLabel = "GLOB",
      description = "In folders, take only files with such a name. Repeatable.")
  List<String> includes = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "GLOB",
      description = "In folders, pass over files and folders with such a name. Repeatable.")
  List<String> excludes = new ArrayList<>();

  @Option(names = "--json", description = "Print the report as JSON.")
  boolean json;

  @Option(
      names = {"-v", "--verbose"},
      description = "List every file, not only those that need attention.")
  boolean verbose;

  @Option(
      names = {"-j", "--jobs"},
      paramLabel = "N",
      description = "How many files to work on at once (default: the processors, at least 4).")
  private int jobs = Math.min(Math.max(Runtime.getRuntime().availableProcessors(), 4), MOST_JOBS);

  @Option(names = "--no-progress", description = "Show no progress bar, even on a terminal.")
  boolean noProgress;

  int jobs() {
    if (jobs < 1 || jobs > MOST_JOBS) {
      throw new UsageException("--jobs must be from 1 to " + MOST_JOBS + ", not " + jobs);
    }
    return jobs;
  }
}
