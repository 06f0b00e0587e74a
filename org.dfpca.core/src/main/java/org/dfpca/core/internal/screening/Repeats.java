package org.dfpca.core.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dfpca.core.SuspectReading;
import org.dfpca.core.SuspectReading.Reason;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.readings.Readings;

/**
 * Runs of equal values. Where the curve leaves one by a single step of the instrument's resolution,
 * it is rounding. Where it leaves by a jump, the run holds no news: the sensor had not updated, or
 * had lost the signal.
 */
final class Repeats {
  /** A step of this many times those around it is a jump. */
  static final double JUMP = 4;

  /** A longer run is a state of its own, such as a force plate with nobody on it. */
  private static final int LONGEST = 25;

  /** So many steps beside a run show how the curve moves, and so many runs make a habit. */
  private static final int SEVERAL = 5;

  /** A sensor updates slowly if this share of its readings repeat, beyond what chance gives. */
  private static final double HELD_SHARE = 0.05;

  private final Readings curve;
  private final double[] values;

  /** The first index of each run, and the one after its last. */
  private final List<int[]> runs = new ArrayList<>();

  /** The smallest step. */
  private double resolution = Double.POSITIVE_INFINITY;

  /** How often two readings would be equal by chance: half as often as one step apart. */
  private double chance;

  Repeats(Readings curve) {
    this.curve = curve;
    values = curve.values();
    for (int j = nextRepeat(values, 1); j < values.length; j = nextRepeat(values, j + 1)) {
      int from = j - 1;
      while (j < values.length
          && values[j] == values[from]
          && curve.times()[j] > curve.times()[j - 1]) {
        j++;
      }
      if (j > from + 1) {
        runs.add(new int[] {from, j});
      }
    }
    for (int j = 1; j < values.length && !runs.isEmpty(); j++) {
      resolution = step(j) == 0 ? resolution : Math.min(resolution, Math.abs(step(j)));
    }
    for (int j = 1; j < values.length && !runs.isEmpty(); j++) {
      chance += isRounding(step(j)) ? 0.5 / values.length : 0;
    }
  }

  private static int nextRepeat(double[] values, int from) {
    int at = from;
    while (at < values.length && values[at] != values[at - 1]) {
      at++;
    }
    return at;
  }

  private double step(int to) {
    return to > 0 && to < values.length ? values[to] - values[to - 1] : 0;
  }

  private boolean isRounding(double step) {
    return step != 0 && Math.abs(step) < 1.5 * resolution;
  }

  /** The variance that rounding adds, q²/12, if the curve is seen to be rounded. */
  double roundingVariance() {
    return isRounded() ? resolution * resolution / 12 : 0;
  }

  /**
   * A curve with two or three levels is a switch, and one with a single small step is unrounded.
   */
  private boolean isRounded() {
    return chance * values.length > 1 && curve.variance() > resolution * resolution;
  }

  /** The curve without held and lost readings, and with less weight on long rounded runs. */
  Readings remove(List<SuspectReading> suspects) {
    if (runs.isEmpty() || values.length < Spikes.FEWEST_READINGS) {
      return curve;
    }
    List<int[]> abrupt =
        runs.stream()
            .filter(this::isShort)
            .filter(run -> Math.abs(step(leaving(run))) > (JUMP - 0.5) * resolution)
            .toList();
    List<int[]> moving = abrupt.stream().filter(run -> !isDropout(run)).toList();
    boolean slowSensor =
        moving.stream().mapToDouble(run -> values[run[0]]).distinct().limit(SEVERAL).count()
                == SEVERAL
            && moving.stream().mapToInt(run -> run[1] - run[0] - 1).sum()
                > (HELD_SHARE + 2 * chance) * values.length;
    BitSet removed = new BitSet();
    for (int[] run : slowSensor ? runs : abrupt) {
      boolean dropout = isDropout(run);
      boolean held = isShort(run) && (slowSensor || (isImprobable(run) && isJump(run, run[1])));
      for (int j = dropout ? run[0] : run[0] + 1; j < run[1] && (dropout || held); j++) {
        removed.set(j);
        suspects.add(
            new SuspectReading(
                curve.times()[j], values[j], dropout ? Reason.DROPOUT : Reason.HELD));
      }
    }
    return (slowSensor ? curve : weighted()).where(j -> !removed.get(j));
  }

  private boolean isShort(int[] run) {
    return run[1] - run[0] <= Math.min(LONGEST, values.length / (2 * SEVERAL));
  }

  private int leaving(int[] run) {
    return run[1] < values.length ? run[1] : run[0];
  }

  private boolean isImprobable(int[] run) {
    double trials = Math.max(values.length, 1 / Screening.FALSE_ALARMS);
    return trials * Math.pow(chance, run[1] - run[0] - 1.0) < 1;
  }

  private boolean isDropout(int[] run) {
    return isShort(run)
        && isImprobable(run)
        && step(run[0]) * step(run[1]) <= 0
        && (run[0] == 0 || isJump(run, run[0]))
        && (run[1] == values.length || isJump(run, run[1]));
  }

  /** Whether a step is far larger than the usual one among those beside the run that are not 0. */
  private boolean isJump(int[] run, int step) {
    int reach = SEVERAL * (run[1] - run[0]);
    double[] around =
        DoubleStream.concat(
                movements(IntStream.iterate(run[0] - 1, j -> j - 1).limit(reach)),
                movements(IntStream.iterate(run[1] + 1, j -> j + 1).limit(reach)))
            .toArray();
    return around.length > 0 && Math.abs(step(step)) > JUMP * Vectors.quantile(around, 0.7);
  }

  private DoubleStream movements(IntStream steps) {
    return steps.mapToDouble(j -> Math.abs(step(j))).filter(size -> size > 0).limit(SEVERAL);
  }

  /**
   * The rounding errors of a run lie on one line, so a long run tells as much as a few readings.
   */
  private Readings weighted() {
    double[] factors = Vectors.filled(values.length, 1);
    boolean any = false;
    for (int[] run : isRounded() ? runs : List.<int[]>of()) {
      if (run[1] - run[0] > JUMP && isRounding(step(leaving(run)))) {
        Arrays.fill(factors, run[0], run[1], JUMP / (run[1] - run[0]));
        any = true;
      }
    }
    return any ? curve.weighted(j -> factors[j]) : curve;
  }
}
