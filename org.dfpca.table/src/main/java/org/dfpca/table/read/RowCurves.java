package org.dfpca.table.read;

import java.util.Arrays;
import java.util.function.Consumer;
import org.dfpca.core.DfpcaException;
import org.dfpca.table.CurveSettings;
import org.dfpca.table.Layout;
import org.dfpca.table.layout.TablePlan;
import org.dfpca.table.layout.VariablePlan;
import org.dfpca.table.time.Grids;

/** Reads a wide or a list table, in which each row is a whole part. */
final class RowCurves {
  private final TablePlan plan;
  private final CurveSettings settings;
  private final Findings findings;
  private final double[][] rawTimes;
  private final int[] firstLengths;

  RowCurves(TablePlan plan, CurveSettings settings, Findings findings) {
    this.plan = plan;
    this.settings = settings;
    this.findings = findings;
    this.rawTimes = plan.variables().stream().map(VariablePlan::rawTimes).toArray(double[][]::new);
    this.firstLengths = new int[rawTimes.length];
  }

  void read(int table, Progress progress, Consumer<Part> parts) {
    boolean lists = plan.layout() == Layout.LIST;
    try (TableCursor row = new TableCursor(plan.table(), progress)) {
      while (row.next()) {
        String id = row.id(plan.id());
        double[][] values = new double[rawTimes.length][];
        for (int v = 0; v < values.length; v++) {
          int[] columns = plan.variables().get(v).columns();
          values[v] = lists ? row.list(columns[0]) : row.readings(columns);
        }
        double[][] times = lists ? listTimes(row, id, values) : rawTimes;
        Object idCell = plan.id() < 0 ? id : row.cell(plan.id());
        parts.accept(
            new Part(
                table,
                row.position(),
                id,
                idCell,
                row.key(),
                row.cells(plan.labels()),
                times,
                values,
                Part.NO_CELLS,
                Part.NO_CELLS));
      }
    }
  }

  private double[][] listTimes(TableCursor row, String id, double[][] values) {
    double[] given = plan.time() < 0 ? null : row.list(plan.time());
    boolean unequal = false;
    for (int v = 0; v < values.length; v++) {
      int length = values[v].length;
      Part.requireFewEnough(length, id);
      if (given == null) {
        firstLengths[v] = firstLengths[v] == 0 ? length : firstLengths[v];
        unequal |= length > 0 && length != firstLengths[v];
        if (rawTimes[v].length != length) {
          rawTimes[v] =
              settings.hasStartAndEnd()
                  ? Grids.even(settings.start(), settings.end(), length)
                  : Grids.even(1, length, length);
        }
        continue;
      }
      if (length > 0 && given.length > 0 && length != given.length) {
        throw new DfpcaException(
            row.describe(plan.variables().get(v).columns()[0])
                + ": there are "
                + length
                + " values but "
                + given.length
                + " times. Keep the missing values when you make the lists.");
      }
      values[v] = length == 0 ? Grids.missing(given.length) : values[v];
      double[] times = given.length == 0 ? Grids.missing(length) : given;
      rawTimes[v] = Arrays.equals(rawTimes[v], times) ? rawTimes[v] : times;
    }
    if (unequal && settings.hasStartAndEnd()) {
      findings.add(Oddity.UNEQUAL_LIST, id);
    }
    return rawTimes.clone();
  }
}
