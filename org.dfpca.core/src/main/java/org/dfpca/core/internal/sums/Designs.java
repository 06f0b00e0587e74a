package org.dfpca.core.internal.sums;

import java.util.Arrays;
import org.dfpca.core.internal.spline.Basis;
import org.jspecify.annotations.Nullable;

/** Makes each curve's design, and reuses the last while the times stay the same. Thread-safe. */
public final class Designs {
  private final Basis basis;
  private final NoisePattern pattern;
  private volatile @Nullable Design last;

  /** Designs for one basis and one kind of noise. */
  public Designs(Basis basis, NoisePattern pattern) {
    this.basis = basis;
    this.pattern = pattern;
  }

  /** The basis. */
  public Basis basis() {
    return basis;
  }

  /** The kind of noise. */
  public NoisePattern pattern() {
    return pattern;
  }

  /** The design at ascending times that the basis covers. */
  public Design at(double[] times) {
    Design design = last;
    if (design == null || !Arrays.equals(design.times(), times)) {
      design = new Design(basis, pattern, times.clone());
      last = design;
    }
    return design;
  }
}
