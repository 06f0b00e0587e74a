package org.dfpca.benchmarks.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Compares {@code ./dfpca fit} on files of 100 MB with {@link CsvCopy}, Java's start included. */
public final class FileSpeed {
  private static final int RUNS = 5;

  private FileSpeed() {}

  /** Prints the medians of runs that take turns. Start it at the root of the checkout. */
  public static void main(String[] args) throws IOException, InterruptedException {
    try (Workspace workspace = new Workspace()) {
      Path file = workspace.file("curves.csv");
      System.out.println(
          "| File | Input, MB | Results, MB | Fit, s | Copy as text, s | Ratio | Copy as numbers, s | Ratio |");
      System.out.println("|---|---|---|---|---|---|---|---|");
      new CurveFiles(53_000, 101, 0, true).writeWide(file);
      compare("53,000 x 101, all digits", file, workspace);
      new CurveFiles(128_000, 101, 0, false).writeWide(file);
      compare("128,000 x 101, four decimals", file, workspace);
      new CurveFiles(57_500, 101, 0, false).writeLong(file, false);
      compare("57,500 x 101, four decimals, long", file, workspace);
    }
  }

  private static void compare(String name, Path file, Workspace workspace)
      throws IOException, InterruptedException {
    double[] asText = new double[RUNS];
    double[] asNumbers = new double[RUNS];
    double[] fits = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      asText[run] = workspace.copy(file, CsvCopy.Cells.TEXT);
      asNumbers[run] = workspace.copy(file, CsvCopy.Cells.NUMBERS);
      fits[run] = workspace.fit(List.of(file), "");
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %.0f | %.0f | %.2f | %.2f | %.2f | %.2f | %.2f |%n",
        name,
        Workspace.megabytes(List.of(file)),
        Workspace.megabytes(List.of(workspace.results())),
        median(fits),
        median(asText),
        median(fits) / median(asText),
        median(asNumbers),
        median(fits) / median(asNumbers));
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
