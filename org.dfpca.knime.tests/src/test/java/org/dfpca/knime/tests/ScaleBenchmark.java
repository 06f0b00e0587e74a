package org.dfpca.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.node.BufferedDataTable;

/** The nodes on tables far larger than the heap. */
class ScaleBenchmark extends BenchmarkBase {
  private static final int VIEW_LIMIT = 5_000_000;

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.45})
  void wide(double gapShare) throws Exception {
    measure(
        "1,000,000 x 101, share of gaps " + gapShare,
        fit(LargeTables.wide(1_000_000, gapShare)),
        1_000_000);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void longTable(boolean grouped) throws Exception {
    measure(
        "20,200,000 rows, grouped " + grouped,
        fit(LargeTables.longTable(200_000, 101, 1, grouped)),
        200_000);
  }

  @Test
  void longCurves() throws Exception {
    measure("20 curves x 100,000 points", fit(LargeTables.longTable(20, 100_000, 1, true)), 20);
  }

  @Test
  void manyVariables() throws Exception {
    FlowNode table = flow.add(LargeTables.longTable(1_000, 101, 50, true)).run();
    measure("50 variables x 1,000 curves", flow.add(Kind.DMFPCA, table.out(0)), 1_000);
  }

  private void measure(String name, FlowNode fit, int curves) throws Exception {
    double seconds = seconds(fit::run);
    int view = fit.view().length();
    report("%s: %.0f s, view %.1f MB", name, seconds, view / 1e6);
    assertThat(((BufferedDataTable) fit.data(SCORES)).size()).isEqualTo(curves);
    assertThat(view).isLessThan(VIEW_LIMIT);
    assertNothingSpilledIsLeft();
  }
}
