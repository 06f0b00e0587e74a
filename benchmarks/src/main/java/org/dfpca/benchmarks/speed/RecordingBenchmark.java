package org.dfpca.benchmarks.speed;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.dfpca.core.Curve;
import org.dfpca.core.Curves;
import org.dfpca.core.Dfpca;
import org.dfpca.core.DfpcaModel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A fit with derivatives and bands, of simulated channels with unlike sizes, paces and noise. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 5)
@Measurement(iterations = 3)
@State(Scope.Benchmark)
public class RecordingBenchmark {
  /** Channels by readings, at 100 Hz. */
  @Param({"1x100000", "1x1000000", "1x10000000", "150x2000"})
  public String size = "";

  private double[] times = {};
  private double[][] values = {};

  /** Draws the channels. */
  @Setup
  public void draw() {
    String[] parts = size.split("x", -1);
    Random random = new Random(1);
    times = IntStream.range(0, Integer.parseInt(parts[1])).mapToDouble(j -> j / 100.0).toArray();
    values = new double[Integer.parseInt(parts[0])][times.length];
    for (double[] channel : values) {
      double height = Math.pow(10, 5 * random.nextDouble() - 2);
      double noise = values.length == 1 ? 0.05 : Math.pow(10, -1 - 2 * random.nextDouble());
      double pace = 2 * Math.PI * (0.3 + 0.7 * random.nextDouble());
      for (int j = 0; j < times.length; j++) {
        for (int k = 1; k <= 4; k++) {
          channel[j] += height * Math.sin(k * pace * times[j] + k) / k;
        }
        channel[j] += height * noise * random.nextGaussian();
      }
    }
  }

  /** R, with the same channels. */
  @State(Scope.Benchmark)
  public static class Peer {
    /** Without a knot at every reading, R takes some hundreds and misses the signal. */
    @Param({"TRUE", "FALSE"})
    public String allKnots = "";

    private Optional<RSession> session = Optional.empty();

    @Setup
    public void start(RecordingBenchmark data) throws IOException {
      session = Optional.of(new RSession(data.times, data.values));
    }

    @TearDown
    public void stop() {
      session.ifPresent(RSession::close);
    }
  }

  /** The peer, with one λ for each channel and no bands. It needs R on the PATH. */
  @Benchmark
  @Warmup(iterations = 1)
  public void smoothSpline(Peer r) throws IOException {
    r.session
        .orElseThrow()
        .run(
            "for (i in seq_len(nrow(Y))) fit <- predict(smooth.spline(t, Y[i, ], all.knots = "
                + r.allKnots
                + "), deriv = 1)");
  }

  /** As Smooth Curves does it. */
  @Benchmark
  public Object ours() {
    DfpcaModel model = Dfpca.withDefaults().withoutComponents().fit(Curves.onGrid(times, values));
    return Arrays.stream(values)
        .parallel()
        .map(channel -> model.estimate(List.of(Curve.of(times, channel))))
        .map(one -> List.of(one.derivative(0, times), one.standardError(0, times)))
        .toList();
  }
}
