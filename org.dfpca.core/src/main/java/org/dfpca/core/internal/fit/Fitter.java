package org.dfpca.core.internal.fit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dfpca.core.CurveSource;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.Limits;
import org.dfpca.core.Method;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.model.Analysis;
import org.dfpca.core.internal.model.ModelState;
import org.dfpca.core.internal.model.Residuals;
import org.dfpca.core.internal.parallel.Parallel;
import org.dfpca.core.internal.sums.FirstPass;
import org.dfpca.core.internal.sums.Passes;
import org.dfpca.core.internal.sums.VariableData;

/** Runs a whole fit: curves, sums, an analysis of each variable, and their joint components. */
public final class Fitter {
  private Fitter() {}

  /** Fits a model. */
  public static ModelState fit(CurveSource source, Options given) {
    Options options = given.copy();
    options.checkpoint = Parallel.forAnyThread(given.checkpoint);
    check(source.variables(), options);
    VariableFitter fitter = new VariableFitter(options);
    List<VariableData> variables = FirstPass.read(source, options.window, options.checkpoint);
    boolean several = variables.size() > 1;
    int leastComponents = (options.components + variables.size() - 1) / variables.size();
    List<Analysis> analyses = Passes.run(variables, data -> fitter.fit(data, leastComponents));
    double[] totals =
        analyses.stream().mapToDouble(analysis -> analysis.components().total()).toArray();
    double[] weights = options.weights.apply(totals);
    JointScores scores =
        several
            ? JointScores.read(source, analyses, options)
            : JointScores.ofOne(variables.get(0), analyses.get(0), options);
    options.checkpoint.run();
    Assembly assembly = Assembly.of(analyses, scores, weights, options);
    options.checkpoint.run();

    List<String> warnings = new ArrayList<>();
    for (Analysis analysis : analyses) {
      String prefix = several ? "Variable '" + analysis.fit().frame().name() + "': " : "";
      analysis.warnings().forEach(warning -> warnings.add(prefix + warning));
    }
    warnings.addAll(describe(assembly, options));
    if (options.method == Method.FACE
        && variables.stream().anyMatch(data -> data.coverage().curves() < scores.subjects())) {
      warnings.add(
          "Some subjects lack a variable. FACE gives them its mean curve, which makes the eigenvalues too small; the pooled method estimates it from the other variables.");
    }
    ModelState state =
        new ModelState(
            options.method,
            options.order,
            scores.subjects(),
            assembly.eigenvalues(),
            assembly.totalVariance(),
            assembly.parts(),
            scores.linkCovariance(),
            Double.MAX_VALUE,
            List.copyOf(warnings),
            Map.of(),
            null);
    return options.withComponents
        ? Residuals.calibrated(state, scores.sample(), options.checkpoint)
        : state;
  }

  private static void check(List<String> names, Options options) {
    if (names.isEmpty() || names.size() > Limits.MAX_VARIABLES) {
      throw new DfpcaException(
          "There are " + names.size() + " variables. Give from 1 to " + Limits.MAX_VARIABLES + ".");
    }
    if (new HashSet<>(names).size() < names.size()) {
      throw new DfpcaException("The variables " + names + " need different names.");
    }
    if (options.weights.apply(Vectors.filled(names.size(), 1)).length != names.size()) {
      throw new DfpcaException(
          "The number of weights is not that of the "
              + names.size()
              + " variable(s). Give one weight for each.");
    }
    if (options.splineDegree() <= options.order) {
      throw new DfpcaException(
          "The degree "
              + options.degree
              + " is too low for derivative "
              + options.order
              + ". Give at least "
              + (options.order + 1)
              + ", or leave the degree automatic.");
    }
    if (options.basisSize != Options.UNSET && options.basisSize < options.smallestBasis()) {
      throw new DfpcaException(
          "The basis size "
              + options.basisSize
              + " is too small for this degree and these penalty orders. Give at least "
              + options.smallestBasis()
              + ", or leave it automatic.");
    }
    if (options.smoothing != null && options.method != Method.FACE) {
      throw new DfpcaException(
          "A fixed lambda belongs to the method FACE; the pooled method smooths each function in its own way. Choose FACE, or leave lambda out.");
    }
  }

  private static List<String> describe(Assembly assembly, Options options) {
    List<String> warnings = new ArrayList<>();
    double explained = Vectors.sum(assembly.eigenvalues()) / assembly.totalVariance();
    if (assembly.eigenvalues().length > 0
        && options.components == Options.UNSET
        && explained < options.variance - 0.005) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "All the components found explain %.1f%% of the variance, less than was asked for. Analyse fewer variables at a time to keep more.",
              100 * explained));
    }
    return warnings;
  }
}
