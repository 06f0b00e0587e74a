package org.dfpca.core.internal.sums;

import java.util.Arrays;
import java.util.Optional;
import org.dfpca.core.internal.linalg.Vectors;

/** How many readings the curves of a variable have, and at which times. */
public final class Coverage {
  /** More distinct times than this, and far more than any one curve has, are not a grid. */
  private static final int MOST_POOLED_TIMES = 2_000;

  private static final int DEFAULT_GRID_POINTS = 101;

  /** With fewer readings than this, a curve is sparse. */
  public static final int FEWEST_DENSE_POINTS = 15;

  private long curves;
  private long points;
  private int longest;
  private double earliest = Double.POSITIVE_INFINITY;
  private double latest = Double.NEGATIVE_INFINITY;
  private double[] distinct = new double[0];
  private boolean scattered;

  /** Counts this many curves that have readings at these ascending times. */
  public void add(double[] times, long curveCount) {
    curves += curveCount;
    points += curveCount * times.length;
    longest = Math.max(longest, times.length);
    earliest = Math.min(earliest, times[0]);
    latest = Math.max(latest, times[times.length - 1]);
    unite(times);
  }

  void add(Coverage other) {
    curves += other.curves;
    points += other.points;
    longest = Math.max(longest, other.longest);
    earliest = Math.min(earliest, other.earliest);
    latest = Math.max(latest, other.latest);
    unite(other.distinct);
    scattered |= other.scattered;
  }

  private void unite(double[] times) {
    if (scattered || Arrays.equals(times, distinct) || isKnown(times)) {
      return;
    }
    double[] all = Vectors.joined(new double[][] {distinct, times});
    Arrays.sort(all);
    int count = 0;
    for (double time : all) {
      if (count == 0 || time != all[count - 1]) {
        all[count++] = time;
      }
    }
    distinct = Arrays.copyOf(all, count);
    scattered = count > Math.max(MOST_POOLED_TIMES, 4L * longest);
  }

  private boolean isKnown(double[] times) {
    int at = 0;
    for (double time : times) {
      while (at < distinct.length && distinct[at] < time) {
        at++;
      }
      if (at == distinct.length || distinct[at] != time) {
        return false;
      }
    }
    return true;
  }

  /** The number of curves with at least one reading. */
  public long curves() {
    return curves;
  }

  /** The number of readings. */
  public long points() {
    return points;
  }

  /** The most readings of any curve. */
  public int longest() {
    return longest;
  }

  /** The first time with a reading. */
  public double earliest() {
    return earliest;
  }

  /** The last time with a reading. */
  public double latest() {
    return latest;
  }

  /** The number of distinct times, or a lower bound of it in the thousands. */
  public int distinctTimes() {
    return scattered ? Math.max(MOST_POOLED_TIMES, longest) : distinct.length;
  }

  /** The same number up to a limit, where times a whole number of periods apart count as one. */
  public int distinctPhases(double period, int limit) {
    long steps = 1_000_000_000;
    return (int)
        Arrays.stream(distinct)
            .mapToLong(time -> Math.round((time - earliest) / period % 1 * steps) % steps)
            .distinct()
            .limit(limit)
            .count();
  }

  /** Whether an average curve has too few readings to tell its detail or its noise on its own. */
  public boolean isSparse() {
    return points < FEWEST_DENSE_POINTS * curves;
  }

  /** Whether any curve has two readings, without which nothing tells variation from noise. */
  public boolean hasPairs() {
    return longest > 1;
  }

  /** The length of the longest stretch in which no curve has a reading. */
  public double widestGap() {
    double widest = Math.max(distinct[0] - earliest, latest - distinct[distinct.length - 1]);
    for (int j = 1; j < distinct.length; j++) {
      widest = Math.max(widest, distinct[j] - distinct[j - 1]);
    }
    return widest;
  }

  /** All distinct times, unless they are far more than any one curve has. */
  public Optional<double[]> sharedTimes() {
    return scattered ? Optional.empty() : Optional.of(distinct);
  }

  /** The times that the curves share, or where they share none an even grid of their density. */
  public double[] grid() {
    if (!scattered && (curves == 1 || points >= 2L * distinct.length)) {
      return distinct;
    }
    int count = (int) Math.max(DEFAULT_GRID_POINTS, Math.min(points / curves, MOST_POOLED_TIMES));
    return Vectors.evenlySpaced(earliest, latest, count);
  }
}
