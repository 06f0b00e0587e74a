package org.dfpca.cli;

import java.io.IOException;
import java.util.Set;
import org.dfpca.table.ModelSettings;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.step.Outcome;
import org.dfpca.table.step.SmoothStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command of the Smooth Curves node. */
@Command(
    name = "smooth",
    header = "Smooth each curve, or estimate its derivative.",
    customSynopsis = "dfpca smooth FILE... --out DIR [OPTIONS]",
    description =
        "Writes smoothed_<variable>.csv, or derivatives_<variable>.csv with --derivative, in the"
            + " layout of the input; and summary.csv and report.html.")
final class SmoothCommand extends EstimatingCommand {
  @Option(
      names = {"-d", "--derivative"},
      paramLabel = "D",
      description = "0 (default) for the curves, 1 for velocity, 2 for acceleration, up to 4.")
  int derivative;

  @Override
  Outcome run(Job job) throws IOException {
    ModelSettings model = smoothing.settings(derivative);
    OutputSettings output = results.settings();
    return runOnFiles(job, curves -> new SmoothStep(curves, model, output), Set.of());
  }
}
