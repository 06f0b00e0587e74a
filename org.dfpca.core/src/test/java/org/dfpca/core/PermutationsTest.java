package org.dfpca.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;

/** The test itself, on values that need no smoothing. */
class PermutationsTest {
  private static final double[] TIMES = {0, 1, 2, 3};
  private static final PermutationTest TEST = PermutationTest.withDefaults().withPermutations(2000);

  private final Random random = new Random(7);

  /** Standard normal values, and from the third time on a shift for each curve. */
  private double[][] values(int count, IntToDoubleFunction shift) {
    double[][] values = new double[count][TIMES.length];
    for (int i = 0; i < count; i++) {
      double own = shift.applyAsDouble(i);
      Arrays.setAll(values[i], j -> random.nextGaussian() + (j >= 2 ? own : 0));
    }
    return values;
  }

  private static List<String> names(int count, IntFunction<Object> name) {
    return IntStream.range(0, count).mapToObj(name).map(Object::toString).toList();
  }

  private static StudyDesign groups(int first, int second) {
    return StudyDesign.ofGroups(names(first + second, i -> i < first ? "a" : "b"));
  }

  private static double[] column(double[][] values, int time, int from, int to) {
    return Arrays.stream(values, from, to).mapToDouble(row -> row[time]).toArray();
  }

  private static Contrast first(double[][] values, StudyDesign design) {
    return TEST.test(TIMES, values, design).contrasts().get(0);
  }

  @Test
  void independentGroupsGetWelchsTAndCohensD() {
    double[][] values = values(30, i -> i < 9 ? 3 : 0);
    Contrast contrast = first(values, groups(9, 21));

    for (int j = 0; j < TIMES.length; j++) {
      double[] a = column(values, j, 0, 9);
      double[] b = column(values, j, 9, 30);
      double difference = StatUtils.mean(a) - StatUtils.mean(b);
      double sd = Math.sqrt((8 * StatUtils.variance(a) + 20 * StatUtils.variance(b)) / 28);
      assertThat(contrast.statistic()[j]).isCloseTo(new TTest().t(a, b), within(1e-9));
      assertThat(contrast.difference()[j]).isCloseTo(difference, within(1e-12));
      assertThat(contrast.effectSize()[j]).isCloseTo(difference / sd, within(1e-12));
      assertThat(contrast.adjustedP()[j] <= 0.05)
          .isEqualTo(Math.abs(contrast.statistic()[j]) > contrast.threshold()[j])
          .isEqualTo(j >= 2);
    }
    assertThat(contrast.regions())
        .singleElement()
        .satisfies(
            region -> {
              assertThat(region.start()).isStrictlyBetween(1.0, 2.0);
              assertThat(region.end()).isEqualTo(3);
            });
  }

  @Test
  void fewPairsGiveThePOfAllSignChanges() {
    double[][] values = values(16, i -> i < 8 ? 1.5 : 0);
    Comparison comparison =
        TEST.test(TIMES, values, groups(8, 8).withParticipants(names(16, i -> i % 8)));
    double[] maxima = new double[256];
    for (int signs = 0; signs < 256; signs++) {
      int flipped = signs;
      double[][] swapped =
          IntStream.range(0, 16)
              .mapToObj(i -> values[(flipped >> i % 8 & 1) == 1 ? i ^ 8 : i])
              .toArray(double[][]::new);
      maxima[signs] =
          IntStream.range(0, 4).mapToDouble(j -> Math.abs(pairedT(swapped, j))).max().orElseThrow();
    }

    assertThat(comparison.isExact()).isTrue();
    assertThat(comparison.description()).contains("paired within 8 subjects");
    for (int j = 0; j < TIMES.length; j++) {
      double t = pairedT(values, j);
      assertThat(comparison.contrasts().get(0).statistic()[j]).isCloseTo(t, within(1e-9));
      assertThat(comparison.contrasts().get(0).adjustedP()[j])
          .isEqualTo(
              Arrays.stream(maxima).filter(max -> max >= Math.abs(t) - 1e-9).count() / 256.0);
    }
  }

  private static double pairedT(double[][] values, int time) {
    return new TTest().pairedT(column(values, time, 0, 8), column(values, time, 8, 16));
  }

  @Test
  void anExactTestRejectsItsShareOfAllAssignments() {
    double[][] values = values(10, i -> 0);
    int rejected = 0;
    for (int members = 0; members < 1024; members++) {
      int chosen = members;
      if (Integer.bitCount(members) == 5) {
        rejected +=
            first(values, StudyDesign.ofGroups(names(10, i -> chosen >> i & 1))).regions().isEmpty()
                ? 0
                : 1;
      }
    }

    assertThat(rejected).isEqualTo((int) (0.05 * 252));
  }

