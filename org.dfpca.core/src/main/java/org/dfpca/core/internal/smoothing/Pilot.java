package org.dfpca.core.internal.smoothing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.noise.NoisePattern;
import org.dfpca.core.internal.parallel.Parallel;
import org.dfpca.core.internal.readings.Readings;
import org.dfpca.core.internal.smoothing.Level.Group;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.sums.Coverage;
import org.dfpca.core.internal.sums.Design;

/**
 * Places the knots of a fit. It starts with a knot at every reading, asks a coarse {@link Ladder}
 * how widely the curves and their mean can be smoothed at each place, and keeps as many knots as
 * those widths need. No detail is out of reach, and smooth curves get a small basis.
 *
 * @param times where the needs are known, ascending
 * @param spacings how far apart the knots may lie there
 */
public record Pilot(double[] times, double[] spacings) {

  /** The spacing changes by at most this share from one interval to the next. */
  private static final double GRADING = 0.25;

  private static final int DEGREE = 5;

  /** What curves with this noise need within a domain, unless they have hardly any times. */
  public static Optional<Pilot> of(
      List<Readings> curves,
      Basis domain,
      NoisePattern pattern,
      double variance,
      Runnable checkpoint) {
    double[] times = distinctTimes(curves);
    if (times.length <= DEGREE + 2) {
      return Optional.empty();
    }

    int pieces = Math.max(1, times.length / Ladder.PIECE);
    List<double[]> spacings =
        Parallel.map(
            Parallel.indices(pieces),
            checkpoint,
            k -> {
              int from = (int) ((long) k * times.length / pieces);
              int to = (int) ((k + 1L) * times.length / pieces);
              double[] own = Arrays.copyOfRange(times, from, to);
              return spacings(
                  curves, own, pattern.within(domain, own[0], own[own.length - 1]), variance);
            });
    return Optional.of(new Pilot(times, Vectors.joined(spacings.toArray(double[][]::new))));
  }

  /** The times of the readings, at no more than twice the density of a usual curve. */
  private static double[] distinctTimes(List<Readings> curves) {
    Coverage coverage = new Coverage();
    curves.forEach(curve -> coverage.add(curve.times(), 1));
    double spans = curves.stream().mapToDouble(c -> c.times()[c.count() - 1] - c.times()[0]).sum();
    double overlap = spans > 0 ? Math.max(1, spans / (coverage.latest() - coverage.earliest())) : 1;
    double[] all = coverage.sharedTimes().orElseGet(() -> Readings.pooled(curves).merged().times());
    double[] times = Vectors.thinned(all, (int) Math.max(2, 2 * coverage.points() / overlap));
    // Knots far closer than their neighbours would only spoil the equations.
    double[] kept = times.clone();
    int count = 1;
    for (int j = 1; j < times.length; j++) {
      int from = Math.max(0, j - 2);
      int to = Math.min(times.length - 1, j + 1);
      boolean apart = times[j] - kept[count - 1] > 0.3 * (times[to] - times[from]) / (to - from);
      count -= apart || j < times.length - 1 || count == 1 ? 0 : 1;
      kept[count] = times[j];
      count += apart || j == times.length - 1 ? 1 : 0;
    }
    return Arrays.copyOf(kept, count);
  }

  private static double[] spacings(
      List<Readings> curves, double[] times, NoisePattern pattern, double variance) {
    double start = times[0];
    Basis basis =
        new Basis(start, times[times.length - 1], Vectors.shifted(times, -start), DEGREE, false);
    List<Group> groups = groups(curves, basis, pattern);
    if (groups.isEmpty()) {
      return Vectors.filled(times.length, Double.MAX_VALUE);
    }

    int order = AdaptiveSmoother.penaltyOrder(basis, 0);
    double[] widths = Ladder.forAll(new Level(basis, groups), order, variance);
    if (groups.size() > 1 || groups.get(0).moments().length > 1) {
      // What is too faint in each curve may be clear in their mean.
      Band normal = Band.zero(basis.size(), 1);
      double[] left = new double[basis.size()];
      List<double[]> lefts = Parallel.map(groups, group -> leftOfSum(group, basis, order, widths));
      for (int g = 0; g < groups.size(); g++) {
        Vectors.addTo(left, 1, lefts.get(g));
        normal = normal.plus(groups.get(g).moments().length, groups.get(g).gram());
      }
      double[] ofMean =
          Ladder.forAll(
              new Level(basis, List.of(new Group(normal, new double[][] {left}))), order, variance);
      Arrays.setAll(widths, j -> Math.min(widths[j], ofMean[j]));
    }
    double[] spacings = new double[times.length];
    Arrays.setAll(
        spacings,
        j ->
            Math.max(
                Level.KNOT_SPACING * Math.exp(widths[j + DEGREE / 2]),
                basis.spacing(j + DEGREE / 2)));
    return spacings;
  }

