package org.dfpca.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** A method and a kind of data: complete or with gaps, of one variable or two. */
record Scenario(Method method, boolean gaps, int variables) {
  /** The argument of a {@code MethodSource} that runs a test on every scenario. */
  static final String ALL = "org.dfpca.core.Scenario#all";

  static final int SUBJECTS = 40;

  private static final Map<Scenario, DfpcaModel> MODELS = new ConcurrentHashMap<>();

  static List<Scenario> all() {
    List<Scenario> all = new ArrayList<>();
    for (Method method : Method.values()) {
      for (int variables = 1; variables <= 2; variables++) {
        all.add(new Scenario(method, false, variables));
        all.add(new Scenario(method, true, variables));
      }
    }
    return all;
  }

  Dfpca options() {
    return Dfpca.withDefaults().withMethod(method);
  }

  /** The model of {@link #curves()} with default options, fitted once for all tests. */
  DfpcaModel model() {
    return MODELS.computeIfAbsent(this, scenario -> options().fit(curves()));
  }

  Curves curves() {
    return curves(SUBJECTS, 1);
  }

  Curves curves(int count, long seed) {
    return curves(count, seed, time -> time, UnaryOperator.identity());
  }

  /** The usual curves, after a change to their times and to each variable's table of values. */
  Curves curves(DoubleUnaryOperator time, UnaryOperator<double[][]> values) {
    return curves(SUBJECTS, 1, time, values);
  }

  Curves curves(int count, long seed, DoubleUnaryOperator time, UnaryOperator<double[][]> values) {
    Curves[] parts = new Curves[variables];
    for (int p = 0; p < variables; p++) {
      double[][] readings = truth(p, count, seed).readings(gaps ? 0.35 : 0, 10 * seed + 2L * p);
      parts[p] =
          Curves.onGrid(Numbers.map(Simulated.TIMES, time), values.apply(readings))
              .named(p == 0 ? "hip" : "knee");
    }
    return Curves.combine(parts);
  }

  static Simulated truth(int variable, int count, long seed) {
    Simulated first = Simulated.of(count, seed);
    return variable == 0 ? first : first.partner();
  }

  @Override
  public String toString() {
    return method + (gaps ? ", gaps, " : ", complete, ") + variables + " variable(s)";
  }
}
