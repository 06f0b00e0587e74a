package org.dfpca.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the examples of the Java API, from outside its package. */
class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("dfpca.root", ".."));
  private static final Path MANUAL = ROOT.resolve("docs/java-api.md");
  private static final String PROGRAM =
      """
      import java.nio.file.*;
      import java.util.*;
      import java.util.function.*;
      import org.dfpca.core.*;
      public class Manual { public static void main(String[] args) throws Exception { %s } }
      """;

  @TempDir Path folder;

  @Test
  void theExamplesPrintWhatTheManualShows() throws Exception {
    Path source =
        Files.writeString(folder.resolve("Manual.java"), PROGRAM.formatted(blocks("java")));

    assertThat(run(source, "Manual")).isNotEmpty().isEqualTo(blocks("text").lines().toList());
  }

  @Test
  void theManualNamesEveryOption() throws IOException {
    assertThat(Files.readString(MANUAL))
        .contains(
            Arrays.stream(Dfpca.class.getMethods())
                .filter(method -> method.getName().startsWith("with"))
                .map(method -> method.getName() + "(")
                .toList());
  }

  @Test
  void theExampleProjectFindsGravity() throws Exception {
    Path source = ROOT.resolve("examples/maven-project/src/main/java/example/FallingBalls.java");

    assertThat(run(source, "example.FallingBalls")).containsExactly("Acceleration: -9.8 m/s^2");
  }

  private static String blocks(String language) throws IOException {
    return Pattern.compile("```" + language + "\\R(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(MANUAL))
        .results()
        .map(block -> block.group(1))
        .collect(Collectors.joining());
  }

  private List<String> run(Path source, String mainClass) throws Exception {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    Path library = Path.of(Dfpca.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    String[] arguments = {
      "-encoding", "UTF-8", "-cp", library.toString(), "-d", folder.toString(), source.toString()
    };
    int status = ToolProvider.getSystemJavaCompiler().run(null, output, output, arguments);
    assertThat(status).as(output.toString(UTF_8)).isZero();

    output.reset();
    PrintStream console = System.out;
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, Dfpca.class.getClassLoader())) {
      System.setOut(new PrintStream(output, true, UTF_8));
      loader
          .loadClass(mainClass)
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(console);
    }
    return output.toString(UTF_8).lines().toList();
  }
}
