package org.dfpca.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dfpca.knime.tests.rig.Numbers.assertClose;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.dfpca.knime.tests.rig.Flow;
import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.Folders;
import org.dfpca.knime.tests.rig.Java;
import org.dfpca.knime.tests.rig.Kind;
import org.dfpca.knime.tests.rig.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each node gives the numbers of its command. */
class CommandAgreementTest extends FlowTestBase {
  private static final Path KNEE = Folders.testData("walking_knee.csv");
  private static final Path WALKING = Folders.testData("walking_long.csv");

  /** The files hold a limited number of digits. */
  private static final double PRINTED = 1e-8;

  private void dfpca(Object... arguments) throws Exception {
    Stream<Object> jar = Stream.of("-jar", Folders.project("org.dfpca.cli/target/dfpca.jar"));
    Java.run(folder, Stream.concat(jar, Stream.of(arguments)).toArray());
  }

  /** Compares each column of numbers in the file with the node's column of that name. */
  private void assertSame(Sheet table, String file) throws IOException {
    Sheet expected = Sheet.read(folder.resolve(file));
    assertThat(expected.numberColumns()).isNotEmpty();
    for (String column : expected.numberColumns()) {
      assertClose(table.numbers(List.of(column)), expected.numbers(List.of(column)), PRINTED);
    }
  }

  @Test
  void smooth() throws Exception {
    dfpca("smooth", KNEE, "--out", "out", "--derivative", 2, "--period", 100, "--grid", 21);

    FlowNode node =
        add(Kind.SMOOTH, Sheet.read(KNEE))
            .set(
                "analysis/derivative",
                2,
                "analysis/periodic",
                true,
                "analysis/period",
                100.0,
                "grid/points",
                21);

    assertSame(node.table(0), "out/derivatives_walking_knee.csv");
  }

  @Test
  void covariance() throws Exception {
    dfpca("covariance", KNEE, "--out", "out", "--correlation");

    FlowNode node = add(Kind.COVARIANCE, Sheet.read(KNEE)).set("matrix", "CORRELATION");

    assertSame(node.table(0), "out/correlation_walking_knee.csv");
    assertSame(node.table(1), "out/mean.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"POOLED", "FACE"})
  void fitApplyAndReconstruct(String method) throws Exception {
    dfpca("fit", KNEE, "--out", "fit", "--method", method.toLowerCase(Locale.ROOT));
    dfpca("apply", "fit/model.json", KNEE, "--out", "apply");
    dfpca("reconstruct", "fit/model.json", "fit/scores.csv", "--out", "back", "--components", 1);

    FlowNode fit = add(Kind.DFPCA, Sheet.read(KNEE)).set("smoothing/method", method);
    FlowNode apply = apply(fit, Sheet.read(KNEE));
    FlowNode back =
        flow.add(Kind.RECONSTRUCT, fit.out(MODEL), fit.out(SCORES)).set("components", 1);

    assertSame(fit.table(SCORES), "fit/scores.csv");
    assertSame(fit.table(EIGENVALUES), "fit/eigenvalues.csv");
    assertSame(fit.table(EIGENFUNCTIONS), "fit/eigenfunctions.csv");
    assertSame(fit.table(DERIVATIVES), "fit/derivatives_walking_knee.csv");
    assertSame(apply.table(0), "apply/scores.csv");
    assertSame(apply.table(1), "apply/derivatives_walking_knee.csv");
    assertSame(back.table(0), "back/reconstructed_walking_knee.csv");

    flow.export(folder.resolve("saved.knwf"));
    try (Flow reopened =
        Flow.importInto(folder.resolve("imported"), folder.resolve("saved.knwf"))) {
      assertSame(reopened.node("DFPCA").table(SCORES), "fit/scores.csv");
    }
  }

  @Test
  void fitOfSeveralVariablesWithGaps() throws Exception {
    dfpca("fit", WALKING, "--out", "out", "--weights", "variance", "--components", 3);

    FlowNode fit =
        add(Kind.DMFPCA, Sheet.read(WALKING))
            .set("weighting", "VARIANCE", "components/rule", "COUNT");

    assertSame(fit.table(SCORES), "out/scores.csv");
    assertSame(fit.table(EIGENFUNCTIONS), "out/eigenfunctions.csv");
    assertSame(fit.table(DERIVATIVES), "out/derivatives_ankle.csv");
  }

  @Test
  void example() throws Exception {
    dfpca("example", "simulation", "--out", "out", "--layout", "long", "--curves", 5, "--seed", 9);

    FlowNode node =
        flow.add(Kind.EXAMPLE)
            .set("dataSet", "SIMULATION", "layout", "LONG", "curves", 5, "seed", 9);

    assertSame(node.table(0), "out/curves.csv");
    assertSame(node.table(1), "out/derivatives.csv");
  }
}
