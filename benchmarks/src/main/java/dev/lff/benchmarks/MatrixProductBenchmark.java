package dev.lff.benchmarks;

import com.google.common.base.Verify;
import dev.lff.core.internal.Matrices;
import dev.ludovic.netlib.blas.BLAS;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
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

/** The matrix product under the algebra, beside two libraries that could replace it. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class MatrixProductBenchmark {
  private static final BLAS NETLIB = BLAS.getInstance();

  /** Rows, inner length and columns: of an inner product, of a product, and of a large table. */
  @Param({"64x32x64", "64x32x4032", "512x512x512"})
  public String shape = "";

  private int rows;
  private int inner;
  private int columns;
  private double[] a = {};
  private double[] b = {};

  /** Draws the operands, and checks that all three compute the same product. */
  @Setup
  public void generate() {
    String[] sizes = shape.split("x", -1);
    rows = Integer.parseInt(sizes[0]);
    inner = Integer.parseInt(sizes[1]);
    columns = Integer.parseInt(sizes[2]);
    Random random = new Random(1);
    a = random.doubles((long) rows * inner).toArray();
    b = random.doubles((long) inner * columns).toArray();
    for (double[] peer : List.of(productEjml().getData(), productNetlib())) {
      double gap = MathArrays.distanceInf(peer, product());
      Verify.verify(gap < 1e-10, "a peer differs by %s", gap);
    }
  }

  @Benchmark
  public double[] product() {
    return Matrices.multiply(a, b, rows, inner, columns);
  }

  @Benchmark
  public DMatrixRMaj productEjml() {
    return CommonOps_DDRM.mult(
        DMatrixRMaj.wrap(rows, inner, a), DMatrixRMaj.wrap(inner, columns, b), null);
  }

  @Benchmark
  public double[] productNetlib() {
    // BLAS is column-major, so it is asked for the transposed product.
    double[] c = new double[rows * columns];
    NETLIB.dgemm("N", "N", columns, rows, inner, 1, b, columns, a, inner, 0, c, columns);
    return c;
  }
}
