package org.dfpca.cli;

import org.dfpca.table.OutputSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options for the results of every command that reads curves. */
final class ResultOptions {
  static final String HEADING = "%nResults:%n";
  static final String GRID = "Give results at N evenly spaced times, instead of the input's times.";

  @Option(
      names = "--bands",
      paramLabel = "LEVEL",
      description = "Add pointwise lower and upper limits, such as 0.95.")
  @Nullable Double bands;

  @Option(names = "--grid", paramLabel = "N", description = GRID)
  @Nullable Integer grid;

  @Option(names = "--no-report", description = "Leave out report.html.")
  boolean noReport;

  OutputSettings settings() {
    OutputSettings settings = OutputSettings.withDefaults().withReport(!noReport);
    settings = bands == null ? settings : settings.withBands(bands);
    return grid == null ? settings : settings.withGrid(grid);
  }
}
