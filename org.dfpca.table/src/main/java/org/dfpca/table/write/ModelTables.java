package org.dfpca.table.write;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dfpca.core.DfpcaModel;
import org.dfpca.core.VariableModel;
import org.dfpca.table.Column;
import org.dfpca.table.ColumnType;
import org.dfpca.table.Result;
import org.dfpca.table.RowSink;

/** The tables that describe a model as a whole: its eigenvalues, and how it was fitted. */
public final class ModelTables {
  /** The columns of the eigenvalues. */
  public static final List<Column> EIGENVALUES =
      List.of(
          new Column("component", ColumnType.INTEGER),
          Column.number("eigenvalue"),
          Column.number("share"),
          Column.number("cumulative_share"));

  private static final List<Parameter> PARAMETERS =
      List.of(
          new Parameter(
              "basis_size", ColumnType.INTEGER, variable -> variable.summary().basisSize()),
          new Parameter("degree", ColumnType.INTEGER, variable -> variable.summary().degree()),
          new Parameter("lambda", ColumnType.NUMBER, variable -> variable.summary().lambda()),
          new Parameter(
              "penalty_share", ColumnType.NUMBER, variable -> variable.summary().penaltyShare()),
          new Parameter("rank", ColumnType.INTEGER, variable -> variable.summary().rank()),
          new Parameter("noise_sd", ColumnType.NUMBER, variable -> variable.summary().noiseSd()),
          new Parameter(
              "noise_correlation",
              ColumnType.NUMBER,
              variable -> variable.summary().noiseCorrelation()),
          new Parameter(
              "iterations", ColumnType.INTEGER, variable -> variable.summary().iterations()),
          new Parameter(
              "converged", ColumnType.BOOLEAN, variable -> variable.summary().converged()),
          new Parameter("weight", ColumnType.NUMBER, VariableModel::weight));

  /** The columns of the summary. */
  public static final List<Column> SUMMARY =
      Stream.concat(
              Stream.of(
                  new Column("variable", ColumnType.TEXT),
                  new Column("method", ColumnType.TEXT),
                  new Column("derivative", ColumnType.INTEGER),
                  new Column("time_unit", ColumnType.TEXT),
                  new Column("curves", ColumnType.INTEGER)),
              PARAMETERS.stream().map(parameter -> new Column(parameter.name(), parameter.type())))
          .toList();

  private ModelTables() {}

  /** Writes a row for each component. */
  public static void eigenvalues(DfpcaModel model, Sinks sinks) {
    if (!sinks.wants(Result.EIGENVALUES)) {
      return;
    }
    RowSink sink = sinks.open(Result.EIGENVALUES, null, EIGENVALUES);
    double[] eigenvalues = model.eigenvalues();
    double[] shares = model.shares();
    double cumulative = 0;
    for (int k = 0; k < eigenvalues.length; k++) {
      cumulative += shares[k];
      sink.begin("component_" + (k + 1));
      sink.cell(k + 1);
      sink.numbers(new double[] {eigenvalues[k], shares[k], Math.min(1, cumulative)});
      sink.end();
    }
  }

  /** Writes a row for each variable. */
  public static void summary(DfpcaModel model, List<Shape> shapes, Sinks sinks) {
    if (!sinks.wants(Result.SUMMARY)) {
      return;
    }
    RowSink sink = sinks.open(Result.SUMMARY, null, SUMMARY);
    for (Shape shape : shapes) {
      sink.begin(shape.name());
      sink.cell(shape.name());
      sink.cell(method(model));
      sink.cell(model.derivativeOrder());
      sink.cell(shape.axis().shownUnit().isEmpty() ? null : shape.axis().shownUnit());
      sink.cell(curves(model));
      for (Parameter parameter : PARAMETERS) {
        Object value = parameter.value().apply(model.variables().get(shape.variable()));
        if (value instanceof Double number) {
          sink.number(number);
        } else {
          sink.cell(value);
        }
      }
      sink.end();
    }
  }

  /** The summary as named values. With several variables, each name ends in its variable's. */
  public static Map<String, Object> parameters(DfpcaModel model) {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("method", method(model));
    values.put("curves", curves(model));
    for (VariableModel variable : model.variables()) {
      for (Parameter parameter : PARAMETERS) {
        Object value = parameter.value().apply(variable);
        values.put(
            parameter.name() + (model.variables().size() > 1 ? "_" + variable.name() : ""),
            value instanceof Boolean ? value.toString() : value);
      }
    }
    return values;
  }

  private static String method(DfpcaModel model) {
    return model.method().name().toLowerCase(Locale.ROOT);
  }

  private static int curves(DfpcaModel model) {
    return (int) Math.min(Integer.MAX_VALUE, model.subjectCount());
  }

  private record Parameter(String name, ColumnType type, Function<VariableModel, Object> value) {}
}
