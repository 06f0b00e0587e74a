package org.dfpca.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dfpca.core.DfpcaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results arrive whole or not at all. */
class OutputFolderTest {
  @TempDir Path folder;

  @Test
  void aCommitReplacesResultsAndKeepsOtherFiles() throws IOException {
    Files.writeString(folder.resolve("a"), "old");
    Files.writeString(folder.resolve("notes"), "mine");
    try (OutputFolder output = OutputFolder.open(folder, List.of())) {
      write(output, "a", "b");
      assertThat(folder.resolve("a")).hasContent("old");
      output.commit();
    }
    assertThat(Run.contents(folder)).isEqualTo(Map.of("a", "new", "b", "new", "notes", "mine"));
  }

  @Test
  void withoutACommitNotEvenTheFolderStays() throws IOException {
    try (OutputFolder output = OutputFolder.open(folder.resolve("x/y"), List.of())) {
      write(output, "a");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aCommitThatFailsHalfWayIsUndone() throws IOException {
    Files.writeString(folder.resolve("b"), "old b");
    Files.writeString(folder.resolve("c"), "old c");
    try (OutputFolder output = OutputFolder.open(folder, List.of())) {
      write(output, "a", "b", "c");
      Files.delete(folder.resolve(OutputFolder.WORK).resolve("staged/c"));
      assertThatIOException().isThrownBy(output::commit);
    }
    assertThat(Run.contents(folder)).isEqualTo(Map.of("b", "old b", "c", "old c"));
  }

  @Test
  void theNextRunUndoesACommitThatWasKilled() throws IOException {
    Path work = folder.resolve(OutputFolder.WORK);
    Files.writeString(Files.createDirectories(work.resolve("replaced")).resolve("b"), "old");
    Files.writeString(Files.createDirectories(work.resolve("staged")).resolve("b"), "new");
    Files.writeString(work.resolve("journal"), "a\nb\n");
    Files.writeString(folder.resolve("a"), "new");
    OutputFolder.open(folder, List.of()).close();
    assertThat(Run.contents(folder)).isEqualTo(Map.of("b", "old"));
  }

  @Test
  void anInputIsNotReplacedUnderAnotherName() throws IOException {
    Path result = Files.writeString(folder.resolve("a"), "input");
    Path link = Files.createSymbolicLink(folder.resolve("link"), result);
    try (OutputFolder output = OutputFolder.open(folder, List.of(link))) {
      assertThatExceptionOfType(DfpcaException.class)
          .isThrownBy(() -> output.create("a"))
          .withMessageContaining("overwrite the input");
    }
  }

  @Test
  void twoRunsDoNotShareAFolder() throws IOException {
    try (OutputFolder first = OutputFolder.open(folder, List.of())) {
      assertThatExceptionOfType(DfpcaException.class)
          .isThrownBy(() -> OutputFolder.open(folder, List.of()))
          .withMessageContaining("Another run");
      write(first, "a");
      first.commit();
    }
    assertThat(Run.contents(folder)).isEqualTo(Map.of("a", "new"));
  }

  private static void write(OutputFolder output, String... names) throws IOException {
    for (String name : names) {
      try (OutputStream stream = output.create(name)) {
        stream.write("new".getBytes(UTF_8));
      }
    }
  }
}
