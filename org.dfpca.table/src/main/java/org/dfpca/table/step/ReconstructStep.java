package org.dfpca.table.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.dfpca.core.Curve;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.DfpcaModel;
import org.dfpca.core.Limits;
import org.dfpca.table.Alignment;
import org.dfpca.table.Column;
import org.dfpca.table.ColumnType;
import org.dfpca.table.Layout;
import org.dfpca.table.Message;
import org.dfpca.table.Monitor;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.Result;
import org.dfpca.table.Results;
import org.dfpca.table.Setting;
import org.dfpca.table.SettingException;
import org.dfpca.table.Table;
import org.dfpca.table.layout.ColumnFinder;
import org.dfpca.table.read.Findings;
import org.dfpca.table.read.Oddity;
import org.dfpca.table.read.Progress;
import org.dfpca.table.read.TableCursor;
import org.dfpca.table.store.Subject;
import org.dfpca.table.time.Grids;
import org.dfpca.table.time.TimeAxis;
import org.dfpca.table.write.CurveOutput;
import org.dfpca.table.write.CurveValues;
import org.dfpca.table.write.Labels;
import org.dfpca.table.write.Samples;
import org.dfpca.table.write.Shape;
import org.dfpca.table.write.Sinks;
import org.jspecify.annotations.Nullable;

/** Builds derivative curves from their first scores, in the layout of the model's training data. */
public final class ReconstructStep implements Step {
  private final ModelSpec spec;
  private final @Nullable DfpcaModel model;
  private final int components;
  private final OutputSettings output;
  private final TrainingNotes notes;

  /** A step that can give its columns, but cannot run. */
  public ReconstructStep(ModelSpec spec, int components, OutputSettings output) {
    this(spec, null, components, output);
  }

  /** Uses the first so many scores, or for 0 all that the table has. */
  public ReconstructStep(DfpcaModel model, int components, OutputSettings output) {
    this(ModelSpec.of(model), model, components, output);
  }

  private ReconstructStep(
      ModelSpec spec, @Nullable DfpcaModel model, int components, OutputSettings output) {
    if (components < 0 || components > Limits.MAX_BASIS_SIZE * Limits.MAX_VARIABLES) {
      throw new SettingException(
          Setting.COMPONENTS,
          " must be from 1 to the model's number of components, but is ",
          components,
          ".");
    }
    if (output.hasBands()) {
      throw new SettingException(
          Setting.BANDS,
          " needs the readings, and scores alone give no limits. Apply the model to the curves instead.");
    }
    this.spec = spec;
    this.model = model;
    this.components = components;
    this.output = output;
    this.notes = new TrainingNotes(spec.attributes());
  }

  /** Ascending times that span a variable's training times, or null if they are not known yet. */
  static double @Nullable [] span(TrainingNotes notes, @Nullable DfpcaModel model, int variable) {
    double[] stored = Grids.distinct(notes.times(variable));
    return stored.length > 0
        ? stored
        : model == null ? null : SubjectResults.domain(model.variables().get(variable));
  }

  @Override
  public Map<Result, List<Column>> columns(List<Table> inputs) {
    Table table = single(inputs);
    Labels labels = labels(table, new ScoreColumns(table, spec, components));
    List<Shape> shapes = shapes(table);
    List<Column> columns =
        shapes == null ? null : CurveOutput.columns(shapes, labels, output, null);
    return columns == null ? Map.of() : Map.of(Result.RECONSTRUCTED, columns);
  }

  @Override
  public List<Message> check(List<Table> inputs) {
    return List.of();
  }

