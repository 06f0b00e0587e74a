package org.dfpca.knime.tests;

import org.dfpca.knime.tests.rig.FlowNode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How long the DFPCA node takes to stop, when cancelled at nine moments of a run. */
class CancelBenchmark extends BenchmarkBase {

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.45})
  void cancelling(double gapShare) throws Exception {
    FlowNode fit = fit(LargeTables.wide(100_000, gapShare)).run();
    reset(fit);
    double whole = seconds(fit::run);
    double slowest = 0;
    for (int tenths = 1; tenths < 10; tenths++) {
      reset(fit);
      flow.manager().executeUpToHere(fit.id());
      Thread.sleep(Math.round(100 * tenths * whole));
      slowest = Math.max(slowest, seconds(() -> cancel(fit)));
    }
    report("a run of %.1f s, share of gaps %s: slowest cancel %.2f s", whole, gapShare, slowest);
  }

  private void cancel(FlowNode node) {
    flow.manager().cancelExecution(node.container());
    node.await();
    assertNothingSpilledIsLeft();
  }
}
