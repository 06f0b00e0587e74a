package org.dfpca.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dfpca.core.Trials.TIMES;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Variation between participants and between trials, against the simulation's own scores. */
class MultilevelTest {
  private static final Dfpca CURVES = Dfpca.withDefaults().withDerivative(0);

  private static Multilevel fit(Dfpca options, Trials trials) {
    return options
        .withParticipants(trials.participants())
        .fit(trials.curves())
        .multilevel()
        .orElseThrow();
  }

  private static double share(Trials trials) {
    return StatUtils.variance(trials.own())
        / (StatUtils.variance(trials.own()) + StatUtils.variance(trials.trial()));
  }

  private static double[] scores(Multilevel model, Trials trials, int from, int to) {
    Multilevel.Participant participant = model.newParticipant();
    IntStream.range(from, to)
        .forEach(i -> participant.add(List.of(Curve.of(TIMES, trials.values()[i]))));
    return participant.scores();
  }

  /** With a noise of 4, a third of the variance is lost from the curves' own estimates. */
  @ParameterizedTest
  @CsvSource({
    "POOLED, 0, 0.1, 0",
    "POOLED, 1, 0.1, 0",
    "POOLED, 0, 4, 0",
    "POOLED, 1, 1, 0.8",
    "FACE, 0, 1, 0"
  })
  void findsEachLevelsVariance(Method method, int order, double noise, double gaps) {
    Trials trials = Trials.draw(120, 4, noise, gaps, 1);
    Multilevel model = fit(Dfpca.withDefaults().withMethod(method).withDerivative(order), trials);
    double gain = Math.pow(2 * Math.PI, 2 * order);

    assertThat(model.participantShare()).isCloseTo(share(trials), within(0.04));
    assertThat(model.betweenParticipants().eigenvalues()[0])
        .isCloseTo(gain * StatUtils.variance(trials.own()), withinPercentage(12));
    assertThat(model.betweenTrials().eigenvalues()[0])
        .isCloseTo(gain * StatUtils.variance(trials.trial()), withinPercentage(15));
  }

  @Test
  void reliabilityFollowsTheShapes() {
    Trials trials = Trials.draw(60, 4, 0.1, 0, 2);
    Multilevel model = fit(CURVES, trials);
    double[] times = {0.125, 0.25, 0.5};

    assertThat(model.intraclassCorrelation(0, times))
        .containsExactly(new double[] {share(trials), 1, 0}, within(0.09));
    assertThat(model.smallestDetectableChange(0, times)[2])
        .isCloseTo(2.77 * Math.sqrt(2 * StatUtils.variance(trials.trial())), withinPercentage(8));
    assertThat(Math.abs(model.betweenParticipants().eigenfunctions(0, times)[0][1]))
        .isCloseTo(Trials.sine(0.25), within(0.02));
    assertThat(Math.abs(model.betweenTrials().eigenfunctions(0, times)[0][2]))
        .isCloseTo(-Trials.cosine(0.5), within(0.02));
  }

  @Test
  void theLevelsDoNotNeedTheComponentsOfSingleTrials() {
    Trials trials = Trials.draw(20, 4, 0.5, 0, 3);
    Dfpca options = CURVES.withParticipants(trials.participants());
    double[] times = {0.25, 0.5};

    Multilevel bare = options.withoutComponents().fit(trials.curves()).multilevel().orElseThrow();
    Multilevel full = options.fit(trials.curves()).multilevel().orElseThrow();

    assertThat(bare.intraclassCorrelation(0, times))
        .containsExactly(full.intraclassCorrelation(0, times), within(1e-9));
  }

  @Test
  void aStoredModelScoresNewParticipants() {
    Trials training = Trials.draw(60, 4, 0.5, 0, 3);
    DfpcaModel model = CURVES.withParticipants(training.participants()).fit(training.curves());
    Multilevel stored = DfpcaModel.fromJson(model.toJson()).multilevel().orElseThrow();
    Trials fresh = Trials.draw(10, 3, 0.5, 0.3, 4);
    double sign =
        Math.signum(stored.betweenParticipants().eigenfunctions(0, new double[] {0.25})[0][0]);

    for (int first = 0; first < 30; first += 3) {
      double[] scores = scores(stored, fresh, first, first + 3);
      assertThat(sign * scores[0])
          .isCloseTo(fresh.own()[first] - StatUtils.mean(training.own()), within(0.25));
      assertThat(scores)
          .isEqualTo(scores(model.multilevel().orElseThrow(), fresh, first, first + 3));
    }
    assertThat(model.eigenvalues()).isEqualTo(CURVES.fit(training.curves()).eigenvalues());
  }

  @Test
  void theOrderOfRowsDoesNotMatter() {
    Trials trials = Trials.draw(30, 4, 0.5, 0, 5);
    List<Integer> order =
        new ArrayList<>(IntStream.range(0, 120).filter(i -> i % 7 != 0).boxed().toList());
    Multilevel sorted = fit(Dfpca.withDefaults(), rows(trials, order));
    Collections.shuffle(order, new Random(1));

    assertThat(fit(Dfpca.withDefaults(), rows(trials, order)).participantShare())
        .isCloseTo(sorted.participantShare(), within(1e-6));
  }

  private static Trials rows(Trials all, List<Integer> order) {
    return new Trials(
        order.stream().map(i -> all.values()[i]).toArray(double[][]::new),
        order.stream().map(all.participants()::get).toList(),
        all.own(),
        all.trial());
  }

  @Test
  void eachOfSeveralVariablesHasItsOwnShare() {
    Trials stable = Trials.draw(60, 4, 0.3, 0, 6);
    Curves both =
        Curves.combine(
            stable.curves().named("stable"),
            Trials.draw(240, 1, 0.3, 0, 7).curves().named("erratic"));
    Multilevel model =
        CURVES
            .withWeights(Weights.of(4, 1))
            .withParticipants(stable.participants())
            .fit(both)
            .multilevel()
            .orElseThrow();

    assertThat(model.participantShare(0)).isCloseTo(share(stable), within(0.04));
    assertThat(model.participantShare(1)).isLessThan(0.1);
    assertThat(model.betweenParticipants().eigenvalues()[0])
        .isCloseTo(4 * StatUtils.variance(stable.own()), withinPercentage(10));
    assertThat(model.betweenParticipants().standardDeviation(0, new double[] {0.25})[0])
        .isCloseTo(Math.sqrt(2 * StatUtils.variance(stable.own())), withinPercentage(5));
  }

  @Test
  void refusesWhatCannotBeSeparated() {
    Trials four = Trials.draw(4, 1, 0.1, 0, 8);

    assertThatThrownBy(() -> fit(CURVES, four)).hasMessageContaining("more than one curve");
    assertThatThrownBy(() -> fit(CURVES, Trials.draw(1, 4, 0.1, 0, 8)))
        .hasMessageContaining("fewer than two subjects");
    assertThatThrownBy(() -> CURVES.withParticipants(List.of("a", "a")).fit(four.curves()))
        .hasMessageContaining("4 curves but 2 participants");
  }
}
