package org.dfpca.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.dfpca.table.step.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What all commands share: run one step, and put its results in a folder. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    descriptionHeading = "%n",
    parameterListHeading = "%n")
abstract class StepCommand {
  @Option(
      names = {"-o", "--out"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results. It is created if need be.")
  Path out = Path.of("");

  @Option(
      names = {"-q", "--quiet"},
      description = "Print only warnings and errors.")
  boolean quiet;

  /** The files that the command reads, which no result may replace. */
  abstract List<Path> inputs();

  /** Builds the step from the options and has the job run it. */
  abstract Outcome run(Job job) throws IOException;

  final int execute(Console console) {
    inputs().forEach(InputFiles::checkReadable);
    try (Job job = new Job(out, inputs(), console, quiet)) {
      job.finish(run(job));
      return 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
