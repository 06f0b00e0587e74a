package org.dfpca.table;

import static org.dfpca.table.SettingException.require;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.dfpca.core.Dfpca;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.Limits;
import org.dfpca.core.Method;
import org.dfpca.core.Weights;

/** The estimator's settings, checked so that an error can name the user's option. */
public final class ModelSettings {
  /** The share of the variance to keep, unless another is set. */
  public static final double USUAL_VARIANCE = 0.95;

  private static final int MAX_DERIVATIVE = 4;

  private int derivative = 1;
  private Method method = Method.POOLED;
  private double variance = USUAL_VARIANCE;
  private int components;
  private int basisSize;
  private int degree;
  private int[] penaltyOrders = {};
  private double[] smoothing = {};
  private double period;
  private boolean weightsByVariance;
  private double[] weights = {};

  private ModelSettings() {}

  /** The first derivative, the pooled estimator and 95% of the variance. */
  public static ModelSettings withDefaults() {
    return new ModelSettings();
  }

  /** Sets the order of the derivative; 0 is the curve itself. */
  public ModelSettings withDerivative(int order) {
    require(order >= 0 && order <= MAX_DERIVATIVE, Setting.DERIVATIVE, "from 0 to 4", order);
    return with(copy -> copy.derivative = order);
  }

  /** Sets the estimator. */
  public ModelSettings withMethod(Method method) {
    return with(copy -> copy.method = method);
  }

  /** Keeps the fewest components that explain this share of the variance. */
  public ModelSettings withVariance(double share) {
    require(
        share > 0 && share <= 1,
        Setting.VARIANCE,
        "a share above 0 and at most 1, such as 0.95",
        share);
    return with(
        copy -> {
          copy.variance = share;
          copy.components = 0;
        });
  }

  /** Keeps exactly this many components. */
  public ModelSettings withComponents(int count) {
    int most = Limits.MAX_BASIS_SIZE * Limits.MAX_VARIABLES;
    require(count >= 1 && count <= most, Setting.COMPONENTS, "from 1 to " + most, count);
    return with(copy -> copy.components = count);
  }

  /** Fixes the number of basis functions. */
  public ModelSettings withBasisSize(int size) {
    require(
        size >= 4 && size <= Limits.MAX_BASIS_SIZE,
        Setting.BASIS_SIZE,
        "from 4 to " + Limits.MAX_BASIS_SIZE,
        size);
    return with(copy -> copy.basisSize = size);
  }

  /** Fixes the degree of the splines. */
  public ModelSettings withDegree(int degree) {
    require(degree >= 1, Setting.DEGREE, "at least 1", degree);
    return with(copy -> copy.degree = degree);
  }

  /** Sets the orders of the two difference penalties. */
  public ModelSettings withPenaltyOrders(int first, int second) {
    require(
        first >= 1 && second >= 1, Setting.PENALTY_ORDERS, "at least 1", first + " and " + second);
    return with(copy -> copy.penaltyOrders = new int[] {first, second});
  }

  /** Fixes FACE's penalty weight λ and the first penalty's share w. */
  public ModelSettings withSmoothing(double lambda, double share) {
    require(lambda > 0 && Double.isFinite(lambda), Setting.LAMBDA, "a number above 0", lambda);
    require(share >= 0 && share <= 1, Setting.PENALTY_SHARE, "from 0 to 1", share);
    return with(copy -> copy.smoothing = new double[] {lambda, share});
  }

  /** Makes the curves periodic. The period is in the unit of time. */
  public ModelSettings withPeriod(double period) {
    require(period > 0 && Double.isFinite(period), Setting.PERIOD, "a number above 0", period);
    return with(copy -> copy.period = period);
  }

  /** Weights the variables: {@code equal}, {@code variance}, or numbers such as {@code 1,0.5,2}. */
  public ModelSettings withWeights(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    boolean byVariance = word.equals("variance") || word.equals("inverse-variance");
    String[] parts =
        byVariance || word.equals("equal") || word.isEmpty()
            ? new String[0]
            : word.split("\\s*[,;]\\s*|\\s+", -1);
    double[] numbers = new double[parts.length];
    for (int i = 0; i < parts.length; i++) {
      numbers[i] = Texts.isNumber(parts[i]) ? Texts.number(parts[i]) : Double.NaN;
      require(
          numbers[i] > 0 && Double.isFinite(numbers[i]),
          Setting.WEIGHTS,
          "equal, variance, or a number above 0 for each variable, such as 1,0.5,2",
          Texts.quote(text));
    }
    return with(
        copy -> {
          copy.weightsByVariance = byVariance;
          copy.weights = numbers;
        });
  }

  public int derivative() {
    return derivative;
  }

  /** The fixed number of components, or 0 when the share of variance decides. */
  public int components() {
    return components;
  }

  /** The core's estimator for this many variables, after the checks that span several settings. */
  public Dfpca estimator(int variables) {
    if (smoothing.length > 0 && method != Method.FACE) {
      throw new SettingException(
          Setting.LAMBDA,
          " applies to the FACE estimator only. Choose that with ",
          Setting.METHOD,
          ", or leave the smoothing to the data.");
    }
    require(
        weights.length == 0 || weights.length == variables,
        Setting.WEIGHTS,
        "one number for each of the " + variables + " variables",
        weights.length + " numbers");
    require(
        degree == 0 || degree >= derivative,
        Setting.DEGREE,
        "at least the order of the derivative",
        degree);
    Dfpca estimator = Dfpca.withDefaults().withDerivative(derivative).withMethod(method);
    estimator =
        components > 0 ? estimator.withComponents(components) : estimator.withVariance(variance);
    estimator =
        set(estimator, basisSize > 0, Setting.BASIS_SIZE, to -> to.withBasisSize(basisSize));
    estimator = set(estimator, degree > 0, Setting.DEGREE, to -> to.withDegree(degree));
    estimator =
        set(
            estimator,
            penaltyOrders.length > 0,
            Setting.PENALTY_ORDERS,
            to -> to.withPenaltyOrders(penaltyOrders[0], penaltyOrders[1]));
    estimator =
        set(
            estimator,
            smoothing.length > 0,
            Setting.LAMBDA,
            to -> to.withSmoothing(smoothing[0], smoothing[1]));
    estimator = set(estimator, period > 0, Setting.PERIOD, to -> to.withPeriod(period));
    return set(
        estimator,
        weightsByVariance || weights.length > 0,
        Setting.WEIGHTS,
        to -> to.withWeights(weightsByVariance ? Weights.inverseVariance() : Weights.of(weights)));
  }

  private static Dfpca set(
      Dfpca estimator, boolean wanted, Setting setting, UnaryOperator<Dfpca> change) {
    try {
      return wanted ? change.apply(estimator) : estimator;
    } catch (DfpcaException e) {
      throw new SettingException(setting, ": ", String.valueOf(e.getMessage()));
    }
  }

  private ModelSettings with(Consumer<ModelSettings> change) {
    ModelSettings copy = new ModelSettings();
    copy.derivative = derivative;
    copy.method = method;
    copy.variance = variance;
    copy.components = components;
    copy.basisSize = basisSize;
    copy.degree = degree;
    copy.penaltyOrders = penaltyOrders;
    copy.smoothing = smoothing;
    copy.period = period;
    copy.weightsByVariance = weightsByVariance;
    copy.weights = weights;
    change.accept(copy);
    return copy;
  }
}
