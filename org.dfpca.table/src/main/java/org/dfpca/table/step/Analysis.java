package org.dfpca.table.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.dfpca.core.Curve;
import org.dfpca.core.CurveSource;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.DfpcaModel;
import org.dfpca.table.Message;
import org.dfpca.table.Monitor;
import org.dfpca.table.Setting;
import org.dfpca.table.SettingException;
import org.dfpca.table.layout.ColumnFinder;
import org.dfpca.table.read.CurveReader;
import org.dfpca.table.read.Progress;
import org.dfpca.table.report.Report;
import org.dfpca.table.report.ReportBuilder;
import org.dfpca.table.store.Subject;
import org.dfpca.table.store.SubjectStore;
import org.dfpca.table.time.Window;
import org.dfpca.table.write.Labels;
import org.dfpca.table.write.Shape;
import org.dfpca.table.write.Shapes;
import org.dfpca.table.write.Sinks;
import org.jspecify.annotations.Nullable;

/**
 * One run of a {@link Training}: reads the curves, keeps them for later passes, and fits the model.
 */
final class Analysis implements CurveSource, AutoCloseable {

  private final Training training;
  private final Progress progress;
  private final CurveReader reader;
  private final SubjectStore store;
  private final List<Message> warnings = new ArrayList<>();
  private final double[] longestCurves;
  private int passes;

  Analysis(Training training, Monitor monitor) {
    this.training = training;
    this.progress = new Progress(monitor);
    List<DoublePredicate> everywhere = Collections.nCopies(training.axes().size(), time -> true);
    this.reader = new CurveReader(training.input, training.window, everywhere);
    this.store = new SubjectStore(monitor);
    if (!training.window.equals(Window.ALL)) {
      // A window that misses the header's times is refused before the rows are read.
      training.plannedShapes();
    }
    this.longestCurves = new double[training.axes().size()];
  }

  /** Reads the input, and says whether it had any rows. */
  boolean read() {
    reader.read(progress, 0.4, this::keep);
    warnings.addAll(training.input.warnings());
    warnings.addAll(reader.warnings());
    return store.size() > 0;
  }

  private void keep(Subject subject) {
    store.add(subject);
    for (int v = 0; v < longestCurves.length; v++) {
      double[] times =
          subject.sources()[v].times().length == 0 ? new double[0] : subject.curves()[v].times();
      if (times.length > 0) {
        longestCurves[v] = Math.max(longestCurves[v], Math.abs(times[times.length - 1] - times[0]));
      }
    }
  }

  /** Joint components rest on subjects that have several variables. */
  void requireSharedIds() {
    if (training.input.tables().size() > 1 && !reader.hasJoinedAny()) {
      throw new SettingException(
          "The tables have no id in common. Each is a variable of the same subjects, joined by id: check ",
          Setting.ID,
          ", and the ids' letter case. Curves of one variable belong in one table.");
    }
  }

  DfpcaModel fit() {
    String table =
        training.input.tables().size() > 1
            ? "the tables"
            : ColumnFinder.describe(training.input.tables().get(0).table());
    if (store.size() == 0) {
      throw new DfpcaException("There are no rows in " + table + ". Give at least one curve.");
    }
    if (reader.subjectsWithData() == 0) {
      throw training.window.equals(Window.ALL)
          ? new SettingException(
              "No curve in ",
              table,
              " has usable values. Check ",
              Setting.VALUES,
              " and ",
              Setting.TIME,
              ".")
          : new SettingException(
              "No curve in ",
              table,
              " has values between ",
              Setting.FROM,
              " and ",
              Setting.TO,
              ".");
    }
    progress.phase("Fitting the model", 0.6);
    DfpcaModel model =
        training.estimator.withCheckpoint(progress.monitor()::checkCancelled).fit(this);
    model.warnings().forEach(warning -> warnings.add(Message.of(warning)));
    for (int v = 0; v < longestCurves.length; v++) {
      Diagnosis.scattered(model.variables().get(v), longestCurves[v]).ifPresent(warnings::add);
    }
    return model;
  }

  @Override
  public List<String> variables() {
    return training.variables();
  }

  @Override
  public void forEachSubject(Consumer<List<Curve>> subjects) {
    // The number of passes is not known, so each covers half of what is left.
    double left = Math.pow(0.5, passes++);
    replay(
        subject -> subjects.accept(Arrays.asList(subject.curves())),
        share -> 1 - left + share * left / 2);
  }

  private void replay(Consumer<Subject> visitor, DoubleUnaryOperator shown) {
    SubjectResults.replay(store, progress, shown, visitor);
  }

  List<Shape> shapes(@Nullable DfpcaModel model) {
    IntFunction<double @Nullable []> domains =
        v -> model == null ? new double[] {0, 1} : SubjectResults.domain(model.variables().get(v));
    List<Shape> shapes =
        Objects.requireNonNull(
            new Shapes(training.input, training.window, training.output)
                .of(training.positions(), domains, reader::columnTimes, false));
    if (model != null) {
      shapes.forEach(
          shape ->
              Diagnosis.uncovered(shape, model.variables().get(shape.variable()))
                  .ifPresent(warnings::add));
    }
    return shapes;
  }

  Labels labels() {
    return Labels.of(training.input.labels(), reader.keptLabels());
  }

  /** Estimates every subject and writes its rows. Returns the chart page, if one is wanted. */
  @Nullable ReportBuilder write(
      Report.Kind kind, DfpcaModel model, List<Shape> shapes, Sinks sinks) {
    SubjectResults results =
        new SubjectResults(
            kind,
            model,
            shapes,
            labels(),
            training.input.hasIdColumn(),
            training.output,
            sinks,
            progress.monitor());
    progress.phase("Writing results", 1);
    replay(results::add, share -> share);
    results.finish();
    return results.page();
  }

  void warn(Message warning) {
    warnings.add(warning);
  }

  Outcome outcome(
      @Nullable DfpcaModel kept, Map<String, Object> parameters, @Nullable ReportBuilder page) {
    progress.phase("Done", 1);
    List<String> notes =
        Notes.of(training.input, reader.subjects(), training.settings.derivative());
    return new Outcome(
        kept,
        List.copyOf(warnings),
        notes,
        parameters,
        Pages.finish(page, warnings, progress.monitor()));
  }

  @Override
  public void close() {
    store.close();
  }
}
