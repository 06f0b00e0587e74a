package org.dfpca.knime.apply;

import java.util.List;
import java.util.Set;
import org.dfpca.knime.node.Inputs;
import org.dfpca.knime.node.OmitsResults;
import org.dfpca.knime.parameters.BandParameters;
import org.dfpca.knime.parameters.CurveParameters;
import org.dfpca.knime.parameters.DerivativesParameters;
import org.dfpca.knime.parameters.GridParameters;
import org.dfpca.knime.parameters.ScoreParameters;
import org.dfpca.knime.parameters.Sections;
import org.dfpca.knime.parameters.UserErrors;
import org.dfpca.table.CurveSettings;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.Result;
import org.dfpca.table.step.ApplyStep;
import org.dfpca.table.step.Step;
import org.knime.core.node.InvalidSettingsException;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;

/** The options of DFPCA Apply. */
@LoadDefaultsForAbsentFields
final class ApplyParameters implements NodeParameters, OmitsResults {
  @Layout(Sections.Input.class)
  CurveParameters curves = new CurveParameters();

  @Layout(Sections.Output.class)
  GridParameters grid = new GridParameters();

  @Layout(Sections.Output.class)
  BandParameters bands = new BandParameters();

  @Layout(Sections.Output.class)
  ScoreParameters scores = new ScoreParameters();

  @Layout(Sections.Output.class)
  DerivativesParameters derivatives = new DerivativesParameters();

  ApplyParameters() {}

  ApplyParameters(NodeParametersInput input) {
    curves = new CurveParameters(input, false);
  }

  @Override
  public void validate() throws InvalidSettingsException {
    UserErrors.explained(() -> List.of(curves.settings(), outputSettings()));
  }

  private OutputSettings outputSettings() {
    return scores.addTo(bands.addTo(grid.settings())).withOutliers(true).withReport(false);
  }

  Step step(Inputs inputs) {
    CurveSettings settings = curves.settings(inputs.tables());
    return inputs.withModel(
        model -> new ApplyStep(model, settings, outputSettings()),
        spec -> new ApplyStep(spec, settings, outputSettings()));
  }

  @Override
  public Set<Result> omitted() {
    return derivatives.omitted();
  }
}
