package org.dfpca.knime.tests;

import java.util.Arrays;
import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.Kind;
import org.dfpca.knime.tests.rig.ScriptedNodeFactory;
import org.junit.jupiter.api.Test;

/** The DFPCA node with default options, against a node that only copies the same table. */
class CopyBenchmark extends BenchmarkBase {
  private static final int WARM_UPS = 3;
  private static final int RUNS = 7;

  @Test
  void againstCopy() throws Exception {
    FlowNode.Output table = flow.add(LargeTables.wide(100_000, 0)).run().out(0);
    FlowNode[] nodes = {flow.add(ScriptedNodeFactory.copy(), table), flow.add(Kind.DFPCA, table)};
    double[][] elapsed = new double[nodes.length][RUNS];
    double[][] processor = new double[nodes.length][RUNS];
    for (int run = -WARM_UPS; run < RUNS; run++) {
      for (int node = 0; node < nodes.length; node++) {
        double before = processorSeconds();
        elapsed[node][Math.max(run, 0)] = seconds(nodes[node]::run);
        processor[node][Math.max(run, 0)] = processorSeconds() - before;
        // Or KNIME would write this result to disk during the next measurement.
        reset(nodes[node]);
      }
    }
    compare("elapsed", elapsed);
    compare("processor", processor);
  }

  private static double processorSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }

  private static void compare(String clock, double[][] times) {
    Arrays.stream(times).forEach(Arrays::sort);
    double copy = times[0][RUNS / 2];
    double fit = times[1][RUNS / 2];
    report(
        "100,000 x 101, median %s time: copy %.2f s, DFPCA %.2f s, ratio %.2f",
        clock, copy, fit, fit / copy);
  }
}
