package org.dfpca.table.example;

/** Which curves of a data set to give, so that a model can be tried on curves it has not seen. */
public enum Part {
  /** Every curve. */
  ALL,
  /** The first four fifths. */
  TRAINING,
  /** The last fifth, rounded down. */
  TEST;

  ExampleData of(ExampleData data) {
    int count = data.ids().size();
    int split = count - count / 5;
    return switch (this) {
      case ALL -> data;
      case TRAINING -> data.rows(0, split);
      case TEST -> data.rows(split, count);
    };
  }
}
