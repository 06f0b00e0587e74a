package org.dfpca.table.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dfpca.table.Alignment;
import org.dfpca.table.Column;
import org.dfpca.table.ColumnType;
import org.dfpca.table.Layout;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.Setting;
import org.dfpca.table.SettingException;
import org.dfpca.table.layout.ColumnFinder;
import org.dfpca.table.layout.InputPlan;
import org.dfpca.table.layout.TablePlan;
import org.dfpca.table.layout.VariablePlan;
import org.dfpca.table.store.Subject;
import org.dfpca.table.time.Grids;
import org.dfpca.table.time.TimeAxis;
import org.dfpca.table.time.Window;
import org.jspecify.annotations.Nullable;

/** Works out the shapes of results from the input's plan. */
public final class Shapes {
  /** Stretched curves come out at every whole percent, unless a grid is asked for. */
  private static final int PERCENT_POINTS = 101;

  private final InputPlan input;
  private final Window window;
  private final int gridSize;

  /** For this input and these settings. */
  public Shapes(InputPlan input, Window window, OutputSettings output) {
    this.input = input;
    this.window = window;
    this.gridSize = output.grid();
  }

  /**
   * A shape for each of the input's variables, or null if they depend on data not yet seen.
   *
   * @param modelIndex each variable's position in the model
   * @param domains by that position, a grid that spans the model's domain, or null if it is not
   *     known
   * @param columnTimes by table, the rows of one with a curve in each column, or null before
   *     reading
   * @param stored whether the model was fitted on other data, so that its domain sets an even grid
   */
  public @Nullable List<Shape> of(
      int[] modelIndex,
      IntFunction<double @Nullable []> domains,
      IntFunction<Subject.@Nullable Source> columnTimes,
      boolean stored) {
    List<Shape> shapes = new ArrayList<>();
    for (int table = 0; table < input.tables().size(); table++) {
      TablePlan plan = input.tables().get(table);
      int first = shapes.size();
      for (VariablePlan variable : plan.variables()) {
        int v = shapes.size();
        boolean isLong = plan.layout() == Layout.LONG;
        int[] sharing =
            isLong || plan.layout() == Layout.LIST
                ? Arrays.copyOfRange(modelIndex, first, first + plan.variables().size())
                : new int[] {modelIndex[v]};
        Subject.Source rows = columnTimes.apply(table);
        double[] own =
            placed(variable.axis(), rows == null ? variable.rawTimes() : rows.rawTimes());
        double[] grid = grid(plan.layout(), variable.axis(), own, span(sharing, domains), stored);
        if (grid != null && grid.length == 0 && plan.layout() == Layout.WIDE) {
          return null;
        }
        shapes.add(shape(table, variable, modelIndex[v], isLong ? first : v, grid, rows, own));
      }
    }
    return shapes;
  }

  /**
   * The times common to all curves: null if there are none, and empty if they are not known yet.
   */
  private double @Nullable [] grid(
      Layout layout, TimeAxis axis, double[] own, double @Nullable [] domain, boolean stored) {
    if (axis.alignment() == Alignment.STRETCH) {
      double from = Math.max(0, window.from());
      double to = Math.min(TimeAxis.FULL_STRETCH, window.to());
      requirePart(from < to);
      return gridSize > 0
          ? Grids.even(from, to, gridSize)
          : within(Grids.even(0, TimeAxis.FULL_STRETCH, PERCENT_POINTS));
    }
    double[] inside = within(own);
    if (layout == Layout.WIDE) {
      requirePart(inside.length > (stored ? 0 : 1));
    }
    if (gridSize == 0) {
      return layout == Layout.WIDE || layout == Layout.COLUMNS ? inside : null;
    }
    double[] ends = stored || inside.length == 0 ? domain : Grids.distinct(inside);
    if (ends == null) {
      return new double[0];
    }
    double low = ends[0];
    double high = ends[ends.length - 1];
    boolean falling =
        inside.length > 1 && Grids.isMonotone(inside) && inside[0] > inside[inside.length - 1];
    return falling ? Grids.even(high, low, gridSize) : Grids.even(low, high, gridSize);
  }

  private Shape shape(
      int table,
      VariablePlan variable,
      int index,
      int source,
      double @Nullable [] grid,
      Subject.@Nullable Source rows,
      double[] own) {
    TablePlan plan = input.tables().get(table);
    TimeAxis axis = variable.axis();
    boolean asInput = gridSize == 0 && axis.alignment() == Alignment.NONE;
    List<String> headers = List.of();
    if (plan.layout() == Layout.WIDE && grid != null) {
      headers =
          asInput
              ? IntStream.range(0, own.length)
                  .filter(i -> window.contains(own[i]))
                  .mapToObj(i -> plan.column(variable.columns()[i]).name())
                  .toList()
              : Shape.headers(variable.prefix(), suffix(variable), axis, grid);
    }
    boolean keepsRows = plan.layout() == Layout.COLUMNS && asInput;
    Column time = plan.time() < 0 ? null : ColumnFinder.shown(plan.table(), plan.time(), "time");
    if (grid != null && !keepsRows && plan.layout() != Layout.WIDE) {
      String name = time == null || axis.alignment() == Alignment.STRETCH ? "time" : time.name();
      time =
          new Column(name, plan.layout() == Layout.LIST ? ColumnType.NUMBER_LIST : axis.cellType());
    }
    String valueName =
        plan.layout() == Layout.COLUMNS || plan.layout() == Layout.WIDE
            ? variable.name()
            : ColumnFinder.shown(plan.table(), variable.columns()[0], "value").name();
    double[] times =
        keepsRows
            ? Arrays.stream(own).map(t -> window.contains(t) ? t : Double.NaN).toArray()
            : grid;
    return new Shape(
        variable.name(),
        index,
        table,
        source,
        plan.layout(),
        axis,
        time,
        valueName,
        times,
        headers,
        keepsRows ? rows : null);
  }

  /** The text after the time in a header, unless it is a unit that no longer holds. */
  public static String suffix(VariablePlan variable) {
    TimeAxis axis = variable.axis();
    boolean otherUnit =
        axis.alignment() == Alignment.STRETCH
            || (axis.alignment() == Alignment.START && axis.rawPerUnit() != 1);
    return otherUnit && !axis.unit().isEmpty() ? "" : variable.suffix();
  }

  private static double[] placed(TimeAxis axis, double[] rawTimes) {
    double[] sorted = Grids.distinct(rawTimes);
    return sorted.length == 0
        ? rawTimes
        : Arrays.stream(rawTimes)
            .map(raw -> axis.time(raw, sorted[0], sorted[sorted.length - 1]))
            .toArray();
  }

  private double[] within(double[] times) {
    return Arrays.stream(times).filter(window::contains).toArray();
  }

  private static double @Nullable [] span(
      int[] variables, IntFunction<double @Nullable []> domains) {
    DoubleStream.Builder ends = DoubleStream.builder();
    for (int variable : variables) {
      double[] domain = domains.apply(variable);
      if (domain == null) {
        return null;
      }
      Arrays.stream(domain).forEach(ends);
    }
    return Grids.distinct(ends.build().toArray());
  }

  private static void requirePart(boolean enough) {
    if (!enough) {
      throw new SettingException(
          "Too few of the table's times lie between ",
          Setting.FROM,
          " and ",
          Setting.TO,
          ". Check them against the column names.");
    }
  }
}
