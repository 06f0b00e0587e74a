package org.dfpca.benchmarks.accuracy;

import java.util.List;
import java.util.Locale;
import org.dfpca.core.Dfpca;
import org.dfpca.core.DfpcaModel;
import org.dfpca.core.Method;
import org.dfpca.table.example.PaperSimulation;
import org.dfpca.table.example.PaperSimulation.Design;

/** The paper's simulation: its own tables with FACE, and the default estimator beside FACE. */
final class PaperStudy {
  /**
   * Where {@link #measure} puts each figure. The first six are RE, ISE and MSE of two components.
   */
  static final int RMISE_95 = 6;

  static final int RMISE = 7;
  static final int COVERAGE = 8;

  private static final String COLUMNS =
      "RE1 | RE2 | ISE1 | ISE2 | MSE1 | MSE2 | RMISE, 95% | RMISE | Coverage | First 20th | Last 20th";
  private static final List<String> VARIABLES = List.of("X1", "X2", "both");
  private static final int[][] PENALTY_ORDERS = {{1, 2}, {1, 3}, {2, 3}};

  /** The state of the data. */
  enum Data {
    CLEAN,
    NOISY,
    GAPS
  }

  private PaperStudy() {}

  /** The published estimator with the paper's basis size. */
  static Dfpca published() {
    return Dfpca.withDefaults().withMethod(Method.FACE).withBasisSize(38);
  }

  static double[] measure(Dfpca dfpca, Design design, String variables, Data data, int runs) {
    PaperSimulation simulation =
        PaperSimulation.of(design).withNoise(data != Data.CLEAN).withGaps(data == Data.GAPS);
    return Runs.medians(
        runs,
        seed -> {
          Trial trial = Trial.of(simulation.draw(seed), variables);
          DfpcaModel model = dfpca.fit(trial.curves());
          double[] errors = new TrueComponents(trial).errors(withTwo(dfpca, model, trial), trial);
          return Runs.join(
              Runs.join(
                  errors, CurveErrors.ofRebuilt(trial, model), CurveErrors.ofBest(trial, model)),
              CurveErrors.coverage(trial, model));
        });
  }

  /** As written, X1 now and then has a pole, and FACE then finds fewer than two components. */
  private static DfpcaModel withTwo(Dfpca dfpca, DfpcaModel model, Trial trial) {
    boolean enough = model.componentCount() >= TrueComponents.COUNT;
    boolean noMore =
        model.method() == Method.FACE
            && model.variables().stream().mapToInt(v -> v.summary().rank()).sum()
                < TrueComponents.COUNT;
    return enough || noMore
        ? model
        : dfpca.withComponents(TrueComponents.COUNT).fit(trial.curves());
  }

  static void printPublished(int runs) {
    Runs.printHeader("Curves | Data | Orders | " + COLUMNS);
    for (String variables : VARIABLES) {
      for (Data data : Data.values()) {
        for (int[] orders : PENALTY_ORDERS) {
          Runs.printRow(
              variables + " | " + name(data) + " | " + orders[0] + ", " + orders[1],
              measure(
                  published().withPenaltyOrders(orders[0], orders[1]),
                  Design.AS_RUN,
                  variables,
                  data,
                  runs));
        }
      }
    }
  }

  static void printComparison(int runs) {
    Runs.printHeader("Curves | Data | Method | " + COLUMNS);
    for (Design design : Design.values()) {
      for (String variables : VARIABLES) {
        for (Data data : List.of(Data.NOISY, Data.GAPS)) {
          for (Method method : Method.values()) {
            Runs.printRow(
                name(design) + " " + variables + " | " + name(data) + " | " + name(method),
                measure(Dfpca.withDefaults().withMethod(method), design, variables, data, runs));
          }
        }
      }
    }
  }

  private static String name(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
