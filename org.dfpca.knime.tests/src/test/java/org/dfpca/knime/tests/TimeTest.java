package org.dfpca.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dfpca.knime.tests.rig.Numbers.assertClose;
import static org.dfpca.knime.tests.rig.Numbers.times;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.Kind;
import org.dfpca.knime.tests.rig.Sheet;
import org.dfpca.knime.tests.rig.Waves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.time.duration.DurationCellFactory;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.knime.core.data.time.localdatetime.LocalDateTimeCellFactory;
import org.knime.core.data.time.localtime.LocalTimeCellFactory;
import org.knime.core.data.time.zoneddatetime.ZonedDateTimeCellFactory;

/** Every kind of time gives derivatives in the stated unit. The waves' readings are 0.05 apart. */
class TimeTest extends FlowTestBase {
  private static final LocalDateTime START = LocalDateTime.of(2024, 2, 20, 8, 0);

  static Stream<Object[]> kinds() {
    return Stream.of(
        kind("days", "", point -> LocalDateCellFactory.create(START.toLocalDate().plusDays(point))),
        kind("hours", "", point -> LocalDateTimeCellFactory.create(START.plusHours(point))),
        kind(
            "hours",
            "",
            point ->
                ZonedDateTimeCellFactory.create(
                    START.atZone(ZoneId.of("Europe/Dublin")).plusDays(39).plusHours(point))),
        kind(
            "minutes", "", point -> LocalTimeCellFactory.create(LocalTime.NOON.plusMinutes(point))),
        kind("seconds", "", point -> DurationCellFactory.create(Duration.ofSeconds(point))),
        kind("seconds", "epoch-ms", point -> new LongCell(1_700_000_000_000L + 1000L * point)),
        kind(
            "days",
            "dd/MM/yyyy",
            point -> String.format("%1$td/%1$tm/%1$tY", START.plusDays(point))),
        kind("", "", point -> point));
  }

  private static Object[] kind(String unit, String format, IntFunction<Object> time) {
    return new Object[] {unit, format, time};
  }

  @ParameterizedTest(name = "{index} {0} {1}")
  @MethodSource("kinds")
  void readingsOneUnitApart(String unit, String format, IntFunction<Object> time) throws Exception {
    Sheet curves = waves.longTable("time", time, "x");
    FlowNode fit = fit(curves).set("time/unit", unit, "curves/timeFormat", format);
    FlowNode back = flow.add(Kind.RECONSTRUCT, fit.out(MODEL), fit.out(SCORES));
    double[] perUnit = times(0.05, waves.slopes("x"));

    assertClose(fit.table(DERIVATIVES).numbers("x"), perUnit, ESTIMATE);
    assertThat(fit.table(DERIVATIVES).cells("time")).isEqualTo(curves.cells("time"));
    assertClose(apply(fit, curves).table(1).numbers("x"), perUnit, ESTIMATE);
    assertClose(back.table(0).numbers("x"), perUnit, ESTIMATE);
    assertThat(fit.set("grid/points", 4).table(DERIVATIVES).texts("time"))
        .hasSize(4 * Waves.CURVES);
  }

  @Test
  void wholeNumbersInTheInputDoNotRoundTheResults() throws Exception {
    double[] values = waves.table("LONG", "x").numbers("x");
    Sheet counts =
        waves
            .longTable("time", point -> point)
            .plus("x", row -> (int) Math.round(100 * values[row]));

    assertClose(fit(counts).table(DERIVATIVES).numbers("x"), times(5, waves.slopes("x")), ESTIMATE);
    assertThat(fit(counts).set("grid/points", 17).table(DERIVATIVES).numbers("time"))
        .startsWith(0, 2.5, 5);
  }

  @Test
  void timeMayRunDownward() throws Exception {
    Sheet curves = waves.longTable("wavenumber", point -> 4000 - Waves.time(point), "x");

    assertClose(
        fit(curves).table(DERIVATIVES).numbers("x"), times(-1, waves.slopes("x")), ESTIMATE);
  }

  @Test
  void trialsOfDifferentDurationAreStretchedToPercent() throws Exception {
    Sheet curves =
        waves
            .table("LONG", "x")
            .select(List.of("id", "x"))
            .plus("time", row -> (row % Waves.POINTS) * (1.0 + row / Waves.POINTS));
    FlowNode fit = fit(curves).set("time/alignment", "STRETCH", "grid/points", Waves.POINTS);

    assertClose(fit.table(DERIVATIVES).numbers("x"), times(0.02, waves.slopes("x")), ESTIMATE);
    Sheet summary = add(Kind.SMOOTH, curves).set("time/alignment", "STRETCH").table(1);
    assertThat(summary.texts("time_unit").get(0)).contains("%");
  }
}
