package dev.lff.inference;

import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Evidence;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinearNormalTest {
  private static final int SIZE = 25;

  private final Model model = new Model();
  private final Random random = new Random(1);

  /** The truth is worked out in units of 1, and the network has units from 1e-6 to 1e6. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aNetworkWithLoopsIsExactInAnyUnits(boolean constrained) {
    double[] units = random.doubles(SIZE, -6, 6).map(power -> Math.pow(10, power)).toArray();
    List<Continuous> x = new ArrayList<>();
    // Each variable is its mean plus a row of loadings times independent standard normals.
    RealMatrix loadings = MatrixUtils.createRealIdentityMatrix(SIZE);
    RealVector means = MatrixUtils.createRealVector(random.doubles(SIZE, -2, 2).toArray());
    for (int j = 0; j < SIZE; j++) {
      boolean exact = constrained && j == SIZE - 1;
      loadings.setEntry(j, j, exact ? 0 : 1);
      Expression mean = Expression.constant(means.getEntry(j) * units[j]);
      for (int k = 0; k < Math.min(j, 3); k++) {
        int parent = random.nextInt(j);
        double slope = random.nextDouble(-1, 1);
        mean = mean.plus(x.get(parent).times(slope * units[j] / units[parent]));
        loadings.setRowVector(
            j, loadings.getRowVector(j).combine(1, slope, loadings.getRowVector(parent)));
        means.addToEntry(j, slope * means.getEntry(parent));
      }
      x.add(model.add(exact ? deterministic(mean) : normal(mean, units[j])));
    }
    RealMatrix covariance = loadings.multiply(loadings.transpose());
    double logEvidence = 0;
    for (int j = 4; j < SIZE; j += 4) {
      double value = random.nextGaussian();
      double variance = covariance.getEntry(j, j);
      RealVector column = covariance.getColumnVector(j);
      model.observe(Evidence.of(x.get(j), value * units[j]));
      logEvidence +=
          Model.logNormal(value, means.getEntry(j), Math.sqrt(variance)) - Math.log(units[j]);
      means = means.combine(1, (value - means.getEntry(j)) / variance, column);
      covariance = covariance.subtract(column.outerProduct(column.mapDivide(variance)));
    }

    Posterior posterior = model.infer(1e-8);
    assertThat(posterior.logEvidence()).isCloseTo(logEvidence, within(1e-8));
    for (Variable variable : posterior.variables()) {
      int j = x.indexOf(variable);
      Model.check(
          posterior.marginal(x.get(j)),
          means.getEntry(j) * units[j],
          Math.sqrt(covariance.getEntry(j, j)) * units[j],
          1e-8);
    }
    assertThat(posterior.correlations(List.of(x.get(1), x.get(22)))[0][1])
        .isCloseTo(
            covariance.getEntry(1, 22)
                / Math.sqrt(covariance.getEntry(1, 1) * covariance.getEntry(22, 22)),
            within(1e-8));
  }

  @Test
  void aShortChainAgreesWithKalmansSmoother() {
    checkChain(200);
  }

  @Test
  @Tag("slow")
  void soDoesOneOfTenThousandSteps() {
    checkChain(10_000);
  }

  private void checkChain(int steps) {
    List<Continuous> x = new ArrayList<>();
    double[] means = new double[steps];
    double[] variances = new double[steps];
    double logEvidence = 0;
    for (int t = 0; t < steps; t++) {
      double y = Math.sin(0.1 * t) + random.nextGaussian();
      x.add(model.add(t == 0 ? normal(0, 2) : normal(x.get(t - 1).times(0.9), 0.5)));
      model.observe(normal(x.get(t), 1), y);
      double mean = t == 0 ? 0 : 0.9 * means[t - 1];
      double variance = t == 0 ? 4 : 0.81 * variances[t - 1] + 0.25;
      logEvidence += Model.logNormal(y, mean, Math.sqrt(variance + 1));
      variances[t] = variance / (variance + 1);
      means[t] = mean + variances[t] * (y - mean);
    }
    Posterior posterior = model.infer(1e-8);
    assertThat(posterior.logEvidence()).isCloseTo(logEvidence, within(1e-7));
    for (int t = steps - 2; t >= 0; t--) {
      double ahead = 0.81 * variances[t] + 0.25;
      double gain = 0.9 * variances[t] / ahead;
      means[t] += gain * (means[t + 1] - 0.9 * means[t]);
      variances[t] += gain * gain * (variances[t + 1] - ahead);
      Model.check(posterior.marginal(x.get(t)), means[t], Math.sqrt(variances[t]), 1e-8);
    }
  }
}
