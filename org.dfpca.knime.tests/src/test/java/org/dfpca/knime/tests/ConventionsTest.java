package org.dfpca.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dfpca.knime.tests.rig.Numbers.assertClose;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.dfpca.knime.tests.rig.Flow;
import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.Kind;
import org.dfpca.knime.tests.rig.Sheet;
import org.dfpca.knime.tests.rig.Waves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.data.DataColumnDomain;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.collection.CollectionCellFactory;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.knime.core.node.port.PortObjectSpec;

/** The nodes behave as KNIME's users expect of any node. */
class ConventionsTest extends FlowTestBase {

  @ParameterizedTest
  @ValueSource(strings = {"WIDE", "LONG", "LIST"})
  void specsAreKnownBeforeExecution(String layout) throws Exception {
    Sheet curves = waves.table(layout, "x");
    FlowNode fit = fit(curves);
    FlowNode apply = apply(fit, curves);
    FlowNode smooth = add(Kind.SMOOTH, curves).set("bands/enabled", true);
    FlowNode example = flow.add(Kind.EXAMPLE).set("layout", layout);
    FlowNode back = flow.add(Kind.RECONSTRUCT, fit.out(MODEL), fit.out(SCORES));
    // Whether a long table's other columns are constant within an id shows only in its rows.
    List<FlowNode.Output> ports =
        new ArrayList<>(
            List.of(
                fit.out(EIGENVALUES),
                fit.out(EIGENFUNCTIONS),
                smooth.out(1),
                example.out(0),
                example.out(1)));
    if (!layout.equals("LONG")) {
      ports.addAll(
          List.of(
              fit.out(SCORES),
              fit.out(DERIVATIVES),
              apply.out(0),
              apply.out(1),
              smooth.out(0),
              back.out(0)));
    }
    List<PortObjectSpec> planned = ports.stream().map(out -> out.node().spec(out.port())).toList();
    assertThat(fit.spec(MODEL)).isNotNull();

    for (int i = 0; i < ports.size(); i++) {
      DataTableSpec actual = ports.get(i).node().table(ports.get(i).port()).spec();
      assertThat(actual.equalStructure((DataTableSpec) planned.get(i)))
          .as("%s was planned as %s", actual, planned.get(i))
          .isTrue();
    }
  }

  @Test
  void labelsOfAnyTypeAndRowKeysAreKept() throws Exception {
    Sheet curves =
        waves
            .table("WIDE", "x")
            .plus("visit", row -> LocalDateCellFactory.create(LocalDate.of(2024, 1, row + 1)))
            .plus("serial", row -> new LongCell(Long.MAX_VALUE - row))
            .plus("passed", row -> row == 3 ? null : BooleanCell.TRUE)
            .plus(
                "tags",
                row -> CollectionCellFactory.createSetCell(List.of(new StringCell("t" + row))))
            .shuffled();

    Sheet scores = fit(curves).table(SCORES);

    assertThat(scores.keys()).isEqualTo(curves.keys());
    for (String label : List.of("id", "group", "visit", "serial", "passed", "tags")) {
      assertThat(scores.cells(label)).isEqualTo(curves.cells(label));
      assertThat(scores.spec().getColumnSpec(label).getType())
          .isEqualTo(curves.spec().getColumnSpec(label).getType());
    }
  }

  @Test
  void newColumnsDoNotCollideWithLabels() throws Exception {
    Sheet curves = waves.table("WIDE", "x");
    Sheet colliding = curves.plus("score_1", row -> "mine");
    FlowNode fit = fit(colliding);

    Sheet scores = fit.table(SCORES);

    assertThat(scores.names()).hasSize(5);
    assertThat(scores.names()).anyMatch(name -> scores.texts(name).contains("mine"));
    assertClose(
        scores.numbers(scores.numberColumns()),
        fit(curves).table(SCORES).numbers(SCORE_COLUMNS),
        SAME);
    FlowNode back = flow.add(Kind.RECONSTRUCT, fit.out(MODEL), fit.out(SCORES));
    assertClose(back.table(0).numbers(Waves.VALUES), waves.slopes("x"), ESTIMATE);
  }

