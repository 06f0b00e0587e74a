package org.dfpca.core.internal.pooled;

import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Cholesky;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.smoothing.RoughSmoother;
import org.dfpca.core.internal.sums.Design;
import org.dfpca.core.internal.sums.GridSums;

/** Complete curves on one grid, known by their sums. A round costs the same for any number. */
final class GridEvidence implements Evidence {
  private final GridSums sums;
  private final Design design;
  private final Band gram;
  private final double[] average;
  private final double[][] scatterFactor;

  private final Totals totals;

  /** The share of all the fit's readings that each curve has. */
  private final double share;

  GridEvidence(GridSums sums, double level, Totals among) {
    this.sums = sums;
    design = sums.design();
    gram = design.gram();
    average = sums.average(level);
    scatterFactor = Matrices.factorOf(sums.scatter(), 1e-14);
    totals = Totals.of(sums, level);
    share = gram.trace() / among.normal().trace();
  }

  @Override
  public Totals totals() {
    return totals;
  }

  @Override
  public int mostLoadings() {
    return gram.size();
  }

  @Override
  public Factors start(RoughSmoother smoother) {
    Cholesky equations = smoother.lighter().equations(gram);
    double[][] factor = Matrices.scaled(1 / Math.sqrt((double) curves()), scatterFactor);
    return Factors.known(
        equations.solve(design.moments(average, 0)),
        Matrices.mapRows(factor, equations::solve),
        smoother.noiseVariance());
  }

  @Override
  public Expectation expect(Factors factors) {
    int size = gram.size();
    double count = (double) curves();
    double[] offCentre = offCentre(factors);
    double[] offMoments = design.moments(offCentre, 0);
    ScorePosterior posterior = ScorePosterior.of(factors, gram, share);
    double[][] toScores = toScores(factors, posterior);
    double[] total = Vectors.scaled(count, Matrices.times(toScores, offMoments));
    double[][] cross = Matrices.times(toScores, sums.scatter(), size);
    Matrices.addOuter(cross, 1, total, offMoments);
    ScoreSums scoreSums =
        ScoreSums.of(
            factors,
            posterior,
            new ScoreSums.Group(curves(), share, design.logDeterminant()),
            total,
            Matrices.symmetricProduct(cross, toScores),
            sums.energy() + count * design.energy(offCentre),
            Matrices.inner(cross, factors.loadings()));
    return new Expectation(
        scoreSums,
        Matrices.stacked(new double[][] {Vectors.scaled(count, offMoments)}, cross),
        functions ->
            Matrices.times(scoreSums.second(), Matrices.mapRows(functions, gram::times), size),
        true);
  }

  @Override
  public ScoreSums scoreSums(Factors factors) {
    return expect(factors).sums();
  }

  @Override
  public LeftOver leftOver(Factors factors) {
    int size = gram.size();
    ScorePosterior posterior = ScorePosterior.of(factors, gram, share);
    double[][] information = new double[size][size];
    posterior.addLeftOver(information, 1, gram, factors.noiseVariance());
    double[][] toScores = toScores(factors, posterior);
    // Squaring last keeps the rounding of large curves out of their small residuals.
    double[][] residuals =
        Matrices.mapRows(
            scatterFactor,
            row ->
                Vectors.addCombination(
                    row.clone(),
                    Vectors.scaled(-1, Matrices.times(toScores, row)),
                    posterior.images()));
    return new LeftOver(information, Matrices.scatter(residuals, size));
  }

  private double[] offCentre(Factors factors) {
    return Vectors.plus(average, -1, design.rows().evaluate(factors.mean()));
  }

  /** What takes a centred curve's moments to its expected z. */
  private double[][] toScores(Factors factors, ScorePosterior posterior) {
    return posterior
        .precision()
        .solve(Matrices.scaled(1 / factors.noiseVariance(), factors.loadings()));
  }
}
