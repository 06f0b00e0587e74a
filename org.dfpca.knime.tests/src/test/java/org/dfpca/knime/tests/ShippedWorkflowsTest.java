package org.dfpca.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dfpca.knime.tests.rig.Numbers.assertClose;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.dfpca.knime.tests.rig.Flow;
import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.Folders;
import org.dfpca.knime.tests.rig.Kind;
import org.dfpca.knime.tests.rig.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.knime.core.node.extension.NodeFactoryProvider;

/** The workflows that users get, and one saved with its data by each release. */
class ShippedWorkflowsTest {
  /** Leaves room for better estimates in later releases. */
  private static final double STORED = 0.02;

  @TempDir Path folder;

  private Flow run(String name) throws Exception {
    Flow flow = Flow.importInto(folder, Folders.project("workflows/" + name + ".knwf"));
    flow.resetAndRun();
    assertThat(flow.manager().getWorkflowAnnotations()).isNotEmpty();
    assertThat(flow.manager().getMetadata().getDescription().orElse("")).contains("Execute all");
    return flow;
  }

  private static void assertStored(String name, FlowNode fit) throws IOException {
    double[] stored =
        Files.readAllLines(Folders.stored(name + "-eigenvalues.txt")).stream()
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertClose(fit.table(FlowTestBase.EIGENVALUES).numbers("eigenvalue"), stored, STORED);
  }

  @Test
  void aFolderOfTrialsBecomesComponentsOfVelocity() throws Exception {
    try (Flow flow = run(ExampleWorkflows.STRIDES)) {
      FlowNode fit = flow.node("DMFPCA");
      assertStored(ExampleWorkflows.STRIDES, fit);
      assertThat(fit.table(FlowTestBase.SCORES).texts("id"))
          .isEqualTo(flow.node("Cut Cycles").table(1).texts("id"));
      // The simulated knee swings through 56 degrees in about a quarter of a second.
      assertThat(
              Arrays.stream(fit.table(FlowTestBase.DERIVATIVES).numbers("knee_angle_r"))
                  .max()
                  .orElseThrow())
          .isBetween(250.0, 450.0);
      assertThat(flow.nodes()).extracting(FlowNode::message).containsOnly("");
    }
  }

  @Test
  void firstSteps() throws Exception {
    try (Flow flow = run(ExampleWorkflows.FIRST_STEPS)) {
      double[] exact = flow.node("Example Curves").table(1).numbers("(knee_)?\\d+");

      assertStored(ExampleWorkflows.FIRST_STEPS, flow.node("DFPCA"));
      assertClose(flow.node("Smooth Curves").table(0).numbers("(knee_)?\\d+"), exact, 0.05);
      assertClose(flow.node("Reconstruct").table(0).numbers("(knee_)?\\d+"), exact, 0.08);
      assertThat(flow.nodes()).extracting(FlowNode::message).containsOnly("");
    }
  }

  @Test
  void walkingScoresRecoverTheTasks() throws Exception {
    try (Flow flow = run(ExampleWorkflows.WALKING)) {
      Sheet clustered = flow.node("k-Means").table(0);

      assertStored(ExampleWorkflows.WALKING, flow.node("DMFPCA"));
      assertThat(accuracy(clustered)).isGreaterThanOrEqualTo(0.95);
    }
  }

  @Test
  void growthSpurtsAreMeasuredAndAligned() throws Exception {
    try (Flow flow = run(ExampleWorkflows.GROWTH)) {
      Sheet features = flow.node("Curve Features").table(0);
      double girls = StatUtils.mean(features.where("sex", "girl").numbers("time_of_max"));
      double boys = StatUtils.mean(features.where("sex", "boy").numbers("time_of_max"));
      double[] ownAges = flow.node("Register Curves").table(1).numbers("12\\.5");
      assertThat(boys - girls).isBetween(1.5, 2.5);
      assertThat(new PearsonsCorrelation().correlation(ownAges, features.numbers("time_of_max")))
          .isGreaterThan(0.95);
      assertStored(ExampleWorkflows.GROWTH, flow.nodes().get(3));
    }
  }

  private static double[][] rows(Sheet table, String columns) {
    return table.rows().stream()
        .map(row -> new Sheet(table.spec(), List.of(row)).numbers(columns))
        .toArray(double[][]::new);
  }

