package org.dfpca.knime.tests;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import org.dfpca.knime.tests.rig.ScriptedNodeFactory;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataTableSpecCreator;
import org.knime.core.data.DataType;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.StringCell;

/** Large simulated tables, made row by row. A wide table has 101 points. */
final class LargeTables {
  static final int POINTS = 101;

  private LargeTables() {}

  static ScriptedNodeFactory wide(int curves, double gapShare) {
    String[] names =
        IntStream.range(0, POINTS).mapToObj(point -> "t_" + point).toArray(String[]::new);
    DataType[] types = Collections.nCopies(POINTS, DoubleCell.TYPE).toArray(DataType[]::new);
    return ScriptedNodeFactory.source(
        new DataTableSpec(names, types),
        () -> {
          Random noise = new Random(1);
          return IntStream.range(0, curves)
              .mapToObj(
                  curve -> {
                    DataCell[] cells = new DataCell[POINTS];
                    Arrays.setAll(
                        cells,
                        point ->
                            noise.nextDouble() < gapShare
                                ? DataType.getMissingCell()
                                : reading(curve, point / (POINTS - 1.0), noise));
                    return new DefaultRow("Row" + curve, cells);
                  });
        });
  }

  /** Unless they are grouped by id, the rows are sorted by time. */
  static ScriptedNodeFactory longTable(int curves, int points, int variables, boolean grouped) {
    DataTableSpecCreator spec = new DataTableSpecCreator();
    spec.addColumns(new DataColumnSpecCreator("id", StringCell.TYPE).createSpec());
    for (int column = 0; column <= variables; column++) {
      String name = column == 0 ? "time" : "sensor" + column;
      spec.addColumns(new DataColumnSpecCreator(name, DoubleCell.TYPE).createSpec());
    }
    return ScriptedNodeFactory.source(
        spec.createSpec(),
        () -> {
          Random noise = new Random(1);
          return IntStream.range(0, curves * points)
              .mapToObj(
                  row -> {
                    int curve = grouped ? row / points : row % curves;
                    int point = grouped ? row % points : row / curves;
                    DataCell[] cells = new DataCell[2 + variables];
                    cells[0] = new StringCell("s" + curve);
                    cells[1] = new DoubleCell(point);
                    for (int variable = 0; variable < variables; variable++) {
                      cells[2 + variable] =
                          reading(curve + variable, point / (points - 1.0), noise);
                    }
                    return new DefaultRow("Row" + row, cells);
                  });
        });
  }

  private static DataCell reading(int curve, double t, Random noise) {
    double value =
        Math.sin(curve) * Math.sin(6 * t)
            + Math.sin(2.3 * curve) * Math.exp(-16 * t * t)
            + Math.cos(5.1 * curve) * t;
    return new DoubleCell(value + 0.1 * noise.nextGaussian());
  }
}