  @Override
  public Outcome run(List<Table> inputs, Results results, Monitor monitor) {
    DfpcaModel fitted = Objects.requireNonNull(model, "A spec alone cannot build curves.");
    Table table = single(inputs);
    ScoreColumns columns = new ScoreColumns(table, spec, components);
    double[] eigenvalues = fitted.eigenvalues();
    Findings findings = new Findings();
    Progress progress = new Progress(monitor);
    progress.phase("Building curves", 1);
    try (Sinks sinks = new Sinks(results);
        TableCursor row = new TableCursor(table, progress)) {
      CurveOutput curves =
          new CurveOutput(
              Result.RECONSTRUCTED,
              Objects.requireNonNull(shapes(table)),
              labels(table, columns),
              output,
              fitted.variables(),
              sinks);
      BiFunction<Subject, CurveValues, Samples> sampler = curves.sampler();
      while (row.next()) {
        monitor.checkCancelled();
        double[] scores = row.numbers(columns.scores);
        Arrays.setAll(
            scores, k -> columns.scaled[k] ? scores[k] * Math.sqrt(eigenvalues[k]) : scores[k]);
        String id = row.id(columns.id);
        @Nullable Object[] labels = new Object[columns.labels.length + 1];
        labels[0] = id;
        System.arraycopy(row.cells(columns.labels), 0, labels, 1, columns.labels.length);
        boolean complete = Arrays.stream(scores).allMatch(Double::isFinite);
        if (!complete) {
          findings.add(Oddity.NO_SCORES, id);
        }
        Subject subject = new Subject(id, row.key(), labels, new Curve[0], new Subject.Source[0]);
        CurveValues values =
            complete
                ? (variable, times) -> fitted.reconstruct(variable, scores, times)
                : CurveValues.MISSING;
        curves.write(subject, sampler.apply(subject, values));
      }
      curves.finish(monitor);
    }
    progress.phase("Done", 1);
    int used = columns.scores.length;
    return new Outcome(
        null,
        findings.warnings(),
        List.of("Used " + used + " of the model's " + eigenvalues.length + " components."),
        Map.of("components", used),
        null);
  }

  private static Table single(List<Table> inputs) {
    if (inputs.size() != 1) {
      throw new DfpcaException(
          "Curves are built from one table of scores, but there are " + inputs.size() + ".");
    }
    return inputs.get(0);
  }

  /** The table's labels, after an id made from the row's key where the result needs one. */
  private Labels labels(Table table, ScoreColumns columns) {
    List<Column> all = new ArrayList<>(List.of(new Column("id", ColumnType.TEXT)));
    for (int column : columns.labels) {
      all.add(
          column == columns.id
              ? ColumnFinder.shown(table, column, "id")
              : table.columns().get(column));
    }
    boolean needsId = columns.id < 0 && (!table.hasKeys() || notes.layout(0) == Layout.LONG);
    return Labels.of(all, IntStream.range(needsId ? 0 : 1, all.size()).toArray());
  }

  private @Nullable List<Shape> shapes(Table table) {
    int count = spec.variables().size();
    // Variables from one table had headers or columns that tell them apart.
    boolean oneTable =
        IntStream.range(0, count)
                .mapToObj(
                    v ->
                        List.of(
                            notes.text(v, "prefix"),
                            notes.text(v, "suffix"),
                            notes.text(v, "value")))
                .distinct()
                .count()
            == count;
    List<Shape> shapes = new ArrayList<>();
    for (int v = 0; v < count; v++) {
      Layout layout =
          notes.layout(v) == Layout.LIST && !table.hasKeys() ? Layout.WIDE : notes.layout(v);
      double[] grid = grid(v);
      if (grid.length == 0 && layout == Layout.WIDE) {
        return null;
      }
      TimeAxis axis =
          table.hasKeys() || !notes.axis(v).type().isTemporal()
              ? notes.axis(v)
              : notes.axis(v).asText();
      boolean renamed = notes.text(v, "time").isEmpty() || axis.alignment() == Alignment.STRETCH;
      Column time =
          new Column(
              renamed ? "time" : notes.text(v, "time"),
              layout == Layout.LIST ? ColumnType.NUMBER_LIST : axis.cellType());
      List<String> headers =
          layout != Layout.WIDE
              ? List.of()
              : output.grid() == 0 && notes.times(v).length > 0
                  ? notes.headers(v)
                  : notes.headers(v, grid);
      String name = spec.variables().get(v);
      String valueName = notes.text(v, "value").isEmpty() ? name : notes.text(v, "value");
      shapes.add(
          new Shape(
              name,
              v,
              oneTable && layout != Layout.LIST ? 0 : v,
              v,
              layout,
              axis,
              time,
              valueName,
              grid,
              headers,
              null));
    }
    return shapes;
  }

  /** Empty while the model is not known. */
  private double[] grid(int variable) {
    double[] span = span(notes, model, variable);
    if (output.grid() > 0 && span != null) {
      return Grids.even(span[0], span[span.length - 1], output.grid());
    }
    double[] stored = notes.times(variable);
    return stored.length > 0 || model == null ? stored : model.variables().get(variable).times();
  }
}