  @Test
  void aSmallGroupThatVariesMoreKeepsTheErrorRate() {
    double[] times = IntStream.range(0, 30).asDoubleStream().toArray();
    int rejected = 0;
    for (int study = 0; study < 600; study++) {
      double[][] values = new double[40][];
      Arrays.setAll(
          values,
          i ->
              Arrays.stream(times).map(time -> (i < 10 ? 2 : 1) * random.nextGaussian()).toArray());
      rejected +=
          TEST.withPermutations(200)
                  .test(times, values, groups(10, 30))
                  .contrasts()
                  .get(0)
                  .regions()
                  .isEmpty()
              ? 0
              : 1;
    }

    assertThat(rejected / 600.0).isBetween(0.02, 0.07);
  }

  @Test
  void saysWhenTheSampleIsTooSmallEverToReject() {
    Comparison three = TEST.test(TIMES, values(6, i -> i < 3 ? 100 : 0), groups(3, 3));
    Comparison four = TEST.test(TIMES, values(8, i -> i < 4 ? 100 : 0), groups(4, 4));

    assertThat(three.warnings())
        .singleElement()
        .asString()
        .contains("too small ever to reject", "20 permutations", "below 0.1,");
    assertThat(three.contrasts().get(0).regions()).isEmpty();
    assertThat(three.contrasts().get(0).threshold()[2]).isNaN();
    assertThat(four.warnings()).isEmpty();
    assertThat(four.contrasts().get(0).regions().get(0).p()).isEqualTo(2.0 / 70);
  }

  @Test
  void repeatingATrialAddsNoEvidence() {
    double[][] values = values(20, i -> i < 10 ? 1 : 0);
    int[] owners =
        IntStream.range(0, 20)
            .flatMap(i -> IntStream.rangeClosed(0, i % 4).map(trial -> i))
            .toArray();
    Comparison repeated =
        TEST.test(
            TIMES,
            Arrays.stream(owners).mapToObj(i -> values[i]).toArray(double[][]::new),
            StudyDesign.ofGroups(names(owners.length, k -> owners[k] < 10 ? "a" : "b"))
                .withParticipants(names(owners.length, k -> owners[k])));

    assertThat(repeated.description()).contains("10 and 10 subjects", "1 to 4 trials");
    assertThat(repeated.contrasts().get(0).adjustedP())
        .isEqualTo(first(values, groups(10, 10)).adjustedP());
  }

  @Test
  void neitherRowOrderNorThreadsNorTheOrderOfLevelsChangeAP() {
    double[][] values = values(40, i -> i < 20 ? 0.7 : 0);
    IntFunction<Object> subject = i -> i < 32 ? i % 20 : i;
    StudyDesign design = groups(20, 20).withParticipants(names(40, subject));
    List<Integer> order = new ArrayList<>(IntStream.range(0, 40).boxed().toList());
    Collections.shuffle(order, random);
    Contrast usual = first(values, design);
    Contrast shuffled =
        first(
            order.stream().map(i -> values[i]).toArray(double[][]::new),
            StudyDesign.ofGroups(names(40, k -> order.get(k) < 20 ? "a" : "b"))
                .withParticipants(names(40, k -> subject.apply(order.get(k)))));
    Contrast reversed = first(values, design.withLevels(List.of("b", "a")));
    Contrast parallel = Threads.on(5, () -> first(values, design));

    assertThat(List.of(shuffled, reversed, parallel))
        .allSatisfy(other -> assertThat(other.adjustedP()).isEqualTo(usual.adjustedP()));
    assertThat(reversed.name()).isEqualTo("b - a");
    assertThat(reversed.difference()[3]).isCloseTo(-usual.difference()[3], within(1e-12));
    assertThat(TEST.withSeed(2).test(TIMES, values, design).contrasts().get(0).adjustedP())
        .isNotEqualTo(usual.adjustedP());
  }

  @Test
  void subjectsWhoLackAConditionAreUsedOrNamed() {
    double[][] values = values(30, i -> 0);
    Comparison mixed =
        TEST.test(
            TIMES, values, groups(15, 15).withParticipants(names(30, i -> i < 25 ? i % 15 : i)));
    Comparison dropouts =
        TEST.test(TIMES, values, groups(18, 12).withParticipants(names(30, i -> i % 18)));

    assertThat(mixed.description())
        .contains("paired within 10 subjects and as independent groups of 5 and 5");
    assertThat(dropouts.description())
        .contains("paired within 12 subjects (without 6 who had only one");
    assertThat(dropouts.contrasts().get(0).statistic()[0])
        .isCloseTo(
            new TTest().pairedT(column(values, 0, 0, 12), column(values, 0, 18, 30)), within(1e-9));
  }

