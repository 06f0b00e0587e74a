package org.dfpca.cli;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The script at the root, with stand-ins for Maven and Java that show how they were called. */
@DisabledOnOs(OS.WINDOWS)
class ScriptTest extends InFolder {
  private static final String JAR = "org.dfpca.cli/target/dfpca.jar";

  private Path checkout;

  @BeforeEach
  void makeACheckout() throws IOException {
    checkout = Files.createDirectories(folder.resolve("a checkout"));
    Files.createFile(checkout.resolve("pom.xml"));
    for (String module : List.of("core", "table", "cli")) {
      Files.createDirectories(checkout.resolve("org.dfpca." + module + "/src/main"));
      Files.createFile(checkout.resolve("org.dfpca." + module + "/pom.xml"));
    }
    Files.createDirectories(checkout.resolve(JAR).getParent());
    Files.copy(Run.ROOT.resolve("dfpca"), checkout.resolve("dfpca"), COPY_ATTRIBUTES);
    Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/dfpca"));
    Shell.script(folder.resolve("bin/mvn"), "touch " + JAR);
    Shell.script(folder.resolve("bin/java"), "printf '%s\\n' \"$@\"; exit 2");
  }

  @Test
  void usesAnArchiveOfClassesOnlyIfJavaMadeOne() throws Exception {
    assertThat(run("./link").out()).contains("-jar").doesNotContain("Archive");
    Files.delete(checkout.resolve(JAR).resolveSibling("dfpca.jsa"));
    Files.setLastModifiedTime(checkout.resolve(JAR), FileTime.from(Instant.now()));
    Shell.script(
        folder.resolve("bin/java"),
        "case $2 in *AtExit=*) sleep 1; echo classes > \"${2#*=}\" ;; *) echo \"$1\" ;; esac");
    assertThat(run("./link").out()).startsWith("-XX:SharedArchiveFile=").endsWith("dfpca.jsa\n");
    assertThat(OutputFolder.list(checkout.resolve(JAR).getParent())).hasSize(2);
  }

  @Test
  void buildsOnFirstUseAndWhenASourceIsNewer() throws Exception {
    assertThat(run("./link").err()).startsWith("Building");
    assertThat(run("./link").err()).isEmpty();
    Path source = Files.createFile(checkout.resolve("org.dfpca.core/src/main/New.java"));
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));
    assertThat(run("./link").err()).startsWith("Building");
  }

  @Test
  void passesOnOptionsArgumentsAndTheExitCode() throws Exception {
    Run run = run("JAVA_OPTS='-Xmx1g -XX:+UseG1GC' ./link fit 'a b.csv' '*'");
    assertThat(run.out().lines())
        .containsSequence("-Xmx1g", "-XX:+UseG1GC", "-jar")
        .endsWith("fit", "a b.csv", "*")
        .doesNotContain("-XX:+UseSerialGC");
    assertThat(run.exitCode()).isEqualTo(2);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void buildsInALocaleThatKnowsAccents() throws Exception {
    Shell.script(folder.resolve("bin/mvn"), "echo locale $LC_ALL; exit 1");
    assertThat(run("LC_ALL=C ./link").err()).contains("locale C.UTF-8");
  }

  @Test
  void aFailedBuildShowsItsLogAndLeavesNoJar() throws Exception {
    Shell.script(folder.resolve("bin/mvn"), "touch " + JAR + "; echo broken; exit 1");
    Run run = run("./link");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains("broken", "The build failed");
    assertThat(checkout.resolve(JAR)).doesNotExist();
  }

  private Run run(String command) throws Exception {
    return Shell.run(folder, "unset JAVA_HOME; PATH=\"$PWD/bin:$PATH\"; " + command);
  }
}
