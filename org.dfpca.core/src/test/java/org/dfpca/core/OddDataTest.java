package org.dfpca.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/**
 * Seeded mixtures of odd options, times and values. Each gives a refusal, or a model with finite
 * results that can be stored. {@code -Ddfpca.oddCases=5000} searches further.
 */
class OddDataTest {
  private static final int CASES = Integer.getInteger("dfpca.oddCases", 250);

  @Test
  void givesASoundModelOrAClearError() {
    List<String> faults = new ArrayList<>();
    int models = 0;
    for (int seed = 0; seed < CASES; seed++) {
      try {
        models += tryCase(new SplittableRandom(seed)) ? 1 : 0;
      } catch (RuntimeException | AssertionError e) {
        faults.add("seed " + seed + ": " + e.toString().replaceAll("\\s+", " "));
      }
    }
    assertThat(faults).isEmpty();
    assertThat(models).isGreaterThan(CASES / 3);
  }

  private static boolean tryCase(SplittableRandom random) {
    int subjects = (int) pick(random, 1, 2, 3, 5, 12);
    Curves[] variables = new Curves[(int) pick(random, 1, 1, 1, 2)];
    Arrays.setAll(variables, p -> variable(subjects, random).named("v" + p));
    Curves curves = Curves.combine(variables);
    DfpcaModel model;
    try {
      model = options(random).fit(curves);
    } catch (DfpcaException e) {
      assertThat(e.getMessage()).endsWith(".").doesNotContain("NaN", "Infinity");
      return false;
    }
    Results.assertSound(model, curves);
    for (int k = 0; k < model.componentCount(); k++) {
      assertThat(squaredNorm(model, k)).as("norm").isCloseTo(1, within(0.02));
    }
    return true;
  }

  private static double squaredNorm(DfpcaModel model, int component) {
    double sum = 0;
    for (VariableModel variable : model.variables()) {
      double[] times = Numbers.grid(variable.start(), variable.end(), 4001);
      double[] function = variable.eigenfunctions(times)[component];
      sum += variable.weight() * Numbers.integral(times, function, function);
    }
    return sum;
  }

  private static Dfpca options(SplittableRandom random) {
    Dfpca options =
        Dfpca.withDefaults()
            .withMethod(random.nextBoolean() ? Method.POOLED : Method.FACE)
            .withDerivative((int) pick(random, 0, 1, 1, 1, 2, 3, 4))
            .withWeights(random.nextBoolean() ? Weights.equal() : Weights.inverseVariance());
    for (int i = 0; i < 2; i++) {
      options =
          switch (random.nextInt(12)) {
            case 0 -> options.withBasisSize(random.nextInt(5, 25));
            case 1 -> options.withDegree(random.nextInt(1, 10));
            case 2 -> options.withPenaltyOrders(random.nextInt(1, 7), random.nextInt(1, 7));
            case 3 -> options.withComponents(random.nextInt(1, 5));
            case 4 -> options.withVariance(1);
            case 5 -> options.withPeriod(pick(random, 1, 0.25, 3));
            case 6 ->
                options.withMethod(Method.FACE).withSmoothing(pick(random, 1e-10, 1, 1e12), 0.5);
            default -> options;
          };
    }
    return options;
  }

  private static Curves variable(int subjects, SplittableRandom random) {
    int points = (int) pick(random, 2, 3, 5, 8, 20);
    int spacing = random.nextInt(7);
    int shape = random.nextInt(10);
    double gaps = pick(random, 0, 0, 0.3, 0.8);
    double noise = pick(random, 0, 1e-8, 0.1);
    double offset = pick(random, 0, 0, 0, 1e9);
    double unit = pick(random, 1, 1, 1, 1, 1e-30, 1e30, 1e-150);
    double[][] times = new double[subjects][points];
    double[][] values = new double[subjects][];
    for (int i = 0; i < subjects; i++) {
      Arrays.setAll(times[i], j -> time(spacing, j, points, random));
      values[i] =
          Numbers.map(
              Numbers.map(times[i], curve(shape, i, random)),
              y ->
                  random.nextDouble() < gaps
                      ? Double.NaN
                      : unit * (offset + y + noise * random.nextGaussian()));
    }
    return Curves.atOwnTimes(times, values);
  }

  private static double time(int spacing, int j, int points, SplittableRandom random) {
    double even = j / (points - 1.0);
    return switch (spacing) {
      case 0 -> Math.pow(1e-4, 1 - even);
      case 1 -> random.nextDouble();
      case 2 -> (j - j % 2) / (points - 1.0);
      case 3 -> j % 2 + 1e-9 * j;
      case 4 -> j == points - 1 ? 1000 : even;
      default -> even;
    };
  }

  private static DoubleUnaryOperator curve(int shape, int row, SplittableRandom random) {
    double a = random.nextGaussian();
    double b = random.nextGaussian();
    return switch (shape) {
      case 0 -> t -> 5;
      case 1 -> t -> Math.sin(3 * t);
      case 2 -> t -> a;
      case 3 -> t -> a + b * t;
      case 4 -> t -> random.nextInt(2);
      case 5 -> t -> t > Math.abs(a) ? 1 : 0;
      case 6 -> t -> random.nextGaussian() / random.nextGaussian();
      case 7 -> t -> (row == 0 ? 1e8 : a) * Math.sin(3 * t);
      default -> t -> a * Math.sin(3 * t) + b * t * t;
    };
  }

  private static double pick(SplittableRandom random, double... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
