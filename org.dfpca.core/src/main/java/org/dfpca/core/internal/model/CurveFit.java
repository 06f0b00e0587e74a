package org.dfpca.core.internal.model;

import org.dfpca.core.internal.sums.Readings;
import org.jspecify.annotations.Nullable;

/**
 * The estimate of one curve.
 *
 * @param readings what it was made from
 * @param deviation its coefficients less the mean's
 * @param posterior what the readings tell about z; null where FACE had no gap to fill
 * @param expected the expected z
 */
public record CurveFit(
    Readings readings, double[] deviation, @Nullable Posterior posterior, double[] expected) {}