  /** Returns the share of trials that are right, under the best pairing of clusters with tasks. */
  private static double accuracy(Sheet clustered) {
    List<String> tasks = clustered.texts("task");
    List<String> clusters = clustered.texts("Cluster");
    List<String> names = tasks.stream().distinct().toList();
    return Stream.of("012", "021", "102", "120", "201", "210")
            .mapToDouble(
                pairing ->
                    IntStream.range(0, tasks.size())
                        .filter(
                            row ->
                                clusters
                                    .get(row)
                                    .equals(
                                        "cluster_" + pairing.charAt(names.indexOf(tasks.get(row)))))
                        .count())
            .max()
            .orElseThrow()
        / tasks.size();
  }

  @Test
  void scoresOfNewSpectraPredictFat() throws Exception {
    try (Flow flow = run(ExampleWorkflows.SPECTRA)) {
      Sheet training = flow.node("DFPCA").table(FlowTestBase.SCORES);
      Sheet test = flow.node("DFPCA Apply").table(0);
      var regression = new OLSMultipleLinearRegression();
      regression.newSampleData(training.numbers("fat"), rows(training, FlowTestBase.SCORE_COLUMNS));
      double[] weights = regression.estimateRegressionParameters();
      double[] predicted =
          Arrays.stream(rows(test, FlowTestBase.SCORE_COLUMNS))
              .mapToDouble(
                  row ->
                      weights[0]
                          + IntStream.range(0, row.length)
                              .mapToDouble(k -> weights[k + 1] * row[k])
                              .sum())
              .toArray();

      assertStored(ExampleWorkflows.SPECTRA, flow.node("DFPCA"));
      assertThat(test.texts("id")).hasSize(43).doesNotContainAnyElementsOf(training.texts("id"));
      assertClose(predicted, test.numbers("fat"), 0.2);
    }
  }

  @Test
  void patientsDifferInEarlyStanceAndTrialsAreReliable() throws Exception {
    try (Flow flow = run(ExampleWorkflows.GROUPS)) {
      Sheet regions = flow.node("Compare Groups").table(0);

      assertThat(regions.numbers("start")[0]).isLessThan(10);
      assertThat(regions.numbers("largest_difference")[0]).isNegative();
      assertThat(flow.node("DFPCA").table(6).numbers("icc")[7]).isGreaterThan(0.85);
      assertStored(ExampleWorkflows.GROUPS, flow.node("DFPCA"));
      assertThat(flow.nodes()).extracting(FlowNode::message).containsOnly("");
    }
  }

  @ParameterizedTest
  @CsvSource({"1.0,8", "1.1,14"})
  void aWorkflowSavedByAReleaseOpensWhole(String release, int nodes) throws Exception {
    try (Flow flow = Flow.importInto(folder, Folders.stored("saved-by-" + release + ".knwf"))) {
      assertThat(flow.nodes())
          .hasSize(nodes)
          .allMatch(node -> node.container().getNodeContainerState().isExecuted());
      assertThat(flow.node("DMFPCA").view().contains("trial_001")).as("stored view").isTrue();
      FlowNode apply = flow.node("DFPCA Apply");
      double[] scores = apply.table(0).numbers(FlowTestBase.SCORE_COLUMNS);

      flow.manager().resetAndConfigureNode(apply.id());
      assertClose(apply.table(0).numbers(FlowTestBase.SCORE_COLUMNS), scores, FlowTestBase.SAME);
      flow.resetAndRun();
      assertClose(apply.table(0).numbers(FlowTestBase.SCORE_COLUMNS), scores, 0.1);
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void eachNodesTestWorkflowPasses(Kind kind) throws Exception {
    assumeTrue(
        NodeFactoryProvider.getInstance().getNodeFactory(NodeWorkflows.CHECKER).isPresent(),
        "Needs a KNIME with the Testing Framework UI extension");
    try (Flow flow = Flow.importInto(folder, NodeWorkflows.file(kind))) {
      flow.resetAndRun();
      assertThat(flow.nodes()).extracting(FlowNode::message).containsOnly("");
      assertThat(
              flow.node("Table Difference Checker")
                  .container()
                  .getNodeContainerState()
                  .isExecuted())
          .isTrue();
    }
  }
}
