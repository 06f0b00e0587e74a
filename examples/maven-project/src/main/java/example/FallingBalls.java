package example;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.dfpca.core.Curves;
import org.dfpca.core.Dfpca;
import org.dfpca.core.DfpcaModel;

/** Recovers gravity from the noisy heights of simulated balls, thrown up at different speeds. */
public final class FallingBalls {
  private FallingBalls() {}

  /** Prints the mean acceleration halfway through the flight. */
  public static void main(String[] args) {
    Random random = new Random(1);
    double[] seconds = new double[101];
    Arrays.setAll(seconds, j -> j / 100.0);
    double[][] metres = new double[50][seconds.length];
    for (double[] ball : metres) {
      double speed = 6 + random.nextGaussian();
      Arrays.setAll(
          ball, j -> (speed - 9.81 / 2 * seconds[j]) * seconds[j] + 0.01 * random.nextGaussian());
    }

    DfpcaModel fitted = Dfpca.withDefaults().withDerivative(2).fit(Curves.onGrid(seconds, metres));
    DfpcaModel model = DfpcaModel.fromJson(fitted.toJson());

    double acceleration = model.variables().get(0).mean(new double[] {0.5})[0];
    System.out.printf(Locale.ROOT, "Acceleration: %.1f m/s^2%n", acceleration);
  }
}
