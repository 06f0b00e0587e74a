package org.dfpca.table;

import java.util.function.Consumer;
import org.dfpca.core.Limits;

/** What the result tables hold. */
public final class OutputSettings {
  private int grid;
  private double bands;
  private boolean scaledScores;
  private boolean scoreErrors;
  private boolean outliers;
  private boolean correlation;
  private boolean combined;
  private boolean report = true;

  private OutputSettings() {}

  /** Curves on the input's times, a table for each variable, a chart page and no extras. */
  public static OutputSettings withDefaults() {
    return new OutputSettings();
  }

  /** Gives results at this many evenly spaced times. */
  public OutputSettings withGrid(int points) {
    SettingException.require(
        points >= 2 && points <= Limits.MAX_POINTS,
        Setting.GRID,
        "from 2 to " + Limits.MAX_POINTS,
        points);
    return with(copy -> copy.grid = points);
  }

  /** Adds pointwise limits with this coverage. */
  public OutputSettings withBands(double level) {
    SettingException.require(
        level > 0 && level < 1, Setting.BANDS, "a share between 0 and 1, such as 0.95", level);
    return with(copy -> copy.bands = level);
  }

  /** Divides each score by the square root of its eigenvalue. */
  public OutputSettings withScaledScores(boolean scaled) {
    return with(copy -> copy.scaledScores = scaled);
  }

  /** Adds a standard error for each score. */
  public OutputSettings withScoreErrors(boolean errors) {
    return with(copy -> copy.scoreErrors = errors);
  }

  /** Adds the outlier measures to the table of scores. */
  public OutputSettings withOutliers(boolean outliers) {
    return with(copy -> copy.outliers = outliers);
  }

  /** Gives correlations in place of covariances. */
  public OutputSettings withCorrelation(boolean correlation) {
    return with(copy -> copy.correlation = correlation);
  }

  /** Puts the curves of all variables, and their bands, in one table. */
  public OutputSettings withCombined(boolean combined) {
    return with(copy -> copy.combined = combined);
  }

  /** Sets whether to make the chart page. */
  public OutputSettings withReport(boolean report) {
    return with(copy -> copy.report = report);
  }

  /** The number of even times, or 0 for the input's times. */
  public int grid() {
    return grid;
  }

  public boolean hasBands() {
    return bands > 0;
  }

  public double bands() {
    return bands;
  }

  public boolean scaledScores() {
    return scaledScores;
  }

  public boolean scoreErrors() {
    return scoreErrors;
  }

  public boolean outliers() {
    return outliers;
  }

  public boolean correlation() {
    return correlation;
  }

  public boolean combined() {
    return combined;
  }

  public boolean report() {
    return report;
  }

  private OutputSettings with(Consumer<OutputSettings> change) {
    OutputSettings copy = new OutputSettings();
    copy.grid = grid;
    copy.bands = bands;
    copy.scaledScores = scaledScores;
    copy.scoreErrors = scoreErrors;
    copy.outliers = outliers;
    copy.correlation = correlation;
    copy.combined = combined;
    copy.report = report;
    change.accept(copy);
    return copy;
  }
}
