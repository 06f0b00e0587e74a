package org.dfpca.table.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dfpca.core.DfpcaModel;
import org.dfpca.core.Estimate;
import org.dfpca.table.Column;
import org.dfpca.table.ColumnType;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.Result;
import org.dfpca.table.RowSink;
import org.dfpca.table.layout.Names;
import org.dfpca.table.store.Subject;
import org.dfpca.table.time.Grids;

/** A row for each subject: its scores, its outlier measures, or both. */
public final class ScoreTable {
  private static final Pattern SCORE = Pattern.compile("(?i)(scaled_)?score_([1-9]\\d{0,5})");
  private static final Pattern ERROR = Pattern.compile("(?i)(?:scaled_)?score_se_\\d+");
  private static final List<Column> OUTLIER_COLUMNS =
      List.of(
          Column.number("score_distance"),
          Column.number("score_distance_limit"),
          Column.number("residual_distance"),
          Column.number("residual_distance_limit"),
          new Column("outlier", ColumnType.BOOLEAN));

  private final Labels labels;
  private final int components;
  private final boolean scaled;
  private final boolean errors;
  private final boolean outliers;

  private ScoreTable(
      Labels labels, int components, boolean scaled, boolean errors, boolean outliers) {
    this.labels = labels;
    this.components = components;
    this.scaled = scaled;
    this.errors = errors;
    this.outliers = outliers;
  }

  /** The scores, with the extras that the settings ask for. */
  public static ScoreTable scores(Labels labels, int components, OutputSettings output) {
    return new ScoreTable(
        labels, components, output.scaledScores(), output.scoreErrors(), output.outliers());
  }

  /** The outlier measures alone. */
  public static ScoreTable outliers(Labels labels) {
    return new ScoreTable(labels, 0, false, false, true);
  }

  /** The component that a column holds the scores of, from 1, or 0 if it is another column. */
  public static int component(Column column) {
    Matcher score = SCORE.matcher(column.name().strip());
    return score.matches() ? Integer.parseInt(score.group(2)) : 0;
  }

  /** Whether a column of scores is scaled to unit variance. */
  public static boolean isScaled(Column column) {
    return column.name().strip().toLowerCase(Locale.ROOT).startsWith("scaled_");
  }

  /** Whether this class makes columns of that name. */
  public static boolean makes(Column column) {
    return component(column) > 0
        || ERROR.matcher(column.name().strip()).matches()
        || OUTLIER_COLUMNS.stream().anyMatch(made -> made.name().equals(column.name().strip()));
  }

  /** The columns. */
  public List<Column> columns() {
    List<Column> made = new ArrayList<>();
    for (String stem : errors ? List.of("score_", "score_se_") : List.of("score_")) {
      for (int k = 1; k <= components; k++) {
        made.add(Column.number((scaled ? "scaled_" : "") + stem + k));
      }
    }
    made.addAll(outliers ? OUTLIER_COLUMNS : List.of());
    // An earlier analysis's scores among the labels must not pass for this one's.
    List<Column> kept =
        labels.columns().stream()
            .map(label -> makes(label) ? label.named(label.name() + " (input)") : label)
            .toList();
    return Names.join(kept, made);
  }

  /** Opens the table. */
  public Writer open(Result result, DfpcaModel model, Sinks sinks) {
    return new Writer(sinks.open(result, null, columns()), model);
  }

  /** An open table. */
  public final class Writer {
    private final RowSink sink;
    private final double[] scales;
    private final double limit;
    private final double residualLimit;

    private Writer(RowSink sink, DfpcaModel model) {
      this.sink = sink;
      scales =
          Arrays.stream(model.eigenvalues()).map(value -> scaled ? Math.sqrt(value) : 1).toArray();
      limit = outliers ? model.scoreDistanceLimit() : Double.NaN;
      residualLimit = model.residualDistanceLimit();
    }

    /** The numbers of a subject's row. Any thread may work them out. */
    public double[] numbers(Estimate estimate) {
      int scores = components * (errors ? 2 : 1);
      double[] row = Grids.missing(scores + (outliers ? OUTLIER_COLUMNS.size() - 1 : 0));
      if (!estimate.hasData()) {
        return row;
      }
      copyScaled(estimate.scores(), row, 0);
      if (errors) {
        copyScaled(estimate.scoreStandardErrors(), row, components);
      }
      if (outliers) {
        row[scores] = estimate.scoreDistance();
        row[scores + 1] = limit;
        row[scores + 2] = estimate.residualDistance();
        row[scores + 3] = residualLimit;
      }
      return row;
    }

    /** Writes a subject's row. */
    public void write(Subject subject, double[] row) {
      labels.begin(sink, subject.key(), subject);
      for (double number : row) {
        sink.number(number);
      }
      if (outliers) {
        int at = row.length - (OUTLIER_COLUMNS.size() - 1);
        sink.cell(
            Double.isNaN(row[at]) ? null : row[at] > row[at + 1] || row[at + 2] > row[at + 3]);
      }
      sink.end();
    }

    private void copyScaled(double[] values, double[] row, int offset) {
      for (int k = 0; k < components; k++) {
        row[offset + k] = values[k] / scales[k];
      }
    }
  }
}
