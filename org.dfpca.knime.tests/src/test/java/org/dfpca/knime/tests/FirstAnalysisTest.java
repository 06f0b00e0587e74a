package org.dfpca.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.StatUtils;
import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.Folders;
import org.dfpca.knime.tests.rig.Kind;
import org.dfpca.knime.tests.rig.Sheet;
import org.junit.jupiter.api.Test;

/** Follows docs/first-analysis.md, and checks what it says. */
class FirstAnalysisTest extends FlowTestBase {
  private static String manual() throws IOException {
    return Files.readString(Folders.project("docs/first-analysis.md"));
  }

  @Test
  void theResultsAreAsDescribed() throws Exception {
    FlowNode fit = flow.add(Kind.DFPCA, flow.add(Kind.EXAMPLE).out(0)).set(ExampleWorkflows.CYCLE);
    Sheet scores = fit.table(SCORES);
    double[] shares = fit.table(EIGENVALUES).numbers("share");
    Sheet lateSwing = fit.table(EIGENFUNCTIONS).where("time", "85.0");

    assertThat(fit.message()).isEmpty();
    assertThat(manual())
        .contains(
            scores.rows().size() + " walking trials",
            shares.length + " components",
            "the first holds " + Math.round(100 * shares[0]) + "%");
    assertThat(meanScore(scores, "level"))
        .isStrictlyBetween(meanScore(scores, "downhill"), meanScore(scores, "uphill"));
    assertThat(lateSwing.numbers("mean")[0]).isNegative();
    assertThat(lateSwing.numbers("component_1")[0]).isPositive();
  }

  private static double meanScore(Sheet scores, String task) {
    return StatUtils.mean(scores.where("task", task).numbers("score_1"));
  }

  @Test
  void eachNameInBoldIsANodeAnOptionOrAChart() throws Exception {
    FlowNode fit = flow.add(Kind.DFPCA, flow.add(Kind.EXAMPLE).out(0)).run();
    StringBuilder shown = new StringBuilder(fit.dialog() + fit.view());
    for (Kind kind : Kind.values()) {
      shown.append(flow.add(kind).container().getName());
    }

    assertThat(
            Pattern.compile("\\*\\*(.+?):?\\*\\*")
                .matcher(manual())
                .results()
                .map(match -> match.group(1)))
        .isNotEmpty()
        .allMatch(name -> shown.indexOf(name) >= 0);
  }
}
