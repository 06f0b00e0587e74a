package org.dfpca.knime.tests.rig;

import java.nio.file.Path;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** An application that imports a workflow, runs it, and prints each node that ran. */
public final class RunWorkflow implements IApplication {
  @Override
  public Object start(IApplicationContext context) throws Exception {
    String[] arguments =
        (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS);
    try (Flow flow = Flow.importInto(Path.of(arguments[1]), Path.of(arguments[0]))) {
      flow.resetAndRun();
      for (FlowNode node : flow.nodes()) {
        Bundle bundle = FrameworkUtil.getBundle(node.container().getNode().getFactory().getClass());
        System.out.println("Ran " + node.container().getName() + " from " + bundle.getLocation());
      }
    }
    return EXIT_OK;
  }

  @Override
  public void stop() {}
}
