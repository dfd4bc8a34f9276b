package dev.heirloom.benchmarks;

import java.io.IOException;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/** What the {@code run} script starts. A missed target is a result, and no failure of the run. */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
    Settings settings;
    try {
      settings = new Settings(args);
    } catch (IllegalArgumentException e) {
      System.err.print(e.getMessage() + "\n\n" + Settings.USAGE);
      System.exit(2);
      return;
    }
    if (settings.wantsHelp()) {
      System.out.print(Settings.USAGE);
    } else if (settings.wantsList()) {
      settings.cases().forEach(chosen -> System.out.println(chosen.name()));
    } else {
      Map<Case, Measurement> results = new Suite(settings, System.err).run();
      System.out.print(
          settings.describe() + "\n\n" + Report.targets(results) + "\n" + Report.cases(results));
    }
    // Fory's compiler threads would keep the JVM alive.
    System.exit(0);
  }
}
