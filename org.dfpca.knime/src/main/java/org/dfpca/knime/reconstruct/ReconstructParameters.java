package org.dfpca.knime.reconstruct;

import org.dfpca.knime.node.Inputs;
import org.dfpca.knime.parameters.GridParameters;
import org.dfpca.knime.parameters.Titles;
import org.dfpca.knime.parameters.UserErrors;
import org.dfpca.table.Setting;
import org.dfpca.table.step.ReconstructStep;
import org.dfpca.table.step.Step;
import org.knime.core.node.InvalidSettingsException;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;

/** The options of Reconstruct. */
@LoadDefaultsForAbsentFields
final class ReconstructParameters implements NodeParameters {
  @Widget(
      title = Titles.COMPONENTS + " (0 = all)",
      description =
          "How many of the scores to use, counted from the first. Fewer give simpler curves.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  int components;

  GridParameters grid = new GridParameters();

  @Override
  public void validate() throws InvalidSettingsException {
    if (components < 0) {
      throw new InvalidSettingsException(
          Titles.of(Setting.COMPONENTS) + " must be 0 or more, but is " + components + ".");
    }
    UserErrors.explained(grid::settings);
  }

  Step step(Inputs inputs) {
    return inputs.withModel(
        model -> new ReconstructStep(model, components, grid.settings()),
        spec -> new ReconstructStep(spec, components, grid.settings()));
  }
}
