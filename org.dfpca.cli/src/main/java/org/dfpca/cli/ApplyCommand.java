package org.dfpca.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.dfpca.core.DfpcaModel;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.Result;
import org.dfpca.table.Table;
import org.dfpca.table.step.ApplyStep;
import org.dfpca.table.step.Outcome;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The command of the DFPCA Apply node. */
@Command(
    name = "apply",
    header = "Score new curves with a stored model.",
    customSynopsis = "dfpca apply MODEL FILE... --out DIR [OPTIONS]",
    description =
        "Writes scores.csv, with outlier measures, derivatives_<variable>.csv and report.html."
            + " The curves may have other times than the model's, and gaps.")
final class ApplyCommand extends StepCommand {
  static final String MODEL = "The model.json that fit wrote.";

  @Parameters(index = "0", paramLabel = "MODEL", description = MODEL)
  Path modelFile = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "FILE",
      arity = "1..*",
      description = EstimatingCommand.FILES)
  List<Path> files = new ArrayList<>();

  @Mixin ScoreOptions scores = new ScoreOptions();

  @ArgGroup(validate = false, heading = ResultOptions.HEADING, order = 101)
  ResultOptions results = new ResultOptions();

  @ArgGroup(validate = false, heading = ColumnOptions.HEADING, order = 102)
  ColumnOptions columns = new ColumnOptions();

  @ArgGroup(validate = false, heading = FileOptions.HEADING, order = 103)
  FileOptions csv = new FileOptions();

  @Override
  List<Path> inputs() {
    return Stream.concat(Stream.of(modelFile), files.stream()).toList();
  }

  @Override
  Outcome run(Job job) throws IOException {
    OutputSettings output = scores.addTo(results.settings()).withOutliers(true);
    DfpcaModel model = job.model(modelFile);
    List<Table> tables = job.tables(files, csv.format());
    return job.run(
        new ApplyStep(model, columns.settings(tables), output), tables, Set.of(Result.OUTLIERS));
  }
}
