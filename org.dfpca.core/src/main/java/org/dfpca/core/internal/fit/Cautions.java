package org.dfpca.core.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.dfpca.core.internal.model.VariableFit;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.sums.Coverage;
import org.dfpca.core.internal.sums.NoisePattern;
import org.dfpca.core.internal.sums.VariableData;
import org.dfpca.core.internal.survey.NoiseFloor;
import org.dfpca.core.internal.survey.Seam;

/** What the user should know about one variable's data. */
final class Cautions {
  /** With fewer times than this, a wide gap between two of them is nothing unusual. */
  private static final int FEWEST_TIMES_FOR_A_GAP = 8;

  private static final double WIDE_GAP = 0.6;

  private Cautions() {}

  static List<String> aboutNoise(VariableData data, VariableFit fit, NoisePattern noise) {
    if (!data.coverage().hasPairs()) {
      return List.of(
          "Every curve has a single reading, so differences between curves cannot be told from noise. Check the id column.");
    }
    List<String> warnings = new ArrayList<>();
    if (noise.filteredOut() > 0) {
      warnings.add(
          "The curves' finest wiggles look like noise that went through a low-pass filter or was interpolated. "
              + (fit.smoother() == null
                  ? "The fit and its bands allow for that. If they are signal, choose the method FACE."
                  : "FACE takes them for signal and may smooth too little; the pooled method allows for them."));
    } else if (NoiseFloor.looksFilteredAway(
        Math.pow(fit.diagnostics().noiseSd(), 2), data.sample())) {
      warnings.add(
          "The curves have almost no noise, so they are followed closely. If they were filtered, what the filter left counts as signal and the bands leave it out; a smaller basis size smooths more.");
    } else if (noise.lagOne() > 0) {
      warnings.add(
          fit.smoother() == null
              ? String.format(
                  Locale.ROOT,
                  "The noise is correlated from one reading to the next (%.2f). The fit and its bands allow for that.",
                  fit.frame().pattern().lagOne())
              : "The noise looks correlated from one reading to the next. FACE takes it for signal and may smooth too little; the pooled method allows for it.");
    }
    if (fit.smoother() != null && data.firstSums() == null && data.coverage().isSparse()) {
      warnings.add(
          "The curves have few readings each, so most of what FACE analyses is filled in. The pooled method is usually much more accurate on such data.");
    }
    if (fit.frame().pattern().profile().length > 0) {
      warnings.add(
          "The noise is much larger at some times than at others. The fit and its bands allow for that.");
    }
    if (fit.frame().unevenNoise()) {
      warnings.add(
          "Some curves are much noisier than others. They count for less and are smoothed more; their residual distance shows which they are.");
    }
    return warnings;
  }

  static List<String> aboutSeam(VariableData data, Basis basis, NoisePattern noise) {
    return new Seam(data).hasStep(basis, noise)
        ? List.of(
            "The curves do not end where they start, so the period bends them and their derivatives near both ends. Check the period, or leave it out.")
        : List.of();
  }

  static List<String> aboutTimes(Coverage coverage, Basis basis) {
    double span = coverage.latest() - coverage.earliest();
    if (basis.periodic() && span < (basis.end() - basis.start()) / 2) {
      return List.of(
          "The readings cover less than half of the period. Check that the period is in the unit of the times.");
    }
    double gap = coverage.widestGap();
    if (!basis.periodic()
        && coverage.distinctTimes() >= FEWEST_TIMES_FOR_A_GAP
        && gap > WIDE_GAP * span) {
      return List.of(
          String.format(
              Locale.ROOT,
              "No curve has a reading in one stretch that makes up %.0f%% of the time range, so the results there are guesses. Check for a mistyped time, or analyse only a part of the range.",
              Math.floor(100 * gap / span)));
    }
    return List.of();
  }
}
