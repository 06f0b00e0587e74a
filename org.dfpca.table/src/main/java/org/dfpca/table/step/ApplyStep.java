package org.dfpca.table.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.DfpcaModel;
import org.dfpca.core.VariableModel;
import org.dfpca.table.Column;
import org.dfpca.table.CurveSettings;
import org.dfpca.table.Message;
import org.dfpca.table.Monitor;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.Result;
import org.dfpca.table.Results;
import org.dfpca.table.Table;
import org.dfpca.table.Texts;
import org.dfpca.table.layout.InputPlan;
import org.dfpca.table.read.CurveReader;
import org.dfpca.table.read.Oddity;
import org.dfpca.table.read.Progress;
import org.dfpca.table.report.Report;
import org.dfpca.table.store.Subject;
import org.dfpca.table.store.SubjectStore;
import org.dfpca.table.time.TimeAxis;
import org.dfpca.table.write.Labels;
import org.dfpca.table.write.Shape;
import org.dfpca.table.write.Shapes;
import org.dfpca.table.write.Sinks;
import org.jspecify.annotations.Nullable;

/** Scores new curves with a stored model, each at its own times. */
public final class ApplyStep implements Step {
  private final ModelSpec spec;
  private final @Nullable DfpcaModel model;
  private final CurveSettings curves;
  private final OutputSettings output;
  private final TrainingNotes notes;

  /** A step that can give its columns, but cannot run. */
  public ApplyStep(ModelSpec spec, CurveSettings curves, OutputSettings output) {
    this(spec, null, curves, output);
  }

  /**
   * Takes the model and the settings. The unit of time, the alignment and the window are the
   * model's.
   */
  public ApplyStep(DfpcaModel model, CurveSettings curves, OutputSettings output) {
    this(ModelSpec.of(model), model, curves, output);
  }

  private ApplyStep(
      ModelSpec spec, @Nullable DfpcaModel model, CurveSettings curves, OutputSettings output) {
    this.spec = spec;
    this.model = model;
    this.curves = curves;
    this.output = output;
    this.notes = new TrainingNotes(spec.attributes());
  }

  /** Whether the input is opened just once, and its rows are written as they come. */
  public boolean streams(List<Table> inputs) {
    return new Matching(spec, inputs, curves, false).input.isRowByRow();
  }

  @Override
  public Map<Result, List<Column>> columns(List<Table> inputs) {
    Matching matching = new Matching(spec, inputs, curves, false);
    return SubjectResults.columns(
        matching.input, shapes(matching, table -> null), output, spec.components());
  }

  @Override
  public List<Message> check(List<Table> inputs) {
    return new Matching(spec, inputs, curves, false).warnings;
  }

  @Override
  public Outcome run(List<Table> inputs, Results results, Monitor monitor) {
    DfpcaModel fitted = Objects.requireNonNull(model, "A spec alone cannot score curves.");
    Matching matching = new Matching(spec, inputs, curves, true);
    InputPlan input = matching.input;
    List<DoublePredicate> domains = new ArrayList<>();
    for (int position : matching.positions) {
      VariableModel variable = fitted.variables().get(position);
      domains.add(time -> variable.covers(time) && !variable.ignores(time));
    }
    CurveReader reader = new CurveReader(input, notes.window(), domains);
    Progress progress = new Progress(monitor);
    try (SubjectStore store = new SubjectStore(monitor);
        Sinks sinks = new Sinks(results)) {
      if (!input.isRowByRow()) {
        reader.read(progress, 0.5, store::add);
      }
      List<Shape> shapes = Objects.requireNonNull(shapes(matching, reader::columnTimes));
      Labels labels = Labels.of(input.labels(), reader.keptLabels());
      SubjectResults rows =
          new SubjectResults(
              Report.Kind.FIT, fitted, shapes, labels, input.hasIdColumn(), output, sinks, monitor);
      if (input.isRowByRow()) {
        reader.read(progress, 1, rows::add);
      } else {
        progress.phase("Writing results", 1);
        SubjectResults.replay(store, progress, share -> share, rows::add);
      }
      rows.finish();
      List<Message> warnings = warnings(fitted, matching, reader);
      progress.phase("Done", 1);
      return new Outcome(
          null,
          warnings,
          Notes.of(input, reader.subjects(), spec.derivative()),
          Map.of("components", fitted.componentCount()),
          Pages.finish(rows.page(), warnings, monitor));
    }
  }

  private List<Message> warnings(DfpcaModel fitted, Matching matching, CurveReader reader) {
    List<Message> warnings = new ArrayList<>(matching.warnings);
    warnings.addAll(reader.warnings());
    if (reader.subjects() == 0) {
      warnings.add(Message.of("The input has no rows, so the results are empty."));
    }
    if (reader.findings().count(Oddity.OUTSIDE_MODEL) > 0) {
      String domains =
          Arrays.stream(matching.positions)
              .limit(5)
              .mapToObj(v -> describe(fitted.variables().get(v), notes.axis(v)))
              .collect(Collectors.joining(", "));
      if (reader.subjectsWithData() == 0) {
        throw new DfpcaException(
            "No reading lies in the model's domain, which is "
                + domains
                + ". Check the unit of the new times.");
      }
      warnings.add(Message.of("The model's domain is ", domains, "."));
    }
    return warnings;
  }

  private static String describe(VariableModel variable, TimeAxis axis) {
    return axis.text(variable.start())
        + " to "
        + axis.text(variable.end())
        + " for "
        + Texts.quote(variable.name());
  }

  private @Nullable List<Shape> shapes(
      Matching matching, IntFunction<Subject.@Nullable Source> columnTimes) {
    return new Shapes(matching.input, notes.window(), output)
        .of(matching.positions, v -> ReconstructStep.span(notes, model, v), columnTimes, true);
  }
}
