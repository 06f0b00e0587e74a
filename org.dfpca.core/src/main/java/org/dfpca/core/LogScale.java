package org.dfpca.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.dfpca.core.internal.features.NoiseByLevel;

/**
 * Turns curves y into ln(y − blank), with the noise of each reading weighted to suit. The first
 * derivative of the result is the specific growth rate.
 *
 * <pre>{@code
 * LogScale log = LogScale.fit(options, cultures, 0.09);
 * DfpcaModel model = options.fit(log.apply(cultures));
 * }</pre>
 *
 * <p>The logarithm of a noisy reading is biased, and one at or below the blank has none. So a first
 * fit ĝ is made of g = asinh((y − blank)/c), where the noise is even (Durbin et al. 2002). With m =
 * c·sinh ĝ, a reading becomes ln m + (g − ĝ)·coth ĝ, with noise in proportion to coth ĝ. That is
 * the working response of a generalised linear model (McCullagh and Nelder 1989). Where m cannot be
 * told from 0, the curve gets a gap. Instances are immutable.
 *
 * @since 1.1
 */
public final class LogScale {
  /** The limit of detection, in standard errors of the first fit. */
  private static final double DETECTION = 3;

  private final double blank;
  private final double[] crossovers;
  private final DfpcaModel first;

  private LogScale(Dfpca options, CurveSource curves, double blank) {
    this.blank = blank;
    crossovers = NoiseByLevel.crossovers(curves, blank);
    first = options.withoutComponents().fit(mapped(curves, this::stabilised));
  }

  /**
   * Learns how the noise grows with the level, and where each curve lies.
   *
   * @param options for the first fit, usually those of the fit that follows
   * @param curves the readings
   * @param blank the background, in the unit of the readings
   * @return the scale
   * @throws DfpcaException if the blank is not finite, or the curves cannot be fitted
   */
  public static LogScale fit(Dfpca options, CurveSource curves, double blank) {
    if (!Double.isFinite(blank)) {
      throw new DfpcaException("The blank is " + blank + ". Give a finite number.");
    }
    return new LogScale(options, curves, blank);
  }

  /**
   * Takes the logarithm of curves.
   *
   * @param curves readings within the times of those that the scale was fitted to
   * @return a source that converts them anew each time it is read
   */
  public CurveSource apply(CurveSource curves) {
    return mapped(curves, this::apply);
  }

  /**
   * Takes the logarithm of one subject.
   *
   * @param subject one curve for each variable
   * @return curves at the same times, with gaps where the level cannot be told from the blank
   */
  public List<Curve> apply(List<Curve> subject) {
    List<Curve> stabilised = stabilised(subject);
    Estimate estimate = first.estimate(stabilised);
    List<Curve> logs = new ArrayList<>();
    for (int p = 0; p < subject.size(); p++) {
      double[] times = subject.get(p).times();
      double[] readings = stabilised.get(p).values();
      VariableModel variable = first.variables().get(p);
      int[] used =
          IntStream.range(0, times.length)
              .filter(j -> !Double.isNaN(readings[j]) && !variable.ignores(times[j]))
              .toArray();
      double[] at = Arrays.stream(used).mapToDouble(j -> times[j]).toArray();
      double[] fitted = estimate.derivative(p, 0, at);
      double[] errors = estimate.standardError(p, 0, at);
      double[] values = new double[times.length];
      double[] noise = new double[times.length];
      Arrays.fill(values, Double.NaN);
      Arrays.fill(noise, 1);
      for (int k = 0; k < used.length; k++) {
        int j = used[k];
        if (fitted[k] > DETECTION * errors[k]) {
          noise[j] = 1 / Math.tanh(fitted[k]);
          values[j] =
              Math.log(crossovers[p] * Math.sinh(fitted[k])) + (readings[j] - fitted[k]) * noise[j];
        }
      }
      logs.add(
          Curve.of(times, values)
              .withRelativeNoise(noise)
              .withTimeScale(subject.get(p).timeScale()));
    }
    return logs;
  }

  private List<Curve> stabilised(List<Curve> subject) {
    List<Curve> curves = new ArrayList<>();
    for (Curve curve : subject) {
      double crossover = crossovers[Math.min(curves.size(), crossovers.length - 1)];
      DoubleUnaryOperator asinh = y -> FastMath.asinh((y - blank) / crossover);
      curves.add(Curve.of(curve.times(), Arrays.stream(curve.values()).map(asinh).toArray()));
    }
    return curves;
  }

  private static CurveSource mapped(CurveSource curves, UnaryOperator<List<Curve>> change) {
    return new CurveSource() {
      @Override
      public List<String> variables() {
        return curves.variables();
      }

      @Override
      public void forEachSubject(Consumer<List<Curve>> subjects) {
        curves.forEachSubject(subject -> subjects.accept(change.apply(subject)));
      }
    };
  }
}
