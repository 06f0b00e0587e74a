package org.dfpca.table.common.step;

import static org.dfpca.table.CurveOptions.ALIGNMENT;
import static org.dfpca.table.CurveOptions.END;
import static org.dfpca.table.CurveOptions.LABELS;
import static org.dfpca.table.CurveOptions.MISSING;
import static org.dfpca.table.CurveOptions.START;
import static org.dfpca.table.CurveOptions.TIME_FORMAT;
import static org.dfpca.table.CurveOptions.VALUES;
import static org.dfpca.table.StudyOptions.SUBJECT;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.DfpcaModel;
import org.dfpca.core.Limits;
import org.dfpca.table.Alignment;
import org.dfpca.table.Column;
import org.dfpca.table.ColumnType;
import org.dfpca.table.Layout;
import org.dfpca.table.Settings;
import org.dfpca.table.Texts;
import org.dfpca.table.common.layout.ColumnFinder;
import org.dfpca.table.common.layout.InputPlan;
import org.dfpca.table.common.layout.TablePlan;
import org.dfpca.table.common.layout.VariablePlan;
import org.dfpca.table.common.time.Grids;
import org.dfpca.table.common.time.TimeAxis;
import org.dfpca.table.common.time.TimeKind;
import org.dfpca.table.common.time.Window;
import org.dfpca.table.common.write.CurveFormat;
import org.dfpca.table.common.write.CurveFormats;
import org.jspecify.annotations.Nullable;

/**
 * How a model's training tables were laid out and read, kept in the model's attributes.
 *
 * <p>This is a stored format; docs/tables.md lists its keys. A missing key has a default, so a
 * model from the Java API works too, and an unknown key is ignored.
 */
public final class ModelAttributes {
  private static final String EVEN = "even ";
  private static final int MOST_LABELS = 200;

  private final Map<String, String> attributes;

  public ModelAttributes(Map<String, String> attributes) {
    this.attributes = attributes;
  }

  /** The attributes for a model of this input. Without formats, they leave out the output times. */
  public static Map<String, String> write(
      InputPlan input, Window window, @Nullable List<CurveFormat> formats) {
    Map<String, String> notes = new TreeMap<>();
    Settings settings = input.settings();
    TablePlan first = input.tables().get(0);
    notes.put("alignment", word(settings.get(ALIGNMENT)));
    notes.put(
        "missing",
        settings.get(MISSING).stream().map(String::valueOf).collect(Collectors.joining(" ")));
    notes.put("subject", settings.get(SUBJECT));
    notes.put("timeFormat", settings.get(TIME_FORMAT));
    notes.put("window", window.isAll() ? "" : window.from() + " " + window.to());
    notes.put("id", first.id() < 0 ? "" : first.column(first.id()).name());
    notes.put(
        "labels",
        lines(
            Stream.concat(settings.get(LABELS).stream(), suspectLabels(input))
                .distinct()
                .limit(MOST_LABELS)
                .toList()));
    if (settings.has(START)) {
      notes.put("startAndEnd", settings.get(START) + " " + settings.get(END));
      notes.put("firstValue", first.column(first.variables().get(0).columns()[0]).name());
    }
    int v = 0;
    for (TablePlan plan : input.tables()) {
      for (VariablePlan variable : plan.variables()) {
        writeVariable(notes, v + ".", plan, variable, formats == null ? null : formats.get(v));
        v++;
      }
    }
    notes.values().removeIf(String::isEmpty);
    return notes;
  }

  /** The column that said whose each curve is, or empty text. */
  public String subjectColumn() {
    return attributes.getOrDefault("subject", "");
  }

  /** Labels that a guess on new data could take for values, had the user not chosen the values. */
  private static Stream<String> suspectLabels(InputPlan input) {
    boolean chosen = !input.settings().get(VALUES).isEmpty();
    return input.tables().stream()
        .filter(plan -> chosen && plan.layout() == Layout.WIDE)
        .flatMap(plan -> Arrays.stream(plan.labels()).mapToObj(plan::column))
        .map(Column::name)
        .filter(name -> Texts.isNumber(name) || !name.matches(".*\\d.*"));
  }

  private static void writeVariable(
      Map<String, String> notes,
      String key,
      TablePlan plan,
      VariablePlan variable,
      @Nullable CurveFormat format) {
    TimeAxis axis = variable.axis();
    notes.put(key + "layout", word(plan.layout()));
    notes.put(key + "kind", word(axis.kind()));
    notes.put(key + "type", word(axis.type()));
    notes.put(key + "unit", axis.unit());
    notes.put(key + "rawPerUnit", axis.rawPerUnit() == 1 ? "" : Double.toString(axis.rawPerUnit()));
    notes.put(key + "prefix", variable.prefix());
    notes.put(key + "suffix", CurveFormats.suffix(variable));
    notes.put(
        key + "time",
        plan.time() < 0 ? "" : ColumnFinder.shown(plan.table(), plan.time(), "time").name());
    boolean oneColumn = plan.layout() == Layout.LONG || plan.layout() == Layout.LIST;
    notes.put(
        key + "value",
        oneColumn ? ColumnFinder.shown(plan.table(), variable.columns()[0], "value").name() : "");
    double[] grid = format == null ? null : format.grid();
    if (format != null && grid != null && plan.layout() == Layout.WIDE) {
      notes.put(key + "times", times(grid));
      List<String> made =
          CurveFormat.headers(
              variable.prefix(), CurveFormats.suffix(variable), axis, parseTimes(times(grid)));
      notes.put(key + "headers", made.equals(format.headers()) ? "" : lines(format.headers()));
    }
  }

