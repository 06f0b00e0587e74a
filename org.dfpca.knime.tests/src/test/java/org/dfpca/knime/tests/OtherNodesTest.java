package org.dfpca.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dfpca.knime.tests.rig.Numbers.assertClose;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.Kind;
import org.dfpca.knime.tests.rig.ScriptedNodeFactory;
import org.dfpca.knime.tests.rig.Sheet;
import org.dfpca.knime.tests.rig.Waves;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.base.data.aggregation.AggregationMethods;
import org.knime.base.data.aggregation.ColumnAggregator;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.util.NodeExecutionJobManagerPool;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.WorkflowAnnotationID;
import org.knime.core.node.workflow.WorkflowManager;

/** The nodes together with KNIME's own. */
class OtherNodesTest extends FlowTestBase {
  private static final String STREAMER =
      "org.knime.core.streaming.SimpleStreamerNodeExecutionJobManagerFactory";

  @Test
  void listsFromGroupByAreReadWithTheirTimes() throws Exception {
    Sheet readings = waves.table("LONG", "x").withRows(row -> row.getKey().hashCode() % 5 != 0);
    FlowNode lists =
        flow.addBase("preproc.groupby.GroupByNodeFactory", flow.source(readings))
            .set("grouByColumns/InclList", new String[] {"id"}, "retainOrder", true);
    NodeSettings settings = lists.container().getNodeSettings();
    ColumnAggregator.saveColumnAggregators(
        settings.getNodeSettings("model"), List.of(list(readings, "time"), list(readings, "x")));
    flow.manager().loadNodeSettings(lists.id(), settings);

    FlowNode fit = flow.add(Kind.DFPCA, lists.out(0));

    assertThat(lists.table(0).names()).containsExactly("id", "List(time)", "List(x)");
    assertClose(
        fit.table(SCORES).numbers("score_1"), fit(readings).table(SCORES).numbers("score_1"), SAME);
  }

  private static ColumnAggregator list(Sheet table, String column) {
    return new ColumnAggregator(
        table.spec().getColumnSpec(column), AggregationMethods.getMethod4Id("List"));
  }

  @Test
  void eachRoundOfALoopGetsItsOwnFit() throws Exception {
    Sheet curves = waves.table("WIDE", "x");
    FlowNode start =
        flow.addBase("meta.looper.group.GroupLoopStartNodeFactory", flow.source(curves))
            .set(
                "categoryColumns/manualFilter/manuallySelected",
                new String[] {"group"},
                "categoryColumns/manualFilter/includeUnknownColumns",
                false);
    FlowNode fit =
        flow.add(Kind.DFPCA, start.out(0)).set("components/rule", "COUNT", "components/count", 2);

    Sheet collected = flow.addBase("meta.looper.LoopEndNodeFactory", fit.out(SCORES)).table(0);

    for (String group : List.of("even", "odd")) {
      assertClose(
          collected.where("group", group).numbers(SCORE_COLUMNS),
          fit(curves.where("group", group)).table(SCORES).numbers(SCORE_COLUMNS),
          SAME);
    }
  }

  @Test
  void aLearnerTakesTheScoresBeforeTheyAreComputed() throws Exception {
    Sheet curves = waves.table("WIDE", "x").plus("b", row -> waves.b()[row]);
    FlowNode fit = fit(curves);
    FlowNode learner =
        flow.addBase("mine.regression.linear2.learner.LinReg2LearnerNodeFactory2", fit.out(SCORES))
            .set(
                "target",
                "b",
                "column_filter/included_names",
                new String[] {"score_1", "score_2"},
                "column_filter/enforce_option",
                "EnforceInclusion");
    assertThat(learner.container().getNodeContainerState().isConfigured()).isTrue();

    FlowNode predictor =
        flow.addBase(
            "mine.regression.predict3.RegressionPredictorNodeFactory2",
            learner.out(0),
            fit.out(SCORES));

    assertClose(predictor.table(0).numbers("Prediction.*"), waves.b(), ESTIMATE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"WIDE", "LONG", "LIST"})
  void applyRunsInAStreamedComponent(String layout) throws Exception {
    assumeTrue(
        Platform.getBundle("org.knime.core.streaming") != null, "Needs KNIME Streaming Execution");
    Sheet curves = waves.table(layout, "x");
    FlowNode fit = fit(curves).run();
    FlowNode apply = apply(fit, curves);
    FlowNode scores = flow.add(ScriptedNodeFactory.copy(), apply.out(0));
    FlowNode derivatives = flow.add(ScriptedNodeFactory.copy(), apply.out(1));
    WorkflowManager manager = flow.manager();
    NodeID component =
        manager
            .collapseIntoMetaNode(
                new NodeID[] {apply.id()}, new WorkflowAnnotationID[0], "Streamed")
            .getCollapsedMetanodeID();
    manager.convertMetaNodeToSubNode(component);
    manager.setJobManager(
        component, NodeExecutionJobManagerPool.getJobManagerFactory(STREAMER).getInstance());

    assertThat(manager.getNodeContainer(component).getJobManager().getID()).isEqualTo(STREAMER);
    assertClose(
        scores.table(0).numbers(SCORE_COLUMNS), fit.table(SCORES).numbers(SCORE_COLUMNS), SAME);
    assertClose(
        derivatives.table(0).numbers(Waves.VALUES),
        fit.table(DERIVATIVES).numbers(Waves.VALUES),
        SAME);
  }
}