  /** The moments of what smoothing leaves of the sum of a group's curves. */
  private static double[] leftOfSum(Group group, Basis basis, int order, double[] widths) {
    double[] sum =
        Vectors.addCombination(
            new double[basis.size()], Vectors.filled(group.moments().length, 1), group.moments());
    double[] fit = new AdaptiveSmoother(basis, group.gram(), order, widths).solve(sum);
    return Vectors.plus(sum, -1, group.gram().times(fit));
  }

  private static List<Group> groups(List<Readings> curves, Basis basis, NoisePattern pattern) {
    List<List<Readings>> alike = new ArrayList<>();
    for (Readings curve : curves) {
      Readings part =
          curve.between(place(curve, basis.start()), place(curve, Math.nextUp(basis.end())));
      int known = 0;
      while (known < alike.size() && !alike.get(known).get(0).hasDesignOf(part)) {
        known++;
      }
      if (part.count() > DEGREE + 2) {
        if (known == alike.size()) {
          alike.add(new ArrayList<>());
        }
        alike.get(known).add(part);
      }
    }
    return Parallel.map(
        alike,
        parts -> {
          Design design = new Design(basis, pattern, parts.get(0).times(), parts.get(0).weights());
          List<double[]> moments =
              Parallel.map(parts, part -> design.moments(part.values(), part.average()));
          return new Group(design.gram(), moments.toArray(new double[0][]));
        });
  }

  private static int place(Readings curve, double time) {
    int found = Arrays.binarySearch(curve.times(), time);
    return found >= 0 ? found : -found - 1;
  }

  /** The even basis, no coarser than a given one, with the least spacing that any place needs. */
  public Basis even(Basis coarsest, int largestSize) {
    double intervals =
        (coarsest.end() - coarsest.start()) / Arrays.stream(spacings).min().orElseThrow();
    int size =
        (int) Math.min(largestSize, Math.rint(intervals) + coarsest.size() - coarsest.intervals());
    return size <= coarsest.size()
        ? coarsest
        : Basis.even(
            coarsest.start(), coarsest.end(), size, coarsest.degree(), coarsest.periodic());
  }

  /** The basis, nowhere coarser than a given one, whose knots follow the needs (de Boor 1973). */
  public Basis graded(Basis coarsest) {
    double length = coarsest.end() - coarsest.start();
    double widest = length / coarsest.intervals();
    double[] places =
        Vectors.joined(new double[][] {{0}, Vectors.shifted(times, -coarsest.start()), {length}});
    double[] needs = Vectors.joined(new double[][] {{widest}, spacings, {widest}});
    int last = places.length - 1;
    for (int j = 1; j <= last; j++) {
      needs[j] =
          Math.min(
              Math.min(needs[j], widest), needs[j - 1] + GRADING * (places[j] - places[j - 1]));
    }
    for (int j = last - 1; j >= 0; j--) {
      needs[j] = Math.min(needs[j], needs[j + 1] + GRADING * (places[j + 1] - places[j]));
    }
    double[] counts = new double[places.length];
    for (int j = 1; j <= last; j++) {
      counts[j] = counts[j - 1] + (places[j] - places[j - 1]) * 2 / (needs[j] + needs[j - 1]);
    }
    int intervals = (int) Math.rint(counts[last]);
    // Even knots suit the priors best, and are worth a quarter more of them.
    if (length / Arrays.stream(needs).min().orElseThrow() <= (1 + GRADING) * intervals) {
      return even(coarsest, Integer.MAX_VALUE);
    }
    double[] breaks = new double[intervals + 1];
    for (int k = 1, j = 1; k < intervals; k++) {
      double count = counts[last] * k / intervals;
      while (counts[j] < count) {
        j++;
      }
      double share = (count - counts[j - 1]) / (counts[j] - counts[j - 1]);
      breaks[k] = places[j - 1] + share * (places[j] - places[j - 1]);
    }
    breaks[intervals] = length;
    return coarsest.withBreaks(breaks);
  }
}
