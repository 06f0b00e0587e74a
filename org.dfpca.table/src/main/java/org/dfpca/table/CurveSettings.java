package org.dfpca.table;

import java.util.List;
import java.util.function.Consumer;

/** Says where a table holds its curves and how to read their times. What is not set is guessed. */
public final class CurveSettings {
  private Layout layout = Layout.AUTO;
  private String id = "";
  private String time = "";
  private List<String> values = List.of();
  private List<String> labels = List.of();
  private double start = Double.NaN;
  private double end = Double.NaN;
  private String from = "";
  private String to = "";
  private String timeUnit = "";
  private String timeFormat = "";
  private Alignment alignment = Alignment.NONE;
  private boolean oneVariable;

  private CurveSettings() {}

  /** Guesses everything. */
  public static CurveSettings withDefaults() {
    return new CurveSettings();
  }

  /** Sets the layout. */
  public CurveSettings withLayout(Layout layout) {
    return with(copy -> copy.layout = layout);
  }

  /** Names the column that identifies a curve. */
  public CurveSettings withId(String column) {
    return with(copy -> copy.id = column.strip());
  }

  /** Names the column of times. */
  public CurveSettings withTime(String column) {
    return with(copy -> copy.time = column.strip());
  }

  /** Names the columns of values. {@code first:last} stands for a range of columns. */
  public CurveSettings withValues(List<String> columns) {
    return with(copy -> copy.values = List.copyOf(columns));
  }

  /** Names columns that are labels, whatever their names suggest. */
  public CurveSettings withLabels(List<String> columns) {
    return with(copy -> copy.labels = List.copyOf(columns));
  }

  /** Gives the values of a wide row or a list evenly spaced times, which may run downward. */
  public CurveSettings withStartAndEnd(double start, double end) {
    SettingException.require(Double.isFinite(start), Setting.START, "a number", start);
    SettingException.require(
        Double.isFinite(end - start) && end != start,
        Setting.END,
        "a number other than the start",
        end);
    return with(
        copy -> {
          copy.start = start;
          copy.end = end;
        });
  }

  /** Leaves out readings before this number or date. */
  public CurveSettings withFrom(String time) {
    return with(copy -> copy.from = time.strip());
  }

  /** Leaves out readings after this number or date. */
  public CurveSettings withTo(String time) {
    return with(copy -> copy.to = time.strip());
  }

  /** Sets the derivative's unit for dates and durations. For plain numbers it is only a name. */
  public CurveSettings withTimeUnit(String unit) {
    return with(copy -> copy.timeUnit = unit.strip());
  }

  /** Sets a {@link DateTimeFormatter} pattern, or {@code epoch-ms} or {@code epoch-s}. */
  public CurveSettings withTimeFormat(String format) {
    return with(copy -> copy.timeFormat = format.strip());
  }

  /** Moves or stretches each curve's times. */
  public CurveSettings withAlignment(Alignment alignment) {
    return with(copy -> copy.alignment = alignment);
  }

  /** Allows one variable only. A guess then takes the first, with a warning. */
  public CurveSettings withOneVariable(boolean oneVariable) {
    return with(copy -> copy.oneVariable = oneVariable);
  }

  public Layout layout() {
    return layout;
  }

  public String id() {
    return id;
  }

  public String time() {
    return time;
  }

  public List<String> values() {
    return values;
  }

  public List<String> labels() {
    return labels;
  }

  public boolean hasStartAndEnd() {
    return !Double.isNaN(start);
  }

  public double start() {
    return start;
  }

  public double end() {
    return end;
  }

  public String from() {
    return from;
  }

  public String to() {
    return to;
  }

  public String timeUnit() {
    return timeUnit;
  }

  public String timeFormat() {
    return timeFormat;
  }

  public Alignment alignment() {
    return alignment;
  }

  public boolean oneVariable() {
    return oneVariable;
  }

  private CurveSettings with(Consumer<CurveSettings> change) {
    CurveSettings copy = new CurveSettings();
    copy.layout = layout;
    copy.id = id;
    copy.time = time;
    copy.values = values;
    copy.labels = labels;
    copy.start = start;
    copy.end = end;
    copy.from = from;
    copy.to = to;
    copy.timeUnit = timeUnit;
    copy.timeFormat = timeFormat;
    copy.alignment = alignment;
    copy.oneVariable = oneVariable;
    change.accept(copy);
    return copy;
  }
}
