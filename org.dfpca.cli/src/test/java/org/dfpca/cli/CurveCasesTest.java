package org.dfpca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Curves as people have them, from file to file, against their exact derivatives. */
class CurveCasesTest extends InFolder {
  /** The slopes are about 0.3 in size. */
  private static final Offset<Double> CLOSE = within(0.004);

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "NaN"})
  void curvesOfUnequalLength(String padding) throws IOException {
    fit(Waves.wide((curve, time) -> time > 40 - curve / 2 ? padding : Waves.reading(curve, time)))
        .succeeds();
    assertWideSlope(29, "20", 20);
  }

  @Test
  void bothReadingsAtOneTimeCountInAnyRowOrder() throws IOException {
    List<String> rows = new ArrayList<>();
    for (double shift : new double[] {0.05, -0.05}) {
      Waves.inLongLayout(
              (curve, time) -> "" + time, (curve, time) -> "" + (Waves.value(curve, time) + shift))
          .lines()
          .skip(1)
          .forEach(rows::add);
    }
    Collections.shuffle(rows, new Random(1));
    fit("id,time,value\n" + String.join("\n", rows), "--derivative", 0).succeeds();
    assertThat(longValue("c4", "20")).isCloseTo(Waves.exact(4, 20), within(0.01));
  }

  @Test
  void columnsSortedAsText() throws IOException {
    int[] times =
        Arrays.stream(Waves.TIMES)
            .mapToObj(String::valueOf)
            .sorted()
            .mapToInt(Integer::parseInt)
            .toArray();
    fit(Waves.wide(times, time -> "t" + time, Waves::reading)).succeeds();
    assertWideSlope(5, "t4", 4);
  }

  @Test
  void fewPointsFewCurvesAndGapsWithOneComponent() throws IOException {
    int[] few = {0, 5, 10, 15, 20, 25, 30, 35, 40};
    fit(Waves.wide(few, Integer::toString, Waves::reading), "--basis-size", 38).succeeds();
    assertWideSlope(5, "20", 20);
    fit(String.join("\n", Waves.wide().lines().limit(4).toList()), "--components", 5)
        .refuses("components");
    fit(Waves.wide(CurveCasesTest::withGaps), "--components", 1).succeeds();
    assertThat(result("scores").header()).containsExactly("id", "score_1");
    assertWideSlope(5, "20", 20);
  }

  @Test
  void newCurvesOnAnotherGridOrOutsideTheDomain() throws IOException {
    fit(Waves.wide()).succeeds();
    double[] scores = result("scores").numbers("score_1");
    int[] times = Arrays.copyOf(Waves.TIMES, 40);
    apply(
            Waves.wide(
                times,
                time -> time + ".5",
                (curve, time) ->
                    (curve + time) % 3 == 0 ? "" : "" + Waves.exact(curve, time + 0.5)))
        .succeeds();
    assertThat(result("scores").numbers("score_1")).containsExactly(scores, within(0.01));
    assertThat(apply(Waves.wide(Waves.TIMES, time -> "" + 2 * time, Waves::reading)).err())
        .contains("outside");
  }

  @Test
  void aPartOfTheDomainAlsoWhenScoring() throws IOException {
    fit(Waves.wide(), "--from", 10, "--to", 30).succeeds();
    assertThat(result("eigenfunctions").numbers("time")).startsWith(10).endsWith(30);
    assertWideSlope(5, "20", 20);
    double[] scores = result("scores").numbers("score_1");
    apply(Waves.wide((curve, time) -> time < 10 ? "999" : Waves.reading(curve, time))).succeeds();
    assertThat(result("scores").numbers("score_1")).containsExactly(scores, within(1e-9));
  }

  @Test
  void trialsOfDifferentDurationAreStretched() throws IOException {
    String text =
        Waves.inLongLayout((curve, time) -> "" + (100 + time * (1 + curve)), Waves::reading);
    assertThat(fit(text, "--align", "stretch", "--grid", 101).succeeds().out())
        .containsPattern("per (%|percent)");
    assertThat(longValue("c4", "50")).isCloseTo(Waves.slope(4, 20) * 40 / 100, CLOSE);
  }

  @Test
  void aWeakComponentIsThereWhenAskedFor() throws IOException {
    // The derivatives are orthonormal cosines with scores of +-1 and +-0.001.
    Waves.Cell cell =
        (curve, time) -> {
          double strong = (curve % 2 * 2 - 1) * Math.sin(Math.PI * time / 40);
          double weak = 1e-3 * (curve / 2 % 2 * 2 - 1) * Math.sin(Math.PI * time / 20) / 2;
          return "" + (strong + weak + 1e-6 * Waves.noise(curve, time));
        };
    fit(Waves.wide(cell), "--components", 2).succeeds();
    double[] eigenvalues = result("eigenvalues").numbers("eigenvalue");
    assertThat(eigenvalues[1] / eigenvalues[0]).isCloseTo(1e-6, within(1e-7));
  }

  @Test
  void timeThatRunsDownward() throws IOException {
    fit(Waves.wide(Waves.TIMES, time -> "" + (4000 - time), Waves::reading)).succeeds();
    assertThat(result("derivatives_x").number("c5", "3990")).isCloseTo(-Waves.slope(5, 10), CLOSE);
  }

  @Test
  void epochMillisecondsDatesAndDateTimes() throws IOException {
    long epoch = 1_700_000_000_000L;
    assertSlopePer(
        "seconds", (curve, time) -> "" + (epoch + 1000L * time), "--time-format", "epoch-ms");
    LocalDate day = LocalDate.of(2024, 2, 10);
    assertSlopePer("days", (curve, time) -> day.plusDays(time).toString());
    DateTimeFormatter dayFirst = DateTimeFormatter.ofPattern("dd/MM/yyyy");
    assertSlopePer(
        "days",
        (curve, time) -> day.plusDays(time).format(dayFirst),
        "--time-format",
        "dd/MM/yyyy");
    LocalDateTime noon = day.atTime(12, 0);
    assertSlopePer("hours", (curve, time) -> noon.plusHours(time).toString());
  }

  @Test
  void variablesAreJoinedById() throws IOException {
    List<String> rows = new ArrayList<>(Waves.wide().replace("c7,", "extra,").lines().toList());
    Collections.reverse(rows.subList(1, rows.size()));
    Path x = file("x.csv", Waves.wide());
    Run.of("fit", x, file("y.csv", String.join("\n", rows)), "--out", out()).warns("c7", "extra");
    assertThat(result("scores").rows()).hasSize(Waves.CURVES + 1);
    assertThat(result("derivatives_y").number("c5", "20")).isCloseTo(Waves.slope(5, 20), CLOSE);
    Run.of("fit", x, file("y.csv", Waves.wide().replace("c7,", "c8,")), "--out", out())
        .refuses("c8");
    Path huge = file("y.csv", Waves.wide((curve, time) -> "" + 1e6 * Waves.value(curve, time)));
    Run.of("fit", x, huge, "--out", out()).warns("--weights");
    assertThat(Run.of("fit", x, huge, "--out", out(), "--weights", "variance").succeeds().err())
        .doesNotContain("--weights");
  }

  @Test
  void emptyCurvesInfinityAndConstantColumns() throws IOException {
    fit(Waves.wide((curve, time) -> curve == 7 ? "NA" : Waves.reading(curve, time)))
        .warns("1 ", "c7");
    assertThat(result("scores").number("c7", "score_1")).isNaN();
    fit(Waves.wide((curve, time) -> curve == 7 && time == 3 ? "Inf" : Waves.reading(curve, time)))
        .warns("Infinite", "c7");
    assertWideSlope(7, "3", 3);
    fit(Waves.wide((curve, time) -> time == 0 ? "0" : Waves.reading(curve, time))).succeeds();
    assertWideSlope(5, "20", 20);
  }

  @Test
  void aLabelWithANumberForAName() throws IOException {
    String text = Waves.wide().replace("\n", ",77\n").replaceFirst(",77\n", ",2024\n");
    for (String option : List.of("--value=0:40", "--label=2024")) {
      fit(text, option).succeeds();
      assertThat(result("scores").texts("2024")).containsOnly("77");
      assertThat(result("eigenfunctions").numbers("time")).endsWith(40);
    }
  }

  @Test
  void degenerateTablesGetAClearAnswer() throws IOException {
    List<String> lines = Waves.wide().lines().toList();
    fit(lines.get(0)).refuses();
    fit(lines.get(0) + "\n" + lines.get(1)).refuses();
    Run.of("smooth", folder.resolve("x.csv"), "--out", out(), "--derivative", 1).succeeds();
    assertWideSlope(0, "20", 20);
    fit(Waves.wide((curve, time) -> Waves.reading(0, time))).refuses();
    fit(Waves.wide((curve, time) -> curve == 7 && time == 3 ? "high" : Waves.reading(curve, time)))
        .refuses("high", "line 9");
  }

  private static String withGaps(int curve, int time) {
    return Waves.noise(time, curve + 100) > 0.2 ? "" : Waves.reading(curve, time);
  }

  private void assertSlopePer(String unit, Waves.Cell times, Object... options) throws IOException {
    Run run =
        fit(Waves.inLongLayout(times, Waves::reading), "--time-unit", unit, options).succeeds();
    assertThat(run.out()).contains("per " + unit.substring(0, unit.length() - 1));
    assertThat(longValue("c4", times.text(4, 10))).isCloseTo(Waves.slope(4, 10), CLOSE);
  }

  private void assertWideSlope(int curve, String column, double time) throws IOException {
    assertThat(result("derivatives_x").number("c" + curve, column))
        .isCloseTo(Waves.slope(curve, time), CLOSE);
  }

  private double longValue(String id, String time) throws IOException {
    List<String> row =
        result("derivatives_value").rows().stream()
            .filter(cells -> cells.get(0).equals(id) && cells.get(1).equals(time))
            .findFirst()
            .orElseThrow();
    return Double.parseDouble(row.get(2));
  }
}
