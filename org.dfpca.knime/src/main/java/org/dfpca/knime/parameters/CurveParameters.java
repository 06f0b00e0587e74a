package org.dfpca.knime.parameters;

import java.util.List;
import org.dfpca.knime.data.Specs;
import org.dfpca.table.CurveSettings;
import org.dfpca.table.Layout;
import org.dfpca.table.Setting;
import org.dfpca.table.SettingException;
import org.dfpca.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataColumnSpec;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.choices.filter.ColumnFilterWidget;
import org.knime.node.parameters.widget.choices.filter.TwinlistWidget;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** Where the curves are in a table. */
@LoadDefaultsForAbsentFields
public final class CurveParameters implements NodeParameters {
  static final String AUTOMATIC = "<automatic>";

  /** The layouts, as stored in a workflow. */
  enum TableLayout {
    @Label(value = "Automatic", description = "Guess from the columns' names and types.")
    AUTO,
    @Label(
        value = "Wide: a row for each curve",
        description = "Each value column is one time point.")
    WIDE,
    @Label(
        value = "Long: a row for each reading",
        description = "An id, a time and values, in any row order.")
    LONG,
    @Label(
        value = "List: a list cell for each curve",
        description = "Lists of numbers, as GroupBy makes them.")
    LIST,
    @Label(
        value = "Columns: a column for each curve",
        description = "A time column, then one column for each curve.")
    COLUMNS
  }

  /** Who picks the value columns. */
  enum Selection {
    @Label(value = "Automatic", description = "Guess from the columns' names and types.")
    AUTO,
    @Label(value = "Choose", description = "Use the columns that you select.")
    MANUAL
  }

  @Widget(
      title = Titles.LAYOUT,
      description = "How the curves are arranged. Curves come out in the layout they came in.")
  @ValueReference(CurveEffects.LayoutRef.class)
  TableLayout layout = TableLayout.AUTO;

  @TextMessage(GuessNotice.class)
  @Effect(predicate = CurveEffects.IsGuessed.class, type = EffectType.SHOW)
  @Nullable Void notice;

  @Widget(
      title = Titles.ID,
      description =
          "The column that names each curve. Automatic looks for a name such as <i>id</i>, and else"
              + " uses the RowID.")
  @ChoicesProvider(TableGuess.ColumnsOrAutomatic.class)
  @ValueReference(CurveEffects.IdRef.class)
  @Effect(predicate = CurveEffects.HasIdColumn.class, type = EffectType.SHOW)
  String idColumn = AUTOMATIC;

  @Widget(
      title = Titles.TIME,
      description =
          "The column with the time of each reading: a number, a date, a date-time or a duration."
              + " For the list layout, a list of times, if there is one.")
  @ChoicesProvider(TableGuess.ColumnsOrAutomatic.class)
  @ValueReference(CurveEffects.TimeRef.class)
  @Effect(predicate = CurveEffects.HasTimeColumn.class, type = EffectType.SHOW)
  String timeColumn = AUTOMATIC;

  @Widget(
      title = Titles.VALUES,
      description =
          "The columns that hold the curves. Missing cells are gaps. All other columns are labels,"
              + " and pass through.")
  @ValueSwitchWidget
  @ValueReference(CurveEffects.SelectionRef.class)
  Selection selection = Selection.AUTO;

  @Widget(title = "Chosen value columns", description = "The columns that hold the curves.")
  @ColumnFilterWidget(choicesProvider = TableGuess.Columns.class)
  @TwinlistWidget(excludedLabel = "Other columns", includedLabel = "Values")
  @Effect(predicate = CurveEffects.IsManual.class, type = EffectType.SHOW)
  ColumnFilter valueColumns = new ColumnFilter();

  @Widget(
      title = "Set the first and last time",
      description =
          "Space the readings evenly between two times. Otherwise times are read from column names"
              + " such as <i>0.25</i>, <i>t_12</i> or <i>850nm</i>.")
  @ValueReference(CurveEffects.EvenTimesRef.class)
  @Effect(predicate = CurveEffects.OffersEvenTimes.class, type = EffectType.SHOW)
  boolean evenTimes;

  @Widget(title = Titles.START, description = "The time of the first reading, in your own unit.")
  @Effect(predicate = CurveEffects.HasEvenTimes.class, type = EffectType.SHOW)
  double start;

  @Widget(title = Titles.END, description = "The time of the last reading, in the same unit.")
  @Effect(predicate = CurveEffects.HasEvenTimes.class, type = EffectType.SHOW)
  double end = 1;

  @Widget(
      title = Titles.TIME_FORMAT,
      description =
          "For dates held as text, a pattern such as <i>dd/MM/yyyy</i>. For numbers that count from"
              + " 1970, <i>epoch-ms</i> or <i>epoch-s</i>. Leave it empty otherwise.",
      advanced = true)
  @TextInputWidget(placeholder = "automatic")
  String timeFormat = "";

  @Widget(
      title = Titles.LABELS,
      description =
          "Only for a label that would be taken for a value, such as one named <i>2020</i>. Other"
              + " labels pass through without being listed here. In a long table, each id keeps its"
              + " first value of them.",
      advanced = true)
  @ColumnFilterWidget(choicesProvider = TableGuess.Columns.class)
  @TwinlistWidget(excludedLabel = "Other columns", includedLabel = "Never values")
  ColumnFilter labelColumns = new ColumnFilter();

  public CurveParameters() {}

  /** Starts the list of value columns at the guess, so that a user need only correct it. */
  public CurveParameters(NodeParametersInput input, boolean oneVariable) {
    TableGuess.of(input, CurveSettings.withDefaults().withOneVariable(oneVariable))
        .ifPresent(guess -> valueColumns = new ColumnFilter(guess.values().toArray(String[]::new)));
  }

  /** Returns the settings that do not depend on the table. */
  public CurveSettings settings() {
    CurveSettings settings =
        CurveSettings.withDefaults()
            .withLayout(Layout.valueOf(layout.name()))
            .withId(layout == TableLayout.COLUMNS ? "" : chosen(idColumn))
            .withTime(layout == TableLayout.WIDE ? "" : chosen(timeColumn))
            .withTimeFormat(timeFormat);
    boolean curveInRow = layout != TableLayout.LONG && layout != TableLayout.COLUMNS;
    return curveInRow && evenTimes ? settings.withStartAndEnd(start, end) : settings;
  }

  /** Returns all the settings, with the columns that the filters find in the first table. */
  public CurveSettings settings(List<Table> tables) {
    List<DataColumnSpec> columns = Specs.fromColumns(tables.get(0).columns()).stream().toList();
    CurveSettings settings = settings().withLabels(List.of(labelColumns.filter(columns)));
    if (selection == Selection.AUTO) {
      return settings;
    }
    String[] missing = valueColumns.getMissingSelected(columns);
    if (missing.length > 0) {
      throw new SettingException(
          "The table has no column '", missing[0], "'. Remove it from ", Setting.VALUES, ".");
    }
    List<String> values = List.of(valueColumns.filter(columns));
    if (values.isEmpty()) {
      throw new SettingException(
          "No column is chosen under ", Setting.VALUES, ". Choose at least one.");
    }
    return settings.withValues(values);
  }

  private static String chosen(@Nullable String column) {
    return column == null || column.equals(AUTOMATIC) ? "" : column;
  }
}
