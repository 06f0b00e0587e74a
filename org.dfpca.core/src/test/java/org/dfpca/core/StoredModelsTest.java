package org.dfpca.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Models of format version 1 must give the same results in every later release. */
class StoredModelsTest {
  private static final Path ROOT = Path.of(System.getProperty("dfpca.root", ".."));

  @ParameterizedTest
  @EnumSource(StoredModels.class)
  void givesTheResultsThatItGaveWhenItWasWritten(StoredModels stored) throws IOException {
    DfpcaModel model = DfpcaModel.fromJson(stored.json());
    Properties expected = Resources.properties(stored.file(".properties"));

    Map<String, double[]> results = Results.of(model, StoredModels.probes(model));

    assertThat(expected).containsKeys("scores", "derivative");
    for (String name : expected.stringPropertyNames()) {
      Numbers.assertClose(name, results.get(name), Numbers.parse(expected.getProperty(name)), 1e-8);
    }
  }

  @Test
  void keepsItsAttributes() {
    assertThat(DfpcaModel.fromJson(StoredModels.POOLED.json()).attributes())
        .isEqualTo(Map.of("note", "\"Gelenkwinkel\" in °\n"));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void theManualNamesEveryField(Method method) throws IOException {
    Scenario scenario = new Scenario(method, false, 1);
    String json = scenario.options().withDomain(0, 1).fit(scenario.curves()).toJson();

    assertThat(Files.readString(ROOT.resolve("docs/model-format.md")))
        .contains(
            Pattern.compile("\"(\\w+)\" :")
                .matcher(json)
                .results()
                .map(field -> "`" + field.group(1) + "`")
                .toList());
  }

  /** Only for a format version that has not been released. */
  @ParameterizedTest
  @EnumSource(StoredModels.class)
  @EnabledIfSystemProperty(named = "dfpca.rewrite", matches = "true")
  void rewrite(StoredModels stored) throws IOException {
    stored.rewrite(ROOT);
  }
}
