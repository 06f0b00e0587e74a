package org.dfpca.table.common.step;

import static org.dfpca.table.CurveOptions.FROM;
import static org.dfpca.table.CurveOptions.ID;
import static org.dfpca.table.CurveOptions.TIME;
import static org.dfpca.table.CurveOptions.TO;
import static org.dfpca.table.CurveOptions.VALUES;
import static org.dfpca.table.ModelOptions.DERIVATIVE;
import static org.dfpca.table.OutputOptions.BANDS;
import static org.dfpca.table.OutputOptions.COMBINED;
import static org.dfpca.table.OutputOptions.NO_REPORT;
import static org.dfpca.table.OutputOptions.SCORE_ERRORS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dfpca.core.Curve;
import org.dfpca.core.CurveSource;
import org.dfpca.core.Dfpca;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.DfpcaModel;
import org.dfpca.table.Message;
import org.dfpca.table.Monitor;
import org.dfpca.table.Option;
import org.dfpca.table.Result;
import org.dfpca.table.Results;
import org.dfpca.table.SettingException;
import org.dfpca.table.Settings;
import org.dfpca.table.common.layout.ColumnFinder;
import org.dfpca.table.common.layout.TablePlan;
import org.dfpca.table.common.read.CurveReader;
import org.dfpca.table.common.read.LabelColumn;
import org.dfpca.table.common.read.Progress;
import org.dfpca.table.common.report.Report;
import org.dfpca.table.common.report.ReportBuilder;
import org.dfpca.table.common.store.Subject;
import org.dfpca.table.common.store.SubjectStore;
import org.dfpca.table.common.write.CurveFormat;
import org.dfpca.table.common.write.CurveFormats;
import org.dfpca.table.common.write.CurveOutput;
import org.dfpca.table.common.write.Labels;
import org.dfpca.table.common.write.ResultTable;
import org.dfpca.table.common.write.Sinks;
import org.dfpca.table.common.write.SubjectOutput;
import org.dfpca.table.common.write.SummaryTable;
import org.jspecify.annotations.Nullable;

/** One run of an {@link EstimatingStep}: its curves, its fit, and what the user is told. */
public final class Analysis implements AutoCloseable {
  private final AnalysisPlan plan;
  private final Progress progress;
  private final CurveReader reader;
  private final SubjectStore store;
  private final Sinks sinks;
  private final List<Message> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Map<String, Object> parameters = new LinkedHashMap<>();
  private final double[] longestCurves;
  private UnaryOperator<List<Curve>> conversion = UnaryOperator.identity();
  private String namePrefix = "";
  private @Nullable DfpcaModel model;
  private @Nullable DfpcaModel keptModel;
  private @Nullable List<CurveFormat> formats;
  private @Nullable ReportBuilder page;
  private boolean checked;
  private boolean ownBands;

  Analysis(AnalysisPlan plan, Results results, Monitor monitor) {
    this.plan = plan;
    this.progress = new Progress(monitor);
    this.reader = new CurveReader(plan.input(), plan.window(), plan.domains());
    this.store = new SubjectStore(monitor);
    this.sinks = new Sinks(results, monitor);
    this.longestCurves = new double[plan.axes().size()];
  }

  void read() {
    if (!plan.window().isAll()) {
      // A window that misses the header's times is refused before the rows are read.
      plan.formats();
    }
    reader.read(progress, 0.4, this::store);
    warnings.addAll(plan.warnings());
    warnings.addAll(reader.warnings());
    notes.addAll(InputSummary.of(plan.input(), reader.subjects(), plan.settings().get(DERIVATIVE)));
  }

  private void store(Subject subject) {
    store.add(subject);
    for (int v = 0; v < longestCurves.length; v++) {
      double[] times =
          subject.sources()[v].times().length == 0 ? new double[0] : subject.curves()[v].times();
      if (times.length > 0) {
        longestCurves[v] = Math.max(longestCurves[v], Math.abs(times[times.length - 1] - times[0]));
      }
    }
  }

  public AnalysisPlan plan() {
    return plan;
  }

  /** Where result tables are opened. */
  public Sinks sinks() {
    return sinks;
  }

  /** Whether the input had no rows. */
  public boolean isEmpty() {
    return store.size() == 0;
  }

  /** The id and the labels that lead a subject's rows. */
  public Labels labels() {
    return Labels.of(plan.input().labels(), reader.keptLabels());
  }

