package org.dfpca.table.layout;

import java.util.List;
import org.dfpca.table.ColumnType;
import org.dfpca.table.Layout;
import org.dfpca.table.Setting;

/** Guesses a table's layout from its column names and types. */
final class LayoutGuess {
  /** So many headers that are bare numbers outweigh columns called id and time. */
  private static final int CONVINCING_RUN = 5;

  /** So many numbered columns are more likely times than variables. */
  private static final int LONG_RUN = 20;

  private LayoutGuess() {}

  static Layout of(Roles roles) {
    ColumnFinder finder = roles.finder;
    int[] lists = roles.valuesOr(column -> finder.type(column) == ColumnType.NUMBER_LIST);
    if (lists.length > 0 && finder.type(lists[0]) == ColumnType.NUMBER_LIST) {
      return Layout.LIST;
    }
    if (roles.settings.hasStartAndEnd() && roles.time < 0) {
      return Layout.WIDE;
    }
    int time = TimeColumnPlanner.timeColumn(roles);
    int id = TimeColumnPlanner.idColumn(roles, time);
    if (roles.time >= 0) {
      return id >= 0 ? Layout.LONG : Layout.COLUMNS;
    }
    int[] candidates = roles.valuesOr(column -> column != time && column != id);
    List<HeaderRun> runs =
        HeaderRun.find(roles.table.columns(), candidates, roles.settings).stream()
            .filter(run -> run.size() >= HeaderRun.SHORTEST)
            .toList();
    if (time >= 0 && (finder.looksLikeTime(time) || runs.isEmpty())) {
      boolean fits =
          id >= 0 ? runs.stream().noneMatch(LayoutGuess::isTimes) : isColumns(roles, time, runs);
      if (!fits && !runs.isEmpty()) {
        roles.warn(
            "Each row is read as a curve, with ",
            finder.list(time),
            " as a label. If that is wrong, set ",
            Setting.LAYOUT,
            ".");
      } else if (fits && id >= 0) {
        return Layout.LONG;
      } else if (fits) {
        if (!finder.looksLikeTime(time) || !runs.stream().allMatch(LayoutGuess::isCurveNames)) {
          warnColumns(roles, time);
        }
        return Layout.COLUMNS;
      }
    }
    if (runs.isEmpty()
        && id < 0
        && roles.values.length == 0
        && finder.name(0).isEmpty()
        && finder.type(0).isNumeric()) {
      warnColumns(roles, 0);
      return Layout.COLUMNS;
    }
    return Layout.WIDE;
  }

  /** Whether a table with a time and no id has a curve in each column. */
  private static boolean isColumns(Roles roles, int time, List<HeaderRun> runs) {
    if (runs.stream().allMatch(LayoutGuess::isCurveNames)) {
      return time == 0 || roles.finder.looksLikeTime(time);
    }
    // A date before 0, 1, 2 or h0, h1, h2 is the label of a day's curve.
    boolean dated =
        roles.finder.name(time).equalsIgnoreCase("date")
            || roles.finder.type(time) == ColumnType.DATE;
    return time == 0
        && !(dated && runs.stream().anyMatch(run -> isTimes(run) || run.size() >= LONG_RUN));
  }

  private static boolean isTimes(HeaderRun run) {
    return (run.size() >= CONVINCING_RUN && run.distinction(true).matches("(?i)|t|time"))
        || (run.size() >= LONG_RUN && run.prefix().equals("X"));
  }

  private static boolean isCurveNames(HeaderRun run) {
    return run.distinction(true)
        .matches("(?i)c|s|id|rep|run|sensor|channel|ch|" + ColumnFinder.ID_WORDS);
  }

  private static void warnColumns(Roles roles, int time) {
    roles.warn(
        "Each column is read as a curve, with the times in ",
        roles.finder.list(time),
        ". If that is wrong, set ",
        Setting.LAYOUT,
        ".");
  }
}
