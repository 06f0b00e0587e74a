package org.dfpca.table.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.dfpca.core.Curve;
import org.dfpca.core.DfpcaModel;
import org.dfpca.core.Estimate;
import org.dfpca.core.VariableModel;
import org.dfpca.table.Column;
import org.dfpca.table.Layout;
import org.dfpca.table.Monitor;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.Result;
import org.dfpca.table.layout.InputPlan;
import org.dfpca.table.layout.TablePlan;
import org.dfpca.table.read.Progress;
import org.dfpca.table.report.Report;
import org.dfpca.table.report.ReportBuilder;
import org.dfpca.table.store.Subject;
import org.dfpca.table.store.SubjectStore;
import org.dfpca.table.write.CurveOutput;
import org.dfpca.table.write.CurveValues;
import org.dfpca.table.write.Labels;
import org.dfpca.table.write.Samples;
import org.dfpca.table.write.ScoreTable;
import org.dfpca.table.write.Shape;
import org.dfpca.table.write.Sinks;
import org.jspecify.annotations.Nullable;

/** Estimates subjects a block at a time, and writes their scores, their curves and the page. */
final class SubjectResults {
  private static final int BLOCK_WEIGHT = 1 << 15;

  private final DfpcaModel model;
  private final List<Shape> shapes;
  private final Monitor monitor;
  private final CurveOutput curves;
  private final List<ScoreTable.Writer> scoreTables = new ArrayList<>();
  private final int[] pageSlots;
  private final @Nullable ReportBuilder page;
  private final List<Subject> block = new ArrayList<>();
  private final Pipeline<List<Estimated>> pipeline;
  private final long weight;
  private long blockWeight;

  /** Opens the tables. A smoothing step has no scores. */
  SubjectResults(
      Report.Kind kind,
      DfpcaModel model,
      List<Shape> shapes,
      Labels labels,
      boolean hasId,
      OutputSettings output,
      Sinks sinks,
      Monitor monitor) {
    this.model = model;
    this.shapes = shapes;
    this.monitor = monitor;
    this.weight = weight(model, shapes);
    this.pipeline = new Pipeline<>(this::write, monitor);
    if (kind == Report.Kind.FIT && sinks.wants(Result.SCORES)) {
      scoreTables.add(
          ScoreTable.scores(labels, model.componentCount(), output)
              .open(Result.SCORES, model, sinks));
    }
    if (kind == Report.Kind.FIT && sinks.wants(Result.OUTLIERS)) {
      scoreTables.add(ScoreTable.outliers(labels).open(Result.OUTLIERS, model, sinks));
    }
    Result result =
        kind == Report.Kind.SMOOTH
            ? SmoothStep.result(model.derivativeOrder(), output)
            : Result.DERIVATIVES;
    curves = new CurveOutput(result, shapes, labels, output, model.variables(), sinks);
    int skipped = hasId ? 1 : 0;
    pageSlots = Arrays.copyOfRange(labels.slots(), skipped, labels.slots().length);
    page =
        Pages.start(
            kind, model, shapes, labels.columns().subList(skipped, labels.slots().length), output);
  }

  /** The columns of the curves, the scores and the outlier measures, where they are known. */
  static Map<Result, List<Column>> columns(
      InputPlan input, @Nullable List<Shape> shapes, OutputSettings output, int components) {
    Map<Result, List<Column>> columns = new EnumMap<>(Result.class);
    if (!input.knowsLabels()) {
      return columns;
    }
    Labels labels = Labels.of(input.labels());
    List<Column> curves =
        shapes == null ? null : CurveOutput.columns(shapes, labels, output, plannedIds(input));
    if (curves != null) {
      columns.put(Result.DERIVATIVES, curves);
    }
    if (components > 0) {
      columns.put(Result.SCORES, ScoreTable.scores(labels, components, output).columns());
    }
    columns.put(Result.OUTLIERS, ScoreTable.outliers(labels).columns());
    return columns;
  }

