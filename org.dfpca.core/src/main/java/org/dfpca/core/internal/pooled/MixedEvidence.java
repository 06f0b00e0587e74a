package org.dfpca.core.internal.pooled;

import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.smoothing.RoughSmoother;

/** Many complete curves on one grid, and others that have gaps or weights. */
record MixedEvidence(GridEvidence grid, CurveEvidence others, Totals totals) implements Evidence {

  @Override
  public int mostLoadings() {
    return Math.min(grid.mostLoadings(), others.mostLoadings());
  }

  @Override
  public Factors start(RoughSmoother smoother) {
    Factors complete = grid.start(smoother);
    Factors rest = others.start(smoother);
    double share = (double) grid.curves() / curves();
    return Factors.known(
        Vectors.plus(Vectors.scaled(share, complete.mean()), 1 - share, rest.mean()),
        Matrices.stacked(
            Matrices.scaled(Math.sqrt(share), complete.loadings()),
            Matrices.scaled(Math.sqrt(1 - share), rest.loadings())),
        complete.noiseVariance());
  }

  @Override
  public Expectation expect(Factors factors) {
    return grid.expect(factors).plus(others.expect(factors));
  }

  @Override
  public ScoreSums scoreSums(Factors factors) {
    return grid.scoreSums(factors).plus(others.scoreSums(factors));
  }

  @Override
  public LeftOver leftOver(Factors factors) {
    LeftOver complete = grid.leftOver(factors);
    LeftOver rest = others.leftOver(factors);
    double share = (double) grid.curves() / curves();
    return new LeftOver(
        Matrices.sum(
            Matrices.scaled(share, complete.information()),
            Matrices.scaled(1 - share, rest.information())),
        Matrices.sum(complete.scatter(), rest.scatter()));
  }
}
