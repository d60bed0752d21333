package dev.lff.inference;

import static dev.lff.network.Conditionals.beta;
import static dev.lff.network.Conditionals.exponential;
import static dev.lff.network.Conditionals.gamma;
import static dev.lff.network.Conditionals.lognormal;
import static dev.lff.network.Conditionals.mixture;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.poisson;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.inference.BruteForce.Cells;
import dev.lff.network.Evidence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Models with something hidden in each row or group. */
class LatentDataTest {
  private static final double TOLERANCE = 1e-4;

  private final Model model = new Model();
  private final Random random = new Random(1);

  @Test
  void randomEffectsOfCounts() {
    int[] counts = {0, 1, 1, 3, 4, 7, 12, 2};
    Continuous mu = model.add(normal(1, 1));
    Continuous tau = model.add(lognormal(-0.5, 0.3));
    List<Continuous> effects = new ArrayList<>();
    for (int count : counts) {
      effects.add(model.add(normal(mu, tau)));
      model.observe(poisson(Expression.exp(effects.get(effects.size() - 1))), count);
    }
    BruteForce truth =
        new BruteForce(
            new Cells(-2.5, 4, 40),
            new Cells(-2.3, 1.3, 30),
            (m, t) ->
                Model.logNormal(m, 1, 1)
                    + Model.logNormal(t, -0.5, 0.3)
                    + Arrays.stream(counts)
                        .mapToDouble(y -> Math.log(effectIntegral(m, t, y, 0)))
                        .sum());

    Posterior posterior = model.infer(TOLERANCE);
    assertThat(posterior.logEvidence()).isCloseTo(truth.logEvidence(), within(TOLERANCE));
    truth.check(posterior.marginal(mu), (m, t) -> m, TOLERANCE);
    truth.check(posterior.marginal(tau), (m, t) -> Math.exp(t), TOLERANCE);
    for (int g : new int[] {0, 2, 6}) {
      truth.check(
          posterior.marginal(effects.get(g)),
          (m, t) -> effectIntegral(m, t, counts[g], 1) / effectIntegral(m, t, counts[g], 0),
          (m, t) -> effectIntegral(m, t, counts[g], 2) / effectIntegral(m, t, counts[g], 0),
          TOLERANCE);
    }
  }

  private static double effectIntegral(double mu, double logTau, int count, int power) {
    double tau = Math.exp(logTau);
    double sum = 0;
    for (double z = -7; z < 7; z += 0.125) {
      double u = mu + tau * z;
      sum += 0.125 * Math.pow(u, power) * Math.exp(count * u - Math.exp(u) - 0.5 * z * z);
    }
    return sum / Math.sqrt(2 * Math.PI) / Gamma.gamma(count + 1);
  }

  @Test
  void aHiddenMarkovChain() {
    double[] y =
        IntStream.range(0, 30).mapToDouble(t -> 2 * (t / 6 % 2) + random.nextGaussian()).toArray();
    Continuous level = model.add(normal(2, 1));
    Continuous change = model.add(beta(2, 6));
    List<Discrete> states = new ArrayList<>();
    for (int t = 0; t < y.length; t++) {
      Expression before = t == 0 ? Expression.constant(0.5) : states.get(t - 1).is("on");
      states.add(model.addSwitch(before.plus(change.times(before.times(-2).plus(1)))));
      model.observe(normal(level.times(states.get(t).is("on")), 1), y[t]);
    }
    BruteForce truth =
        new BruteForce(
            new Cells(-3, 7, 80),
            new Cells(0, 1, 150),
            (m, p) ->
                Model.logNormal(m, 2, 1)
                    + Math.log(42 * p * Math.pow(1 - p, 5) * forward(y, m, p, -1)));

    Posterior posterior = model.infer(TOLERANCE);
    assertThat(posterior.logEvidence()).isCloseTo(truth.logEvidence(), within(TOLERANCE));
    truth.check(posterior.marginal(level), (m, p) -> m, TOLERANCE);
    truth.check(posterior.marginal(change), (m, p) -> p, TOLERANCE);
    for (int t : new int[] {0, 12, 29}) {
      assertThat(posterior.marginal(states.get(t)).probability("on"))
          .isCloseTo(
              truth.mean((m, p) -> forward(y, m, p, t) / forward(y, m, p, -1)), within(TOLERANCE));
    }
  }

  /** Returns the density of the data, and of the chain being on at one step if that is not -1. */
  private static double forward(double[] y, double level, double change, int onAt) {
    double off = 0.5;
    double on = 0.5;
    for (int t = 0; t < y.length; t++) {
      double flow = change * (off - on);
      off = t == onAt ? 0 : (off - flow) * Math.exp(Model.logNormal(y[t], 0, 1));
      on = (on + flow) * Math.exp(Model.logNormal(y[t], level, 1));
    }
    return off + on;
  }

