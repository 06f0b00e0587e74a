package org.dfpca.table.common.step;

import static org.dfpca.table.CurveOptions.FROM;
import static org.dfpca.table.CurveOptions.TIME_UNIT;
import static org.dfpca.table.CurveOptions.TO;
import static org.dfpca.table.ModelOptions.DERIVATIVE;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.dfpca.core.Dfpca;
import org.dfpca.core.DfpcaModel;
import org.dfpca.table.Column;
import org.dfpca.table.ColumnType;
import org.dfpca.table.Message;
import org.dfpca.table.ModelOptions;
import org.dfpca.table.SettingException;
import org.dfpca.table.Settings;
import org.dfpca.table.Table;
import org.dfpca.table.Texts;
import org.dfpca.table.common.layout.InputPlan;
import org.dfpca.table.common.layout.VariablePlan;
import org.dfpca.table.common.time.TimeAxis;
import org.dfpca.table.common.time.Window;
import org.dfpca.table.common.write.CurveFormat;
import org.dfpca.table.common.write.CurveFormats;
import org.dfpca.table.common.write.CurveOutput;
import org.dfpca.table.common.write.Labels;
import org.jspecify.annotations.Nullable;

/** What the inputs' columns and the settings tell: what to read, and how to fit it. */
public final class AnalysisPlan {
  private final InputPlan input;
  private final Window window;
  private final Settings settings;
  private final Dfpca estimator;
  private final @Nullable VariableMatching matching;
  private final @Nullable DfpcaModel storedModel;

  /** Plans the analysis. With {@code peek} it may read the first rows, as it must before a run. */
  public AnalysisPlan(List<Table> inputs, Settings settings, boolean peek) {
    this.input = InputPlan.of(inputs, settings, peek);
    this.settings = settings;
    this.matching = null;
    this.storedModel = null;
    // Only the rows show whether a column of text or numbers holds dates, and a limit may be one.
    boolean timesKnown =
        peek || input.tables().get(0).time() < 0 || axes().get(0).type().isTemporal();
    boolean numericLimits =
        Stream.of(settings.get(FROM), settings.get(TO))
            .allMatch(text -> text.isEmpty() || Texts.isNumber(text));
    window = timesKnown || numericLimits ? Window.of(settings, axes().get(0)) : Window.ALL;
    if (peek
        && axes().size() > 1
        && !axes().stream().allMatch(axis -> Window.of(settings, axis).equals(window))) {
      throw new SettingException(
          FROM, " and ", TO, " need one unit of time for all variables. Set ", TIME_UNIT, ".");
    }
    Dfpca unbounded =
        input.knowsVariables()
            ? ModelOptions.estimator(settings, axes().size())
            : Dfpca.withDefaults();
    estimator = window.isAll() ? unbounded : unbounded.withDomain(window.from(), window.to());
  }

  /** Plans new curves for a stored model, which may not exist yet, and which replaces the fit. */
  public AnalysisPlan(
      ModelSpec spec,
      @Nullable DfpcaModel model,
      List<Table> inputs,
      Settings settings,
      boolean peek) {
    this.matching = new VariableMatching(spec, inputs, settings, peek);
    this.input = matching.input;
    this.settings = settings;
    this.storedModel = model;
    this.window = new ModelAttributes(spec.attributes()).window();
    this.estimator = Dfpca.withDefaults();
  }

  Optional<DfpcaModel> storedModel() {
    return Optional.ofNullable(storedModel);
  }

  /** For each variable, the times at which readings can be used. */
  List<DoublePredicate> domains() {
    return matching == null || storedModel == null
        ? Collections.nCopies(axes().size(), time -> true)
        : matching.domains(storedModel);
  }

  List<Message> warnings() {
    return matching == null ? input.warnings() : matching.warnings;
  }

  CurveFormats curveFormats() {
    CurveFormats formats = new CurveFormats(input, window, settings);
    return matching == null ? formats : formats.forStoredModel(matching.positions);
  }

  /** Whether the variables and their kind of time are settled. Text may turn out to hold dates. */
  public boolean knowsTimes() {
    return input.knowsVariables()
        && input.tables().stream()
            .allMatch(
                table -> table.time() < 0 || table.column(table.time()).type() != ColumnType.TEXT);
  }

  /** What is known of the model before it is fitted, or null if nothing is. */
  public @Nullable ModelSpec modelSpec(int components) {
    return knowsTimes()
        ? new ModelSpec(
            variables(),
            settings.get(DERIVATIVE),
            components,
            ModelAttributes.write(input, window, formats()))
        : null;
  }

  public InputPlan input() {
    return input;
  }

  public Window window() {
    return window;
  }

  public Settings settings() {
    return settings;
  }

  /** The core's estimator, with the user's options. */
  public Dfpca estimator() {
    return estimator;
  }

  /** Each variable's axis of time. */
  public List<TimeAxis> axes() {
    return input.variables().stream().map(VariablePlan::axis).toList();
  }

  /** The variables' names. */
  public List<String> variables() {
    return input.variables().stream().map(VariablePlan::name).toList();
  }

  /** The id and the labels that lead a subject's rows, or null if the data decide them. */
  public @Nullable Labels labels() {
    return input.knowsLabels() ? Labels.of(input.labels()) : null;
  }

  /** How each variable's curves are written, or null if the data decide that. */
  public @Nullable List<CurveFormat> formats() {
    return input.knowsVariables() ? curveFormats().list() : null;
  }

  /** The columns of a table of curves in the input's layout, if they are known. */
  public Optional<List<Column>> curveColumns() {
    return Optional.ofNullable(CurveOutput.columns(input, formats(), settings));
  }
}
