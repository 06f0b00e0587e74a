package org.dfpca.core.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dfpca.core.internal.linalg.Lazy;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Polynomials;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.noise.Differences;
import org.dfpca.core.internal.noise.NoiseModel;
import org.dfpca.core.internal.readings.Readings;

/**
 * Readings that lie far from a local polynomial which all their neighbours follow. They are found
 * by deleting one reading after another (Cook and Weisberg 1982, section 2.2). A real peak bends
 * its neighbours too, so deleting its top leaves a misfit, and it stays.
 */
final class Spikes {
  /** Fewer readings than this cannot tell their own noise, nor which of them is wrong. */
  static final int FEWEST_READINGS = 9;

  /** The polynomial is fitted to this many readings on each side. */
  private static final int REACH = 7;

  /** Deleting a reading must gain this many times the misfit that is left beyond the noise. */
  private static final double CLEARLY = 30;

  /**
   * A reading that its neighbours contradict.
   *
   * @param index its place in the curve
   * @param expected what they put there, or NaN if they tell less than a reading would
   */
  record Spike(int index, double expected) {}

  /** The terms of the polynomial, a quintic. */
  private static final int TERMS = 6;

  /** The polynomials at evenly spaced readings of equal weight, which most are. */
  private static final double[][] EVEN =
      Polynomials.orthonormal(
          Vectors.evenlySpaced(-1, 1, 2 * REACH + 1), Vectors.filled(2 * REACH + 1, 1), TERMS);

  private Spikes() {}

  /**
   * The spikes of a curve.
   *
   * @param limit the squared number of standard deviations that noise does not reach
   */
  static List<Spike> find(Readings curve, Differences fine, double variance, double limit) {
    int count = curve.count();
    double[] differences = fine.values();
    List<Spike> spikes = new ArrayList<>();
    int half = fine.order() / 2;
    // With few or repeated times, the differences do not tell where to look.
    boolean blind = count < FEWEST_READINGS || differences.length + fine.order() < count;
    // A spike shows two thirds of itself in the difference that is centred on it.
    double shown = 0.4 * limit;
    boolean atStart = blind || stirs(curve, 0, shown * variance / 4);
    boolean atEnd = blind || stirs(curve, count - 4, shown * variance / 4);
    Lazy<Double> faintest = new Lazy<>(() -> NoiseModel.FAINT * curve.variance() * curve.weight(0));
    for (int j = 0; j < count; j++) {
      j = blind || j < half ? j : half + nextAbove(differences, j - half, shown * variance);
      int at = j - half;
      boolean inner = !blind && at >= 0 && at < differences.length;
      boolean end = j == 0 || j == count - 1;
      if ((!inner && !(at < 0 ? atStart : atEnd))
          || mostGain(curve, j) <= (end ? limit / 4 : limit) * variance) {
        continue;
      }
      int from = Math.max(0, Math.min(at, differences.length) - 4 * REACH);
      double nearby =
          blind
              ? 0
              : Differences.medianVariance(
                  differences, from, Math.min(differences.length, from + 8 * REACH));
      double noise = Math.max(Math.max(variance, nearby), faintest.get());
      if (!inner || differences[at] * differences[at] > shown * noise) {
        // A quintic bends to an end reading, so a parabola checks a weak case. Real curves often
        // turn sharply there, so both must be surer.
        Optional<Spike> spike = test(curve, j, TERMS, noise, end ? 4 * limit : limit);
        if (spike.isEmpty() && end && test(curve, j, TERMS, noise, limit / 4).isPresent()) {
          spike = test(curve, j, 3, noise, 2 * limit);
        }
        spike.ifPresent(spikes::add);
      }
    }
    return spikes.size() > 1 && recur(spikes) ? List.of() : spikes;
  }

  private static int nextAbove(double[] differences, int from, double square) {
    int at = from;
    while (at < differences.length && differences[at] * differences[at] <= square) {
      at++;
    }
    return at;
  }

  /** The first of the readings around one. */
  private static int firstNear(Readings curve, int index) {
    return Math.max(0, Math.min(index - REACH, curve.count() - 2 * REACH - 1));
  }

  /** No deletion gains more than the polynomial's whole misfit, where that is quick to find. */
  private static double mostGain(Readings curve, int index) {
    if (!curve.isRegular() || curve.count() <= 2 * REACH) {
      return Double.POSITIVE_INFINITY;
    }
    int from = firstNear(curve, index);
    double[] near =
        Vectors.shifted(
            Arrays.copyOfRange(curve.values(), from, from + 2 * REACH + 1), -curve.values()[index]);
    double[] fitted = Matrices.times(EVEN, near);
    // The margin is for rounding in the difference.
    return (1 + 1e-12) * Vectors.dot(near, near) - Vectors.dot(fitted, fitted);
  }

