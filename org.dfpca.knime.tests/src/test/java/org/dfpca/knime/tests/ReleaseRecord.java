package org.dfpca.knime.tests;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.Folders;
import org.dfpca.knime.tests.rig.Kind;
import org.junit.jupiter.api.Test;
import org.osgi.framework.FrameworkUtil;

/**
 * Records what a release stores, for later releases to be tested on. It runs only when named, and
 * keeps files that exist: see docs/install.md.
 */
class ReleaseRecord extends FlowTestBase {
  private static String release() {
    var version = FrameworkUtil.getBundle(ReleaseRecord.class).getVersion();
    return version.getMajor() + "." + version.getMinor();
  }

  @Test
  void contract() throws Exception {
    Path file = Folders.stored("contract-" + release() + ".txt");
    assumeTrue(Files.notExists(file), file + " exists");
    Files.write(file, Contract.of(flow));
  }

  @Test
  void executedWorkflow() throws Exception {
    Path file = Folders.stored("saved-by-" + release() + ".knwf");
    assumeTrue(Files.notExists(file), file + " exists");
    FlowNode.Output curves = flow.add(Kind.EXAMPLE).set("curves", 12).out(0);
    FlowNode.Output joints = flow.add(Kind.EXAMPLE).set("dataSet", "WALKING", "curves", 12).out(0);
    flow.add(Kind.SMOOTH, curves).set("grid/points", 11);
    flow.add(Kind.COVARIANCE, curves).set("grid/points", 11);
    flow.add(Kind.DFPCA, curves).set("grid/points", 11, "smoothing/method", "FACE");
    FlowNode fit =
        flow.add(Kind.DMFPCA, joints)
            .set("grid/points", 11, "components/rule", "COUNT", "components/count", 2);
    flow.add(Kind.APPLY, fit.out(MODEL), joints).set("grid/points", 11);
    flow.add(Kind.RECONSTRUCT, fit.out(MODEL), fit.out(SCORES)).set("grid/points", 11);
    flow.add(Kind.FEATURES, curves);
    flow.add(Kind.REGISTER, curves);
    Examples.of(Kind.COMPARE, flow);
    Examples.of(Kind.CYCLES, flow);
    flow.resetAndRun();
    flow.export(file);
  }
}
