package org.dfpca.table.step;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.DfpcaModel;
import org.dfpca.table.Column;
import org.dfpca.table.ColumnType;
import org.dfpca.table.CurveSettings;
import org.dfpca.table.Message;
import org.dfpca.table.ModelSettings;
import org.dfpca.table.Monitor;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.Result;
import org.dfpca.table.Results;
import org.dfpca.table.Table;
import org.dfpca.table.layout.InputPlan;
import org.dfpca.table.report.Report;
import org.dfpca.table.report.ReportBuilder;
import org.dfpca.table.write.FunctionTables;
import org.dfpca.table.write.ModelTables;
import org.dfpca.table.write.Shape;
import org.dfpca.table.write.Sinks;
import org.jspecify.annotations.Nullable;

/**
 * Finds the principal components of the derivatives: DFPCA for one variable, DMFPCA for several.
 */
public final class FitStep implements Step {
  private final CurveSettings curves;
  private final ModelSettings model;
  private final OutputSettings output;

  /** Takes the settings. */
  public FitStep(CurveSettings curves, ModelSettings model, OutputSettings output) {
    this.curves = curves;
    this.model = model;
    this.output = output;
  }

  @Override
  public Map<Result, List<Column>> columns(List<Table> inputs) {
    Training training = new Training(inputs, curves, model, output, false);
    Map<Result, List<Column>> columns = training.subjectColumns(model.components());
    columns.put(Result.EIGENVALUES, ModelTables.EIGENVALUES);
    if (model.components() > 0) {
      columns.put(
          Result.EIGENFUNCTIONS,
          FunctionTables.eigenfunctionColumns(training.axes(), model.components()));
    }
    columns.put(Result.MEAN, FunctionTables.meanColumns(training.axes(), output));
    columns.put(Result.SUMMARY, ModelTables.SUMMARY);
    return columns;
  }

  /** What is known of the model without reading a row, or null if not even its variables are. */
  public @Nullable ModelSpec modelSpec(List<Table> inputs) {
    Training training = new Training(inputs, curves, model, output, false);
    // Text may turn out to hold numbers, dates or durations.
    boolean timesKnown =
        training.input.tables().stream()
            .allMatch(
                plan -> plan.time() < 0 || plan.column(plan.time()).type() != ColumnType.TEXT);
    if (!training.input.knowsVariables() || !timesKnown) {
      return null;
    }
    return new ModelSpec(
        training.variables(),
        model.derivative(),
        model.components(),
        TrainingNotes.write(training.input, training.window, training.plannedShapes()));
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
      analysis.requireSharedIds();
      if (fitted.componentCount() == 0) {
        throw new DfpcaException(
            fitted.subjectCount() < 2
                ? "Components need at least two curves with values, but there is only one. A single curve can still be smoothed."
                : "There are no components, because the curves do not differ beyond their noise in derivative "
                    + model.derivative()
                    + ". They can still be smoothed.");
      }
      Diagnosis.lopsided(fitted.variables()).ifPresent(analysis::warn);
      List<Shape> shapes = analysis.shapes(fitted);
      ReportBuilder page = analysis.write(Report.Kind.FIT, fitted, shapes, sinks);
      ModelTables.eigenvalues(fitted, sinks);
      FunctionTables.eigenfunctions(fitted, shapes, sinks, monitor);
      FunctionTables.mean(fitted, shapes, output, sinks, monitor);
      ModelTables.summary(fitted, shapes, sinks);
      Map<String, Object> parameters = new LinkedHashMap<>();
      parameters.put("components", fitted.componentCount());
      parameters.put("variance_explained", Math.min(1, Arrays.stream(fitted.shares()).sum()));
      parameters.putAll(ModelTables.parameters(fitted));
      return analysis.outcome(
          fitted.withAttributes(TrainingNotes.write(training.input, training.window, shapes)),
          parameters,
          page);
    }
  }
}
