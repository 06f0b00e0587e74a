package org.dfpca.knime.tests.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs another Java program. */
public final class Java {
  private Java() {}

  /** Returns what the program printed, and fails if it does not succeed. */
  public static String run(Path folder, Object... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:TieredStopAtLevel=1");
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    Path log = Files.createTempFile(folder, "java", ".log");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
      String output = Files.readString(log);
      assertThat(process.exitValue()).as("%s printed %s", command, output).isZero();
      return output;
    } finally {
      process.destroyForcibly();
    }
  }
}
