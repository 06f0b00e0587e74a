package org.dfpca.benchmarks.accuracy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.dfpca.core.Curve;
import org.dfpca.core.Curves;
import org.dfpca.core.Dfpca;
import org.dfpca.core.DfpcaModel;
import org.dfpca.core.Estimate;
import org.dfpca.core.Method;

/**
 * Checks on public data sets, against independent measurements and known results.
 *
 * @param folder where the data sets are
 * @param method the estimator to check
 */
record RealDataStudy(Path folder, Method method) {
  private static final double HELD_OUT = 0.2;

  private Dfpca options(int order) {
    return Dfpca.withDefaults().withMethod(method).withDerivative(order);
  }

  double[] temperatureEigenvalues() {
    return options(0)
        .withComponents(3)
        .fit(RealData.read(folder, "canadian_temperature").curves())
        .eigenvalues();
  }

  /** The RMISE of the foot's pitch rate from markers, with added noise, against the gyroscope. */
  double footPitch(double addedNoise, int runs) {
    RealData markers = RealData.read(folder, "foot_pitch_mocap");
    double[][] gyroscope = RealData.read(folder, "foot_pitch_rate_gyro").values();
    return Runs.medians(
        runs,
        seed -> {
          RandomGenerator random = new Well19937c(seed);
          double[][] values =
              Arrays.stream(markers.values())
                  .map(
                      row ->
                          Arrays.stream(row)
                              .map(value -> value + addedNoise * random.nextGaussian())
                              .toArray())
                  .toArray(double[][]::new);
          Trial trial = Trial.of(markers.times()[0], values, gyroscope);
          return new double[] {CurveErrors.ofBest(trial, options(1).fit(trial.curves()))};
        })[0];
  }

  /** The age after 9 at which the average velocity of one sex peaks, in a model of all children. */
  double growthPeak(String sex) {
    RealData growth = RealData.read(folder, "growth");
    DfpcaModel model = options(1).fit(growth.curves());
    double[] ages = IntStream.rangeClosed(180, 360).mapToDouble(j -> j / 20.0).toArray();
    List<double[]> velocities =
        IntStream.range(0, growth.rows().size())
            .filter(i -> growth.rows().get(i).getField("sex").equals(sex))
            .mapToObj(
                i ->
                    model
                        .estimate(List.of(Curve.of(growth.times()[i], growth.values()[i])))
                        .derivative(0, ages))
            .toList();
    return ages[
        IntStream.range(0, ages.length)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    j -> velocities.stream().mapToDouble(velocity -> velocity[j]).sum()))
            .orElseThrow()];
  }

  /** The share of the variance in fat that two scores of the spectra explain. */
  double fatExplained(int order) {
    RealData spectra = RealData.read(folder, "tecator");
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.newSampleData(
        RealData.column(spectra.rows(), "fat"),
        options(order).withComponents(2).fit(spectra.curves()).scores(spectra.curves()));
    return regression.calculateRSquared();
  }

  /** The root mean square error on a fifth of the readings, which the fit did not see. */
  double heldOutError(String name, int runs) {
    RealData data = RealData.read(folder, name);
    return Runs.medians(runs, seed -> new double[] {heldOutError(data, new Well19937c(seed))})[0];
  }

  private double heldOutError(RealData data, RandomGenerator random) {
    double[][] seen =
        Arrays.stream(data.values())
            .map(
                row ->
                    Arrays.stream(row)
                        .map(value -> random.nextDouble() < HELD_OUT ? Double.NaN : value)
                        .toArray())
            .toArray(double[][]::new);
    DfpcaModel model = options(0).fit(Curves.atOwnTimes(data.times(), seen));
    double squares = 0;
    int count = 0;
    for (int i = 0; i < seen.length; i++) {
      double[] times = data.times()[i];
      Estimate estimate = model.estimate(List.of(Curve.of(times, seen[i])));
      for (int j = 0; j < times.length; j++) {
        if (Double.isNaN(seen[i][j])
            && !Double.isNaN(data.values()[i][j])
            && model.variables().get(0).covers(times[j])) {
          squares +=
              Math.pow(estimate.derivative(0, new double[] {times[j]})[0] - data.values()[i][j], 2);
          count++;
        }
      }
    }
    return Math.sqrt(squares / count);
  }

  static void print(Path folder, int runs) {
    Runs.printHeader("Check | Pooled | FACE");
    for (int k = 0; k < 3; k++) {
      int component = k;
      print(
          folder,
          "Temperature, eigenvalue " + (k + 1),
          study -> study.temperatureEigenvalues()[component]);
    }
    print(folder, "Foot pitch, RMISE", study -> study.footPitch(0, 1));
    print(folder, "Foot pitch with noise of sd 3, RMISE", study -> study.footPitch(3, runs));
    print(folder, "Growth, age at peak velocity, girls", study -> study.growthPeak("F"));
    print(folder, "Growth, age at peak velocity, boys", study -> study.growthPeak("M"));
    print(folder, "Tecator, R² of fat, order 0", study -> study.fatExplained(0));
    print(folder, "Tecator, R² of fat, order 2", study -> study.fatExplained(2));
    print(folder, "CD4, held-out error", study -> study.heldOutError("cd4_long", runs));
    print(folder, "DTI rcst, held-out error", study -> study.heldOutError("dti_rcst", runs));
  }

  private static void print(Path folder, String label, ToDoubleFunction<RealDataStudy> figure) {
    Runs.printRow(
        label,
        Arrays.stream(Method.values())
            .mapToDouble(method -> figure.applyAsDouble(new RealDataStudy(folder, method)))
            .toArray());
  }
}
