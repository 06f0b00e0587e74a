package org.dfpca.cli;

import org.dfpca.table.Alignment;
import org.dfpca.table.CurveSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options for the time axis. A model remembers them, so apply has none. */
final class TimeOptions {
  static final String HEADING = "%nTime:%n";

  @Option(
      names = "--from",
      paramLabel = "T",
      description = "Ignore readings before this time or date.")
  @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "T",
      description = "Ignore readings after this time or date.")
  @Nullable String to;

  @Option(
      names = "--time-unit",
      paramLabel = "UNIT",
      description =
          "For dates and durations, the derivative's unit: milliseconds, seconds, minutes, hours,"
              + " days, weeks or years. For plain numbers, only a name for the charts.")
  @Nullable String unit;

  @Option(
      names = "--align",
      paramLabel = "HOW",
      description =
          "none (default). start: count time from each curve's first reading. stretch: stretch each"
              + " curve to 0-100%%; derivatives are then per percent.")
  Alignment alignment = Alignment.NONE;

  CurveSettings addTo(CurveSettings columns) {
    CurveSettings settings = columns.withAlignment(alignment);
    settings = from == null ? settings : settings.withFrom(from);
    settings = to == null ? settings : settings.withTo(to);
    return unit == null ? settings : settings.withTimeUnit(unit);
  }
}
