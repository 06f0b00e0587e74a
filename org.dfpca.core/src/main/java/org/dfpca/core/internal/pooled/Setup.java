package org.dfpca.core.internal.pooled;

import java.util.List;
import java.util.Optional;
import org.dfpca.core.internal.spline.AdditivePenalty;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.sums.NoisePattern;
import org.dfpca.core.internal.sums.Readings;
import org.dfpca.core.internal.sums.VariableData;
import org.dfpca.core.internal.survey.FilteredNoise;
import org.dfpca.core.internal.survey.NoiseLevels;
import org.dfpca.core.internal.survey.RoughSmoother;
import org.dfpca.core.internal.survey.Seam;
import org.dfpca.core.internal.survey.Survey;

/**
 * What a pooled fit settles on a sample before it starts.
 *
 * @param data the variable, without the very noisy curves in its sample
 * @param rough a smoother that has the chosen basis and noise model
 */
record Setup(VariableData data, RoughSmoother rough) {
  /** Chooses for a derivative, on a basis that grows from the first to at most a size. */
  static Setup choose(
      VariableData all, int order, AdditivePenalty penalty, Basis first, int largestSize) {
    RoughSmoother surveyed = new Survey(all, order).choose(first, largestSize, true);
    List<Readings> usual = new NoiseLevels(all.sample(), surveyed).usualCurves();
    VariableData data = all.withSample(usual);
    Survey survey = new Survey(data, order);
    if (usual.size() < all.sample().size()) {
      surveyed = survey.choose(first, largestSize, true);
    }
    NoiseModel noise = new NoiseModel(data, penalty, order);
    RoughSmoother rough =
        new Seam(data)
            .corrected(
                noise.settle(surveyed, largestSize),
                first,
                largestSize,
                (basis, largest) -> noise.settle(survey.choose(basis, largest, true), largest));
    Optional<NoisePattern> filtered =
        FilteredNoise.isWorthSeeking(surveyed, first, order)
            ? FilteredNoise.missedBy(rough, data)
            : Optional.empty();
    return filtered
        .map(
            pattern ->
                new Setup(all, new Survey(all, order, pattern).choose(first, largestSize, true)))
        .orElse(new Setup(data, rough));
  }
}
