package org.dfpca.benchmarks.speed;

import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.dfpca.core.Curves;
import org.dfpca.core.Dfpca;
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
import org.openjdk.jmh.annotations.Warmup;

/** How a fit and its scores grow with the variables and the subjects, on curves of 101 points. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx4g")
@Warmup(iterations = 1, time = 12)
@Measurement(iterations = 1, time = 5)
@State(Scope.Benchmark)
public class VariablesBenchmark {

  /** Variables by subjects, and whether 45% of the readings are missing. */
  @Param({"1x1000-gaps", "1x10000-gaps", "1x100000-gaps", "5x10000", "50x1000", "50x10000"})
  public String size = "";

  private Curves curves = Curves.combine();

  /** Draws the paper's X1 anew for each variable. */
  @Setup
  public void draw() {
    String[] parts = size.split("[x-]", -1);
    PaperSimulation simulation =
        PaperSimulation.of(Design.AS_RUN)
            .withCurves(Integer.parseInt(parts[1]))
            .withGaps(size.endsWith("gaps"));
    curves =
        Curves.combine(
            IntStream.range(0, Integer.parseInt(parts[0]))
                .mapToObj(
                    v -> {
                      PaperSimulation.Sample sample = simulation.draw(v);
                      return Curves.onGrid(sample.times(), sample.x1().values()).named("v" + v);
                    })
                .toArray(Curves[]::new));
  }

  @Benchmark
  public double[][] fit() {
    return Dfpca.withDefaults().fit(curves).scores(curves);
  }
}
