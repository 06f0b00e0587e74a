package org.dfpca.core.internal.model;

import org.dfpca.core.internal.linalg.Cholesky;
import org.dfpca.core.internal.spline.AdditivePenalty;
import org.dfpca.core.internal.spline.Smoothing;
import org.dfpca.core.internal.sums.Design;

/**
 * The one smoother that FACE applies to every centred curve.
 *
 * @param penalty the two orders
 * @param smoothing λ and w
 */
public record FaceSmoother(AdditivePenalty penalty, Smoothing smoothing) {
  /** BᵀB + λP(w). */
  public Cholesky equations(Design design) {
    return Cholesky.of(
        design
            .gram()
            .plus(smoothing.lambda(), penalty.matrix(design.rows().basis(), smoothing.share())));
  }
}
