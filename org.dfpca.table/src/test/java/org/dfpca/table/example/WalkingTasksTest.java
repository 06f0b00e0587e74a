package org.dfpca.table.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.ml.clustering.CentroidCluster;
import org.apache.commons.math3.ml.clustering.Cluster;
import org.apache.commons.math3.ml.clustering.Clusterable;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.MathArrays;
import org.dfpca.core.Curves;
import org.dfpca.core.Dfpca;
import org.dfpca.core.DfpcaModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The walking curves must be a fair example: hard to tell apart by eye, yet separable. */
class WalkingTasksTest {
  private static final List<String> TASKS = List.of("level", "uphill", "downhill");

  private record Trial(int task, double[] scaledScores) implements Clusterable {
    @Override
    public double[] getPoint() {
      return scaledScores;
    }
  }

  @Test
  void atEveryTimeSomeTasksOverlap() {
    ExampleData walking = Example.WALKING.load(ExampleOptions.withDefaults().withNoise(false));
    List<String> tasks = walking.labels().get(0).values();
    for (ExampleData.Variable joint : walking.variables()) {
      for (int j = 0; j < joint.times().length; j++) {
        int time = j;
        List<String> fromLowToHigh =
            IntStream.range(0, tasks.size())
                .boxed()
                .sorted((a, b) -> Double.compare(joint.values()[a][time], joint.values()[b][time]))
                .map(tasks::get)
                .toList();
        // Tasks that lay apart would change twice along this order.
        long changes =
            IntStream.range(1, tasks.size())
                .filter(k -> !fromLowToHigh.get(k).equals(fromLowToHigh.get(k - 1)))
                .count();
        assertThat(changes).as("%s at %d%%", joint.name(), time).isGreaterThan(20);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1,true", "2,true", "3,true", "4,true", "1,false", "5,false", "6,false", "7,false"})
  void clustersOfScaledScoresAreTheTasks(long seed, boolean periodic) {
    ExampleData walking = Example.WALKING.load(ExampleOptions.withDefaults().withSeed(seed));
    Curves curves =
        Curves.combine(
            walking.variables().stream()
                .map(joint -> Curves.onGrid(joint.times(), joint.values()).named(joint.name()))
                .toArray(Curves[]::new));
    DfpcaModel model =
        (periodic ? Dfpca.withDefaults().withPeriod(100) : Dfpca.withDefaults()).fit(curves);
    double[][] scores = model.scores(curves);
    for (double[] row : scores) {
      Arrays.setAll(row, k -> row[k] / Math.sqrt(model.eigenvalues()[k]));
    }
    List<String> tasks = walking.labels().get(0).values();
    List<Trial> trials =
        IntStream.range(0, scores.length)
            .mapToObj(i -> new Trial(TASKS.indexOf(tasks.get(i)), scores[i]))
            .toList();

    int recovered = 0;
    for (Cluster<Trial> cluster : bestOfManyStarts(trials)) {
      int[] counts = new int[TASKS.size()];
      cluster.getPoints().forEach(trial -> counts[trial.task()]++);
      recovered += Arrays.stream(counts).max().orElseThrow();
    }
    assertThat((double) recovered / trials.size()).isGreaterThanOrEqualTo(0.95);
  }

  /** Three clusters by k-means, whose result depends on where it starts. */
  private static List<CentroidCluster<Trial>> bestOfManyStarts(List<Trial> trials) {
    var kMeans =
        new KMeansPlusPlusClusterer<Trial>(3, 100, new EuclideanDistance(), new MersenneTwister(1));
    return Stream.generate(() -> kMeans.cluster(trials))
        .limit(10)
        .min(Comparator.comparingDouble(WalkingTasksTest::sumOfSquares))
        .orElseThrow();
  }

  private static double sumOfSquares(List<CentroidCluster<Trial>> clusters) {
    double sum = 0;
    for (CentroidCluster<Trial> cluster : clusters) {
      for (Trial trial : cluster.getPoints()) {
        sum += Math.pow(MathArrays.distance(trial.getPoint(), cluster.getCenter().getPoint()), 2);
      }
    }
    return sum;
  }
}
