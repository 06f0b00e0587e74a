package org.dfpca.knime.parameters;

import org.dfpca.knime.parameters.CurveParameters.Selection;
import org.dfpca.knime.parameters.CurveParameters.TableLayout;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.util.BooleanReference;

/** When the dialog shows each of the {@link CurveParameters}. */
final class CurveEffects {
  private CurveEffects() {}

  /** Refers to the layout. */
  interface LayoutRef extends ParameterReference<TableLayout> {}

  /** Refers to the selection. */
  interface SelectionRef extends ParameterReference<Selection> {}

  /** Refers to the switch for even times. */
  static final class EvenTimesRef implements BooleanReference {}

  /** Whether the layout is left to the node. */
  static final class IsGuessed implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getEnum(LayoutRef.class)
          .isOneOf(TableLayout.AUTO)
          .and(not(i.getPredicate(IsManual.class)));
    }
  }

  /** Whether times stand in a column. */
  static final class HasTimeColumn implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      var layout = i.getEnum(LayoutRef.class);
      return or(
          layout.isOneOf(TableLayout.LONG, TableLayout.LIST, TableLayout.COLUMNS),
          layout.isOneOf(TableLayout.AUTO).and(i.getConstant(TableGuess::isLong)));
    }
  }

  /** Whether a row holds a whole curve. */
  static final class IsCurveInRow implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      var layout = i.getEnum(LayoutRef.class);
      return or(
          layout.isOneOf(TableLayout.WIDE, TableLayout.LIST),
          layout.isOneOf(TableLayout.AUTO).and(i.getConstant(in -> !TableGuess.isLong(in))));
    }
  }

  /** Whether the user gives the first and last time. */
  static final class HasEvenTimes implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getPredicate(IsCurveInRow.class).and(i.getPredicate(EvenTimesRef.class));
    }
  }

  /** Whether the user picks the value columns. */
  static final class IsManual implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getEnum(SelectionRef.class).isOneOf(Selection.MANUAL);
    }
  }
}
