package org.dfpca.cli;

import org.dfpca.table.OutputSettings;
import picocli.CommandLine.Option;

/** Options for the columns of scores.csv. */
final class ScoreOptions {
  @Option(
      names = "--scaled-scores",
      description = "Scale the scores to unit variance, as clustering often wants.")
  boolean scaled;

  @Option(names = "--score-errors", description = "Add a standard error for each score.")
  boolean errors;

  OutputSettings addTo(OutputSettings settings) {
    return settings.withScaledScores(scaled).withScoreErrors(errors);
  }
}
