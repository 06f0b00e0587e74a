package org.dfpca.table.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dfpca.table.Column;
import org.dfpca.table.ColumnType;
import org.dfpca.table.Layout;
import org.dfpca.table.Message;
import org.dfpca.table.Monitor;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.Result;
import org.dfpca.table.Results;
import org.dfpca.table.RowSink;
import org.dfpca.table.Setting;
import org.dfpca.table.SettingException;
import org.dfpca.table.Table;
import org.dfpca.table.example.Example;
import org.dfpca.table.example.ExampleData;
import org.dfpca.table.example.ExampleOptions;
import org.dfpca.table.time.TimeAxis;
import org.dfpca.table.write.Shape;
import org.dfpca.table.write.Sinks;

/** Writes a sample data set as tables, and its exact derivatives where they are known. */
public final class ExampleStep implements Step {
  private final Example example;
  private final ExampleOptions options;
  private final Layout layout;
  private final boolean combined;

  /** Takes the settings. The layout is wide, long or list; automatic means wide. */
  public ExampleStep(
      Example example, ExampleOptions options, Layout layout, OutputSettings output) {
    if (layout == Layout.COLUMNS) {
      throw new SettingException(Setting.LAYOUT, " must be wide, long or list for the examples.");
    }
    this.example = example;
    this.options = options;
    this.layout = layout == Layout.AUTO ? Layout.WIDE : layout;
    this.combined = output.combined();
  }

  @Override
  public Map<Result, List<Column>> columns(List<Table> inputs) {
    ExampleData data = example.load(ExampleOptions.withDefaults().withCurves(1));
    List<Column> columns = columns(data, data.variables());
    return Map.of(Result.CURVES, columns, Result.DERIVATIVES, columns);
  }

  @Override
  public List<Message> check(List<Table> inputs) {
    return List.of();
  }

  @Override
  public Outcome run(List<Table> inputs, Results results, Monitor monitor) {
    ExampleData data = example.load(options);
    boolean separate = layout == Layout.WIDE && !combined;
    List<List<ExampleData.Variable>> tables =
        separate ? data.variables().stream().map(List::of).toList() : List.of(data.variables());
    try (Sinks sinks = new Sinks(results)) {
      for (Result result : List.of(Result.CURVES, Result.DERIVATIVES)) {
        boolean known = result == Result.CURVES || example.isSimulated();
        for (List<ExampleData.Variable> variables :
            sinks.wants(result) && (known || combined)
                ? tables
                : List.<List<ExampleData.Variable>>of()) {
          RowSink sink =
              sinks.open(
                  result, separate ? variables.get(0).name() : null, columns(data, variables));
          for (int curve = 0; known && curve < data.ids().size(); curve++) {
            monitor.checkCancelled();
            write(sink, data, curve, values(variables, curve, result));
          }
        }
      }
    }
    return new Outcome(null, List.of(), List.of(example.description()), Map.of(), null);
  }

  private List<Column> columns(ExampleData data, List<ExampleData.Variable> variables) {
    List<Column> columns = new ArrayList<>(List.of(new Column("id", ColumnType.TEXT)));
    data.labels()
        .forEach(
            label ->
                columns.add(
                    new Column(
                        label.name(), label.numeric() ? ColumnType.NUMBER : ColumnType.TEXT)));
    if (layout == Layout.WIDE) {
      for (ExampleData.Variable variable : variables) {
        // In a node the table has no name, so only the headers can tell the variable's.
        boolean named = variables.size() > 1 || (combined && example == Example.KNEE);
        String prefix = named ? variable.name() + "_" : "";
        Shape.headers(prefix, "", TimeAxis.PLAIN, variable.times())
            .forEach(header -> columns.add(Column.number(header)));
      }
      return columns;
    }
    ColumnType type = layout == Layout.LIST ? ColumnType.NUMBER_LIST : ColumnType.NUMBER;
    columns.add(new Column("time", type));
    variables.forEach(variable -> columns.add(new Column(variable.name(), type)));
    return columns;
  }

  private static double[][] values(List<ExampleData.Variable> variables, int curve, Result result) {
    return variables.stream()
        .map(
            variable ->
                (result == Result.CURVES
                        ? variable.values()
                        : Objects.requireNonNull(variable.derivatives()))
                    [curve])
        .toArray(double[][]::new);
  }

  private void write(RowSink sink, ExampleData data, int curve, double[][] values) {
    String id = data.ids().get(curve);
    double[] times = data.variables().get(0).times();
    if (layout == Layout.LONG) {
      for (int j = 0; j < times.length; j++) {
        begin(sink, id + "_" + j, data, curve);
        sink.number(times[j]);
        for (double[] variable : values) {
          sink.number(variable[j]);
        }
        sink.end();
      }
      return;
    }
    begin(sink, id, data, curve);
    if (layout == Layout.LIST) {
      sink.list(times);
    }
    Arrays.stream(values).forEach(layout == Layout.LIST ? sink::list : sink::numbers);
    sink.end();
  }

  private static void begin(RowSink sink, String key, ExampleData data, int curve) {
    sink.begin(key);
    sink.cell(data.ids().get(curve));
    for (ExampleData.Label label : data.labels()) {
      String text = label.values().get(curve);
      if (label.numeric()) {
        sink.number(Double.parseDouble(text));
      } else {
        sink.cell(text);
      }
    }
  }
}
