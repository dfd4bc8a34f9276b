package dev.heirloom.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.heirloom.Loaded;
import dev.heirloom.Report;
import dev.heirloom.examples.game.Game;
import dev.heirloom.format.Format;
import dev.heirloom.format.HeirloomException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Loads a file with one of the examples, and prints the result and what it took. */
public final class Main {
  private static final String USAGE =
      """
      usage: examples/run game [FILE]     load a save of any release, and print today's JSON
      """;

  private Main() {}

  public static void main(String[] args) {
    // The report names every dropped member, so the log need not.
    Logger.getLogger("").setLevel(Level.SEVERE);
    System.exit(run(List.of(args), System.out, new PrintStream(System.err, true, UTF_8)));
  }

  /** Returns the exit status: 1 for a failure, 2 for wrong usage. */
  static int run(List<String> args, PrintStream out, PrintStream err) {
    if (args.contains("--help") || args.contains("-h")) {
      out.print(USAGE);
      return 0;
    }
    if (args.size() != 2 || !args.get(0).equals("game")) {
      err.print(USAGE);
      return 2;
    }
    String file = args.get(1);
    try (InputStream in = new FileInputStream(file)) {
      Report report = game(in, out);
      err.println(report);
    } catch (HeirloomException e) {
      err.println(
          file
              + String.valueOf(e.getMessage())
                  .replaceFirst("^(<input>:)?", ":" + (e.line() > 0 ? "" : " ")));
      return 1;
    } catch (IOException e) {
      err.println("cannot read " + e.getMessage());
      return 1;
    }
    if (out.checkError()) {
      err.println("cannot write to standard output");
      return 1;
    }
    return 0;
  }

  private static Report game(InputStream in, PrintStream out) throws IOException {
    Loaded<Game.Save> loaded = Game.HEIRLOOM.readWithReport(in, Game.Save.class);
    out.writeBytes(Game.HEIRLOOM.write(loaded.value(), Format.JSON));
    return loaded.report();
  }
}
