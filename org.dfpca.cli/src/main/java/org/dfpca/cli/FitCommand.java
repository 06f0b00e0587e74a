package org.dfpca.cli;

import java.io.IOException;
import java.util.Set;
import org.dfpca.core.DfpcaException;
import org.dfpca.table.ModelSettings;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.Result;
import org.dfpca.table.step.FitStep;
import org.dfpca.table.step.Outcome;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command of the DFPCA and DMFPCA nodes. */
@Command(
    name = "fit",
    header = "Find the principal components of the derivatives (DFPCA, DMFPCA).",
    customSynopsis = "dfpca fit FILE... --out DIR [OPTIONS]",
    description =
        "Writes scores.csv, eigenvalues.csv, eigenfunctions.csv, derivatives_<variable>.csv,"
            + " summary.csv, model.json and report.html.")
final class FitCommand extends EstimatingCommand {
  static final String DERIVATIVE =
      "0 for the curves, 1 (default) for velocity, 2 for acceleration, up to 4.";

  @Option(
      names = {"-d", "--derivative"},
      paramLabel = "D",
      description = DERIVATIVE)
  int derivative = 1;

  @Option(
      names = "--variance",
      paramLabel = "SHARE",
      description = "Keep the fewest components that explain this share. Default: 0.95.")
  @Nullable Double variance;

  @Option(
      names = {"-k", "--components"},
      paramLabel = "K",
      description = "Keep exactly K components instead.")
  @Nullable Integer components;

  @Option(
      names = "--weights",
      paramLabel = "WEIGHTS",
      description =
          "For several variables: equal (default); variance, which makes them count alike whatever"
              + " their units; or a number for each, such as 1,0.5,2.")
  @Nullable String weights;

  @Mixin ScoreOptions scores = new ScoreOptions();

  @Option(names = "--outliers", description = "Add outlier measures to scores.csv.")
  boolean outliers;

  @Override
  Outcome run(Job job) throws IOException {
    ModelSettings model = modelSettings();
    OutputSettings output = scores.addTo(results.settings()).withOutliers(outliers);
    // Without bands, eigenfunctions.csv has all that there is to say about the mean.
    Set<Result> unwanted =
        results.bands == null ? Set.of(Result.OUTLIERS, Result.MEAN) : Set.of(Result.OUTLIERS);
    return runOnFiles(job, curves -> new FitStep(curves, model, output), unwanted);
  }

  private ModelSettings modelSettings() {
    if (variance != null && components != null) {
      throw new DfpcaException("Give either --variance or --components, not both.");
    }
    ModelSettings settings = smoothing.settings(derivative);
    settings = variance == null ? settings : settings.withVariance(variance);
    settings = components == null ? settings : settings.withComponents(components);
    return weights == null ? settings : settings.withWeights(weights);
  }
}
