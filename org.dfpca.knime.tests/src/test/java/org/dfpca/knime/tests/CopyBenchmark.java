package org.dfpca.knime.tests;

import java.util.Arrays;
import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.Kind;
import org.dfpca.knime.tests.rig.ScriptedNodeFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.node.NodeSettings;

/** The DFPCA node with default options, against a node that only copies the same table. */
class CopyBenchmark extends BenchmarkBase {
  private static final int WARM_UPS = 3;
  private static final int RUNS = 7;

  /** In memory, KNIME's default, a copy shares the input's cells and makes none of its own. */
  @ParameterizedTest
  @ValueSource(strings = {"CacheSmallInMemory", "CacheOnDisc"})
  void againstCopy(String memoryPolicy) throws Exception {
    FlowNode.Output table = with(memoryPolicy, flow.add(LargeTables.wide(100_000, 0))).run().out(0);
    FlowNode[] nodes = {
      with(memoryPolicy, flow.add(ScriptedNodeFactory.copy(), table)),
      with(memoryPolicy, flow.add(Kind.DFPCA, table))
    };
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
    compare(memoryPolicy + ", median elapsed", elapsed);
    compare(memoryPolicy + ", median processor", processor);
  }

  private FlowNode with(String memoryPolicy, FlowNode node) throws Exception {
    NodeSettings settings = node.container().getNodeSettings();
    settings.getNodeSettings("internal_node_subsettings").addString("memory_policy", memoryPolicy);
    flow.manager().loadNodeSettings(node.id(), settings);
    return node;
  }

  private static double processorSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }

  private static void compare(String clock, double[][] times) {
    Arrays.stream(times).forEach(Arrays::sort);
    double copy = times[0][RUNS / 2];
    double fit = times[1][RUNS / 2];
    report(
        "100,000 x 101, %s time: copy %.2f s, DFPCA %.2f s, ratio %.2f",
        clock, copy, fit, fit / copy);
  }
}
