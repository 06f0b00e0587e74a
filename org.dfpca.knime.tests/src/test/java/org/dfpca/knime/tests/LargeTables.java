package org.dfpca.knime.tests;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import org.dfpca.knime.tests.rig.ScriptedNodeFactory;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.StringCell;

/** Large simulated tables, made row by row. Each curve has 101 points. */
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
                                : reading(curve, point, noise));
                    return new DefaultRow("Row" + curve, cells);
                  });
        });
  }

  /** Unless they are grouped by id, the rows are sorted by time. */
  static ScriptedNodeFactory longTable(int curves, boolean grouped) {
    return ScriptedNodeFactory.source(
        new DataTableSpec(
            new String[] {"id", "time", "value"},
            new DataType[] {StringCell.TYPE, DoubleCell.TYPE, DoubleCell.TYPE}),
        () -> {
          Random noise = new Random(1);
          return IntStream.range(0, curves * POINTS)
              .mapToObj(
                  row -> {
                    int curve = grouped ? row / POINTS : row % curves;
                    int point = grouped ? row % POINTS : row / curves;
                    return new DefaultRow(
                        "Row" + row,
                        new StringCell("s" + curve),
                        new DoubleCell(point),
                        reading(curve, point, noise));
                  });
        });
  }

  private static DataCell reading(int curve, int point, Random noise) {
    double t = point / 100.0;
    double value =
        Math.sin(curve) * Math.sin(6 * t)
            + Math.sin(2.3 * curve) * Math.exp(-16 * t * t)
            + Math.cos(5.1 * curve) * t;
    return new DoubleCell(value + 0.1 * noise.nextGaussian());
  }
}
