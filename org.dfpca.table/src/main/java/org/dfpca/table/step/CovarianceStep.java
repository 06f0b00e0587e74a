package org.dfpca.table.step;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.DfpcaModel;
import org.dfpca.core.Limits;
import org.dfpca.core.VariableModel;
import org.dfpca.table.Alignment;
import org.dfpca.table.Column;
import org.dfpca.table.CurveSettings;
import org.dfpca.table.Layout;
import org.dfpca.table.Message;
import org.dfpca.table.ModelSettings;
import org.dfpca.table.Monitor;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.Result;
import org.dfpca.table.Results;
import org.dfpca.table.RowSink;
import org.dfpca.table.Setting;
import org.dfpca.table.SettingException;
import org.dfpca.table.Table;
import org.dfpca.table.layout.InputPlan;
import org.dfpca.table.report.Report;
import org.dfpca.table.write.CovarianceTable;
import org.dfpca.table.write.FunctionTables;
import org.dfpca.table.write.ModelTables;
import org.dfpca.table.write.Shape;
import org.dfpca.table.write.Sinks;

/**
 * Gives the covariance or correlation of the derivatives, with their mean and standard deviation.
 */
public final class CovarianceStep implements Step {
  private final CurveSettings curves;
  private final ModelSettings model;
  private final OutputSettings output;

  /** Takes the settings. Combined output has room for one variable only. */
  public CovarianceStep(CurveSettings curves, ModelSettings model, OutputSettings output) {
    if (output.grid() > Limits.MAX_COVARIANCE_GRID) {
      throw new SettingException(
          Setting.GRID,
          " must be at most ",
          Limits.MAX_COVARIANCE_GRID,
          " for a covariance, but is ",
          output.grid(),
          ".");
    }
    this.curves = output.combined() ? curves.withOneVariable(true) : curves;
    this.model = model.withVariance(ModelSettings.USUAL_VARIANCE);
    this.output = output;
  }

  @Override
  public Map<Result, List<Column>> columns(List<Table> inputs) {
    Training training = new Training(inputs, curves, model, output, false);
    Map<Result, List<Column>> columns = new EnumMap<>(Result.class);
    List<Shape> shapes = training.plannedShapes();
    boolean timesKnown =
        shapes != null
            && (shapes.get(0).layout() == Layout.WIDE || curves.alignment() == Alignment.STRETCH);
    CovarianceTable matrix =
        shapes != null && timesKnown ? CovarianceTable.of(shapes.get(0)) : null;

    if (matrix != null) {
      columns.put(result(), matrix.columns());
    }
    columns.put(Result.MEAN, FunctionTables.meanColumns(training.axes(), output));
    columns.put(Result.SUMMARY, ModelTables.SUMMARY);
    return columns;
  }

  @Override
  public List<Message> check(List<Table> inputs) {
    return InputPlan.of(inputs, curves, false).warnings();
  }

  @Override
  public Outcome run(List<Table> inputs, Results results, Monitor monitor) {
    Training training = new Training(inputs, curves, model, output, true);
    try (Analysis analysis = new Analysis(training, monitor);
        Sinks sinks = new Sinks(results)) {
      analysis.read();
      DfpcaModel fitted = analysis.fit();
      if (fitted.subjectCount() < 2) {
        throw new DfpcaException(
            "A covariance needs at least two curves with values, but there is only one.");
      }
      List<Shape> shapes = analysis.shapes(fitted);
      for (Shape shape : sinks.wants(result()) ? shapes : List.<Shape>of()) {
        VariableModel variable = fitted.variables().get(shape.variable());
        CovarianceTable matrix = CovarianceTable.of(shape, variable);
        RowSink sink =
            sinks.open(result(), output.combined() ? null : shape.name(), matrix.columns());
        matrix.write(sink, variable, output.correlation(), monitor).forEach(analysis::warn);
      }
      FunctionTables.mean(fitted, shapes, output, sinks, monitor);
      ModelTables.summary(fitted, shapes, sinks);
      return analysis.outcome(
          null,
          ModelTables.parameters(fitted),
          Pages.start(Report.Kind.COVARIANCE, fitted, shapes, List.of(), output));
    }
  }

  private Result result() {
    return output.correlation() ? Result.CORRELATION : Result.COVARIANCE;
  }
}