  private static boolean stirs(Readings curve, int from, double least) {
    double[] y = curve.values();
    double third =
        curve.isRegular()
            ? (y[from + 3] - y[from] - 3 * (y[from + 2] - y[from + 1])) / Math.sqrt(20)
            : Differences.of(curve.between(from, from + 4), 3).values()[0];
    return third * third > least;
  }

  /** Peaks that come at a steady pace are beats or steps, however narrow. */
  private static boolean recur(List<Spike> spikes) {
    double[] gaps =
        IntStream.range(1, spikes.size())
            .mapToDouble(k -> spikes.get(k).index - spikes.get(k - 1).index)
            .filter(gap -> gap > 1)
            .toArray();
    return gaps.length >= 5 && Vectors.quantile(gaps, 0.85) < 1.3 * Vectors.quantile(gaps, 0.15);
  }

  private static Optional<Spike> test(
      Readings curve, int index, int mostTerms, double variance, double limit) {
    int from = firstNear(curve, index);
    Readings near = curve.between(from, Math.min(curve.count(), from + 2 * REACH + 1));
    int own = index - from;
    int count = near.count();
    double[] roots = Vectors.roots(near.weighted(j -> 1).weights());
    int terms = Math.min(mostTerms, (count - 1) / 2);
    double[][] directions =
        near.isRegular() && count > 2 * REACH
            ? Arrays.copyOf(EVEN, terms)
            : Polynomials.orthonormal(near.times(), roots, terms);
    double[] residuals =
        Vectors.product(Vectors.shifted(near.values(), -near.values()[own]), roots);
    Vectors.addCombination(
        residuals, Vectors.scaled(-1, Matrices.times(directions, residuals)), directions);
    double[] room = Vectors.filled(count, 1);
    Matrices.addColumnProducts(room, -1, directions, directions);
    BitSet deleted = new BitSet();
    Optional<Spike> found = Optional.empty();

    for (int left = count - directions.length - 1, step = 0;
        step < 4 && left > step;
        step++, left--) {
      int worst = worst(residuals, room);
      if (worst < 0) {
        break;
      }
      double gain = residuals[worst] * residuals[worst] / room[worst];
      double[] direction = unit(worst, directions, room);
      Vectors.addTo(residuals, -Vectors.dot(residuals, direction), direction);
      Vectors.addTo(room, -1, Vectors.product(direction, direction));
      directions = Matrices.stacked(directions, new double[][] {direction});
      deleted.set(worst);
      double excess =
          Vectors.dot(residuals, residuals) - variance * (left + 3 * Math.sqrt(2.0 * left));
      if (deleted.get(own) && gain > limit * variance + CLEARLY * Math.max(excess, 0)) {
        // Three in a row are a feature of the curve.
        boolean alone = deleted.nextClearBit(own) - deleted.previousClearBit(own) <= 3;
        found = alone ? Optional.of(new Spike(index, expected(near, deleted, own, terms))) : found;
      }
    }
    return found;
  }

  private static int worst(double[] residuals, double[] room) {
    int worst = -1;
    double most = 0;
    for (int j = 0; j < room.length; j++) {
      if (room[j] > 1e-6 && residuals[j] * residuals[j] > most * room[j]) {
        most = residuals[j] * residuals[j] / room[j];
        worst = j;
      }
    }
    return worst;
  }

  /** The part of one reading's unit vector that is orthogonal to the directions, of length 1. */
  private static double[] unit(int index, double[][] directions, double[] room) {
    double[] unit = new double[room.length];
    unit[index] = 1;
    for (double[] direction : directions) {
      Vectors.addTo(unit, -direction[index], direction);
    }
    return Vectors.scaled(1 / Math.sqrt(room[index]), unit);
  }

  private static double expected(Readings near, BitSet deleted, int own, int terms) {
    // With next to no weight the reading does not pull, and the polynomials still have its time.
    double faint = 1e-60;
    double[] roots =
        Vectors.roots(near.weighted(j -> deleted.get(j) ? faint * faint : 1).weights());
    double[] values = near.values().clone();
    double level = values[deleted.nextClearBit(0)];
    Arrays.setAll(values, j -> deleted.get(j) ? 0 : (values[j] - level) * roots[j]);
    double expected = level;
    double variance = 0;
    for (double[] row : Polynomials.orthonormal(near.times(), roots, terms)) {
      expected += Vectors.dot(row, values) * row[own] / roots[own];
      variance += Math.pow(row[own] / faint, 2);
    }
    return variance <= 2 && near.count() >= FEWEST_READINGS ? expected : Double.NaN;
  }
}
