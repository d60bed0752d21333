package dev.lff.benchmarks;

import dev.lff.regression.internal.CosineColumn;
import dev.lff.regression.internal.FactorUpdate;
import dev.lff.regression.internal.PlainFactorUpdate;
import java.util.Random;
import java.util.concurrent.TimeUnit;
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
 * One factor update, from the rows to the new factor's values: the trainer's against the tests'
 * oracle. No two rows share a value, which is the tuned update's worst case.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class FactorUpdateBenchmark {
  private static final int ROWS = 10_000;
  private static final int COSINES = 50;
  private static final double SMOOTHNESS = 1e-4;

  private final Random random = new Random(1);
  private final double[] positions = random.doubles(ROWS).toArray();
  private final double[] others = random.doubles(ROWS, 0.5, 1.5).toArray();
  private final double[] residual = random.doubles(ROWS, -1, 1).toArray();
  private final double[] coupling = random.doubles(COSINES, -1e-3, 1e-3).toArray();
  private final double[] current = random.doubles(COSINES).toArray();
  private final CosineColumn column = new CosineColumn(positions);
  private final PlainFactorUpdate plain = new PlainFactorUpdate(positions, COSINES);

  @Benchmark
  public FactorUpdate update() {
    return FactorUpdate.solve(column, others, residual, SMOOTHNESS, coupling, current);
  }

  @Benchmark
  public double[] updatePlain() {
    return plain.evaluate(plain.solve(others, residual, SMOOTHNESS, coupling).unitVector());
  }
}
