package org.dfpca.table.step;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dfpca.core.Dfpca;
import org.dfpca.table.Column;
import org.dfpca.table.CurveSettings;
import org.dfpca.table.ModelSettings;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.Result;
import org.dfpca.table.Setting;
import org.dfpca.table.SettingException;
import org.dfpca.table.Table;
import org.dfpca.table.Texts;
import org.dfpca.table.layout.InputPlan;
import org.dfpca.table.layout.VariablePlan;
import org.dfpca.table.time.TimeAxis;
import org.dfpca.table.time.Window;
import org.dfpca.table.write.Shape;
import org.dfpca.table.write.Shapes;
import org.jspecify.annotations.Nullable;

/** The plan that the smooth, covariance and fit steps share: what to read, and how to fit it. */
final class Training {
  final InputPlan input;
  final Window window;
  final ModelSettings settings;
  final OutputSettings output;
  final Dfpca estimator;

  Training(
      List<Table> inputs,
      CurveSettings curves,
      ModelSettings settings,
      OutputSettings output,
      boolean peek) {
    this.input = InputPlan.of(inputs, curves, peek);
    this.settings = settings;
    this.output = output;
    // What a column of text or numbers holds shows only in its rows: a limit may be a date.
    boolean timesKnown =
        peek || input.tables().get(0).time() < 0 || axes().get(0).type().isTemporal();
    window = timesKnown ? Window.of(curves, axes().get(0)) : windowIfNumeric(curves);
    for (TimeAxis axis : peek ? axes() : List.<TimeAxis>of()) {
      if (!Window.of(curves, axis).equals(window)) {
        throw new SettingException(
            Setting.FROM,
            " and ",
            Setting.TO,
            " need one unit of time for all variables. Set ",
            Setting.TIME_UNIT,
            ".");
      }
    }
    Dfpca unbounded =
        input.knowsVariables() ? settings.estimator(axes().size()) : Dfpca.withDefaults();
    estimator =
        window.equals(Window.ALL) ? unbounded : unbounded.withDomain(window.from(), window.to());
  }

  private Window windowIfNumeric(CurveSettings curves) {
    boolean numbers =
        Stream.of(curves.from(), curves.to())
            .allMatch(text -> text.isEmpty() || Texts.isNumber(text));
    return numbers ? Window.of(curves, axes().get(0)) : Window.ALL;
  }

  List<TimeAxis> axes() {
    return input.variables().stream().map(VariablePlan::axis).toList();
  }

  List<String> variables() {
    return input.variables().stream().map(VariablePlan::name).toList();
  }

  /** Each variable's position in the model. */
  int[] positions() {
    return IntStream.range(0, axes().size()).toArray();
  }

  /** The results' shapes as far as the columns alone decide them, or else null. */
  @Nullable List<Shape> plannedShapes() {
    return input.knowsVariables()
        ? new Shapes(input, window, output).of(positions(), v -> null, table -> null, false)
        : null;
  }

  /** The columns of the results that have rows for each subject, where they are known. */
  Map<Result, List<Column>> subjectColumns(int components) {
    return SubjectResults.columns(input, plannedShapes(), output, components);
  }
}
