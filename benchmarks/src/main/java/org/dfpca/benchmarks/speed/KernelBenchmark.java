package org.dfpca.benchmarks.speed;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.BandSolver;
import org.dfpca.core.internal.linalg.Cholesky;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.SymmetricEigen;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.BasisRows;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The core's matrix routines beside the same operation in EJML and ojAlgo, at the sizes that a fit
 * needs. Neither has a banded solver: EJML's sparse one stands in. Ours run on one thread.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsPrepend = "-Djava.util.concurrent.ForkJoinPool.common.parallelism=0")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
@State(Scope.Benchmark)
public class KernelBenchmark {
  private static final int SIZE = 73;
  private static final int CURVES = 256;
  private static final int KNOTS = 1000;

  private final double[][] rows = new double[CURVES][];
  private final double[][] symmetric;
  private final Band band;
  private final double[] right;
  private final DMatrixRMaj ejmlRows;
  private final DMatrixSparseCSC ejmlBand;
  private final BasisRows splines;
  private final DMatrixSparseCSC ejmlSplines;
  private final DMatrixRMaj ejmlSymmetric;
  private final R064Store ojalgoRows;
  private final R064Store ojalgoSymmetric;

  /** Draws the matrices. */
  public KernelBenchmark() {
    Random random = new Random(1);
    for (int i = 0; i < CURVES; i++) {
      rows[i] = random.doubles(SIZE, -1, 1).toArray();
    }
    symmetric = Matrices.scatter(rows, SIZE);
    Basis basis = Basis.even(0, 1, KNOTS, 5, false);
    band = basis.penalty(5).plus(1, basis.penalty(0));
    right = random.doubles(KNOTS).toArray();
    ejmlRows = new DMatrixRMaj(rows);
    ejmlBand =
        DConvertMatrixStruct.convert(
            new DMatrixRMaj(band.dense()), new DMatrixSparseCSC(KNOTS, KNOTS), 0);
    ejmlSymmetric = new DMatrixRMaj(symmetric);
    splines = Basis.even(0, 1, SIZE, 5, false).at(Vectors.evenlySpaced(0, 1, KNOTS), 0);
    ejmlSplines =
        DConvertMatrixStruct.convert(
            new DMatrixRMaj(Matrices.mapRows(Matrices.identity(SIZE), splines::evaluate)),
            new DMatrixSparseCSC(SIZE, KNOTS),
            0);
    ojalgoRows = R064Store.FACTORY.copy(RawStore.wrap(rows));
    ojalgoSymmetric = R064Store.FACTORY.copy(RawStore.wrap(symmetric));
  }

  @Benchmark
  public Object eigenOurs() {
    return SymmetricEigen.of(symmetric);
  }

  @Benchmark
  public Object eigenEjml() {
    var eigen = DecompositionFactory_DDRM.eig(SIZE, true, true);
    eigen.decompose(new DMatrixRMaj(symmetric));
    return eigen;
  }

  @Benchmark
  public Object eigenOjalgo() {
    var eigen = Eigenvalue.R064.make(ojalgoSymmetric, true);
    eigen.decompose(ojalgoSymmetric);
    return eigen.getV();
  }

  @Benchmark
  public Object bandSolveOurs() {
    return BandSolver.of(band).solve(right);
  }

  @Benchmark
  public Object bandSolveGeneral() {
    return Cholesky.of(band).solve(right);
  }

  @Benchmark
  public Object bandSolveEjml() {
    var solver = LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
    DMatrixRMaj solution = new DMatrixRMaj(KNOTS, 1);
    solver.setA(ejmlBand);
    solver.solve(DMatrixRMaj.wrap(KNOTS, 1, right), solution);
    return solution;
  }

  @Benchmark
  public Object bandProductOurs() {
    return band.times(right);
  }

  @Benchmark
  public Object bandProductEjml() {
    return CommonOps_DSCC.mult(ejmlBand, DMatrixRMaj.wrap(KNOTS, 1, right), null);
  }

  @Benchmark
  public Object projectionOurs() {
    return splines.project(right, 0);
  }

  @Benchmark
  public Object projectionEjml() {
    return CommonOps_DSCC.mult(ejmlSplines, DMatrixRMaj.wrap(KNOTS, 1, right), null);
  }

  @Benchmark
  public Object productOurs() {
    return Matrices.times(symmetric, symmetric, SIZE);
  }

  @Benchmark
  public Object productEjml() {
    return CommonOps_DDRM.mult(ejmlSymmetric, ejmlSymmetric, null);
  }

  @Benchmark
  public Object productOjalgo() {
    return ojalgoSymmetric.multiply(ojalgoSymmetric);
  }

  @Benchmark
  public Object inverseOurs() {
    return Cholesky.of(symmetric).inverse();
  }

  @Benchmark
  public Object inverseEjml() {
    DMatrixRMaj inverse = ejmlSymmetric.copy();
    CommonOps_DDRM.invertSPD(ejmlSymmetric, inverse);
    return inverse;
  }

  @Benchmark
  public Object inverseOjalgo() {
    var cholesky = org.ojalgo.matrix.decomposition.Cholesky.R064.make(ojalgoSymmetric);
    cholesky.decompose(ojalgoSymmetric);
    return cholesky.getInverse();
  }

  @Benchmark
  public Object scatterOurs() {
    return Matrices.scatter(rows, SIZE);
  }

  @Benchmark
  public Object scatterEjml() {
    return CommonOps_DDRM.multInner(ejmlRows, new DMatrixRMaj(SIZE, SIZE));
  }

  @Benchmark
  public Object scatterOjalgo() {
    return ojalgoRows.transpose().multiply(ojalgoRows);
  }
}
