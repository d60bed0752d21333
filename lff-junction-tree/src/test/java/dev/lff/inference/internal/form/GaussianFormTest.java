package dev.lff.inference.internal.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.compile.NormalFactor;
import dev.lff.inference.internal.compile.Readout;
import dev.lff.inference.internal.law.Law;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GaussianFormTest {
  private static final int SIZE = 12;

  /** Keeps the mean and the variance of each slot at each point. */
  private static final class Normals implements Sink {
    final double[][] means = new double[SIZE + 1][];
    final double[][] variances = new double[SIZE + 1][];

    @Override
    public void normals(int slot, double[] weights, double[] m, double[] v) {
      means[slot] = m.clone();
      variances[slot] = v.clone();
    }

    @Override
    public void points(int slot, double[] weights, double[] values) {
      throw new AssertionError("not normal");
    }

    @Override
    public void laws(int slot, double[] weights, IntFunction<Optional<Law>> laws) {
      throw new AssertionError("not normal");
    }
  }

  /** Random sparse rows, whose noise is an outer variable, and a readout of all variables' sum. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void sparseRotationsAgreeWithDenseAlgebra(int seed) {
    Random random = new Random(seed);
    Circuit circuit = new Circuit();
    List<Formula> x = Stream.generate(() -> circuit.newInput(Range.ALL)).limit(SIZE).toList();
    Formula sd = circuit.newInput(Range.ALL);
    RealMatrix a = MatrixUtils.createRealMatrix(2 * SIZE, SIZE);
    RealVector b = MatrixUtils.createRealVector(random.doubles(2 * SIZE, -3, 3).toArray());
    List<NormalFactor> factors = new ArrayList<>();
    for (int row = 0; row < 2 * SIZE; row++) {
      a.setEntry(row, row % SIZE, 3);
      a.addToEntry(row, random.nextInt(SIZE), random.nextDouble(-2, 2));
      factors.add(new NormalFactor(combination(circuit, x, a.getRow(row), -b.getEntry(row)), sd));
    }
    RealMatrix read = MatrixUtils.createRealMatrix(SIZE + 1, SIZE);
    for (int j = 0; j < SIZE; j++) {
      read.setEntry(j, j, 1);
      read.setEntry(SIZE, j, 1);
    }
    List<Slot> slots =
        IntStream.rangeClosed(0, SIZE)
            .mapToObj(
                j -> new Slot(j, Readout.of(circuit, combination(circuit, x, read.getRow(j), 0))))
            .toList();
    Form form =
        new GaussianForm(
            circuit, Set.copyOf(x.stream().map(Formula::number).toList()), factors, slots, 0);

    double[] sds = {0.1, 1, 7};
    Batch batch = new Batch(sds.length, 0);
    batch.start(sds.length, Resolution.FIRST);
    Scope.Worker worker =
        new Scope(circuit, input -> true, circuit.constant(0), List.of(form), List.of())
            .bind(batch, f -> sds, f -> sds);
    double[] logs = new double[sds.length];
    Normals found = new Normals();
    worker.logDensity(logs);
    worker.read(new double[] {1, 1, 1}, found);

    LUDecomposition precision = new LUDecomposition(a.transpose().multiply(a));
    RealVector mean = precision.getSolver().solve(a.preMultiply(b));
    RealMatrix covariance =
        read.multiply(precision.getSolver().getInverse()).multiply(read.transpose());
    for (int i = 0; i < sds.length; i++) {
      double log =
          SIZE * Math.log(Math.sqrt(2 * Math.PI) * sds[i])
              - 0.5 * Math.log(precision.getDeterminant())
              - 0.5 * Math.pow(a.operate(mean).getDistance(b) / sds[i], 2);
      assertThat(logs[i]).isCloseTo(log, within(1e-9));
      for (int j = 0; j <= SIZE; j++) {
        assertThat(found.means[j][i]).isCloseTo(read.operate(mean).getEntry(j), within(1e-12));
        assertThat(found.variances[j][i])
            .isCloseTo(sds[i] * sds[i] * covariance.getEntry(j, j), withinPercentage(1e-9));
      }
    }
  }

  private static Formula combination(
      Circuit circuit, List<Formula> x, double[] slopes, double offset) {
    var sum = circuit.sum().plus(offset);
    IntStream.range(0, SIZE).forEach(j -> sum.plus(slopes[j], x.get(j)));
    return sum.build();
  }
}
