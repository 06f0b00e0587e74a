package org.dfpca.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** A test that writes its input in a temporary folder and reads results from {@code out} in it. */
abstract class InFolder {
  @TempDir Path folder;

  Path out() {
    return folder.resolve("out");
  }

  Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** Fits the text as the variable x. */
  Run fit(String text, Object... options) throws IOException {
    return Run.of("fit", file("x.csv", text), "--out", out(), "--no-report", options);
  }

  /** Applies the last fit's model. The results replace that fit's. */
  Run apply(String text, Object... options) throws IOException {
    return Run.of("apply", model(), file("x.csv", text), "--out", out(), "--no-report", options);
  }

  Path model() {
    return out().resolve("model.json");
  }

  Sheet result(String name) throws IOException {
    return Sheet.read(out().resolve(name + ".csv"));
  }
}
