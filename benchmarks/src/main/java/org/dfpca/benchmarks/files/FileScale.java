package org.dfpca.benchmarks.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Runs {@code ./dfpca fit} on very large files in a 256 MB heap, and checks what it leaves. */
public final class FileScale {
  private static final double GAP_SHARE = 0.45;

  /** The inputs. The largest needs 4 GB in Java's temporary folder while it runs. */
  private enum Input {
    WIDE("1,000,000 x 101", 1_000_000, 101),
    GAPS("1,000,000 x 101, 45% gaps", 1_000_000, 101),
    GROUPED("20,000,000 long rows, grouped by id", 200_000, 100),
    SHUFFLED("20,000,000 long rows, shuffled", 200_000, 100),
    POINTS("20 x 100,000", 20, 100_000),
    VARIABLES("50 variables of 1,000 x 101", 1_000, 101);

    private final String title;
    private final int curves;
    private final int points;

    Input(String title, int curves, int points) {
      this.title = title;
      this.curves = curves;
      this.points = points;
    }

    List<Path> write(Workspace workspace) throws IOException {
      CurveFiles simulation = new CurveFiles(curves, points, this == GAPS ? GAP_SHARE : 0, false);
      List<Path> files = new ArrayList<>();
      for (int variable = 0; variable < (this == VARIABLES ? 50 : 1); variable++) {
        Path file = workspace.file("v" + variable + ".csv");
        files.add(
            this == GROUPED || this == SHUFFLED
                ? simulation.writeLong(file, this == SHUFFLED)
                : simulation.writeWide(file));
      }
      return files;
    }
  }

  private FileScale() {}

  /**
   * Runs the inputs that the arguments name, or else all: wide, gaps, grouped, shuffled, points and
   * variables. Start it at the root of the checkout.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    List<Input> inputs =
        args.length == 0
            ? List.of(Input.values())
            : Stream.of(args).map(name -> Input.valueOf(name.toUpperCase(Locale.ROOT))).toList();
    System.out.println("| Input | Input, MB | Results, MB | Seconds |");
    System.out.println("|---|---|---|---|");
    for (Input input : inputs) {
      try (Workspace workspace = new Workspace()) {
        run(input, workspace);
      }
    }
  }

  private static void run(Input input, Workspace workspace)
      throws IOException, InterruptedException {
    List<Path> files = input.write(workspace);
    Path temporary = Files.createDirectory(workspace.file("temporary"));
    double seconds = workspace.fit(files, "-Xmx256m -Djava.io.tmpdir=" + temporary);
    try (Stream<String> scores = Files.lines(workspace.results().resolve("scores.csv"));
        Stream<Path> spilled = Files.list(temporary);
        Stream<Path> results = Files.list(workspace.results())) {
      if (scores.skip(1).filter(line -> !line.endsWith(",")).count() != input.curves) {
        throw new IllegalStateException(input.title + ": not every curve has scores.");
      }
      if (spilled.findAny().isPresent()
          || results.anyMatch(file -> !file.toString().matches(".*\\.(csv|json|html)"))) {
        throw new IllegalStateException(input.title + ": temporary files were left.");
      }
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %.0f | %.0f | %.1f |%n",
        input.title,
        Workspace.megabytes(files),
        Workspace.megabytes(List.of(workspace.results())),
        seconds);
  }
}
