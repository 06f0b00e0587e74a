package org.dfpca.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.ScriptedNodeFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.node.BufferedDataTable;

/** The DFPCA node on tables far larger than the heap. */
class ScaleBenchmark extends BenchmarkBase {

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.45})
  void wide(double gapShare) throws Exception {
    measure(
        "1,000,000 x 101, share of gaps " + gapShare,
        LargeTables.wide(1_000_000, gapShare),
        1_000_000);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void longTable(boolean grouped) throws Exception {
    measure(
        "20,200,000 rows, grouped " + grouped, LargeTables.longTable(200_000, grouped), 200_000);
  }

  private void measure(String name, ScriptedNodeFactory table, int curves) throws Exception {
    FlowNode fit = fit(table);
    report("%s: %.0f s", name, seconds(fit::run));
    assertThat(((BufferedDataTable) fit.data(SCORES)).size()).isEqualTo(curves);
  }
}
