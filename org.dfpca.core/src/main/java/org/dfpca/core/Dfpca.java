package org.dfpca.core;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.dfpca.core.internal.fit.Fitter;
import org.dfpca.core.internal.fit.Options;
import org.dfpca.core.internal.model.ModelState;
import org.dfpca.core.internal.model.Scorer;
import org.dfpca.core.internal.multilevel.LevelFit;
import org.dfpca.core.internal.readings.Window;
import org.dfpca.core.internal.spline.AdditivePenalty;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.Smoothing;

/**
 * Fits the principal components of the derivatives of curves, for one variable or several.
 *
 * <pre>{@code
 * DfpcaModel model = Dfpca.withDefaults().withDerivative(1).fit(Curves.onGrid(times, values));
 * double[][] scores = model.scores(newCurves);
 * }</pre>
 *
 * <p>Instances are immutable. Bad options and bad data throw a {@link DfpcaException}.
 *
 * @since 1.0
 */
public final class Dfpca {
  private final Options options;

  private Dfpca(Options options) {
    this.options = options;
  }

  /**
   * The first derivative, by the pooled method, with components for 95% of the variance.
   *
   * @return the default options
   * @since 1.0
   */
  public static Dfpca withDefaults() {
    return new Dfpca(new Options());
  }

  /**
   * The order of the derivative, d, from 0 to 4. Order 0 gives ordinary functional PCA.
   *
   * @param order the order of the derivative
   * @return options with that setting
   * @throws DfpcaException if it is out of range
   * @since 1.0
   */
  public Dfpca withDerivative(int order) {
    checkRange("derivative order", order, 0, 4);
    return with(copy -> copy.order = order);
  }

  /**
   * The estimator.
   *
   * @param method the estimator
   * @return options with that setting
   * @since 1.0
   */
  public Dfpca withMethod(Method method) {
    return with(copy -> copy.method = Objects.requireNonNull(method));
  }

