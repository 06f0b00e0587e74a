package org.dfpca.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point of the command line. */
@Command(
    name = "dfpca",
    header = "Derivatives of noisy curves, their covariance and their principal components.",
    customSynopsis = "dfpca COMMAND [OPTIONS]",
    versionProvider = Main.Version.class,
    commandListHeading = "%nCommands:%n",
    footer = {
      "",
      "To start:",
      "  dfpca example walking --out data",
      "  dfpca fit data/knee.csv --out results",
      "Then open results/report.html. 'dfpca COMMAND --help' lists the options.",
      "",
      "Exit codes: 0 done, 2 bad input or options, 1 anything else."
    })
public final class Main {
  private static final Class<?>[] COMMANDS = {
    SmoothCommand.class,
    CovarianceCommand.class,
    FitCommand.class,
    ApplyCommand.class,
    ReconstructCommand.class,
    ExampleCommand.class
  };

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  /** Runs one command and exits with its code. */
  public static void main(String[] args) {
    Charset charset = Charset.defaultCharset();
    PrintWriter out = new PrintWriter(System.out, true, charset);
    PrintWriter err = new PrintWriter(System.err, true, charset);
    System.exit(run(args, new Console(out, err, Console.isTerminal())));
  }

  static int run(String[] args, Console console) {
    try {
      CommandLine.ParseResult parsed = commandLine(args, console).parseArgs(args);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return 0;
      }
      if (!parsed.hasSubcommand()) {
        parsed.commandSpec().commandLine().usage(console.err());
        return Faults.BAD_INPUT;
      }
      return ((StepCommand) parsed.subcommand().commandSpec().userObject()).execute(console);
    } catch (RuntimeException | OutOfMemoryError e) {
      return Faults.report(e, console);
    }
  }

  /** Sets up only the command that is asked for, since reading each one's options takes time. */
  static CommandLine commandLine(String[] args, Console console) {
    CommandLine line = new CommandLine(new Main());
    for (Class<?> command : COMMANDS) {
      if (args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0])) {
        line.addSubcommand(command);
      }
    }
    if (line.getSubcommands().isEmpty()) {
      for (Class<?> command : COMMANDS) {
        line.addSubcommand(command);
      }
    }
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setUsageHelpLongOptionsMaxWidth(24)
        .setOut(console.out())
        .setErr(console.err());
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"dfpca " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
