package org.dfpca.knime.fit;

import org.dfpca.knime.node.Inputs;
import org.dfpca.knime.parameters.CurveParameters;
import org.dfpca.table.step.FitStep;
import org.dfpca.table.step.Step;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;

/** The options of DFPCA. */
@LoadDefaultsForAbsentFields
final class DfpcaParameters extends FitParameters {
  DfpcaParameters() {
    super(new CurveParameters());
  }

  DfpcaParameters(NodeParametersInput input) {
    super(new CurveParameters(input, true));
  }

  Step step(Inputs inputs) {
    return new FitStep(
        curveSettings(inputs.tables()).withOneVariable(true), modelSettings(), outputSettings());
  }
}
