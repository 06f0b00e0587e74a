package org.dfpca.table.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.dfpca.core.DfpcaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExampleTest {
  private static final ExampleOptions DEFAULTS = ExampleOptions.withDefaults();

  @ParameterizedTest
  @EnumSource
  void shapeDoesNotDependOnTheOptions(Example example) {
    ExampleData usual = example.load(DEFAULTS);
    ExampleData other = example.load(DEFAULTS.withCurves(1).withSeed(9).withGaps(true));
    assertThat(other.ids()).hasSize(example.isSimulated() ? 1 : 215);
    assertThat(usual.ids()).doesNotHaveDuplicates().isSorted();
    assertThat(other.labels().stream().map(ExampleData.Label::name))
        .containsExactlyElementsOf(usual.labels().stream().map(ExampleData.Label::name).toList());
    assertThat(usual.labels()).allMatch(label -> label.values().size() == usual.ids().size());
    for (ExampleData.Variable variable : usual.variables()) {
      assertThat(variable.times()).isEqualTo(other.variables().get(0).times());
      assertThat(variable.values()).hasDimensions(usual.ids().size(), variable.times().length);
      assertThat(variable.derivatives() != null).isEqualTo(example.isSimulated());
    }
  }

  @Test
  void walkingIsPeriodicAndItsDerivativesMatchDifferences() {
    for (ExampleData.Variable joint :
        Example.WALKING.load(DEFAULTS.withCurves(9).withNoise(false)).variables()) {
      for (int i = 0; i < 9; i++) {
        double[] y = joint.values()[i];
        assertThat(y[100]).isCloseTo(y[0], within(1e-9));
        for (int j = 2; j < 99; j++) {
          double difference = (8 * (y[j + 1] - y[j - 1]) - (y[j + 2] - y[j - 2])) / 12;
          assertThat(joint.derivatives()[i][j]).isCloseTo(difference, within(2e-3));
        }
      }
    }
  }

  @Test
  void walkingFilesHoldTheDefaultCurves() throws IOException {
    ExampleData walking = Example.WALKING.load(DEFAULTS);
    for (ExampleData.Variable joint : walking.variables()) {
      Path file =
          Path.of(System.getProperty("dfpca.root"), "test-data/walking_" + joint.name() + ".csv");
      List<String> lines = Files.readAllLines(file);
      assertThat(lines).hasSize(walking.ids().size() + 1);
      for (int i = 0; i < walking.ids().size(); i++) {
        String[] cells = lines.get(i + 1).split(",");
        assertThat(cells).startsWith(walking.ids().get(i), walking.labels().get(0).values().get(i));
        assertThat(Arrays.stream(cells).skip(2).mapToDouble(Double::parseDouble).toArray())
            .containsExactly(joint.values()[i], within(0.00501));
      }
    }
  }

  @Test
  void kneeIsOneJointOfTheWalkingSet() {
    assertThat(Example.KNEE.load(DEFAULTS).variables())
        .singleElement()
        .usingRecursiveComparison()
        .isEqualTo(Example.WALKING.load(DEFAULTS).variables().get(1));
  }

  @Test
  void spectraComeWithTheirPermissionNote() {
    ExampleData tecator = Example.TECATOR.load(DEFAULTS);
    assertThat(tecator.variables().get(0).values()[0]).startsWith(2.61776, 2.61814).hasSize(100);
    assertThat(tecator.labels().get(1).name()).isEqualTo("fat");
    assertThat(tecator.labels().get(1).values()).startsWith("22.5", "40.1");
    assertThat(Example.class.getResource("tecator-permission.txt")).isNotNull();
  }

  @Test
  void trainingAndTestPartsSplitTheWhole() {
    ExampleData all = Example.TECATOR.load(DEFAULTS);
    ExampleData test = Example.TECATOR.load(DEFAULTS.withPart(Part.TEST));
    assertThat(Example.TECATOR.load(DEFAULTS.withPart(Part.TRAINING)).ids())
        .isEqualTo(all.ids().subList(0, 172));
    assertThat(test.ids()).hasSize(43).startsWith("sample_173");
    assertThat(test.labels().get(1).values()).startsWith(all.labels().get(1).values().get(172));
    assertThat(test.variables().get(0).values()[0]).isEqualTo(all.variables().get(0).values()[172]);
    assertThat(
            Example.WALKING.load(DEFAULTS.withPart(Part.TEST)).variables().get(1).derivatives()[0])
        .isEqualTo(Example.WALKING.load(DEFAULTS).variables().get(1).derivatives()[96]);
  }

  @Test
  void refusesACountOutOfRange() {
    for (int count : new int[] {0, ExampleOptions.MAX_CURVES + 1}) {
      assertThatThrownBy(() -> DEFAULTS.withCurves(count))
          .isInstanceOf(DfpcaException.class)
          .hasMessageContaining("from 1 to 100000");
    }
  }
}
