package org.dfpca.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dfpca.knime.tests.rig.Numbers.assertClose;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.Kind;
import org.dfpca.knime.tests.rig.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeModel;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.streamable.PartitionInfo;
import org.knime.core.node.streamable.PortInput;
import org.knime.core.node.streamable.PortObjectInput;
import org.knime.core.node.streamable.PortOutput;
import org.knime.core.node.streamable.RowInput;
import org.knime.core.node.streamable.RowOutput;
import org.knime.core.node.workflow.NodeContext;

/** Streaming, progress and cancelling. */
class ExecutionTest extends FlowTestBase {

  /** Keeps the rows, and notes how many input rows were unread when the first arrived. */
  private static final class Collector extends RowOutput {
    private final List<DataRow> rows = new ArrayList<>();
    private final Collection<DataRow> unread;
    private int unreadAtFirstRow;
    private boolean closed;

    Collector(Collection<DataRow> unread) {
      this.unread = unread;
    }

    @Override
    public void push(DataRow row) {
      if (rows.isEmpty()) {
        unreadAtFirstRow = unread.size();
      }
      rows.add(row);
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  @Test
  void applyStreamsAWideTable() throws Exception {
    FlowNode curves = flow.add(LargeTables.wide(5_000, 0));
    FlowNode fit = flow.add(Kind.DFPCA, curves.out(0));
    FlowNode apply = flow.add(Kind.APPLY, fit.out(MODEL), curves.out(0));
    Sheet expected = apply.table(0);
    Sheet table = curves.table(0);
    var unread = new ArrayDeque<>(table.rows());
    RowInput stream =
        new RowInput() {
          @Override
          public DataTableSpec getDataTableSpec() {
            return table.spec();
          }

          @Override
          public DataRow poll() {
            return unread.poll();
          }

          @Override
          public void close() {
            unread.clear();
          }
        };
    Collector scores = new Collector(unread);
    Collector derivatives = new Collector(unread);
    NodeModel model = apply.container().getNodeModel();

    assertThat(model.getInputPortRoles()[1].isStreamable()).isTrue();
    NodeContext.pushContext(apply.container());
    try {
      model
          .createStreamableOperator(
              new PartitionInfo(0, 1), new PortObjectSpec[] {fit.spec(MODEL), table.spec()})
          .runFinal(
              new PortInput[] {new PortObjectInput(fit.data(MODEL)), stream},
              new PortOutput[] {scores, derivatives},
              apply.container().createExecutionContext());
    } finally {
      NodeContext.removeLastContext();
    }

    assertThat(scores.unreadAtFirstRow).isPositive();
    assertThat(scores.closed && derivatives.closed).isTrue();
    assertThat(derivatives.rows).hasSameSizeAs(table.rows());
    assertClose(
        new Sheet(expected.spec(), scores.rows).numbers(SCORE_COLUMNS),
        expected.numbers(SCORE_COLUMNS),
        0);
  }

  @Test
  void applyAsksForTheWholeOfALongTable() throws Exception {
    FlowNode apply = apply(fit(waves.table("WIDE", "x")), waves.table("LONG", "x")).run();

    assertThat(apply.container().getNodeModel().getInputPortRoles()[1].isStreamable()).isFalse();
  }

  @Test
  @Timeout(120)
  void aRunShowsProgressAndCanBeCancelledAndRepeated() throws Exception {
    FlowNode fit = flow.add(Kind.DFPCA, flow.add(LargeTables.wide(20_000, 0)).run().out(0));
    var monitor = fit.container().getProgressMonitor();

    flow.manager().executeUpToHere(fit.id());
    while (monitor.getProgress() == null || monitor.getProgress() <= 0) {
      Thread.sleep(1);
    }
    flow.manager().cancelExecution(fit.container());
    fit.await();

    assertThat(fit.container().getNodeContainerState().isExecuted()).isFalse();
    assertThat(fit.message()).contains("canceled");
    assertThat(((BufferedDataTable) fit.run().data(SCORES)).size()).isEqualTo(20_000);
  }
}
