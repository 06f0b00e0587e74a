package org.dfpca.table.layout;

import java.util.List;
import org.dfpca.table.ColumnType;
import org.dfpca.table.Layout;
import org.dfpca.table.Setting;

/** Guesses a table's layout from its column names and types. */
final class LayoutGuess {
  /** So many headers that are bare numbers outweigh columns called id and time. */
  private static final int CONVINCING_RUN = 5;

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
    List<HeaderRun> runs = HeaderRun.find(roles.table.columns(), candidates, roles.settings);
    boolean hasRun = runs.stream().anyMatch(run -> run.size() >= HeaderRun.SHORTEST);
    if (time >= 0 && (finder.looksLikeTime(time) || !hasRun)) {
      boolean timesInHeader =
          runs.stream().anyMatch(run -> run.size() >= CONVINCING_RUN && isTimes(run));
      if (id >= 0 && !timesInHeader) {
        return Layout.LONG;
      }
      if (id < 0 && time == 0) {
        if (timesInHeader || !finder.looksLikeTime(time)) {
          warnColumns(roles);
        }
        return Layout.COLUMNS;
      }
      if (timesInHeader) {
        roles.warn(
            "Each row is read as a curve, with ",
            finder.list(time),
            " as a label. If that is wrong, set ",
            Setting.LAYOUT,
            ".");
      }
    }
    if (!hasRun
        && id < 0
        && roles.values.length == 0
        && finder.name(0).isEmpty()
        && finder.type(0).isNumeric()) {
      warnColumns(roles);
      return Layout.COLUMNS;
    }
    return Layout.WIDE;
  }

  private static boolean isTimes(HeaderRun run) {
    return run.distinction(true).matches("(?i)|t|time")
        || (run.prefix().equals("X") && run.size() > 4 * CONVINCING_RUN);
  }

  private static void warnColumns(Roles roles) {
    roles.warn(
        "Each column is read as a curve, with the times in the first column. If that is wrong, set ",
        Setting.LAYOUT,
        ".");
  }
}
