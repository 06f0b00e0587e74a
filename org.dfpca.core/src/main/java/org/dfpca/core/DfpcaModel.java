package org.dfpca.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.dfpca.core.internal.fit.Cautions;
import org.dfpca.core.internal.json.ModelJson;
import org.dfpca.core.internal.linalg.Lazy;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.model.ModelState;
import org.dfpca.core.internal.model.Scorer;
import org.dfpca.core.internal.sums.Chunks;

/**
 * A fitted model of one variable or several. It is immutable and thread-safe.
 *
 * @since 1.0
 */
public final class DfpcaModel {
  private static final double OUTLIER_QUANTILE = 0.99;

  private final ModelState state;
  private final Scorer scorer;
  private final List<VariableModel> variables;
  private final Lazy<Double> scoreDistanceLimit;
  private final Optional<Multilevel> multilevel;

  DfpcaModel(ModelState state) {
    this.state = state;
    scorer = new Scorer(state);
    multilevel = Optional.ofNullable(state.levels()).map(levels -> new Multilevel(scorer, levels));
    variables =
        IntStream.range(0, state.variables().size())
            .mapToObj(p -> new VariableModel(scorer, p))
            .toList();
    int count = state.eigenvalues().length;
    scoreDistanceLimit =
        new Lazy<>(
            () ->
                count == 0
                    ? 0
                    : Math.sqrt(
                        new ChiSquaredDistribution(null, count)
                            .inverseCumulativeProbability(OUTLIER_QUANTILE)));
  }

  /**
   * Reads what {@link #toJson} wrote, in this release or an earlier one, and refuses all else.
   *
   * @param json the stored form
   * @return the model
   * @throws DfpcaException if the text is no model, is damaged or is of a later format
   * @since 1.0
   */
  public static DfpcaModel fromJson(String json) {
    return new DfpcaModel(ModelJson.read(json));
  }

  /**
   * The stored form. The model read from it gives identical results.
   *
   * @return JSON text
   * @throws DfpcaException if it would exceed {@link Limits#MAX_MODEL_CHARS}
   * @since 1.0
   */
  public String toJson() {
    return ModelJson.write(state);
  }

  /**
   * The order of the derivative.
   *
   * @return d, from 0 to 4
   * @since 1.0
   */
  public int derivativeOrder() {
    return state.order();
  }

  /**
   * The estimator that made the model.
   *
   * @return the estimator
   * @since 1.0
   */
  public Method method() {
    return state.method();
  }

  /**
   * The number of subjects that it was fitted to.
   *
   * @return the number that had readings
   * @since 1.0
   */
  public long subjectCount() {
    return state.subjects();
  }

  /**
   * The number of components kept, K.
   *
   * @return K, which may be 0
   * @since 1.0
   */
  public int componentCount() {
    return state.eigenvalues().length;
  }

  /**
   * The variables, in the order of each subject's curves.
   *
   * @return an unmodifiable list
   * @since 1.0
   */
  public List<VariableModel> variables() {
    return variables;
  }

  /**
   * The variance along each component, largest first, in derivative units squared times time.
   *
   * @return K variances
   * @since 1.0
   */
  public double[] eigenvalues() {
    return state.eigenvalues().clone();
  }

  /**
   * Each component's share of the total variance.
   *
   * @return K shares, from 0 to 1
   * @since 1.0
   */
  public double[] shares() {
    return Vectors.scaled(1 / state.totalVariance(), state.eigenvalues());
  }

  /**
   * The variance along all components, kept or not.
   *
   * @return the variance, in the unit of the eigenvalues
   * @since 1.0
   */
  public double totalVariance() {
    return state.totalVariance();
  }

  /**
   * The variation between participants and between their trials.
   *
   * @return it, if the fit was {@linkplain Dfpca#withParticipants given participants}
   * @since 1.1
   */
  public Optional<Multilevel> multilevel() {
    return multilevel;
  }

  /**
   * What the user should know about the fit.
   *
   * @return sentences for the user; none if all is well
   * @since 1.0
   */
  public List<String> warnings() {
    return state.warnings();
  }

