package org.dfpca.table.step;

import java.util.List;
import java.util.Map;
import org.dfpca.core.DfpcaModel;
import org.dfpca.table.Column;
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
import org.dfpca.table.write.CurveOutput;
import org.dfpca.table.write.ModelTables;
import org.dfpca.table.write.Shape;
import org.dfpca.table.write.Sinks;

/** Gives each curve's smooth estimate, or that of one of its derivatives. */
public final class SmoothStep implements Step {
  private final CurveSettings curves;
  private final ModelSettings model;
  private final OutputSettings output;

  /** Takes the settings. Those that choose components have no effect. */
  public SmoothStep(CurveSettings curves, ModelSettings model, OutputSettings output) {
    this.curves = curves;
    this.model = model.withVariance(ModelSettings.USUAL_VARIANCE);
    this.output = output;
  }

  static Result result(int derivative, OutputSettings output) {
    return derivative == 0 && !output.combined() ? Result.SMOOTHED : Result.DERIVATIVES;
  }

  @Override
  public Map<Result, List<Column>> columns(List<Table> inputs) {
    Map<Result, List<Column>> columns =
        new Training(inputs, curves, model, output, false).subjectColumns(0);
    columns.remove(Result.OUTLIERS);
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
      // In a workflow an empty table is no fault: a loop may meet one.
      if (!analysis.read() && output.combined()) {
        return writeEmpty(inputs, analysis, sinks, monitor);
      }
      DfpcaModel fitted = analysis.fit();
      List<Shape> shapes = analysis.shapes(fitted);
      ReportBuilder page = analysis.write(Report.Kind.SMOOTH, fitted, shapes, sinks);
      ModelTables.summary(fitted, shapes, sinks);
      return analysis.outcome(null, ModelTables.parameters(fitted), page);
    }
  }

  private Outcome writeEmpty(List<Table> inputs, Analysis analysis, Sinks sinks, Monitor monitor) {
    List<Column> planned = columns(inputs).get(Result.DERIVATIVES);
    if (planned == null) {
      new CurveOutput(
              Result.DERIVATIVES,
              analysis.shapes(null),
              analysis.labels(),
              output,
              List.of(),
              sinks)
          .finish(monitor);
    } else if (sinks.wants(Result.DERIVATIVES)) {
      sinks.open(Result.DERIVATIVES, null, planned);
    }
    if (sinks.wants(Result.SUMMARY)) {
      sinks.open(Result.SUMMARY, null, ModelTables.SUMMARY);
    }
    analysis.warn(Message.of("The input has no rows, so the results are empty."));
    return analysis.outcome(null, Map.of(), null);
  }
}
