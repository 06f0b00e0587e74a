package org.dfpca.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.Folders;
import org.dfpca.knime.tests.rig.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.knime.core.node.extension.NodeSpec;
import org.knime.core.node.extension.NodeSpecCollectionProvider;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** What users see of the nodes before running them, and the names that must never change. */
class DeclarationTest extends FlowTestBase {

  @Test
  void knimeListsEachNodeWithItsOwnIconAndKeywords() throws IOException {
    var registry = NodeSpecCollectionProvider.getInstance();
    Set<Integer> icons = new HashSet<>();
    for (Kind kind : Kind.values()) {
      NodeSpec node = registry.getActiveNodes().get(kind.factoryName());
      assertThat(node.metadata().categoryPath()).isEqualTo("/community/functional-data");
      assertThat(node.metadata().keywords())
          .contains("derivative", "velocity", "spline", "FPCA", "functional");
      assertThat(node.icon().getPath()).contains("org/dfpca/knime");
      try (InputStream icon = node.icon().openStream()) {
        icons.add(Arrays.hashCode(icon.readAllBytes()));
      }
    }
    assertThat(icons).hasSize(Kind.values().length);
    assertThat(registry.getCategoryExtensions().get("/community/functional-data").getName())
        .isEqualTo("Functional Data");
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void theDescriptionExplainsEveryPortAndOption(Kind kind) throws Exception {
    FlowNode node = flow.add(kind);
    Element description = node.container().getNode().getFactory().getXMLDescription();
    JsonNode schema = new ObjectMapper().readTree(node.dialog()).at("/result/schema");
    NodeList parts = description.getElementsByTagName("*");
    Set<String> explained = new HashSet<>();
    for (int i = 0; i < parts.getLength(); i++) {
      Element part = (Element) parts.item(i);
      if (part.getTagName().matches("(.*:)?(option|inPort|outPort)")) {
        assertThat(part.hasChildNodes()).as(part.getAttribute("name")).isTrue();
        explained.add(part.getAttribute("name"));
      }
    }

    assertThat(explained).contains(node.container().getOutPort(1).getPortName());
    for (JsonNode option : schema.findParents("description")) {
      assertThat(explained).contains(option.get("title").asText());
    }
  }

  /** Messages name an option by its title, which KNIME's annotations make the dialog repeat. */
  @Test
  void theDialogsHaveEveryOptionUnderItsDeclaredTitle() throws Exception {
    Set<String> titles = new HashSet<>();
    for (Kind kind : Kind.values()) {
      FlowNode node = flow.add(kind);
      new ObjectMapper()
          .readTree(node.dialog())
          .at("/result/schema")
          .findValuesAsText("title")
          .forEach(title -> titles.add(withoutHint(title)));
    }
    // That page is made from the declarations. An option that names a file is a port or a chooser.
    List<String> declared =
        Files.readAllLines(Folders.project("docs/options.md")).stream()
            .filter(line -> line.startsWith("| `--") && !line.contains(" FILE`"))
            .map(line -> withoutHint(line.split("(?<!\\\\)\\|")[2].strip()))
            .filter(title -> !title.isEmpty())
            .toList();
    assertThat(declared).contains("Derivative order").isSubsetOf(titles);
  }

  private static String withoutHint(String title) {
    return title.replaceFirst(" \\(.*", "");
  }

  @ParameterizedTest
  @CsvSource({"1.0", "1.1"})
  void portsAndSettingKeysOfAReleaseRemain(String release) throws Exception {
    assertThat(Contract.of(flow))
        .containsAll(Files.readAllLines(Folders.stored("contract-" + release + ".txt")));
  }

  @Test
  void theManualListsEverySettingKey() throws Exception {
    String manual = Files.readString(Folders.project("docs/nodes.md"));
    for (Kind kind : Kind.values()) {
      for (String path : Contract.settings(flow.add(kind)).keySet()) {
        assertThat(manual).contains("`" + path.replaceAll("(Columns)/.*|/array-size", "$1") + "`");
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void dialogOpensWithoutAnInput(Kind kind) throws Exception {
    JsonNode dialog = new ObjectMapper().readTree(flow.add(kind).dialog());

    assertThat(dialog.has("internalError")).as(dialog.toString()).isFalse();
    assertThat(dialog.at("/result/ui_schema").findValuesAsText("type")).contains("Control");
  }

  @ParameterizedTest
  @CsvSource({
    "WIDE, wide table, x_0.0 to x_2.0",
    "LONG, long table, Time column: time",
    "LIST, list table, Value columns: x"
  })
  void dialogSaysHowTheTableIsRead(String layout, String title, String detail) throws Exception {
    assertThat(add(Kind.DFPCA, waves.table(layout, "x")).dialog()).contains(title, detail);
  }

  @Test
  void dialogNamesTheVariablesInOrder() throws Exception {
    assertThat(add(Kind.DMFPCA, waves.table("WIDE", "y", "x")).dialog())
        .contains("Variables: y, x");
  }

  @Test
  void dialogSaysWhenNoCurvesAreFound() throws Exception {
    assertThat(add(Kind.DFPCA, waves.table("WIDE")).dialog()).contains("No curves were found");
  }
}
