package org.dfpca.knime.parameters;

import org.dfpca.table.Setting;

/** The options' titles, shared by dialogs and messages. */
public final class Titles {
  public static final String LAYOUT = "Layout";
  public static final String COMPONENTS = "Number of components";
  public static final String WEIGHTS = "Weights of the variables";
  static final String ID = "Id column";
  static final String TIME = "Time column";
  static final String VALUES = "Value columns";
  static final String LABELS = "Never use as values";
  static final String START = "First time";
  static final String END = "Last time";
  static final String FROM = "Analyse from";
  static final String TO = "Analyse to";
  static final String TIME_UNIT = "Time unit";
  static final String TIME_FORMAT = "Time format";
  static final String ALIGNMENT = "Align curves";
  static final String DERIVATIVE = "Derivative order";
  static final String METHOD = "Estimator";
  static final String VARIANCE = "Share of variance";
  static final String BASIS_SIZE = "Basis size";
  static final String DEGREE = "Spline degree";
  static final String PENALTY_ORDERS = "Set the penalty orders";
  static final String LAMBDA = "Smoothing (lambda)";
  static final String PENALTY_SHARE = "Share of the first penalty";
  static final String PERIOD = "Period";
  static final String GRID = "Output points";
  static final String BANDS = "Band level";

  private Titles() {}

  /** Returns the title in quotes. */
  public static String of(Setting setting) {
    String title =
        switch (setting) {
          case LAYOUT -> LAYOUT;
          case ID -> ID;
          case TIME -> TIME;
          case VALUES -> VALUES;
          case LABELS -> LABELS;
          case START -> START;
          case END -> END;
          case FROM -> FROM;
          case TO -> TO;
          case TIME_UNIT -> TIME_UNIT;
          case TIME_FORMAT -> TIME_FORMAT;
          case ALIGNMENT -> ALIGNMENT;
          case DERIVATIVE -> DERIVATIVE;
          case METHOD -> METHOD;
          case VARIANCE -> VARIANCE;
          case COMPONENTS -> COMPONENTS;
          case BASIS_SIZE -> BASIS_SIZE;
          case DEGREE -> DEGREE;
          case PENALTY_ORDERS -> PENALTY_ORDERS;
          case LAMBDA -> LAMBDA;
          case PENALTY_SHARE -> PENALTY_SHARE;
          case PERIOD -> PERIOD;
          case WEIGHTS -> WEIGHTS;
          case GRID -> GRID;
          case BANDS -> BANDS;
        };
    return "'" + title + "'";
  }
}