  @Test
  void censoredLifetimes() {
    Continuous rate = model.add(gamma(2, 1));
    for (double time : new double[] {0.2, 1.4, 0.7, 2.1, 0.5, 1.1}) {
      model.observe(exponential(rate), time);
    }
    List<Continuous> running =
        Stream.generate(() -> model.add(exponential(rate))).limit(4).toList();
    running.forEach(life -> model.observe(Evidence.above(life, 2.5)));

    // The posterior is gamma(8, 17), and what is left of a life is Lomax.
    Posterior posterior = model.infer(TOLERANCE);
    assertThat(posterior.logEvidence())
        .isCloseTo(Gamma.logGamma(8) - 8 * Math.log(17), within(TOLERANCE));
    Model.check(posterior.marginal(rate), 8.0 / 17, Math.sqrt(8) / 17, TOLERANCE);
    ContinuousMarginal life = posterior.marginal(running.get(3));
    Model.check(life, 2.5 + 17.0 / 7, 17.0 / 7 * Math.sqrt(8.0 / 6), TOLERANCE);
    assertThat(life.cdf(2.5)).isZero();
    assertThat(life.survival(5.5)).isCloseTo(Math.pow(17.0 / 20, 8), within(2e-3));
  }

  @Test
  void aNewCountIsNegativeBinomial() {
    Continuous rate = model.add(gamma(2, 1));
    IntStream.of(3, 5, 2, 4, 8, 1).forEach(count -> model.observe(poisson(rate), count));
    Continuous next = model.add(poisson(rate));
    PascalDistribution truth = new PascalDistribution(25, 7.0 / 8);

    ContinuousMarginal found = model.infer(TOLERANCE).marginal(next);
    Model.check(
        found, truth.getNumericalMean(), Math.sqrt(truth.getNumericalVariance()), TOLERANCE);
    for (int count = 0; count < 14; count++) {
      assertThat(found.density(count)).isCloseTo(truth.probability(count), within(TOLERANCE));
      assertThat(found.survival(count))
          .isCloseTo(1 - truth.cumulativeProbability(count), within(TOLERANCE));
    }
    assertThat(found.density(2.5)).isZero();
    assertThat(found.quantile(0.9)).isEqualTo(truth.inverseCumulativeProbability(0.9));
  }

  @Test
  void aGapInAPredictor() {
    Continuous slope = model.add(normal(0, 2));
    double[] y = IntStream.range(0, 8).mapToDouble(i -> 0.3 * i + random.nextGaussian()).toArray();
    IntStream.range(0, 8).forEach(i -> model.observe(normal(slope.times(0.25 * i), 1), y[i]));
    Continuous gap = model.add(normal(1, 1));
    model.observe(normal(slope.times(gap), 1), 3);
    BruteForce truth =
        new BruteForce(
            new Cells(-2, 5, 100),
            new Cells(-6, 8, 150),
            (b, x) ->
                Model.logNormal(b, 0, 2)
                    + Model.logNormal(x, 1, 1)
                    + Model.logNormal(3, b * x, 1)
                    + IntStream.range(0, 8)
                        .mapToDouble(i -> Model.logNormal(y[i], 0.25 * i * b, 1))
                        .sum());

    Posterior posterior = model.infer(TOLERANCE);
    assertThat(posterior.logEvidence()).isCloseTo(truth.logEvidence(), within(TOLERANCE));
    truth.check(posterior.marginal(slope), (b, x) -> b, TOLERANCE);
    truth.check(posterior.marginal(gap), (b, x) -> x, TOLERANCE);
  }

  @Test
  @Tag("slow")
  void anUnorderedMixtureHasBothModes() {
    double[] y =
        IntStream.range(0, 20).mapToDouble(i -> (i < 9 ? -3 : 3) + random.nextGaussian()).toArray();
    Continuous first = model.add(normal(0, 5));
    Continuous second = model.add(normal(0, 5));
    Arrays.stream(y)
        .forEach(v -> model.observe(mixture(0.4, normal(first, 1), normal(second, 1)), v));
    Cells cells = new Cells(-6, 6, 80);
    BruteForce truth =
        new BruteForce(
            cells,
            cells,
            (a, b) ->
                Model.logNormal(a, 0, 5)
                    + Model.logNormal(b, 0, 5)
                    + Arrays.stream(y)
                        .map(
                            v ->
                                Math.log(
                                    0.4 * Math.exp(Model.logNormal(v, a, 1))
                                        + 0.6 * Math.exp(Model.logNormal(v, b, 1))))
                        .sum());

    Posterior posterior = model.infer(TOLERANCE);
    assertThat(posterior.logEvidence()).isCloseTo(truth.logEvidence(), within(TOLERANCE));
    truth.check(posterior.marginal(first), (a, b) -> a, TOLERANCE);
    assertThat(posterior.marginal(first).cdf(0))
        .isBetween(0.6, 0.8)
        .isCloseTo(truth.mean((a, b) -> a < 0 ? 1 : 0), within(1e-3));
  }
}
