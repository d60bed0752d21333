package dev.lff.regression.greedy;

import com.google.common.primitives.Ints;
import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import dev.lff.regression.internal.FactorUpdate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The inner loop: grows one term from the constant function, a factor at a time. */
final class TermSearch {
  /** Empirical. Normalising a factor can raise the cost, so the loop need not end by itself. */
  private static final int MAX_SWEEPS = 20;

  /**
   * Empirical: the paper's ϵ, as a share of the residual's mean square. A new term starts near a
   * saddle point, and a looser bound would leave it there.
   */
  private static final double TOLERANCE = 1e-7;

  private final List<Input> inputs;
  private final double[] residual;
  private final double tolerance;
  private final double[] smoothness;
  private final Coupling coupling;
  private final double[][] factors;
  private final double[][] factorValues;
  private double[] values;

  /** Prepares to extend the given terms. The smoothness is σ² on each input's unit interval. */
  TermSearch(List<Input> inputs, double[] smoothness, List<double[][]> terms, LeastSquares fit) {
    this.inputs = inputs;
    this.smoothness = smoothness;
    residual = fit.residual();
    tolerance = TOLERANCE * fit.meanSquaredError();
    values = ones(residual.length);
    factors = new double[inputs.size()][Input.COSINES];
    factorValues = new double[inputs.size()][];
    for (int input = 0; input < factors.length; input++) {
      factors[input][0] = 1;
      factorValues[input] = values;
    }
    coupling = new Coupling(terms, fit.weights(), smoothness, factors);
  }

  /** Updates the factors in random orders until none improves the cost by the tolerance. */
  void run(Random random) {
    int[] order = IntStream.range(0, inputs.size()).filter(this::varies).toArray();
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      Collections.shuffle(Ints.asList(order), random);
      double improvement = sweep(order);
      // Against labels with a large mean, the first sweep looks idle however much it gains.
      if (sweep > 0 && improvement <= tolerance) {
        return;
      }
    }
  }

  /** Returns the term's coefficients, by input and frequency. */
  double[][] factors() {
    return factors;
  }

  /** Returns the term at each row. */
  double[] values() {
    return values;
  }

  /** Returns the largest improvement. Products from both ends keep the cost linear in inputs. */
  private double sweep(int[] order) {
    double[][] later = new double[order.length][];
    for (int i = order.length - 1; i >= 0; i--) {
      later[i] =
          i == order.length - 1
              ? ones(residual.length)
              : times(later[i + 1], factorValues[order[i + 1]]);
    }
    double[] earlier = ones(residual.length);
    double largest = 0;
    for (int i = 0; i < order.length; i++) {
      Parallel.checkInterrupt();
      int input = order[i];
      FactorUpdate update =
          FactorUpdate.solve(
              inputs.get(input).column(),
              times(earlier, later[i]),
              residual,
              smoothness[input],
              coupling.gradient(input, Input.COSINES),
              factors[input]);
      factors[input] = update.coefficients();
      factorValues[input] = update.values();
      coupling.setFactor(input, factors[input]);
      earlier = times(earlier, factorValues[input]);
      largest = Math.max(largest, update.improvement());
    }
    values = earlier;
    return largest;
  }

  private boolean varies(int input) {
    return inputs.get(input).variance() > 0;
  }

  private static double[] ones(int length) {
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    return ones;
  }

  private static double[] times(double[] a, double[] b) {
    double[] product = a.clone();
    Vectors.multiply(b, product);
    return product;
  }
}
