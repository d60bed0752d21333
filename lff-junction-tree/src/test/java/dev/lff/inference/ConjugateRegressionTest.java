package dev.lff.inference;

import static dev.lff.network.Conditionals.gamma;
import static dev.lff.network.Conditionals.normal;
import static java.lang.Double.NEGATIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.math.PairedStatsAccumulator;
import com.google.common.math.Stats;
import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.core.Lff;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * A line with unknown noise under its conjugate prior, for which every answer has a closed form.
 */
class ConjugateRegressionTest {
  private static final int ROWS = 20;
  private static final double SHAPE = 2 + 0.5 * ROWS;

  private final Model model = new Model();
  private final Continuous precision = model.add(gamma(2, 3));
  private final Expression noise = Expression.constant(1).dividedBy(Expression.sqrt(precision));
  private final Continuous intercept = model.add(normal(0, noise.times(5)));
  private final Continuous slope = model.add(normal(0, noise.times(5)));
  private final Continuous newRow = model.add(normal(intercept.plus(slope.times(6)), noise));

  private final RealMatrix spread;
  private final RealVector centre;
  private final double rate;
  private final double correlation;

  ConjugateRegressionTest() {
    Random random = new Random(1);
    RealMatrix x = MatrixUtils.createRealMatrix(ROWS, 2);
    RealVector y = MatrixUtils.createRealVector(new double[ROWS]);
    for (int i = 0; i < ROWS; i++) {
      x.setRow(i, new double[] {1, 0.2 * i});
      y.setEntry(i, 1 + 0.3 * i + random.nextGaussian());
      model.observe(normal(intercept.plus(slope.times(0.2 * i)), noise), y.getEntry(i));
    }
    spread =
        MatrixUtils.inverse(
            x.transpose()
                .multiply(x)
                .add(MatrixUtils.createRealDiagonalMatrix(new double[] {0.04, 0.04})));
    centre = spread.operate(x.preMultiply(y));
    rate = 3 + 0.5 * (y.dotProduct(y) - centre.dotProduct(x.preMultiply(y)));
    correlation = spread.getEntry(0, 1) / Math.sqrt(spread.getEntry(0, 0) * spread.getEntry(1, 1));
  }

  private double sd(double unitVariance) {
    return Math.sqrt(unitVariance * rate / (SHAPE - 1));
  }

  @Test
  void momentsAndLogEvidence() {
    Posterior posterior = model.infer(1e-6);
    double logEvidence =
        -0.5 * ROWS * Math.log(2 * Math.PI)
            + 0.5 * Math.log(new LUDecomposition(spread).getDeterminant() / 625)
            + 2 * Math.log(3)
            - SHAPE * Math.log(rate)
            + Gamma.logGamma(SHAPE);
    assertThat(posterior.logEvidence()).isCloseTo(logEvidence, within(1e-6));
    Model.check(posterior.marginal(precision), SHAPE / rate, Math.sqrt(SHAPE) / rate, 1e-6);
    Model.check(posterior.marginal(slope), centre.getEntry(1), sd(spread.getEntry(1, 1)), 1e-6);
    RealVector row = MatrixUtils.createRealVector(new double[] {1, 6});
    Model.check(
        posterior.marginal(newRow),
        row.dotProduct(centre),
        sd(1 + row.dotProduct(spread.operate(row))),
        1e-6);
    assertThat(posterior.parts().get(0).variables()).containsExactly(precision);
  }

  @Test
  void aCoefficientIsStudentsT() {
    ContinuousMarginal found = model.infer(1e-4).marginal(slope);
    TDistribution t = new TDistribution(2 * SHAPE);
    double scale = Math.sqrt(spread.getEntry(1, 1) * rate / SHAPE);
    for (double z : new double[] {-4, -1, 0.3, 5}) {
      double x = centre.getEntry(1) + scale * z;
      assertThat(found.survival(x)).isCloseTo(t.cumulativeProbability(-z), withinPercentage(1));
      assertThat(found.logDensity(x)).isCloseTo(t.logDensity(z) - Math.log(scale), within(0.01));
      assertThat(found.probability(x, x + scale))
          .isCloseTo(t.probability(z, z + 1), withinPercentage(1));
      assertThat(found.quantile(t.cumulativeProbability(z))).isCloseTo(x, within(0.006 * scale));
    }
  }

  @Test
  void thePrecisionIsGamma() {
    ContinuousMarginal found = model.infer(1e-4).marginal(precision);
    GammaDistribution truth = new GammaDistribution(SHAPE, 1 / rate);
    for (double p : new double[] {0.025, 0.3, 0.5, 0.975}) {
      double x = truth.inverseCumulativeProbability(p);
      assertThat(found.quantile(p)).isCloseTo(x, within(0.006 * found.standardDeviation()));
      assertThat(found.survival(x)).isCloseTo(1 - p, within(2e-3));
      assertThat(found.logDensity(x)).isCloseTo(truth.logDensity(x), within(0.02));
    }
    assertThat(found.probability(NEGATIVE_INFINITY, 0)).isZero();
    assertThat(found.logDensity(-1)).isEqualTo(NEGATIVE_INFINITY);
  }

  @Test
  void correlations() {
    double[][] found = model.infer(1e-4).correlations(List.of(intercept, slope, precision));
    assertThat(found[0]).containsExactly(new double[] {1, correlation, 0}, within(3e-4));
    assertThat(found[1]).containsExactly(new double[] {correlation, 1, 0}, within(3e-4));
  }

  @Test
  @Tag("slow")
  void aJointHasTheNormalGammaDensity() {
    Lff joint = model.infer(1e-4).joint(slope, precision);
    assertThat(joint.integral()).isCloseTo(1, within(1e-9));
    for (double tau : new double[] {0.8 * SHAPE / rate, 1.3 * SHAPE / rate}) {
      double sd = Math.sqrt(spread.getEntry(1, 1) / tau);
      double density =
          new GammaDistribution(SHAPE, 1 / rate).density(tau)
              * Math.exp(Model.logNormal(sd, 0, sd));
      assertThat(joint.evaluate(Map.of(slope, centre.getEntry(1) + sd, precision, tau)))
          .isCloseTo(density, withinPercentage(2));
    }
  }

  @Test
  void drawsFollowTheJointPosteriorAndTheirSeed() {
    Samples draws = model.tree().sample(model.evidence(), 10_000, 7);
    PairedStatsAccumulator pairs = new PairedStatsAccumulator();
    double[] intercepts = draws.values(intercept);
    double[] slopes = draws.values(slope);
    IntStream.range(0, draws.size()).forEach(i -> pairs.add(intercepts[i], slopes[i]));
    double sd = sd(spread.getEntry(1, 1));
    assertThat(pairs.yStats().mean()).isCloseTo(centre.getEntry(1), within(0.04 * sd));
    assertThat(pairs.yStats().sampleStandardDeviation()).isCloseTo(sd, within(0.04 * sd));
    assertThat(pairs.pearsonsCorrelationCoefficient()).isCloseTo(correlation, within(0.015));
    assertThat(Stats.meanOf(draws.values(precision)))
        .isCloseTo(SHAPE / rate, withinPercentage(1.2));
    assertThat(draws.warnings()).isEmpty();
    assertThat(model.tree().sample(model.evidence(), 10_000, 7).values(slope)).isEqualTo(slopes);
  }
}
