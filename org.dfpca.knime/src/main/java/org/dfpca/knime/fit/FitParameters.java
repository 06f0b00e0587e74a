package org.dfpca.knime.fit;

import java.util.Set;
import org.dfpca.knime.node.OmitsResults;
import org.dfpca.knime.parameters.ComponentParameters;
import org.dfpca.knime.parameters.CurveParameters;
import org.dfpca.knime.parameters.DerivativesParameters;
import org.dfpca.knime.parameters.EstimationParameters;
import org.dfpca.knime.parameters.ScoreParameters;
import org.dfpca.knime.parameters.Sections;
import org.dfpca.table.ModelSettings;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.Result;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;

/** The options that DFPCA and DMFPCA share. */
abstract class FitParameters extends EstimationParameters implements OmitsResults {
  @Layout(Sections.Analysis.class)
  ComponentParameters components = new ComponentParameters();

  @Layout(Sections.Output.class)
  ScoreParameters scores = new ScoreParameters();

  @Widget(
      title = "Add outlier measures",
      description =
          "Adds to the scores how far each curve lies from the others (<i>score_distance</i>) and"
              + " from what the components can describe (<i>residual_distance</i>), their limits,"
              + " and the flag <i>outlier</i>.",
      advanced = true)
  @Layout(Sections.Output.class)
  boolean outliers;

  @Layout(Sections.Output.class)
  DerivativesParameters derivatives = new DerivativesParameters();

  FitParameters(CurveParameters curves) {
    super(curves, 1);
  }

  @Override
  public ModelSettings modelSettings() {
    return components.addTo(super.modelSettings());
  }

  @Override
  public OutputSettings outputSettings() {
    return scores.addTo(super.outputSettings()).withOutliers(outliers);
  }

  @Override
  public Set<Result> omitted() {
    return derivatives.omitted();
  }
}
