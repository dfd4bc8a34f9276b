package dev.heirloom.cli;

import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** One line that is drawn over and over. It needs no more of a terminal than a carriage return. */
final class ProgressBar {
  static final int PERIOD_MILLIS = 100;
  private static final int WIDTH = 24;

  private final PrintStream terminal;
  private final boolean enabled;
  private String shown = "";
  private long shownAt;

  ProgressBar(PrintStream terminal, boolean enabled) {
    this.terminal = terminal;
    this.enabled = enabled;
  }

  void show(long done, long total) {
    long now = System.nanoTime();
    boolean due =
        shown.isEmpty()
            || done == total
            || TimeUnit.NANOSECONDS.toMillis(now - shownAt) >= PERIOD_MILLIS;
    if (!enabled || total == 0 || !due) {
      return;
    }
    int filled = (int) (done * WIDTH / total);
    String bar = "#".repeat(filled) + "-".repeat(WIDTH - filled);
    String line =
        String.format(Locale.ROOT, "[%s] %3d%% %d/%d files", bar, done * 100 / total, done, total);
    if (!line.equals(shown)) {
      draw("\r" + line);
      shown = line;
    }
    shownAt = now;
  }

  /** Clears the line for other text. */
  void hide() {
    if (!shown.isEmpty()) {
      draw("\r" + " ".repeat(shown.length()) + "\r");
      shown = "";
    }
  }

  private void draw(String text) {
    terminal.print(text);
    terminal.flush();
  }
}
