package org.dfpca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that mislead a guess are read rightly, or with a warning that says how they were read. */
class GuessesTest extends InFolder {
  private static final String LONG = Waves.inLongLayout((curve, time) -> "" + time, Waves::reading);

  static Stream<String> formsOfTheCleanFile() {
    return Stream.of(
        withFirstColumn(LONG, "", row -> "" + row),
        withFirstColumn(Waves.inColumns(), "", row -> "" + row),
        withFirstColumn(Waves.inColumns(), "", row -> ""),
        withFirstColumn(Waves.wide(), "", row -> ""),
        Waves.wide().replace("\n", ",\n").replaceFirst("(c3,.*)", "$1a note"),
        Waves.wide()
            .replace("\nc9,", "\n" + Waves.wide().lines().findFirst().orElseThrow() + "\nc9,"),
        Waves.wide().replaceFirst(",20,", ",２０,"),
        LONG.replace("c9,0,", "id,time,value\nc9,0,"),
        "Gait study, left leg, 2024\n" + LONG.replace("id,time,value", "subject,t,angle"),
        withFirstColumn(named("hip_"), "date", row -> "2024-01-31"),
        withFirstColumn(named("hip_"), "time", row -> "" + row % 3),
        Waves.inColumns().replaceFirst("time", ""),
        Waves.inColumns().replaceFirst("time", "age").replace(",c", ",girl"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("formsOfTheCleanFile")
  void givesTheCleanFilesScores(String text) throws IOException {
    fit(Waves.wide(), "--method", "face").succeeds();
    double[] scores = result("scores").numbers("score_1");
    assertThat(fit(text, "--method", "face").succeeds().err()).doesNotContain("''");
    assertThat(result("scores").numbers("score_1")).containsExactly(scores, within(1e-8));
  }

  @Test
  void aFirstColumnOfTimesMayHaveAnyName() throws IOException {
    String text = Waves.inColumns().replaceFirst("time", "Zeit").replace(",c", ",Probe ");
    fit(text).warns("Each row is read as a curve", "'Zeit'", "--layout");
    fit(text.replaceAll("(?m)^(\\d+),", "$1.5,")).warns("Each column is read as a curve", "'Zeit'");
    assertThat(result("derivatives_x").numbers("Probe 3")[20])
        .isCloseTo(Waves.slope(3, 20), within(0.004));
  }

  @Test
  void aFirstColumnOfNumbersInNoOrderIsALabel() throws IOException {
    String withoutId = named("hip_").replaceAll("(?m)^\\w+,", "");
    assertThat(fit(withFirstColumn(withoutId, "mass", row -> 60 + row % 7 + ".5")).succeeds().err())
        .doesNotContain("--layout");
    assertThat(result("scores").texts("mass")).hasSize(Waves.CURVES);
  }

  @Test
  void columnsThatMayHaveTheWrongRoleAreNamed() throws IOException {
    fit(Waves.wide().replaceFirst("id,0,", "id,50,")).warns("'50'", "--label");
    fit(Waves.wide().replaceFirst(",7,", ",6.1.1,")).warns("Taken for labels", "'6.1.1'");
    fit(Waves.wide(Waves.TIMES, t -> t < 31 ? "jan" + (t + 1) : "feb" + (t - 30), Waves::reading))
        .warns("'jan', 'feb'", "different times");
  }

  @Test
  void datesThatLookLikeNumbersAreNotTakenSilently() throws IOException {
    String digits = Waves.inLongLayout((curve, time) -> day(time, "yyyyMMdd"), Waves::reading);
    fit(digits).warns("20240120", "--time-format to yyyyMMdd");
    assertThat(fit(digits, "--time-format", "yyyyMMdd").succeeds().out()).contains("per day");
    String shortYears = Waves.wide(Waves.TIMES, time -> day(time, "M/d/yy"), Waves::reading);
    fit(shortYears).refuses("1/20/24", "--time-format");
    fit(shortYears, "--time-format", "M/d/yy").succeeds();
    assertThat(result("derivatives_x").number("c3", "2/9/24"))
        .isCloseTo(Waves.slope(3, 20), within(0.004));
    String seconds =
        Waves.inLongLayout((curve, time) -> "" + (1_700_000_000 + time), Waves::reading);
    fit(seconds, "--time-unit", "hours").warns("epoch-s");
  }

  @ParameterizedTest
  @ValueSource(strings = {"None", "<NA>", "-nan", "n.a.", "#NV", "—"})
  void otherProgramsMarksForAGap(String mark) throws IOException {
    fit(Waves.wide((curve, time) -> curve == 3 && time == 20 ? mark : Waves.reading(curve, time)))
        .succeeds();
    assertThat(result("derivatives_x").number("c3", "20"))
        .isCloseTo(Waves.slope(3, 20), within(0.004));
  }

  @Test
  void decimalCommasInTheHeaderAloneAndInAnOption() throws IOException {
    String text =
        Waves.wide(
            Waves.TIMES, time -> time + ".5", (c, t) -> "" + Math.round(1000 * Waves.value(c, t)));
    fit(text.replace(',', ';').replace('.', ','), "--value", "1,5:30,5").succeeds();
    assertThat(result("eigenfunctions").numbers("time")).startsWith(1.5).endsWith(30.5);
    assertThat(result("derivatives_x").header()).contains("20.5");
  }

  @Test
  void joinedFilesNeedAnIdInCommonAndNameTheirVariables() throws IOException {
    Path x = file("x.csv", Waves.wide());
    Run.of("fit", x, file("y.csv", LONG.replace("\nc", "\nC")), "--out", out())
        .refuses("no id in common");
    Run.of("fit", x, file("y.csv", LONG), "--out", out(), "--weights", "1,1e8")
        .warns("'y' varies about 10000 times");
    assertThat(out().resolve("derivatives_y.csv")).exists();
  }

  @Test
  void twoTimesCanBeScoredAndOneColumnOfScoresRebuilt() throws IOException {
    fit(Waves.wide()).succeeds();
    apply(Waves.wide(new int[] {10, 30}, Integer::toString, Waves::reading)).succeeds();
    assertThat(result("derivatives_x").header()).containsExactly("id", "10", "30");
    double mean = result("eigenfunctions").numbers("mean")[20];
    Run.of("reconstruct", model(), file("s.csv", "score_1\n0\n"), "--out", out()).succeeds();
    assertThat(result("reconstructed_x").number("1", "20")).isCloseTo(mean, within(1e-12));
  }

  private static String named(String prefix) {
    return Waves.wide(Waves.TIMES, time -> prefix + time, Waves::reading);
  }

  private static String day(int time, String pattern) {
    return LocalDate.of(2024, 1, 20).plusDays(time).format(DateTimeFormatter.ofPattern(pattern));
  }

  private static String withFirstColumn(String text, String name, IntFunction<String> cell) {
    List<String> lines = text.lines().toList();
    return IntStream.range(0, lines.size())
        .mapToObj(row -> (row == 0 ? name : cell.apply(row)) + "," + lines.get(row) + "\n")
        .collect(Collectors.joining());
  }
}
