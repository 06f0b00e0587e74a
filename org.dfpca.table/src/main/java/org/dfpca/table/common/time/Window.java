package org.dfpca.table.common.time;

import static org.dfpca.table.CurveOptions.FROM;
import static org.dfpca.table.CurveOptions.TO;

import org.dfpca.table.SettingException;
import org.dfpca.table.Settings;

/** The part of the domain to analyse, in the model's times. An open end is infinite. */
public record Window(double from, double to) {
  /** The whole domain. */
  public static final Window ALL = new Window(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The part that the settings ask for. Its ends may come in either order, as wavenumbers do. */
  public static Window of(Settings settings, TimeAxis axis) {
    double from =
        settings.get(FROM).isEmpty() ? ALL.from : axis.limit(settings.get(FROM), FROM, settings);
    double to = settings.get(TO).isEmpty() ? ALL.to : axis.limit(settings.get(TO), TO, settings);
    if (from == to) {
      throw new SettingException(FROM, " and ", TO, " must differ.");
    }
    return new Window(Math.min(from, to), Math.max(from, to));
  }

  /** Whether both ends are open. A record's equals is built on first use, which slows a start. */
  public boolean isAll() {
    return from == ALL.from && to == ALL.to;
  }

  /** False for NaN. */
  public boolean contains(double time) {
    return time >= from && time <= to;
  }
}
