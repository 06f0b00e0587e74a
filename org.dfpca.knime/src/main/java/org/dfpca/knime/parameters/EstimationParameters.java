package org.dfpca.knime.parameters;

import java.util.List;
import org.dfpca.table.CurveSettings;
import org.dfpca.table.ModelSettings;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.Table;
import org.knime.core.node.InvalidSettingsException;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.layout.Layout;

/** The options of every node that estimates from curves. */
public abstract class EstimationParameters implements NodeParameters {
  @Layout(Sections.Input.class)
  CurveParameters curves;

  @Layout(Sections.Analysis.class)
  AnalysisParameters analysis = new AnalysisParameters();

  @Layout(Sections.Output.class)
  GridParameters grid = new GridParameters();

  @Layout(Sections.Output.class)
  BandParameters bands = new BandParameters();

  TimeParameters time = new TimeParameters();

  @Layout(Sections.Smoothing.class)
  SmoothingParameters smoothing = new SmoothingParameters();

  protected EstimationParameters(CurveParameters curves, int defaultDerivative) {
    this.curves = curves;
    analysis.derivative = defaultDerivative;
  }

  public CurveSettings curveSettings(List<Table> tables) {
    return time.addTo(curves.settings(tables));
  }

  public ModelSettings modelSettings() {
    return analysis.addTo(smoothing.settings());
  }

  public OutputSettings outputSettings() {
    return bands.addTo(grid.settings());
  }

  /** Flow variables bypass the widgets' limits, so the settings check themselves here. */
  @Override
  public final void validate() throws InvalidSettingsException {
    UserErrors.explained(
        () -> List.of(time.addTo(curves.settings()), modelSettings(), outputSettings()));
  }
}
