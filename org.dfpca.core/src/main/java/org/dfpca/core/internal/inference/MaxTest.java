package org.dfpca.core.internal.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.parallel.Parallel;

/** The permutation test of one hypothesis, by the largest statistic over times and variables. */
final class MaxTest {
  /** Arrangements come in blocks with their own random numbers, whichever thread takes them. */
  private static final int BLOCK = 250;

  /** The share of a variable's mean square that rounding may leave of a variance. */
  private static final double ROUNDING = 1e-13;

  private final Hypothesis hypothesis;
  private final Responses responses;
  private final Inference.Options options;
  private final List<Regression.Residuals> underNull;
  private final double[] floor;
  private final Statistic observed;
  private final Maxima single;
  private final Maxima joint;
  private final Maxima errors;
  private final double smallestP;

  MaxTest(Hypothesis hypothesis, Responses responses, Inference.Options options, int contrasts) {
    this.hypothesis = hypothesis;
    this.responses = responses;
    this.options = options;
    underNull = residuals(false);
    floor = floor();
    observed = new Statistic(hypothesis, underNull, floor);
    observed.update();
    // Shuffling a small group that varies much with a large one that varies little rejects too
    // often. The residuals' signs then have to agree, which can only raise a p-value.
    boolean guarded = !hypothesis.strata().stream().allMatch(Regression::toleratesUnequalVariances);
    double[][] permuted = maxima(underNull, responses.canBeJoined());
    double[][] flipped = maxima(residuals(true), guarded && responses.canBeJoined());
    // A large difference narrows the null distribution, which alone would make too narrow a band.
    errors = new Maxima(contrasts, permuted[0], flipped[0]);
    single = guarded ? errors : new Maxima(contrasts, permuted[0]);
    joint =
        guarded
            ? new Maxima(contrasts, permuted[1], flipped[1])
            : new Maxima(contrasts, permuted[1]);
    // Where the data do not vary, all arrangements tie. More of them would not help.
    smallestP = observed.largestScore() > 0 ? new Maxima(contrasts, permuted[0]).smallestP() : 0;
  }

  private List<Regression.Residuals> residuals(boolean withTested) {
    return hypothesis.strata().stream().map(stratum -> stratum.residuals(withTested)).toList();
  }

  private double[] floor() {
    double[] squares = new double[responses.width()];
    for (int s = 0; s < underNull.size(); s++) {
      Regression stratum = hypothesis.strata().get(s);
      Vectors.addTo(squares, stratum.varianceFactor(), underNull.get(s).meanSquares());
    }
    for (int v = 0; v < responses.times().size(); v++) {
      int from = responses.offset(v);
      int to = responses.offset(v + 1);
      double largest = Arrays.stream(squares, from, to).max().orElse(0);
      Arrays.fill(
          squares,
          from,
          to,
          ROUNDING * largest + Math.pow(responses.resolution()[v], 2) + Double.MIN_NORMAL);
    }
    Arrays.setAll(squares, j -> hypothesis.tested()[j] ? squares[j] : Double.POSITIVE_INFINITY);
    return squares;
  }

  /** For each arrangement, the largest z², and the largest sum of z² over the variables. */
  private double[][] maxima(List<Regression.Residuals> residuals, boolean joined) {
    double possible = new Statistic(hypothesis, residuals, floor).count();
    boolean exact = possible <= options.permutations();
    int count = (int) Math.min(possible, options.permutations());
    double[][] maxima = new double[2][count];
    SplittableRandom seeds = new SplittableRandom(options.seed());
    List<SplittableRandom> randoms = new ArrayList<>();
    for (long first = 0; first < count; first += BLOCK) {
      randoms.add(seeds.split());
    }
    int times = responses.times().get(0).length;
    Parallel.map(
        IntStream.range(0, randoms.size()).boxed().toList(),
        options.checkpoint(),
        block -> {
          Statistic statistic = new Statistic(hypothesis, residuals, floor);
          for (int k = block * BLOCK; k < Math.min(count, (block + 1) * BLOCK); k++) {
            if (exact) {
              statistic.select(k);
            } else if (k == 0) {
              statistic.update();
            } else {
              statistic.draw(randoms.get(block));
            }
            maxima[0][k] = statistic.largestScore();
            for (int j = 0; joined && j < times; j++) {
              maxima[1][k] = Math.max(maxima[1][k], jointScore(statistic, j, times));
            }
          }
          return block;
        });
    return maxima;
  }

  private double jointScore(Statistic statistic, int time, int times) {
    double sum = 0;
    for (int j = time; j < floor.length; j += times) {
      sum += statistic.score(j);
    }
    return sum;
  }

  /** Whether every arrangement was tried. */
  boolean isExact() {
    return observed.count() <= options.permutations();
  }

  /** The number of arrangements tried. */
  int count() {
    return (int) Math.min(observed.count(), options.permutations());
  }

  /** The smallest p-value that so many arrangements allow. */
  double smallestP() {
    return smallestP;
  }

  /** The result for each variable, after the joint one if there is any. */
  List<Trace> traces() {
    List<Trace> traces = new ArrayList<>();
    if (responses.canBeJoined()) {
      traces.add(jointTrace());
    }
    IntStream.range(0, responses.times().size()).forEach(v -> traces.add(trace(v)));
    return traces;
  }

  private double threshold(Maxima maxima) {
    return smallestP() <= options.alpha() ? maxima.threshold(options.alpha()) : Double.NaN;
  }

  private Trace trace(int v) {
    double threshold = threshold(single);
    double reach = threshold(errors);
    return new Trace(
        hypothesis.name(),
        hypothesis.levels(),
        v,
        responses.times().get(v),
        along(v, observed::estimate),
        along(v, j -> observed.critical(j, reach) * observed.standardError(j)),
        along(
            v,
            j ->
                hypothesis.scale()[j] > 0
                    ? observed.estimate(j) / hypothesis.scale()[j]
                    : Double.NaN),
        along(v, j -> observed.estimate(j) / observed.standardError(j)),
        along(v, j -> observed.critical(j, threshold)),
        along(v, j -> single.p(observed.score(j))));
  }

  private double[] along(int variable, IntToDoubleFunction value) {
    return IntStream.range(responses.offset(variable), responses.offset(variable + 1))
        .mapToDouble(j -> hypothesis.tested()[j] ? value.applyAsDouble(j) : Double.NaN)
        .toArray();
  }

  private Trace jointTrace() {
    double[] times = responses.times().get(0);
    double[] unknown = Vectors.filled(times.length, Double.NaN);
    double[] scores = unknown.clone();
    IntStream.range(0, floor.length)
        .filter(j -> hypothesis.tested()[j])
        .map(j -> j % times.length)
        .forEach(j -> scores[j] = jointScore(observed, j, times.length));
    return new Trace(
        hypothesis.name(),
        hypothesis.levels(),
        Trace.JOINT,
        times,
        unknown,
        unknown,
        unknown,
        scores,
        Arrays.stream(scores)
            .map(score -> Double.isNaN(score) ? score : threshold(joint))
            .toArray(),
        Arrays.stream(scores).map(score -> Double.isNaN(score) ? score : joint.p(score)).toArray());
  }
}
