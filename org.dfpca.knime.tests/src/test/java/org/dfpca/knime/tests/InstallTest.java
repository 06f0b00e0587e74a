package org.dfpca.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.dfpca.knime.tests.rig.Folders;
import org.dfpca.knime.tests.rig.Java;
import org.eclipse.core.runtime.FileLocator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.util.FileUtil;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** Installs the built zip into a copy of KNIME with the p2 director, and runs a workflow there. */
class InstallTest {
  private static final String FEATURE = "org.dfpca.feature.feature.group";
  private static final String BUNDLE_LIST =
      "configuration/org.eclipse.equinox.simpleconfigurator/bundles.info";

  @TempDir Path folder;

  @Test
  void theFeatureInstallsAndItsNodesRun() throws Exception {
    Path home = Path.of(System.getProperty("dfpca.knime.home", ""));
    assumeTrue(Files.isDirectory(home.resolve("p2")), "Needs -Dknime.home with an installed KNIME");
    Path copy = folder.resolve("knime");
    FileUtil.copyDir(home.toFile(), copy.toFile());
    String site = "jar:" + site().toUri() + "!/";

    knime(
        copy,
        "org.eclipse.equinox.p2.director",
        "-repository",
        site,
        "-installIU",
        FEATURE,
        "-destination",
        copy);
    assertThat(Files.readString(copy.resolve(BUNDLE_LIST)))
        .contains("org.dfpca.core,", "org.dfpca.table,", "org.dfpca.knime,");
    addTestBundles(copy);
    String output =
        knime(
            copy,
            "org.dfpca.knime.tests.run-workflow",
            Folders.project("workflows/1-first-steps.knwf"),
            folder.resolve("imported"));

    assertThat(output).containsPattern("Ran DFPCA from .*plugins/org.dfpca.knime_");
  }

  @Test
  void theSiteDescribesTheFeatureAndCarriesItsLibraries() throws Exception {
    try (ZipFile zip = new ZipFile(site().toFile());
        var content = new ZipInputStream(zip.getInputStream(zip.getEntry("content.jar")))) {
      content.getNextEntry();
      assertThat(new String(content.readAllBytes(), StandardCharsets.UTF_8))
          .contains(
              FEATURE,
              "DFPCA: Derivatives of Functional Data",
              "Nodes that estimate",
              "Apache License",
              "value='Functional Data'");
      assertThat(zip.getEntry("plugins/org.apache.commons.math3_3.6.1.jar")).isNotNull();
    }
  }

  private static Path site() throws IOException {
    return find(Folders.project("org.dfpca.update-site/target"), "*.zip");
  }

  private static Path find(Path folder, String glob) throws IOException {
    try (var matches = Files.newDirectoryStream(folder, glob)) {
      return matches.iterator().next();
    }
  }

  private String knime(Path home, String application, Object... arguments) throws Exception {
    Stream<Object> launch =
        Stream.of(
            "-Dknime.globaltimer.disable=true",
            "-Djava.awt.headless=true",
            "-jar",
            find(home.resolve("plugins"), "org.eclipse.equinox.launcher_*.jar"),
            "-nosplash",
            "-consoleLog",
            "-data",
            folder.resolve("workspace"),
            "-application",
            application);
    return Java.run(folder, Stream.concat(launch, Stream.of(arguments)).toArray());
  }

  /** Not every KNIME has a batch application, so the tests bring their own. */
  private static void addTestBundles(Path home) throws IOException {
    String installed = Files.readString(home.resolve(BUNDLE_LIST));
    for (Bundle bundle :
        FrameworkUtil.getBundle(InstallTest.class).getBundleContext().getBundles()) {
      String name = bundle.getSymbolicName();
      if (name.matches("org.dfpca.knime.tests|junit-.*|org.opentest4j|assertj-core|net.bytebuddy.*")
          && !installed.contains("\n" + name + ",")) {
        Path file =
            name.startsWith("org.dfpca")
                ? find(Folders.project(name + "/target"), name + "-*.jar")
                : FileLocator.getBundleFileLocation(bundle).orElseThrow().toPath();
        try (JarFile jar = new JarFile(file.toFile())) {
          String version = jar.getManifest().getMainAttributes().getValue("Bundle-Version");
          String line = name + "," + version + "," + file.toUri() + ",4,false\n";
          Files.writeString(home.resolve(BUNDLE_LIST), line, StandardOpenOption.APPEND);
        }
      }
    }
  }
}
