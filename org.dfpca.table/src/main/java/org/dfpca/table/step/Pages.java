package org.dfpca.table.step;

import java.util.List;
import org.dfpca.core.DfpcaModel;
import org.dfpca.table.Column;
import org.dfpca.table.Message;
import org.dfpca.table.Monitor;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.report.Report;
import org.dfpca.table.report.ReportBuilder;
import org.dfpca.table.time.TimeAxis;
import org.dfpca.table.write.Shape;
import org.jspecify.annotations.Nullable;

/** Sets up a step's chart page. */
final class Pages {
  private Pages() {}

  /** A page that awaits its subjects, or null if none is wanted. */
  static @Nullable ReportBuilder start(
      Report.Kind kind,
      DfpcaModel model,
      List<Shape> shapes,
      List<Column> labels,
      OutputSettings output) {
    if (!output.report()) {
      return null;
    }
    TimeAxis axis = shapes.get(0).axis();
    Column time = shapes.get(0).time();
    boolean oneUnit =
        shapes.stream().allMatch(shape -> shape.axis().shownUnit().equals(axis.shownUnit()));
    String unit = oneUnit ? axis.shownUnit() : "";
    // The page adds the unit to a name that may already end in it, as "time (s)" does.
    String name =
        time == null ? "time" : time.name().replaceFirst("(?<=\\S)\\s*[(\\[].*[)\\]]$", "");
    ReportBuilder page =
        Report.builder(kind, model)
            .labels(labels.stream().map(Column::name).toList())
            .time(name, unit)
            .correlation(output.correlation());
    if (oneUnit && shapes.stream().allMatch(shape -> shape.axis().isCalendar())) {
      page.calendar(0, axis.millisPerUnit());
    }
    return output.hasBands() ? page.bands(output.bands()) : page;
  }

  static @Nullable Report finish(
      @Nullable ReportBuilder page, List<Message> warnings, Monitor monitor) {
    return page == null
        ? null
        : page.warnings(
                warnings.stream().map(warning -> warning.text(monitor::optionName)).toList())
            .build();
  }
}