  /**
   * Keeps the fewest components that explain this share of the variance. Replaces a fixed count.
   *
   * @param share above 0 and at most 1
   * @return options with that setting
   * @throws DfpcaException if it is out of range
   * @since 1.0
   */
  public Dfpca withVariance(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new DfpcaException(
          "The share of variance is " + share + ". Give one above 0 and at most 1, such as 0.95.");
    }
    return with(
        copy -> {
          copy.variance = share;
          copy.components = Options.UNSET;
          copy.withComponents = true;
        });
  }

  /**
   * Keeps exactly this many components, or fails with the number that exist.
   *
   * @param count from 1
   * @return options with that setting
   * @throws DfpcaException if it is out of range
   * @since 1.0
   */
  public Dfpca withComponents(int count) {
    checkRange("number of components", count, 1, Limits.MAX_BASIS_SIZE);
    return with(
        copy -> {
          copy.components = count;
          copy.withComponents = true;
        });
  }

  /**
   * Keeps no components, which saves their work where only curves, means or covariances are wanted.
   * The model then gives no scores, and calls no subject an outlier. Replaces a share or a count.
   *
   * @return options with that setting
   * @since 1.1
   */
  public Dfpca withoutComponents() {
    return with(
        copy -> {
          copy.components = Options.UNSET;
          copy.withComponents = false;
        });
  }

  /**
   * The number of B-splines, c. By default there are as many as the detail of the curves needs, and
   * the pooled method places their knots where that detail is.
   *
   * @param size from 4 to {@link Limits#MAX_BASIS_SIZE}
   * @return options with that setting
   * @throws DfpcaException if it is out of range
   * @since 1.0
   */
  public Dfpca withBasisSize(int size) {
    checkRange("basis size", size, 4, Limits.MAX_BASIS_SIZE);
    return with(copy -> copy.basisSize = size);
  }

  /**
   * The degree of the B-splines, q, which must exceed d. By default it is d + 2, and at least 3; at
   * least 5 where the pooled method places the knots.
   *
   * @param degree from 1 to 9
   * @return options with that setting
   * @throws DfpcaException if it is out of range
   * @since 1.0
   */
  public Dfpca withDegree(int degree) {
    checkRange("degree", degree, 1, Basis.MAX_DEGREE);
    return with(copy -> copy.degree = degree);
  }

  /**
   * The orders of the two difference penalties, (l1, l2). The default is (2, 3), and for FACE above
   * order 2 it is (d, d + 1).
   *
   * @param first from 1 to 6
   * @param second from 1 to 6
   * @return options with that setting
   * @throws DfpcaException if either is out of range
   * @since 1.0
   */
  public Dfpca withPenaltyOrders(int first, int second) {
    checkRange("first penalty order", first, 1, AdditivePenalty.MAX_ORDER);
    checkRange("second penalty order", second, 1, AdditivePenalty.MAX_ORDER);
    return with(copy -> copy.penalty = new AdditivePenalty(first, second));
  }

  /**
   * Fixes the penalty λ(w·P₁ + (1 − w)·P₂) of {@link Method#FACE}, which otherwise minimises GCV.
   * The basis size then does not grow by itself.
   *
   * @param lambda λ
   * @param share w, from 0 to 1
   * @return options with that setting
   * @throws DfpcaException if either is out of range
   * @since 1.0
   */
  public Dfpca withSmoothing(double lambda, double share) {
    if (!(lambda >= 1e-10 && lambda <= 1e12)) {
      throw new DfpcaException("Lambda is " + lambda + ". Give a number from 1e-10 to 1e12.");
    }
    if (!(share >= 0 && share <= 1)) {
      throw new DfpcaException("The penalty share is " + share + ". Give a number from 0 to 1.");
    }
    return with(copy -> copy.smoothing = new Smoothing(lambda, share));
  }

  /**
   * Makes the curves repeat after this period, in the unit of their times.
   *
   * @param period above 0
   * @return options with that setting
   * @throws DfpcaException if it is out of range
   * @since 1.0
   */
  public Dfpca withPeriod(double period) {
    if (!(period > 0 && Double.isFinite(period))) {
      throw new DfpcaException(
          "The period is " + period + ". Give the length of one cycle, above 0.");
    }
    return with(copy -> copy.period = period);
  }

  /**
   * Ignores readings before and after these times, in new curves too. An infinite end is open.
   *
   * @param from the first time that counts
   * @param to the last time that counts
   * @return options with that setting
   * @throws DfpcaException if the start is not below the end
   * @since 1.0
   */
  public Dfpca withDomain(double from, double to) {
    if (!(from < to)) {
      throw new DfpcaException(
          "The range of times is from " + from + " to " + to + ". Give a start below the end.");
    }
    return with(copy -> copy.window = new Window(from, to));
  }

  /**
   * What is assumed of the noise. FACE heeds it only for spikes and the size of its basis.
   *
   * @param noise the assumption; {@link Noise#AUTO} by default
   * @return options with that assumption
   * @since 1.1
   */
  public Dfpca withNoise(Noise noise) {
    return with(copy -> copy.noise = Objects.requireNonNull(noise));
  }

  /**
   * Whether angles that jump by a revolution are unwrapped, in new curves too.
   *
   * @param unwrap when to do so; {@link Unwrap#AUTO} by default
   * @return options with that choice
   * @since 1.1
   */
  public Dfpca withUnwrap(Unwrap unwrap) {
    return with(copy -> copy.unwrap = Objects.requireNonNull(unwrap));
  }

  /**
   * The weights of the variables, u. They are equal by default.
   *
   * @param weights how the variables are weighted
   * @return options with that setting
   * @since 1.0
   */
  public Dfpca withWeights(Weights weights) {
    return with(copy -> copy.weights = weights::forVariances);
  }

  /**
   * Also separates the variation between participants from that between their trials, and gives it
   * as {@link DfpcaModel#multilevel}. The rest of the model stays the same. Each level keeps
   * components by the same rule, or as many as it has.
   *
   * @param participants whose each row of curves is, in order; an empty name if that is not known
   * @return the changed options
   * @since 1.1
   */
  public Dfpca withParticipants(List<String> participants) {
    return with(copy -> copy.participants = List.copyOf(participants));
  }

  /**
   * Something to run often during a fit, on the calling thread. It cancels the fit by throwing.
   *
   * @param checkpoint what to run
   * @return options with that setting
   * @since 1.0
   */
  public Dfpca withCheckpoint(Runnable checkpoint) {
    return with(copy -> copy.checkpoint = Objects.requireNonNull(checkpoint));
  }

  /**
   * Fits a model. Subjects without any reading are ignored. One curve, or curves that differ only
   * by noise, give a model with no components.
   *
   * @param curves the subjects
   * @return the model
   * @throws DfpcaException if the options contradict each other, or the curves are bad or too few
   *     for them
   * @since 1.0
   */
  public DfpcaModel fit(CurveSource curves) {
    ModelState state = Fitter.fit(curves, options);
    return new DfpcaModel(
        options.participants.isEmpty()
            ? state
            : state.withLevels(
                LevelFit.of(new Scorer(state), curves, options.participants, options)));
  }

  private Dfpca with(Consumer<Options> change) {
    Options copy = options.copy();
    change.accept(copy);
    return new Dfpca(copy);
  }

  static void checkRange(String what, int value, int least, int most) {
    if (value < least || value > most) {
      throw new DfpcaException(
          "The "
              + what
              + " is "
              + value
              + ". Give a whole number from "
              + least
              + " to "
              + most
              + ".");
    }
  }
}
