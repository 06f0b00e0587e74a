package org.dfpca.knime.tests;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.dfpca.knime.tests.rig.Flow;
import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.Kind;
import org.dfpca.knime.tests.rig.Sheet;
import org.dfpca.knime.tests.rig.Waves;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty workflow and a folder. */
abstract class FlowTestBase {
  static final int MODEL = 0;
  static final int SCORES = 1;
  static final int EIGENVALUES = 2;
  static final int EIGENFUNCTIONS = 3;
  static final int DERIVATIVES = 4;
  static final String SCORE_COLUMNS = "score_\\d+";

  /** The error allowed in a derivative of the waves, whose noise is about 1% of their size. */
  static final double ESTIMATE = 0.03;

  /** The difference allowed between two routes to one result. */
  static final double SAME = 1e-6;

  @TempDir Path folder;
  Flow flow;
  final Waves waves = new Waves();

  @BeforeEach
  void createWorkflow() throws IOException {
    flow = Flow.create(folder.resolve("Test"));
  }

  @AfterEach
  void closeWorkflow() {
    flow.close();
  }

  /** Adds a node that reads these tables. */
  FlowNode add(Kind kind, Sheet... tables) throws Exception {
    return flow.add(kind, Arrays.stream(tables).map(flow::source).toArray(FlowNode.Output[]::new));
  }

  /** Adds a DFPCA node that keeps the waves' two components. */
  FlowNode fit(Sheet table) throws Exception {
    return add(Kind.DFPCA, table).set("components/rule", "COUNT", "components/count", 2);
  }

  FlowNode apply(FlowNode fit, Sheet table) throws Exception {
    return flow.add(Kind.APPLY, fit.out(MODEL), flow.source(table));
  }
}