  /** Visits the subjects in the input's order. They may come back from disk. */
  public void forEachSubject(Consumer<Subject> visitor) {
    SubjectEstimator.replay(store, progress, share -> Double.NaN, visitor);
  }

  /** The label that an option names. It must have one value for each curve. */
  public LabelColumn label(Option<?> option, String name) {
    return LabelColumn.find(plan.input(), option, name).requireConstant(reader::varies);
  }

  /** Leaves the other subjects out of all that follows. */
  public void keepOnly(Predicate<Subject> wanted) {
    store.keepOnly(wanted);
  }

  /** Says that the step's bands do not rest on the model's, so that its doubts do not apply. */
  public void useOwnBands() {
    ownBands = true;
  }

  /** Refuses several tables that have no subject in common. */
  public void requireSharedIds() {
    if (plan.input().tables().size() > 1 && !reader.hasJoinedAny()) {
      throw new SettingException(
          "The tables have no id in common. Each is a variable of the same subjects, joined by id: check ",
          ID,
          ", and the ids' letter case. Curves of one variable belong in one table.");
    }
  }

  /** The curves, for as many passes as the core makes. There must be some. */
  public CurveSource source() {
    requireValues();
    return new Source(conversion);
  }

  /** From now on the fit and the estimates see changed curves, whose names get a prefix. */
  public void convert(String prefix, UnaryOperator<List<Curve>> curves) {
    namePrefix = prefix;
    conversion = curves;
  }

  /** Fits a model without components with the user's options, unless the plan has a stored one. */
  public DfpcaModel fit() {
    if (plan.storedModel().isEmpty()) {
      return fit(plan.estimator().withoutComponents());
    }
    if (!isEmpty() && reader.subjectsWithData() == 0) {
      throw new DfpcaException(
          "No reading lies in the model's domain. Check the unit of the new times.");
    }
    model = plan.storedModel().get();
    formats = null;
    parameters.putAll(SummaryTable.parameters(model));
    return model;
  }

  /** Fits the model with another estimator. */
  public DfpcaModel fit(Dfpca estimator) {
    progress.phase("Fitting the model", 0.6);
    DfpcaModel fitted = estimator.withCheckpoint(progress.monitor()::checkCancelled).fit(source());
    model = fitted;
    formats = null;
    fitted.warnings().forEach(warning -> passOn(warning, fitted.bandWarnings().contains(warning)));
    for (int v = 0; v < longestCurves.length; v++) {
      FitWarnings.scattered(fitted.variables().get(v), longestCurves[v]).ifPresent(this::warn);
      FitWarnings.uncovered(formats().get(v), fitted.variables().get(v)).ifPresent(this::warn);
    }
    SummaryTable.parameters(fitted)
        .forEach((name, value) -> publish(name.replaceFirst("_" + namePrefix, "_"), value));
    return fitted;
  }

  /** A warning marks a node for good, so one about bands is a note in a node that gives none. */
  private void passOn(String warning, boolean aboutBands) {
    Settings settings = plan.settings();
    if (aboutBands && ownBands) {
      return;
    }
    if (aboutBands
        && settings.get(COMBINED)
        && !settings.has(BANDS)
        && !settings.get(SCORE_ERRORS)) {
      note(warning);
    } else {
      warn(Message.of(warning));
    }
  }

  /** Refuses an input without any reading. */
  public void requireValues() {
    List<TablePlan> tables = plan.input().tables();
    String table = tables.size() > 1 ? "the tables" : ColumnFinder.describe(tables.get(0).table());
    if (isEmpty()) {
      throw new DfpcaException("There are no rows in " + table + ". Give at least one curve.");
    }
    if (reader.subjectsWithData() == 0) {
      throw plan.window().isAll()
          ? new SettingException(
              "No curve in ", table, " has usable values. Check ", VALUES, " and ", TIME, ".")
          : new SettingException(
              "No curve in ", table, " has values between ", FROM, " and ", TO, ".");
    }
  }

  private DfpcaModel model() {
    return Objects.requireNonNull(model, "The model is not fitted yet.");
  }

  /** How each variable's curves are written. */
  public List<CurveFormat> formats() {
    if (formats == null) {
      formats =
          Objects.requireNonNull(
              plan.curveFormats()
                  .withDomains(
                      v ->
                          model == null
                              ? new double[] {0, 1}
                              : CurveFormats.domain(model.variables().get(v)))
                  .withColumnTimes(reader::columnTimes)
                  .list());
    }
    return formats;
  }

