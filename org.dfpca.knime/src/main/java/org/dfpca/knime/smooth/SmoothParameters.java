package org.dfpca.knime.smooth;

import org.dfpca.knime.node.Inputs;
import org.dfpca.knime.parameters.CurveParameters;
import org.dfpca.knime.parameters.EstimationParameters;
import org.dfpca.table.step.SmoothStep;
import org.dfpca.table.step.Step;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;

/** The options of Smooth Curves. */
@LoadDefaultsForAbsentFields
final class SmoothParameters extends EstimationParameters {
  SmoothParameters() {
    super(new CurveParameters(), 0);
  }

  SmoothParameters(NodeParametersInput input) {
    super(new CurveParameters(input, false), 0);
  }

  Step step(Inputs inputs) {
    return new SmoothStep(curveSettings(inputs.tables()), modelSettings(), outputSettings());
  }
}
