package org.dfpca.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/** What the user sees: results on standard output; progress and faults on standard error. */
final class Console {
  private static final long REDRAW_NANOS = 200_000_000;
  private static final int MAX_PROGRESS_WIDTH = 70;

  /** Text from a file must not steer the terminal. */
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean terminal;
  private long lastDrawn = System.nanoTime() - REDRAW_NANOS;
  private int progressWidth;

  Console(PrintWriter out, PrintWriter err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  /** Whether a person is watching, and neither stream goes to a pipe or a file. */
  @SuppressWarnings("SystemConsoleNull") // It is null on Java 17, and later ones are asked.
  static boolean isTerminal() {
    try {
      Path streams = Path.of("/proc/self/fd");
      if (Files.isDirectory(streams)) {
        return isTerminal(streams.resolve("1")) && isTerminal(streams.resolve("2"));
      }
      Object console = System.console();
      // Java 22 to 24 give a console even in a pipe, and have a method that tells.
      return console != null
          && (Runtime.version().feature() < 22
              || (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console));
    } catch (IOException | ReflectiveOperationException e) {
      return false;
    }
  }

  private static boolean isTerminal(Path stream) throws IOException {
    String device = Files.readSymbolicLink(stream).toString();
    return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
  }

  PrintWriter out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  /** Redraws one line a few times a second, on a terminal only. A NaN fraction is left out. */
  void progress(double fraction, String what) {
    if (!terminal || System.nanoTime() - lastDrawn < REDRAW_NANOS) {
      return;
    }
    lastDrawn = System.nanoTime();
    String share =
        Double.isNaN(fraction) ? "" : String.format(Locale.ROOT, "%3.0f%%  ", 100 * fraction);
    String line = share + printable(what);
    draw(line.substring(0, Math.min(line.length(), MAX_PROGRESS_WIDTH)));
  }

  void say(String text) {
    print(out, text);
  }

  void warn(String text) {
    print(err, "Warning: " + text);
  }

  void fail(String text) {
    print(err, "Error: " + text);
  }

  void clearProgress() {
    if (progressWidth > 0) {
      draw("");
    }
  }

  private void draw(String line) {
    err.print(line + " ".repeat(Math.max(0, progressWidth - line.length())) + '\r');
    err.flush();
    progressWidth = line.length();
  }

  private void print(PrintWriter stream, String text) {
    clearProgress();
    stream.println(printable(text));
    stream.flush();
  }

  private static String printable(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }
}
