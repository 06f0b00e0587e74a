package org.dfpca.core.internal.sums;

import java.util.function.Function;
import org.dfpca.core.internal.noise.NoisePattern;
import org.dfpca.core.internal.readings.Readings;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.BasisRows;
import org.jspecify.annotations.Nullable;

/** Makes each curve's design, and reuses the last while the times stay the same. Thread-safe. */
public final class Designs {
  private final Function<double[], BasisRows> rows;
  private final NoisePattern pattern;
  private volatile @Nullable Design last;

  /** Designs for one basis and one kind of noise. */
  public Designs(Basis basis, NoisePattern pattern) {
    this(times -> basis.at(times, 0), pattern);
  }

  /** The same, where the basis at some times comes from elsewhere. */
  public Designs(Function<double[], BasisRows> rows, NoisePattern pattern) {
    this.rows = rows;
    this.pattern = pattern;
  }

  /** The kind of noise. */
  public NoisePattern pattern() {
    return pattern;
  }

  /** The design of a curve that the basis covers. */
  public Design of(Readings curve) {
    Design design = last;
    if (design == null || !design.isFor(curve)) {
      design =
          new Design(rows.apply(curve.times()), pattern, curve.times().clone(), curve.weights());
      last = design;
    }
    return design;
  }
}