  @Test
  void anEmptyTableGivesEmptyResultsOrAClearError() throws Exception {
    Sheet curves = waves.table("WIDE", "x");
    Sheet empty = curves.withRows(row -> false);
    FlowNode fit = fit(curves);
    FlowNode apply = apply(fit, empty);

    assertThat(apply.table(0).rows()).isEmpty();
    assertThat(apply.table(0).names()).contains("score_2", "outlier");
    assertThat(flow.add(Kind.RECONSTRUCT, fit.out(MODEL), apply.out(0)).table(0).rows()).isEmpty();
    assertThat(add(Kind.SMOOTH, empty).table(0).names()).isEqualTo(curves.names());
    for (Kind kind : List.of(Kind.COVARIANCE, Kind.DFPCA, Kind.DMFPCA)) {
      assertThat(add(kind, empty).refusal()).containsPattern("no (rows|curves)");
    }
  }

  @Test
  void aGuessThatCouldBeWrongIsAnnouncedOnConnecting() throws Exception {
    assertThat(add(Kind.DFPCA, waves.table("WIDE", "x")).message()).isEmpty();
    assertThat(add(Kind.DFPCA, waves.table("LONG", "x", "y")).message())
        .contains("'x'", "'Value columns'");
    assertThat(add(Kind.DFPCA, waves.table("LIST", "x")).message()).contains("'First time'");
  }

  @Test
  void applyAndReconstructCheckTheirInputBeforeTheModelIsFitted() throws Exception {
    FlowNode fit = add(Kind.DMFPCA, waves.table("WIDE", "x", "y"));
    Sheet labels = waves.table("WIDE");

    FlowNode apply = apply(fit, labels);
    FlowNode back = flow.add(Kind.RECONSTRUCT, fit.out(MODEL), flow.source(labels));

    assertThat(fit.container().getNodeContainerState().isConfigured()).isTrue();
    assertThat(apply.container().getNodeContainerState().isIdle()).isTrue();
    assertThat(apply.message()).contains("column");
    assertThat(back.message()).contains("score_1");
  }

  @Test
  void aChosenColumnThatIsGoneIsNamed() throws Exception {
    assertThat(add(Kind.DFPCA, waves.table("LONG", "x")).choose("z").refusal())
        .contains("'z'", "'Value columns'");
  }