  @Test
  void allPairsShareTheErrorRate() {
    double[][] values = values(30, i -> i < 10 ? 1.8 : 0);
    StudyDesign three = StudyDesign.ofGroups(names(30, i -> 5 + 5 * (i / 10)));
    List<Contrast> pairs = TEST.test(TIMES, values, three).contrasts();

    assertThat(pairs).extracting(Contrast::name).containsExactly("5 - 10", "5 - 15", "10 - 15");
    assertThat(pairs.get(0).adjustedP()[2])
        .isCloseTo(
            3 * first(values, three.withLevels(List.of("5", "10"))).adjustedP()[2], within(1e-12));
  }

  @Test
  void aCovariateExplainsADifferenceAwayOrIsTestedItself() {
    double[] age =
        IntStream.range(0, 40)
            .mapToDouble(i -> (i < 20 ? 60 : 45) + 8 * random.nextGaussian())
            .toArray();
    double[][] values = values(40, i -> 0.3 * age[i]);
    OLSMultipleLinearRegression reference = new OLSMultipleLinearRegression();
    reference.newSampleData(
        column(values, 3, 0, 40),
        IntStream.range(0, 40)
            .mapToObj(i -> new double[] {i < 20 ? 1 : 0, age[i]})
            .toArray(double[][]::new));
    Contrast adjusted = first(values, groups(20, 20).withCovariate("age", age));
    Contrast slope = first(values, StudyDesign.ofCovariate("age", age));

    assertThat(first(values, groups(20, 20)).regions()).isNotEmpty();
    assertThat(adjusted.regions()).isEmpty();
    assertThat(adjusted.difference()[3])
        .isCloseTo(reference.estimateRegressionParameters()[1], within(1e-9));
    assertThat(slope.regions()).hasSize(1);
    assertThat(0.3).isBetween(slope.lower()[3], slope.upper()[3]);
    assertThat(slope.upper()[3] - slope.lower()[3]).isLessThan(0.1);
  }

  @Test
  void aCovariateThatVariesWithinSubjectsIsTestedThere() {
    double[] speed = IntStream.range(0, 60).mapToDouble(i -> i % 5 + i / 5 * 0.1).toArray();
    double[][] values = values(60, i -> speed[i] - 20 * (i / 5));
    Comparison comparison =
        TEST.test(
            TIMES,
            values,
            StudyDesign.ofCovariate("speed", speed).withParticipants(names(60, i -> i / 5)));

    assertThat(comparison.description()).contains("within 12 subjects");
    assertThat(comparison.contrasts().get(0).difference())
        .containsExactly(new double[] {0, 0, 1, 1}, within(0.3));
    assertThat(comparison.contrasts().get(0).regions()).hasSize(1);
  }

  @Test
  void timesWithoutVariationAreNoFault() {
    double[][] values = values(20, i -> 0);
    for (int i = 0; i < 20; i++) {
      values[i][0] = 5;
      values[i][1] = i < 10 ? 1 : 0;
    }

    assertThat(first(values, groups(10, 10)).adjustedP()).startsWith(1.0, 1.0 / 2000);
    assertThat(first(new double[20][4], groups(10, 10)).adjustedP()).containsOnly(1.0);
  }

  @Test
  void refusesDesignsThatCannotBeTested() {
    double[][] values = values(10, i -> 0);
    double[] sameAsGroup = IntStream.range(0, 10).mapToDouble(i -> i / 5).toArray();

    assertThatThrownBy(() -> first(values, groups(1, 9))).hasMessageContaining("1 and 9 subjects");
    assertThatThrownBy(() -> first(values, groups(10, 0))).hasMessageContaining("needs two groups");
    assertThatThrownBy(() -> first(values, groups(5, 6)))
        .hasMessageContaining("10 curves but 11 groups");
    assertThatThrownBy(() -> first(values, groups(5, 5).withLevels(List.of("a", "c"))))
        .hasMessageContaining("group 'c'");
    assertThatThrownBy(() -> first(values, groups(5, 5).withCovariate("x", sameAsGroup)))
        .hasMessageContaining("tell them apart");
    assertThatThrownBy(() -> first(values, StudyDesign.ofCovariate("x", new double[10])))
        .hasMessageContaining("does not vary");
  }
}
