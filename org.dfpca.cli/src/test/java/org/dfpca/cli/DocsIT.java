package org.dfpca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the {@code ./dfpca} lines of each page's {@code sh} blocks, in order, in a new folder. */
@DisabledOnOs(OS.WINDOWS)
class DocsIT {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```(?:sh|bash)$(.*?)^ *```");
  private static final Pattern COMMAND = Pattern.compile("(\\w+=\\S+ )*\\./dfpca .*");

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    try (Stream<Path> docs = Files.walk(Run.ROOT.resolve("docs"))) {
      for (Path page :
          Stream.concat(Stream.of(Run.ROOT.resolve("README.md")), docs.sorted()).toList()) {
        if (page.toString().endsWith(".md") && Files.exists(page) && !commands(page).isEmpty()) {
          pages.add(page);
        }
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theExamplesRun(Path page, @TempDir Path folder) throws Exception {
    Shell shell = new Shell(folder);
    for (String command : commands(page)) {
      Run run = shell.run(command);
      assertThat(run.exitCode()).as("%s: %s%n%s", page, command, run.err()).isZero();
    }
  }

  @Test
  void theManualShowsEveryCommand() throws IOException {
    assertThat(commands(Run.ROOT.resolve("docs/command-line.md")))
        .map(command -> command.replaceFirst(".*\\./dfpca (\\S+).*", "$1"))
        .contains("smooth", "covariance", "fit", "apply", "reconstruct", "example");
  }

  private static List<String> commands(Path page) throws IOException {
    return BLOCK
        .matcher(Files.readString(page))
        .results()
        .flatMap(block -> block.group(1).replace("\\\n", " ").lines())
        .map(String::strip)
        .filter(COMMAND.asMatchPredicate())
        .toList();
  }
}
