package org.dfpca.core.internal.pooled;

/**
 * How the variation between curves is split into loadings and a residual process.
 *
 * @param rank the number of loadings kept
 * @param factors those loadings and the process's directions, all taken as known
 * @param criterion Akaike's, for comparing structures and noise models on the same curves
 */
record Structure(int rank, Factors factors, double criterion) {
  /** Loadings beyond this share of the curves say more about the next curve as a process. */
  private static final double MOST_RANK_FOR_CURVES = 2.0 / 3;

  /** Up to this rank, no process could do as well as the loadings it replaces. */
  private static final int PLAINLY_LOW_RANK = 5;

  private static final double RANK_STEP = 0.7;
  private static final int TURNS = 2;

  /** Hands the weakest loadings over to the process for as long as that predicts better. */
  static Structure choose(Evidence evidence, Factors fitted, Shapes shapes, Runnable checkpoint) {
    int rank = (int) Math.min(fitted.rank(), MOST_RANK_FOR_CURVES * (evidence.curves() - 1));
    Structure best = of(evidence, fitted, rank, shapes, checkpoint);
    while (fitted.rank() > PLAINLY_LOW_RANK && best.rank > 0) {
      Structure next = of(evidence, fitted, (int) (RANK_STEP * best.rank), shapes, checkpoint);
      if (!(next.criterion < best.criterion)) {
        break;
      }
      best = next;
    }
    return best;
  }

  private static Structure of(
      Evidence evidence, Factors fitted, int rank, Shapes shapes, Runnable checkpoint) {
    double parameters = fitted.meanFreedom();
    for (int k = 0; k < rank; k++) {
      // A turn of the loadings changes nothing, so each has one parameter less than the one before.
      parameters += Math.max(fitted.freedom()[k][k] - k, 1);
    }
    Factors kept = fitted.strongest(rank);
    Factors all = kept.withMore(ResidualProcess.fit(evidence, kept, shapes, checkpoint));
    // What the process takes up was counted as noise, so the two are estimated in turn.
    for (int turn = 0; turn < TURNS && all.rank() > rank; turn++) {
      ScoreSums sums = evidence.scoreSums(all);
      kept =
          kept.withNoiseVariance(
              Solver.noiseVariance(evidence, sums.misfit(), sums.scoreFreedom()));
      all = kept.withMore(ResidualProcess.fit(evidence, kept, shapes, checkpoint));
    }
    return new Structure(
        rank, all, Solver.deviance(evidence, all, evidence.scoreSums(all)) + 2 * parameters);
  }
}
