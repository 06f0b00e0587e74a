package org.dfpca.core;

import java.util.List;
import java.util.function.Consumer;

/** A source that hands over whatever it was given, valid or not. */
record Subjects(List<String> variables, List<List<Curve>> subjects) implements CurveSource {
  @Override
  public void forEachSubject(Consumer<List<Curve>> receiver) {
    subjects.forEach(receiver);
  }
}