  /**
   * The warnings that matter only to those who use standard errors or bands.
   *
   * @return some of {@link #warnings}
   * @since 1.1
   */
  public List<String> bandWarnings() {
    return warnings().stream().filter(warning -> warning.contains(Cautions.ABOUT_BANDS)).toList();
  }

  /**
   * The score distance that 1% of normal scores exceed.
   *
   * @return the limit, without unit
   * @since 1.0
   */
  public double scoreDistanceLimit() {
    return scoreDistanceLimit.get();
  }

  /**
   * A robust estimate of the residual distance that one or two in a hundred usual curves exceed.
   *
   * @return the limit, without unit
   * @since 1.0
   */
  public double residualDistanceLimit() {
    return state.residualLimit();
  }

  /**
   * The caller's own notes, which are stored with the model.
   *
   * @return an unmodifiable map
   * @since 1.0
   */
  public Map<String, String> attributes() {
    return state.attributes();
  }

  /**
   * The same model with these notes in place of its own.
   *
   * @param attributes texts by name
   * @return the new model
   * @since 1.0
   */
  public DfpcaModel withAttributes(Map<String, String> attributes) {
    return new DfpcaModel(
        state.withAttributes(Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(attributes)))));
  }

  /**
   * Estimates a subject from one curve for each variable, at any times within the domain.
   *
   * @param subject one curve for each variable
   * @return the estimate
   * @throws DfpcaException if a subject lacks a curve, or has a bad value or a time outside the
   *     domain
   * @since 1.0
   */
  public Estimate estimate(List<Curve> subject) {
    return new Estimate(scorer.estimate(subject), scoreDistanceLimit);
  }

  /**
   * Estimates several subjects, on several threads.
   *
   * @param subjects one list of curves for each subject
   * @return the estimates, in order
   * @throws DfpcaException if a subject lacks a curve, or has a bad value or a time outside the
   *     domain
   * @since 1.0
   */
  public List<Estimate> estimateAll(List<List<Curve>> subjects) {
    return subjects.parallelStream().map(this::estimate).toList();
  }

  /**
   * A row of scores for each subject. One without any reading scores 0, like the mean. Variables
   * are matched by position; they may have new names, but not the model's in another order.
   *
   * @param curves the subjects
   * @return the scores, as [subject][component]
   * @throws DfpcaException if a subject lacks a curve, or has a bad value or a time outside the
   *     domain
   * @since 1.0
   */
  public double[][] scores(CurveSource curves) {
    checkOrder(curves.variables());
    List<double[]> scores = new ArrayList<>();
    Chunks.forEach(
        curves,
        subjects -> subjects.stream().map(subject -> scorer.estimate(subject).scores()).toList(),
        scores::addAll);
    return scores.toArray(double[][]::new);
  }

  void checkOrder(List<String> given) {
    List<String> own = variables.stream().map(VariableModel::name).toList();
    for (int p = 0; p < given.size(); p++) {
      int position = own.indexOf(given.get(p));
      if (position >= 0 && position != p) {
        throw new DfpcaException(
            "The curves have the variables "
                + given
                + ", and the model has "
                + own
                + ". Give them in the model's order.");
      }
    }
  }

  /**
   * The mean derivative of a variable plus the first components, each times its score.
   *
   * @param variable the variable's index, from 0
   * @param scores those of the first components
   * @param times in the unit of the curves' times
   * @return the derivative at each time, in the unit of the values over that of time to the order
   * @throws DfpcaException if an argument is out of range, or a time is not covered
   * @since 1.0
   */
  public double[] reconstruct(int variable, double[] scores, double[] times) {
    Dfpca.checkRange("variable's index", variable, 0, variables.size() - 1);
    Dfpca.checkRange("number of scores", scores.length, 0, componentCount());
    for (double score : scores) {
      if (!Double.isFinite(score)) {
        throw new DfpcaException("A score is " + score + ". Give finite scores.");
      }
    }
    return variables.get(variable).reconstruct(scores, times);
  }
}