  private static String times(double[] grid) {
    int last = grid.length - 1;
    double[] even = Grids.even(grid[0], grid[last], grid.length);
    double tolerance = 4 * Math.ulp(Math.max(Math.abs(grid[0]), Math.abs(grid[last])));
    if (IntStream.range(0, last).allMatch(i -> Math.abs(even[i] - grid[i]) <= tolerance)) {
      return EVEN + grid[0] + " " + grid[last] + " " + grid.length;
    }
    return Arrays.stream(grid).mapToObj(Double::toString).collect(Collectors.joining(" "));
  }

  private static String lines(List<String> names) {
    return names.stream().map(name -> name.replace('\n', ' ')).collect(Collectors.joining("\n"));
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  public String text(String key) {
    return attributes.getOrDefault(key, "");
  }

  public String text(int variable, String key) {
    return text(variable + "." + key);
  }

  public List<String> names(String key) {
    return text(key).isEmpty() ? List.of() : List.of(text(key).split("\n", -1));
  }

  public Alignment alignment() {
    return constant("alignment", Alignment.class, Alignment.NONE);
  }

  public Window window() {
    double[] ends =
        read("window", text -> numbers(text, 2), new double[] {Window.ALL.from(), Window.ALL.to()});
    if (!(ends[0] < ends[1])) {
      throw damaged("window");
    }
    return new Window(ends[0], ends[1]);
  }

  /** Empty unless the training times came from a start and an end. */
  public double[] startAndEnd() {
    return read("startAndEnd", text -> numbers(text, 2), new double[0]);
  }

  /** The values that were gaps in the training tables. */
  public List<Double> gapValues() {
    return Arrays.stream(read("missing", text -> numbers(text, -1), new double[0]))
        .boxed()
        .toList();
  }

  public Layout layout(int variable) {
    Layout layout = constant(variable + ".layout", Layout.class, Layout.WIDE);
    return layout == Layout.AUTO ? Layout.WIDE : layout;
  }

  public TimeAxis axis(int variable) {
    double rawPerUnit = read(variable + ".rawPerUnit", Double::valueOf, 1.0);
    ColumnType type = constant(variable + ".type", ColumnType.class, ColumnType.NUMBER);
    if (!(rawPerUnit >= 1e-20 && rawPerUnit <= 1e20)) {
      throw damaged(variable + ".rawPerUnit");
    }
    if (!type.isNumeric() && !type.isTemporal() && type != ColumnType.TEXT) {
      throw damaged(variable + ".type");
    }
    return new TimeAxis(
        constant(variable + ".kind", TimeKind.class, TimeKind.NUMBER),
        text(variable, "unit"),
        rawPerUnit,
        alignment(),
        type);
  }

  /** The times of a wide training table's results, in its order; empty for other layouts. */
  public double[] times(int variable) {
    return read(variable + ".times", ModelAttributes::parseTimes, new double[0]);
  }

  /** Ascending times that span a variable's training times. Empty if they are not known yet. */
  public double[] span(int variable, @Nullable DfpcaModel model) {
    double[] stored = Grids.distinct(times(variable));
    return stored.length > 0 || model == null
        ? stored
        : CurveFormats.domain(model.variables().get(variable));
  }

  /** The wide headers for the {@link #times}. */
  public List<String> headers(int variable) {
    List<String> names = names(variable + ".headers");
    double[] times = times(variable);
    if (!names.isEmpty() && names.size() != times.length) {
      throw damaged(variable + ".headers");
    }
    return names.isEmpty() ? headers(variable, times) : names;
  }

  /** Wide headers in the training table's style. */
  public List<String> headers(int variable, double[] times) {
    return CurveFormat.headers(
        text(variable, "prefix"), text(variable, "suffix"), axis(variable), times);
  }

  private static double[] parseTimes(String text) {
    double[] times =
        text.startsWith(EVEN) ? numbers(text.substring(EVEN.length()), 3) : numbers(text, -1);
    if (text.startsWith(EVEN)) {
      if (!(times[2] >= 1 && times[2] <= Limits.MAX_POINTS)) {
        throw new IllegalArgumentException();
      }
      times = Grids.even(times[0], times[1], (int) times[2]);
    }
    if (!Arrays.stream(times).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException();
    }
    return times;
  }

  private static double[] numbers(String text, int count) {
    double[] numbers =
        Pattern.compile(" ").splitAsStream(text).mapToDouble(Double::parseDouble).toArray();
    if (count >= 0 && numbers.length != count) {
      throw new IllegalArgumentException();
    }
    return numbers;
  }

  private <E extends Enum<E>> E constant(String key, Class<E> type, E usual) {
    return read(key, text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT)), usual);
  }

  private <T> T read(String key, Function<String, T> parser, T usual) {
    try {
      return text(key).isEmpty() ? usual : parser.apply(text(key));
    } catch (IllegalArgumentException e) {
      throw damaged(key);
    }
  }

  private DfpcaException damaged(String key) {
    return new DfpcaException(
        "The model's attribute '"
            + key
            + "' is "
            + Texts.quote(text(key))
            + ", which this release cannot read. The model was edited or comes from a newer release. Fit it again.");
  }
}
