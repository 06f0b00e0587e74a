package org.dfpca.cli;

import java.util.ArrayList;
import java.util.List;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.Method;
import org.dfpca.table.ModelSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options for the estimator and its splines. */
final class SmoothingOptions {
  static final String HEADING = "%nSmoothing (chosen from the data unless given):%n";

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "pooled (default), or face, the published estimator.")
  @Nullable Method method;

  @Option(
      names = "--period",
      paramLabel = "P",
      description = "The curves repeat after this time, as a gait cycle or a year does.")
  @Nullable Double period;

  @Option(names = "--basis-size", paramLabel = "C", description = "The number of B-splines.")
  @Nullable Integer basisSize;

  @Option(names = "--degree", paramLabel = "Q", description = "The degree of the B-splines.")
  @Nullable Integer degree;

  @Option(
      names = "--penalty-orders",
      paramLabel = "L1,L2",
      split = ",",
      hideParamSyntax = true,
      description = "The orders of the two difference penalties. Default: 2,3.")
  List<Integer> penaltyOrders = new ArrayList<>();

  @Option(
      names = "--lambda",
      paramLabel = "X",
      description = "With --penalty-share and --method face: a fixed amount of smoothing.")
  @Nullable Double lambda;

  @Option(
      names = "--penalty-share",
      paramLabel = "W",
      description = "The first penalty's share of --lambda, from 0 to 1.")
  @Nullable Double penaltyShare;

  ModelSettings settings(int derivative) {
    ModelSettings settings = ModelSettings.withDefaults().withDerivative(derivative);
    settings = method == null ? settings : settings.withMethod(method);
    settings = period == null ? settings : settings.withPeriod(period);
    settings = basisSize == null ? settings : settings.withBasisSize(basisSize);
    settings = degree == null ? settings : settings.withDegree(degree);
    if (penaltyOrders.size() == 2) {
      settings = settings.withPenaltyOrders(penaltyOrders.get(0), penaltyOrders.get(1));
    } else if (!penaltyOrders.isEmpty()) {
      throw new DfpcaException("--penalty-orders takes two orders, such as 2,3.");
    }
    if (lambda != null && penaltyShare != null) {
      return settings.withSmoothing(lambda, penaltyShare);
    }
    if (lambda != null || penaltyShare != null) {
      throw new DfpcaException("--lambda and --penalty-share go together. Give both, or neither.");
    }
    return settings;
  }
}
