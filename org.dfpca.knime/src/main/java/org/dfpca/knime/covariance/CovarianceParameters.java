package org.dfpca.knime.covariance;

import org.dfpca.knime.node.Inputs;
import org.dfpca.knime.parameters.CurveParameters;
import org.dfpca.knime.parameters.EstimationParameters;
import org.dfpca.knime.parameters.Sections;
import org.dfpca.table.step.CovarianceStep;
import org.dfpca.table.step.Step;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;

/** The options of Derivative Covariance. */
@LoadDefaultsForAbsentFields
final class CovarianceParameters extends EstimationParameters {
  /** The matrices, as stored in a workflow. */
  enum Matrix {
    @Label(value = "Covariance", description = "In the derivative's unit, squared.")
    COVARIANCE,
    @Label(value = "Correlation", description = "From -1 to 1.")
    CORRELATION
  }

  @Widget(title = "Matrix", description = "What the first output holds.")
  @ValueSwitchWidget
  @Layout(Sections.Output.class)
  Matrix matrix = Matrix.COVARIANCE;

  CovarianceParameters() {
    super(new CurveParameters(), 1);
  }

  CovarianceParameters(NodeParametersInput input) {
    super(new CurveParameters(input, true), 1);
  }

  Step step(Inputs inputs) {
    return new CovarianceStep(
        curveSettings(inputs.tables()).withOneVariable(true),
        modelSettings(),
        outputSettings().withCorrelation(matrix == Matrix.CORRELATION));
  }
}