  private static @Nullable List<String> plannedIds(InputPlan input) {
    TablePlan plan = input.tables().get(0);
    if (input.tables().size() > 1 || plan.layout() != Layout.COLUMNS) {
      return null;
    }
    return Arrays.stream(plan.variables().get(0).columns())
        .mapToObj(column -> plan.column(column).name().strip())
        .toList();
  }

  static double[] domain(VariableModel variable) {
    return new double[] {variable.start(), variable.end()};
  }

  /** Visits the stored subjects, and shows the share of them that is done through a function. */
  static void replay(
      SubjectStore store, Progress progress, DoubleUnaryOperator shown, Consumer<Subject> visitor) {
    long[] done = {0};
    store.forEach(
        subject -> {
          visitor.accept(subject);
          done[0]++;
          if (progress.isDueAfter(size(subject))) {
            progress.show(shown.applyAsDouble((double) done[0] / store.size()));
          }
        });
  }

  private static int size(Subject subject) {
    int values = 0;
    for (Curve curve : subject.curves()) {
      values += curve.values().length;
    }
    return values;
  }

  void add(Subject subject) {
    block.add(subject);
    blockWeight += 2L * size(subject) + weight;
    if (blockWeight >= BLOCK_WEIGHT) {
      submit();
    }
  }

  void finish() {
    submit();
    pipeline.finish();
    curves.finish(monitor);
  }

  @Nullable ReportBuilder page() {
    return page;
  }

  /** About the numbers that a subject's estimate and results hold, beside its own readings. */
  private static long weight(DfpcaModel model, List<Shape> shapes) {
    long rank = model.variables().stream().mapToLong(variable -> variable.summary().rank()).sum();
    return 128
        + rank * rank / 4
        + shapes.stream().map(Shape::grid).mapToLong(grid -> grid == null ? 0 : grid.length).sum();
  }

  private void submit() {
    List<Subject> subjects = List.copyOf(block);
    pipeline.submit(() -> estimate(subjects), blockWeight);
    block.clear();
    blockWeight = 0;
  }

  /** Runs on any thread. */
  private List<Estimated> estimate(List<Subject> subjects) {
    BiFunction<Subject, CurveValues, Samples> sampler = curves.sampler();
    List<Estimated> done = new ArrayList<>(subjects.size());
    for (Subject subject : subjects) {
      List<Curve> readings = inModelOrder(subject);
      Estimate estimate = model.estimate(readings);
      double[][] scores = new double[scoreTables.size()][];
      for (int table = 0; table < scores.length; table++) {
        scores[table] = scoreTables.get(table).numbers(estimate);
      }
      done.add(
          new Estimated(
              subject,
              readings,
              estimate,
              scores,
              sampler.apply(subject, CurveValues.of(estimate))));
    }
    return done;
  }

  private void write(List<Estimated> subjects) {
    monitor.checkCancelled();
    for (Estimated done : subjects) {
      Subject subject = done.subject();
      for (int table = 0; table < scoreTables.size(); table++) {
        scoreTables.get(table).write(subject, done.scores()[table]);
      }
      curves.write(subject, done.samples());
      if (page != null) {
        @Nullable Object[] labels = new Object[pageSlots.length];
        for (int slot = 0; slot < labels.length; slot++) {
          labels[slot] = subject.labels()[pageSlots[slot]];
        }
        page.add(subject.id(), Arrays.asList(labels), done.readings(), done.estimate());
      }
    }
  }

  private List<Curve> inModelOrder(Subject subject) {
    Curve[] ordered = new Curve[model.variables().size()];
    Arrays.fill(ordered, Curve.missing());
    for (int v = 0; v < shapes.size(); v++) {
      ordered[shapes.get(v).variable()] = subject.curves()[v];
    }
    return Arrays.asList(ordered);
  }

  private record Estimated(
      Subject subject,
      List<Curve> readings,
      Estimate estimate,
      double[][] scores,
      Samples samples) {}
}
