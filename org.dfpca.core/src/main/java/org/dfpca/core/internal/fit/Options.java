package org.dfpca.core.internal.fit;

import java.util.List;
import java.util.function.UnaryOperator;
import org.dfpca.core.Method;
import org.dfpca.core.Noise;
import org.dfpca.core.Unwrap;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.model.Components;
import org.dfpca.core.internal.readings.Window;
import org.dfpca.core.internal.spline.AdditivePenalty;
import org.dfpca.core.internal.spline.Smoothing;
import org.jspecify.annotations.Nullable;

/** The options of a fit, each checked on its own. Never changed once a {@code Dfpca} holds them. */
public final class Options {
  /** Stands for a count or a period that was not given. */
  public static final int UNSET = 0;

  public int order = 1;
  public Method method = Method.POOLED;
  public double variance = 0.95;
  public int components = UNSET;
  public boolean withComponents = true;
  public int basisSize = UNSET;
  public int degree = UNSET;
  public @Nullable AdditivePenalty penalty;
  public @Nullable Smoothing smoothing;
  public double period = UNSET;
  public Noise noise = Noise.AUTO;
  public Unwrap unwrap = Unwrap.AUTO;
  public Window window = Window.OPEN;

  /** Takes the variables' total variances to their weights. */
  public UnaryOperator<double[]> weights = variances -> Vectors.filled(variances.length, 1);

  /** Whose each subject is; empty for a model of one level. */
  public List<String> participants = List.of();

  public Runnable checkpoint = () -> {};

  /** A copy to change. */
  public Options copy() {
    Options copy = new Options();
    copy.order = order;
    copy.method = method;
    copy.variance = variance;
    copy.components = components;
    copy.withComponents = withComponents;
    copy.basisSize = basisSize;
    copy.degree = degree;
    copy.penalty = penalty;
    copy.smoothing = smoothing;
    copy.period = period;
    copy.noise = noise;
    copy.unwrap = unwrap;
    copy.window = window;
    copy.weights = weights;
    copy.participants = participants;
    copy.checkpoint = checkpoint;
    return copy;
  }

  /**
   * The degree given, or one whose derivative still has a continuous slope. Knots placed by the
   * pooled method lie as far apart as a quintic allows.
   */
  int splineDegree() {
    int least = method == Method.POOLED && basisSize == UNSET ? 5 : 3;
    return degree == UNSET ? Math.max(least, order + 2) : degree;
  }

  /**
   * The orders given, or the paper's. FACE's rise with the derivative, which a lower order would
   * flatten.
   */
  AdditivePenalty penalty() {
    int first = method == Method.FACE ? Math.max(2, order) : 2;
    return penalty == null ? new AdditivePenalty(first, first + 1) : penalty;
  }

  /** The fewest basis functions that the degree and the penalties leave room for. */
  int smallestBasis() {
    return Math.max(splineDegree(), Math.max(penalty().highestOrder(), 3)) + 1;
  }

  /** How many of these descending eigenvalues the user wants, out of a total variance. */
  public int wanted(double[] values, double total) {
    return components == UNSET ? Components.countFor(values, variance * total) : components;
  }
}
