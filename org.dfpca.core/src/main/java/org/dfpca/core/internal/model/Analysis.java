package org.dfpca.core.internal.model;

import java.util.List;
import java.util.function.IntFunction;

/**
 * Either estimator's result for one variable, before the components are cut.
 *
 * @param fit how to estimate a curve
 * @param components all components of the derivative
 * @param scoreMap for a number of components, the rows that take a deviation to its scores
 * @param warnings what the user should know
 */
public record Analysis(
    VariableFit fit,
    Components components,
    IntFunction<double[][]> scoreMap,
    List<String> warnings) {}
