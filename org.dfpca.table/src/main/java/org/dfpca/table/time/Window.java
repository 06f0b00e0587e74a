package org.dfpca.table.time;

import org.dfpca.table.CurveSettings;
import org.dfpca.table.Setting;
import org.dfpca.table.SettingException;

/** The part of the domain to analyse, in the model's times. An open end is infinite. */
public record Window(double from, double to) {
  /** The whole domain. */
  public static final Window ALL = new Window(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The part that the settings ask for. Its ends may come in either order, as wavenumbers do. */
  public static Window of(CurveSettings settings, TimeAxis axis) {
    double from =
        settings.from().isEmpty() ? ALL.from : axis.limit(settings.from(), Setting.FROM, settings);
    double to = settings.to().isEmpty() ? ALL.to : axis.limit(settings.to(), Setting.TO, settings);
    if (from == to) {
      throw new SettingException(Setting.FROM, " and ", Setting.TO, " must differ.");
    }
    return new Window(Math.min(from, to), Math.max(from, to));
  }

  /** False for NaN. */
  public boolean contains(double time) {
    return time >= from && time <= to;
  }
}
