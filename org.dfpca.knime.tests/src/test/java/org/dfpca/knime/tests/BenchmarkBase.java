package org.dfpca.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.Locale;
import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.Kind;
import org.dfpca.knime.tests.rig.ScriptedNodeFactory;

/** Times nodes in KNIME. Benchmarks run only when named: see docs/install.md. */
abstract class BenchmarkBase extends FlowTestBase {

  FlowNode fit(ScriptedNodeFactory table) throws Exception {
    return flow.add(Kind.DFPCA, flow.add(table).run().out(0));
  }

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  void reset(FlowNode node) {
    flow.manager().resetAndConfigureNode(node.id());
    System.gc();
  }

  static void report(String format, Object... values) {
    long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getMax() >> 20;
    System.out.println("Heap " + heap + " MB, " + String.format(Locale.ROOT, format, values));
  }

  void assertNothingSpilledIsLeft() {
    assertThat(flow.manager().getContextV2().getExecutorInfo().getTempFolder())
        .isDirectoryNotContaining("glob:**/dfpca*");
  }
}
