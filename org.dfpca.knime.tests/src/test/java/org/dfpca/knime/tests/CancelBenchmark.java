package org.dfpca.knime.tests;

import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.ScriptedNodeFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How long the DFPCA node takes to stop, when cancelled at five moments of a run. */
class CancelBenchmark extends BenchmarkBase {

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.45})
  void wide(double gapShare) throws Exception {
    measure("100,000 x 101, share of gaps " + gapShare, LargeTables.wide(100_000, gapShare));
  }

  @Test
  void longTable() throws Exception {
    measure("2,020,000 rows, not grouped", LargeTables.longTable(20_000, 101, 1, false));
  }

  private void measure(String name, ScriptedNodeFactory table) throws Exception {
    FlowNode fit = fit(table).run();
    reset(fit);
    double whole = seconds(fit::run);
    double slowest = 0;
    for (int tenths = 1; tenths < 10; tenths += 2) {
      reset(fit);
      flow.manager().executeUpToHere(fit.id());
      Thread.sleep(Math.round(100 * tenths * whole));
      slowest = Math.max(slowest, seconds(() -> cancel(fit)));
      assertNothingSpilledIsLeft();
    }
    report("%s, a run of %.1f s: slowest cancel %.2f s", name, whole, slowest);
  }

  private void cancel(FlowNode node) {
    flow.manager().cancelExecution(node.container());
    node.await();
  }
}
