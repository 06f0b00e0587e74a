package org.dfpca.benchmarks.speed;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.dfpca.core.Curves;
import org.dfpca.core.Dfpca;
import org.dfpca.core.Method;
import org.dfpca.table.example.PaperSimulation;
import org.dfpca.table.example.PaperSimulation.Design;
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

/** A fit and its scores from arrays in memory, on the paper's noisy X1. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx2g")
@Warmup(iterations = 20, time = 1)
@Measurement(iterations = 5, time = 1)
public class FitBenchmark {
  /** The curves. */
  @State(Scope.Benchmark)
  public static class Data {
    /** Curves by points, and whether 45% of the readings are missing. */
    @Param({
      "100x101",
      "1000x101",
      "1000x1001",
      "10000x1001",
      "100x101-gaps",
      "1000x101-gaps",
      "100x1001-gaps"
    })
    public String size = "";

    private double[] times = {};
    private double[][] values = {};
    private Curves curves = Curves.combine();

    /** Draws the curves. */
    @Setup
    public void draw() {
      String[] parts = size.split("[x-]", -1);
      PaperSimulation.Sample sample =
          PaperSimulation.of(Design.AS_RUN)
              .withCurves(Integer.parseInt(parts[0]))
              .withPoints(Integer.parseInt(parts[1]))
              .withGaps(size.endsWith("gaps"))
              .draw(1);
      times = sample.times();
      values = sample.x1().values();
      curves = Curves.onGrid(times, values);
    }
  }

  /** The options. */
  @State(Scope.Benchmark)
  public static class Options {
    @Param public Method method = Method.POOLED;
  }

  /** R, with refund loaded and the same curves. */
  @State(Scope.Benchmark)
  public static class Refund {
    private Optional<RSession> session = Optional.empty();

    /** Starts R. */
    @Setup
    public void start(Data data) throws IOException {
      session = Optional.of(new RSession(data.times, data.values));
      session.get().run("suppressMessages(library(refund))");
    }

    @TearDown
    public void stop() {
      session.ifPresent(RSession::close);
    }
  }

  /** The peer, which gives scores but no derivatives. It needs R with refund on the PATH. */
  @Benchmark
  @Warmup(iterations = 2, time = 1)
  public void refund(Refund r) throws IOException {
    r.session.orElseThrow().run("fit <- fpca.face(Y, argvals = t, knots = 35)");
  }

  /** With the paper's 38 basis functions. */
  @Benchmark
  public double[][] givenBasis(Data data, Options options) {
    return run(Dfpca.withDefaults().withMethod(options.method).withBasisSize(38), data);
  }

  /** With the search for a basis size. */
  @Benchmark
  public double[][] automaticBasis(Data data, Options options) {
    return run(Dfpca.withDefaults().withMethod(options.method), data);
  }

  /** The cost of reading the numbers once, on one thread. */
  @Benchmark
  @Warmup(iterations = 3, time = 1)
  public double plainSum(Data data) {
    double sum = 0;
    for (double[] row : data.values) {
      for (double value : row) {
        sum += value;
      }
    }
    return sum;
  }

  private static double[][] run(Dfpca dfpca, Data data) {
    return dfpca.fit(data.curves).scores(data.curves);
  }
}
