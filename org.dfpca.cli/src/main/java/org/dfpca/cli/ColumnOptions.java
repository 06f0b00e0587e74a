package org.dfpca.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dfpca.core.DfpcaException;
import org.dfpca.table.CurveSettings;
import org.dfpca.table.Layout;
import org.dfpca.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options that say where the curves are in a table. */
final class ColumnOptions {
  static final String HEADING = "%nColumns (guessed unless given):%n";

  /** The layouts that a CSV file can have. */
  enum FileLayout {
    AUTO,
    WIDE,
    LONG,
    COLUMNS
  }

  @Option(
      names = "--layout",
      paramLabel = "LAYOUT",
      description =
          "wide: a row for each curve, with times in the header. long: a row for each reading."
              + " columns: a column for each curve, with time in the first.")
  FileLayout layout = FileLayout.AUTO;

  @Option(names = "--id", paramLabel = "COLUMN", description = "The column that names each curve.")
  @Nullable String id;

  @Option(
      names = "--time",
      paramLabel = "COLUMN",
      description = "The column of times, in the long or columns layout.")
  @Nullable String time;

  @Option(
      names = "--value",
      paramLabel = "COLUMNS",
      description =
          "The columns with the readings: names with commas between, or FIRST:LAST. May be repeated.")
  List<String> values = new ArrayList<>();

  @Option(
      names = "--label",
      paramLabel = "COLUMNS",
      description = "Columns that are never readings, whatever their names. May be repeated.")
  List<String> labels = new ArrayList<>();

  @Option(
      names = "--start",
      paramLabel = "T",
      description =
          "With --end: the times of a wide table run evenly from here, whatever its header says.")
  @Nullable Double start;

  @Option(names = "--end", paramLabel = "T", description = "The time of the last column.")
  @Nullable Double end;

  @Option(
      names = "--time-format",
      paramLabel = "FORMAT",
      description =
          "How dates are written, such as dd/MM/yyyy HH:mm; or epoch-ms or epoch-s. ISO dates need none.")
  @Nullable String timeFormat;

  CurveSettings settings(List<Table> tables) {
    CurveSettings settings =
        CurveSettings.withDefaults()
            .withLayout(Layout.valueOf(layout.name()))
            .withValues(split(values, tables))
            .withLabels(split(labels, tables));
    settings = id == null ? settings : settings.withId(id);
    settings = time == null ? settings : settings.withTime(time);
    settings = timeFormat == null ? settings : settings.withTimeFormat(timeFormat);
    if (start != null && end != null) {
      return settings.withStartAndEnd(start, end);
    }
    if (start != null || end != null) {
      throw new DfpcaException(
          "--start and --end go together. To analyse a part of the times, use --from and --to.");
    }
    return settings;
  }

  /** A column's own name may hold a comma, and so may a time: 0,5:2,5 is the range 0.5:2.5. */
  private static List<String> split(List<String> lists, List<Table> tables) {
    Set<String> known =
        tables.stream()
            .flatMap(table -> lists.isEmpty() ? Stream.empty() : table.columns().stream())
            .map(column -> column.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    Predicate<String> isName = name -> known.contains(name.strip().toLowerCase(Locale.ROOT));
    Predicate<String> areNames = list -> Stream.of(list.split("[,:]")).allMatch(isName);
    List<String> names = new ArrayList<>();
    for (String list : lists) {
      String withPoints = list.replaceAll("(?<=\\d),(?=\\d)", ".");
      String meant = !areNames.test(list) && areNames.test(withPoints) ? withPoints : list;
      names.addAll(isName.test(list) ? List.of(list) : List.of(meant.split(",")));
    }
    return names;
  }
}
