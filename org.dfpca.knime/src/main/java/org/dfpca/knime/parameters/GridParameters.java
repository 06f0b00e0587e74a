package org.dfpca.knime.parameters;

import org.dfpca.table.OutputSettings;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;

/** The times at which curves come out. */
@LoadDefaultsForAbsentFields
public final class GridParameters implements NodeParameters {
  @Widget(
      title = Titles.GRID + " (0 = the input's times)",
      description = "The number of evenly spaced times at which results are given.",
      advanced = true)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  int points;

  /** Starts a node's output settings. A port holds one table, so variables and bands share it. */
  public OutputSettings settings() {
    OutputSettings settings = OutputSettings.withDefaults().withCombined(true);
    return points == 0 ? settings : settings.withGrid(points);
  }
}
