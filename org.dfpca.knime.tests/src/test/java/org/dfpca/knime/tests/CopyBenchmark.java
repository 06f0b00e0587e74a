package org.dfpca.knime.tests;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.Kind;
import org.dfpca.knime.tests.rig.ScriptedNodeFactory;
import org.junit.jupiter.api.Test;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.container.BlobSupportDataRow;
import org.knime.core.data.def.DoubleCell;

/** The DFPCA node with default options, against a node that only copies the same table. */
class CopyBenchmark extends BenchmarkBase {
  private static final int WARM_UPS = 2;
  private static final int RUNS = 5;

  /**
   * In memory, KNIME's default, a copy shares the input's cells. The node that doubles each value
   * shows what any node pays for cells of its own.
   */
  @Test
  void inMemory() throws Exception {
    FlowNode.Output table = source("CacheSmallInMemory");
    Map<String, FlowNode> nodes = new LinkedHashMap<>();
    nodes.put("copy", flow.add(ScriptedNodeFactory.copy(), table));
    nodes.put(
        "each value doubled", flow.add(ScriptedNodeFactory.mapping(CopyBenchmark::doubled), table));
    nodes.put("DFPCA", flow.add(Kind.DFPCA, table));
    nodes.put("DFPCA, scores only", flow.add(Kind.DFPCA, table).set("derivatives/enabled", false));
    compare("in memory", nodes);
  }

  @Test
  void onDisk() throws Exception {
    String policy = "CacheOnDisc";
    FlowNode.Output table = source(policy);
    Map<String, FlowNode> nodes = new LinkedHashMap<>();
    nodes.put("copy", flow.add(ScriptedNodeFactory.copy(), table).withMemoryPolicy(policy));
    nodes.put("DFPCA", flow.add(Kind.DFPCA, table).withMemoryPolicy(policy));
    compare("on disk", nodes);
  }

  private FlowNode.Output source(String policy) throws Exception {
    return flow.add(LargeTables.wide(100_000, 0)).withMemoryPolicy(policy).run().out(0);
  }

  private static DataRow doubled(DataRow row) {
    DataCell[] cells = new DataCell[row.getNumCells()];
    Arrays.setAll(cells, i -> new DoubleCell(2 * ((DoubleCell) row.getCell(i)).getDoubleValue()));
    return new BlobSupportDataRow(row.getKey(), cells);
  }

  /** Runs the nodes in turn, and reports each one's medians against those of the first. */
  private void compare(String where, Map<String, FlowNode> nodes) {
    List<String> names = List.copyOf(nodes.keySet());
    double[][] elapsed = new double[names.size()][RUNS];
    double[][] processor = new double[names.size()][RUNS];
    for (int run = -WARM_UPS; run < RUNS; run++) {
      for (int i = 0; i < names.size(); i++) {
        FlowNode node = nodes.get(names.get(i));
        double before = processorSeconds();
        elapsed[i][Math.max(run, 0)] = seconds(node::run);
        processor[i][Math.max(run, 0)] = processorSeconds() - before;
        // Or KNIME would write this result to disk during the next measurement.
        reset(node);
      }
    }
    for (int i = 0; i < names.size(); i++) {
      report(
          "100,000 x 101 %s, %s: %.2f s (%.2f x copy), processor %.2f s (%.2f x copy)",
          where,
          names.get(i),
          median(elapsed[i]),
          median(elapsed[i]) / median(elapsed[0]),
          median(processor[i]),
          median(processor[i]) / median(processor[0]));
    }
  }

  private static double processorSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }

  private static double median(double[] times) {
    return StatUtils.percentile(times, 50);
  }
}
