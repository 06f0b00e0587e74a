package org.dfpca.core.internal.model;

/**
 * What is known of a curve before it is read: its coefficients are mean + Fᵀz with standard normal
 * z, and its readings have normal noise.
 *
 * @param mean the mean coefficients
 * @param factor F, with a row for each element of z
 * @param noiseVariance σ²
 */
public record Prior(double[] mean, double[][] factor, double noiseVariance) {}
