package org.dfpca.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dfpca.knime.tests.rig.FlowNode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortUtil;

/** The model in the file format of KNIME's Model Writer and Model Reader. */
class ModelFileTest extends FlowTestBase {
  private FlowNode fit;
  private File file;

  @BeforeEach
  void writeModel() throws Exception {
    fit = fit(waves.table("WIDE", "x")).run();
    file = folder.resolve("written.model").toFile();
    PortUtil.writeObjectToFile(fit.data(MODEL), file, new ExecutionMonitor());
  }

  private PortObject read() throws Exception {
    return PortUtil.readObjectFromFile(file, new ExecutionMonitor());
  }

  /**
   * KNIME keeps the port's own archive inside that of the file. Returns the text before the edit.
   */
  private String editJson(UnaryOperator<String> edit) throws IOException {
    try (FileSystem outer = FileSystems.newFileSystem(file.toPath());
        FileSystem inner = FileSystems.newFileSystem(outer.getPath("object.file"))) {
      Path json = inner.getPath("model.json");
      String before = Files.readString(json);
      Files.writeString(json, edit.apply(before));
      return before;
    }
  }

  @Test
  void aModelComesBackAsItWasWritten() throws Exception {
    String written = editJson(json -> json);
    PortObject model = read();
    PortUtil.writeObjectToFile(model, file, new ExecutionMonitor());

    assertThat(model.getSpec()).isEqualTo(fit.spec(MODEL));
    assertThat(editJson(json -> json)).isEqualTo(written).contains("eigenvalues");
  }

  static Stream<Object[]> damage() {
    return Stream.of(
        damage("cut|trunc|incomplete", json -> json.substring(0, json.length() / 2)),
        damage(
            "version 99.*Update",
            json -> json.replaceFirst("(\"formatVersion\" ?: ?)\\d+", "$199")),
        damage("not a DFPCA model", json -> "{\"name\": \"other\"}"),
        damage("limit", json -> json + " ".repeat(50_000_000)));
  }

  private static Object[] damage(String message, UnaryOperator<String> edit) {
    return new Object[] {message, edit};
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("damage")
  void aDamagedModelIsRefused(String message, UnaryOperator<String> edit) throws Exception {
    editJson(edit);

    assertThatThrownBy(this::read).isInstanceOf(IOException.class).hasMessageFindingMatch(message);
  }
}
