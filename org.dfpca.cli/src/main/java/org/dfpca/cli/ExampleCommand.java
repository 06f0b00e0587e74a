package org.dfpca.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.dfpca.core.DfpcaException;
import org.dfpca.table.Layout;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.example.Example;
import org.dfpca.table.example.ExampleOptions;
import org.dfpca.table.example.Part;
import org.dfpca.table.step.ExampleStep;
import org.dfpca.table.step.Outcome;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command of the Example Curves node. */
@Command(
    name = "example",
    header = "Write a sample data set to try the other commands on.",
    customSynopsis = "dfpca example [NAME] --out DIR [OPTIONS]",
    description = "Writes the curves and, for simulated data, their exact first derivatives.")
final class ExampleCommand extends StepCommand {
  /** The layouts that examples come in. */
  enum ExampleLayout {
    WIDE,
    LONG
  }

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      description = {
        "walking (default): simulated hip, knee and ankle angles in three tasks.",
        "simulation: the two simulated variables of the method's paper.",
        "tecator: real near-infrared spectra of 215 meat samples."
      })
  Example example = Example.WALKING;

  @Option(names = "--layout", paramLabel = "LAYOUT", description = "wide (default) or long.")
  ExampleLayout layout = ExampleLayout.WIDE;

  @Option(
      names = "--part",
      paramLabel = "PART",
      description = "all (default), or training or test: two parts to try fit and apply on.")
  Part part = Part.ALL;

  @Option(names = "--curves", paramLabel = "N", description = "How many to simulate. Default: 120.")
  @Nullable Integer curves;

  @Option(names = "--seed", paramLabel = "N", description = "The random seed. Default: 1.")
  @Nullable Long seed;

  @Option(names = "--no-noise", description = "Simulate no measurement noise.")
  boolean noNoise;

  @Option(names = "--gaps", description = "Leave out about 45%% of the simulated readings.")
  boolean gaps;

  @Override
  List<Path> inputs() {
    return List.of();
  }

  @Override
  Outcome run(Job job) {
    if (!example.isSimulated() && (curves != null || seed != null || noNoise || gaps)) {
      throw new DfpcaException(
          "--curves, --seed, --no-noise and --gaps are for simulated data, and this set is real.");
    }
    ExampleOptions options =
        ExampleOptions.withDefaults().withNoise(!noNoise).withGaps(gaps).withPart(part);
    options = curves == null ? options : options.withCurves(curves);
    options = seed == null ? options : options.withSeed(seed);
    ExampleStep step =
        new ExampleStep(
            example, options, Layout.valueOf(layout.name()), OutputSettings.withDefaults());
    return job.run(step, List.of(), Set.of());
  }
}
