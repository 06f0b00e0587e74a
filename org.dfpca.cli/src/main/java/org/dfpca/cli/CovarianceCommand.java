package org.dfpca.cli;

import java.io.IOException;
import java.util.Set;
import org.dfpca.table.ModelSettings;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.step.CovarianceStep;
import org.dfpca.table.step.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command of the Derivative Covariance node. */
@Command(
    name = "covariance",
    header = "Estimate the mean and the covariance of the derivatives.",
    customSynopsis = "dfpca covariance FILE... --out DIR [OPTIONS]",
    description = "Writes covariance_<variable>.csv, mean.csv, summary.csv and report.html.")
final class CovarianceCommand extends EstimatingCommand {
  @Option(
      names = {"-d", "--derivative"},
      paramLabel = "D",
      description = FitCommand.DERIVATIVE)
  int derivative = 1;

  @Option(names = "--correlation", description = "Write correlation_<variable>.csv instead.")
  boolean correlation;

  @Override
  Outcome run(Job job) throws IOException {
    ModelSettings model = smoothing.settings(derivative);
    OutputSettings output = results.settings().withCorrelation(correlation);
    return runOnFiles(job, curves -> new CovarianceStep(curves, model, output), Set.of());
  }
}
