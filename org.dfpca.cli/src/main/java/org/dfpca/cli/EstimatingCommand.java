package org.dfpca.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.dfpca.table.CurveSettings;
import org.dfpca.table.Result;
import org.dfpca.table.Table;
import org.dfpca.table.step.Outcome;
import org.dfpca.table.step.Step;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Parameters;

/** The options of the commands that learn from curves: smooth, covariance and fit. */
abstract class EstimatingCommand extends StepCommand {
  static final String FILES =
      "CSV files of curves, or - for standard input. Several files are several variables, named"
          + " after the files and joined by id.";

  @Parameters(paramLabel = "FILE", arity = "1..*", description = FILES)
  List<Path> files = new ArrayList<>();

  @ArgGroup(validate = false, heading = ResultOptions.HEADING, order = 101)
  ResultOptions results = new ResultOptions();

  @ArgGroup(validate = false, heading = ColumnOptions.HEADING, order = 102)
  ColumnOptions columns = new ColumnOptions();

  @ArgGroup(validate = false, heading = TimeOptions.HEADING, order = 103)
  TimeOptions time = new TimeOptions();

  @ArgGroup(validate = false, heading = SmoothingOptions.HEADING, order = 104)
  SmoothingOptions smoothing = new SmoothingOptions();

  @ArgGroup(validate = false, heading = FileOptions.HEADING, order = 105)
  FileOptions csv = new FileOptions();

  @Override
  final List<Path> inputs() {
    return files;
  }

  /** Opens the files, and runs the step that is made for their columns. */
  final Outcome runOnFiles(Job job, Function<CurveSettings, Step> step, Set<Result> unwanted)
      throws IOException {
    List<Table> tables = job.tables(files, csv.format());
    return job.run(step.apply(time.addTo(columns.settings(tables))), tables, unwanted);
  }
}
