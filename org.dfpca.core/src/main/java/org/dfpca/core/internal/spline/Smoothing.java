package org.dfpca.core.internal.spline;

/**
 * How hard a smoother penalises roughness.
 *
 * @param lambda the weight of the penalty, λ
 * @param share the share of its first order, w
 */
public record Smoothing(double lambda, double share) {}