  @Test
  void modelAndViewSurviveExportAndImport() throws Exception {
    FlowNode fit = fit(waves.table("WIDE", "x").with(0, "id", "Zoë </script>"));
    FlowNode apply = apply(fit, waves.table("LONG", "x"));
    double[] scores = apply.table(0).numbers(SCORE_COLUMNS);
    String view = fit.view();
    flow.export(folder.resolve("saved.knwf"));

    try (Flow reopened =
        Flow.importInto(folder.resolve("imported"), folder.resolve("saved.knwf"))) {
      FlowNode reapply = reopened.node("DFPCA Apply");
      reopened.manager().resetAndConfigureNode(reapply.id());

      assertThat(reapply.table(0).numbers(SCORE_COLUMNS)).isEqualTo(scores);
      assertThat(reopened.node("DFPCA").spec(MODEL)).isEqualTo(fit.spec(MODEL));
      assertThat(reopened.node("DFPCA").view().equals(view)).as("same view").isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SMOOTH", "COVARIANCE", "DFPCA", "DMFPCA"})
  void eachNodeShowsItsOwnViewUntilItIsReset(Kind kind) throws Exception {
    FlowNode first = add(kind, waves.longTable("age", Waves::time, "x")).run();
    FlowNode second = add(kind, waves.longTable("seconds", Waves::time, "x")).run();

    assertThat(first.view().contains("\"age\"")).isTrue();
    assertThat(second.view().contains("\"age\"")).isFalse();
    flow.manager().resetAndConfigureNode(first.id());
    assertThat(first.view()).contains("Execute the node");
  }

  @ParameterizedTest
  @ValueSource(strings = {"WIDE", "LONG", "LIST"})
  void theDerivativesCanBeLeftOut(String layout) throws Exception {
    Sheet curves = waves.table(layout, "x");
    FlowNode fit = fit(curves).set("derivatives/enabled", false);
    FlowNode apply = apply(fit, curves).set("derivatives/enabled", false);
    double[] scores = fit(curves).table(SCORES).numbers(SCORE_COLUMNS);

    assertThat(((DataTableSpec) fit.spec(DERIVATIVES)).getNumColumns()).isZero();
    assertThat(fit.table(DERIVATIVES).rows()).isEmpty();
    assertThat(apply.table(1).rows()).isEmpty();
    assertThat(fit.table(SCORES).numbers(SCORE_COLUMNS)).isEqualTo(scores);
    assertClose(apply.table(0).numbers(SCORE_COLUMNS), scores, SAME);
    assertThat(fit.view().contains("\"s29\"")).as("curves in the view").isTrue();
  }

  @Test
  void aResultColumnHasItsOwnBoundsAndNotThoseOfTheInput() throws Exception {
    double[] values = waves.table("LONG", "x").numbers("x");
    Sheet high = waves.table("LONG").plus("x", row -> 1000 + values[row]);
    Sheet derivatives = fit(high).table(DERIVATIVES);

    DataColumnDomain domain = derivatives.spec().getColumnSpec("x").getDomain();

    assertThat(((DoubleValue) domain.getUpperBound()).getDoubleValue())
        .isEqualTo(StatUtils.max(derivatives.numbers("x")));
  }

  /** KNIME refuses a table in which a RowID repeats, and both inputs count theirs from r0. */
  @ParameterizedTest
  @ValueSource(strings = {"WIDE", "LONG", "LIST"})
  void rowKeysStayUniqueWhenTablesOnlyPartlyOverlap(String layout) throws Exception {
    Sheet x = waves.table(layout, "x").withRows(row -> !row.getCell(0).toString().equals("s29"));
    Sheet y = waves.table(layout, "y").withRows(row -> !row.getCell(0).toString().equals("s0"));
    FlowNode fit = add(Kind.DMFPCA, x, y.select(y.names())).set("bands/enabled", true);
    FlowNode back = flow.add(Kind.RECONSTRUCT, fit.out(MODEL), fit.out(SCORES));
    List<String> ids = waves.table("WIDE").texts("id");

    assertThat(fit.table(SCORES).texts("id")).containsExactlyInAnyOrderElementsOf(ids);
    assertThat(fit.table(DERIVATIVES).texts("id")).hasSameElementsAs(ids);
    assertThat(back.table(0).texts("id")).hasSameElementsAs(ids);
  }

  @Test
  void aReadingWithoutIdOrTimeIsNotLostWithoutAWord() throws Exception {
    Sheet curves = waves.table("LONG", "x").with(3, "id", null).with(50, "time", null);
    FlowNode smooth = add(Kind.SMOOTH, curves);

    assertThat(smooth.table(0).keys()).containsExactlyInAnyOrderElementsOf(curves.keys());
    assertThat(smooth.message()).contains("'s1'", "'r3'");
  }

  @Test
  void tablesInTwoLayoutsGiveScoresButCannotShareTheDerivativesTable() throws Exception {
    FlowNode fit = add(Kind.DMFPCA, waves.table("WIDE", "x"), waves.table("LONG", "y"));
    assertThat(fit.refusal()).contains("different layouts");

    assertClose(
        fit.set("derivatives/enabled", false).table(SCORES).numbers(SCORE_COLUMNS),
        add(Kind.DMFPCA, waves.table("WIDE", "x", "y")).table(SCORES).numbers(SCORE_COLUMNS),
        SAME);
  }
}
