package org.dfpca.knime.parameters;

import org.dfpca.core.Method;
import org.dfpca.table.ModelSettings;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.updates.util.BooleanReference;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;

/** The estimator, and overrides for what it would choose from the data. */
@LoadDefaultsForAbsentFields
public final class SmoothingParameters implements NodeParameters {
  /** The estimators, as stored in a workflow. */
  enum Estimator {
    @Label(
        value = "Pooled",
        description =
            "Learns from all curves at once. It is the more accurate, and takes gaps as they are.")
    POOLED,
    @Label(
        value = "FACE",
        description =
            "Fast covariance estimation: the published method, which smooths each curve alike.")
    FACE
  }

  /** Refers to the estimator. */
  interface MethodRef extends ParameterReference<Estimator> {}

  /** Refers to the switch for penalty orders. */
  static final class CustomPenaltyRef implements BooleanReference {}

  /** Refers to the switch for fixed smoothing. */
  static final class FixedRef implements BooleanReference {}

  /** Whether the estimator is FACE. */
  static final class IsFace implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getEnum(MethodRef.class).isOneOf(Estimator.FACE);
    }
  }

  /** Whether FACE runs with the user's smoothing. */
  static final class IsFixed implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getPredicate(IsFace.class).and(i.getPredicate(FixedRef.class));
    }
  }

  @Widget(title = Titles.METHOD, description = "How noise is told from signal.")
  @ValueSwitchWidget
  @ValueReference(MethodRef.class)
  Estimator method = Estimator.POOLED;

  @Widget(
      title = Titles.BASIS_SIZE + " (0 = automatic)",
      description = "The number of spline functions. More can follow finer detail.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  int basisSize;

  @Widget(
      title = Titles.DEGREE + " (0 = automatic)",
      description = "The degree of the splines. Automatic raises it with the derivative order.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  int degree;

  @Widget(
      title = Titles.PENALTY_ORDERS,
      description =
          "Roughness is measured by a mix of two differences of the spline coefficients. Choose"
              + " their orders yourself.")
  @ValueReference(CustomPenaltyRef.class)
  boolean customPenalty;

  @Widget(title = "First penalty order", description = "The order of the first difference penalty.")
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Effect(predicate = CustomPenaltyRef.class, type = EffectType.SHOW)
  int firstPenaltyOrder = 2;

  @Widget(
      title = "Second penalty order",
      description = "The order of the second difference penalty.")
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Effect(predicate = CustomPenaltyRef.class, type = EffectType.SHOW)
  int secondPenaltyOrder = 3;

  @Widget(
      title = "Set the smoothing",
      description = "For FACE: use your own smoothing instead of searching for the best.")
  @ValueReference(FixedRef.class)
  @Effect(predicate = IsFace.class, type = EffectType.SHOW)
  boolean fixedSmoothing;

  @Widget(
      title = Titles.LAMBDA,
      description = "The weight of the roughness penalty. Larger is smoother.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Effect(predicate = IsFixed.class, type = EffectType.SHOW)
  double lambda = 1;

  @Widget(
      title = Titles.PENALTY_SHARE,
      description = "From 0 to 1. The second penalty gets the rest.")
  @NumberInputWidget(
      minValidation = IsNonNegativeValidation.class,
      maxValidation = Bounds.AtMostOne.class)
  @Effect(predicate = IsFixed.class, type = EffectType.SHOW)
  double penaltyShare = 0.5;

  ModelSettings settings() {
    ModelSettings settings = ModelSettings.withDefaults().withMethod(Method.valueOf(method.name()));
    if (basisSize != 0) {
      settings = settings.withBasisSize(basisSize);
    }
    if (degree != 0) {
      settings = settings.withDegree(degree);
    }
    if (customPenalty) {
      settings = settings.withPenaltyOrders(firstPenaltyOrder, secondPenaltyOrder);
    }
    if (method == Estimator.FACE && fixedSmoothing) {
      settings = settings.withSmoothing(lambda, penaltyShare);
    }
    return settings;
  }
}
