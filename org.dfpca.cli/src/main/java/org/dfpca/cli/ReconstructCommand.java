package org.dfpca.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.dfpca.core.DfpcaException;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.step.Outcome;
import org.dfpca.table.step.ReconstructStep;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command of the Reconstruct node. */
@Command(
    name = "reconstruct",
    header = "Turn scores back into derivative curves.",
    customSynopsis = "dfpca reconstruct MODEL SCORES --out DIR [OPTIONS]",
    description =
        "Writes reconstructed_<variable>.csv, in the layout that the model was fitted on.")
final class ReconstructCommand extends StepCommand {
  @Parameters(index = "0", paramLabel = "MODEL", description = ApplyCommand.MODEL)
  Path modelFile = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "SCORES",
      description = "A CSV file with the columns score_1, score_2 and so on, as in scores.csv.")
  Path scoresFile = Path.of("");

  @Option(
      names = {"-k", "--components"},
      paramLabel = "K",
      description = "Use only the first K scores. Default: all in the file.")
  @Nullable Integer components;

  @Option(names = "--grid", paramLabel = "N", description = ResultOptions.GRID)
  @Nullable Integer grid;

  @ArgGroup(validate = false, heading = FileOptions.HEADING)
  FileOptions csv = new FileOptions();

  @Override
  List<Path> inputs() {
    return List.of(modelFile, scoresFile);
  }

  @Override
  Outcome run(Job job) throws IOException {
    if (components != null && components < 1) {
      throw new DfpcaException("--components must be at least 1, but is " + components + ".");
    }
    OutputSettings output = OutputSettings.withDefaults();
    ReconstructStep step =
        new ReconstructStep(
            job.model(modelFile),
            components == null ? 0 : components,
            grid == null ? output : output.withGrid(grid));
    return job.run(step, job.tables(List.of(scoresFile), csv.format()), Set.of());
  }
}