  /** Opens tables of curves in the input's layout, with bands if the user wants them. */
  public CurveOutput curves(Result result) {
    return new CurveOutput(
        result,
        formats(),
        labels(),
        plan.settings(),
        model == null ? List.of() : model.variables(),
        sinks);
  }

  /** Starts the model's chart page. Its curves are those that pass through the returned output. */
  public SubjectOutput page(Report.Kind kind) {
    PageOutput output =
        new PageOutput(
            kind, model(), formats(), labels(), plan.input().hasIdColumn(), plan.settings());
    page = output.builder();
    return output;
  }

  /** Starts a page that holds only the step's own figures. It needs no fit. */
  public void pageOfFigures(String title) {
    page =
        plan.settings().get(NO_REPORT)
            ? null
            : PageOutput.withAxis(Report.figures(title), formats());
  }

  /** Changes the page that has been started, if the user wants one. */
  public void onPage(Consumer<ReportBuilder> change) {
    if (page != null) {
      change.accept(page);
    }
  }

  /**
   * Estimates every subject, in parallel, and hands each to all of the outputs. The first call also
   * checks the estimates, and lists the suspect readings.
   */
  public void estimateEach(SubjectOutput... outputs) {
    List<SubjectOutput> all = new ArrayList<>(List.of(outputs));
    EstimateChecks checks = checked ? null : new EstimateChecks(model(), formats(), all, sinks);
    if (checks != null) {
      all.add(checks);
    }
    SubjectEstimator estimator = new SubjectEstimator(model(), formats(), all, progress.monitor());
    progress.phase("Writing results", 1);
    SubjectEstimator.replay(
        store, progress, share -> share, subject -> estimator.add(subject.with(conversion)));
    estimator.finish();
    if (checks != null) {
      checks.report(
          plan.storedModel().isPresent(),
          warnings::add,
          plan.settings().get(COMBINED)
              ? harmless -> note(harmless.text(Option::title))
              : warnings::add);
    }
    checked = true;
  }

  /** Stands in for {@link #estimateEach} where an empty input is no fault. */
  public void finishWithoutRows() {
    EstimateChecks.table(plan.variables(), plan.axes())
        .write(sinks, Result.SUSPECT_READINGS, Stream.empty());
    warn(Message.of("The input has no rows, so the results are empty."));
  }

  /** Writes the table of what the fit chose. A step may have added columns to it. */
  public void writeSummary(ResultTable<SummaryTable.Row> table) {
    table.write(
        sinks,
        Result.SUMMARY,
        model == null
            ? Stream.empty()
            : formats().stream().map(format -> new SummaryTable.Row(model(), format)));
  }

  /** Tells the user of something to act on. */
  public void warn(Message warning) {
    warnings.add(warning);
  }

  /** Tells the user of something that needs no action. */
  public void note(String sentence) {
    notes.add(sentence);
  }

  /** Publishes an Integer, a Double or a String, which a node turns into a flow variable. */
  public void publish(String name, Object value) {
    parameters.put(name, value);
  }

  /** Makes a model the step's result, together with how its tables were read. */
  public void keep(DfpcaModel fitted) {
    Map<String, String> attributes = new TreeMap<>(fitted.attributes());
    attributes.putAll(ModelAttributes.write(plan.input(), plan.window(), formats()));
    keptModel = plan.storedModel().orElseGet(() -> fitted.withAttributes(attributes));
  }

  Outcome outcome() {
    progress.phase("Done", 1);
    return new Outcome(
        keptModel,
        List.copyOf(warnings),
        List.copyOf(notes),
        parameters,
        PageOutput.finish(page, warnings, progress.monitor()));
  }

  @Override
  public void close() {
    try (store) {
      sinks.close();
    }
  }

  private final class Source implements CurveSource {

    private final UnaryOperator<List<Curve>> change;
    private int passes;

    Source(UnaryOperator<List<Curve>> change) {
      this.change = change;
    }

    @Override
    public List<String> variables() {
      return plan.variables().stream().map(namePrefix::concat).toList();
    }

    @Override
    public void forEachSubject(Consumer<List<Curve>> subjects) {
      // The number of passes is not known, so each covers half of the progress that is left.
      double left = Math.pow(0.5, passes++);
      SubjectEstimator.replay(
          store,
          progress,
          share -> 1 - left + share * left / 2,
          subject -> subjects.accept(change.apply(Arrays.asList(subject.curves()))));
    }
  }
}
