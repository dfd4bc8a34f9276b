package dev.heirloom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the command line, runs the command, and turns its end into an exit code. */
@Command(
    name = "heirloom",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    description = "Shows, converts, checks, counts and upgrades Heirloom's files and logs.",
    commandListHeading = "%nCommands:%n",
    footer = {
      "",
      "Examples:",
      "  heirloom show saves/slot1.sav",
      "  heirloom convert saves/slot1.sav slot1.json",
      "  heirloom verify saves",
      "  heirloom stats --json saves",
      "  heirloom history --mermaid src/test/fixtures/shapes.lock",
      "  heirloom upgrade --classpath app.jar --types com.example.Game#HEIRLOOM saves",
      "  heirloom upgrade --help",
      "",
      "Exit codes:",
      "  0  success",
      "  1  a file is bad, or could not be read or written",
      "  2  the command line is wrong; no file was changed",
      "  3  standard output was closed or is full",
      "  4  the tool itself failed"
    })
public final class Main {
  private Main() {}

  /** Runs one command and exits. */
  public static void main(String[] args) throws InterruptedException, ExecutionException {
    Console console = Console.ofProcess();
    // What an application's classes print must not end up inside a report.
    System.setOut(System.err);
    FutureTask<Integer> command = new FutureTask<>(() -> run(console, args));
    Batch.newThread(command).start();
    System.exit(command.get());
  }

  static int run(Console console, String... args) {
    try {
      int code = execute(console, args);
      console.out().flush();
      return code;
    } catch (StandardOutput.Failed e) {
      if (!e.isClosedPipe()) {
        console.complain("cannot write to standard output: " + e.getMessage());
      }
      return ExitCode.OUTPUT_FAILED;
    } catch (Throwable bug) {
      console.complain("internal error; please report it, with what follows");
      StringWriter trace = new StringWriter();
      bug.printStackTrace(new PrintWriter(trace));
      trace.toString().lines().forEach(line -> console.printError(line.replace("\t", "  ")));
      return ExitCode.TOOL_FAILED;
    }
  }

  private static int execute(Console console, String[] args) throws InterruptedException {
    CommandLine parser = parser();
    try {
      ParseResult parsed = parser.parseArgs(args);
      ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
      CommandLine chosen = last.commandSpec().commandLine();
      if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
        chosen.getUsageMessage(Help.Ansi.OFF).lines().forEach(console::print);
      } else if (parsed.isVersionHelpRequested() || last.isVersionHelpRequested()) {
        List.of(parser.getCommandSpec().version()).forEach(console::print);
      } else if (last.commandSpec().userObject() instanceof Subcommand command) {
        return command.run(console);
      } else {
        parser.getUsageMessage(Help.Ansi.OFF).lines().forEach(console::printError);
        return ExitCode.USAGE;
      }
      return ExitCode.OK;
    } catch (ParameterException e) {
      console.complain(Objects.requireNonNull(e.getMessage()));
      if (e instanceof UnmatchedArgumentException unmatched) {
        unmatched.getSuggestions().stream()
            .limit(1)
            .forEach(suggestion -> console.printError("Did you mean " + suggestion + "?"));
      }
      console.printError(
          "Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return ExitCode.USAGE;
    } catch (UsageException e) {
      console.complain(Objects.requireNonNull(e.getMessage()));
      return ExitCode.USAGE;
    }
  }

  private static CommandLine parser() {
    return new CommandLine(new Main())
        .addSubcommand(new ShowCommand())
        .addSubcommand(new ConvertCommand())
        .addSubcommand(new VerifyCommand())
        .addSubcommand(new StatsCommand())
        .addSubcommand(new HistoryCommand())
        .addSubcommand(new UpgradeCommand())
        .setExpandAtFiles(false) // A file's name may start with @.
        .setCaseInsensitiveEnumValuesAllowed(true);
  }

  /** The version that the build wrote into a resource. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
      try (InputStream in = Objects.requireNonNull(Main.class.getResourceAsStream("version.txt"))) {
        return new String[] {"heirloom " + new String(in.readAllBytes(), UTF_8).strip()};
      }
    }
  }
}
