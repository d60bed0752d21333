package dev.lff.inference;

import static dev.lff.core.Expression.constant;
import static dev.lff.core.Expression.exp;
import static dev.lff.core.Expression.lambda;
import static dev.lff.core.Expression.log;
import static dev.lff.inference.Moments.assertLogEvidence;
import static dev.lff.inference.Moments.assertMoments;
import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.cauchy;
import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.exponential;
import static dev.lff.network.Conditionals.gamma;
import static dev.lff.network.Conditionals.noisyOr;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.poisson;
import static dev.lff.network.Conditionals.studentT;
import static dev.lff.network.Conditionals.uniform;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Tails, poles, rare modes and many parents, against closed forms. */
class HardModelTest {
  private final Continuous x = Variable.real("X");
  private final Continuous y = Variable.real("Y");

  private static Posterior prior(Network.Builder network) {
    return JunctionTree.compile(network.build()).infer(Evidence.none());
  }

  @Test
  void missingMomentsAreSaidAndQuantilesStillGiven() {
    Posterior posterior = prior(Network.builder().add(x, cauchy(1, 2)).add(y, normal(x, 1)));
    assertThat(posterior.converged()).isTrue();
    assertThat(posterior.marginal(x).mean()).isNaN();
    assertThat(posterior.marginal(y).mean()).isNaN();
    assertThat(posterior.marginal(x).quantile(0.95))
        .isCloseTo(1 + 2 * Math.tan(0.45 * Math.PI), within(5e-3));
    assertThat(posterior.warnings())
        .anyMatch(warning -> warning.startsWith("Y has no finite mean"));
  }

  @Test
  void meanMayExistWithoutAVariance() {
    Posterior posterior =
        prior(Network.builder().add(x, studentT(2, 3, 1)).add(y, studentT(2.5, 0, 1)));
    assertThat(posterior.marginal(x).mean()).isCloseTo(3, within(1e-4));
    assertThat(posterior.marginal(x).standardDeviation()).isNaN();
    assertMoments(posterior, y, 0, Math.sqrt(5));
  }

  @Test
  void childWhoseMomentsLieFarInItsParentsTail() {
    Posterior posterior =
        prior(Network.builder().add(x, normal(0, 1)).add(y, deterministic(exp(x.times(2)))));
    assertMoments(posterior, y, Math.exp(2), Math.sqrt(Math.exp(8) - Math.exp(4)));
  }

  @Test
  void changePointAmongCounts() {
    Network.Builder network = Network.builder().add(x, uniform(0, 4));
    Evidence evidence = Evidence.none();
    int[] counts = {5, 4, 1};
    for (int i = 0; i < counts.length; i++) {
      Continuous count = Variable.real("N" + i);
      network.add(count, poisson(x.above(constant(i + 1)).times(3).plus(1)));
      evidence = evidence.and(Evidence.of(count, counts[i]));
    }
    // Each count that falls before the change multiplies the likelihood by 4^n exp(-3).
    double weight = 1;
    double[] sums = new double[3];
    for (int i = 0; i <= counts.length; i++) {
      sums[0] += weight;
      sums[1] += weight * (i + 0.5);
      sums[2] += weight * ((i + 0.5) * (i + 0.5) + 1.0 / 12);
      weight *= i < counts.length ? Math.pow(4, counts[i]) * Math.exp(-3) : 0;
    }
    double mean = sums[1] / sums[0];
    assertMoments(
        JunctionTree.compile(network.build()).infer(evidence),
        x,
        mean,
        Math.sqrt(sums[2] / sums[0] - mean * mean));
  }

  @Test
  void logarithmOfAVariableWithAPole() {
    Posterior posterior = prior(Network.builder().add(x, gamma(0.5, 1)).add(y, normal(log(x), 1)));
    assertMoments(
        posterior, y, -0.5772156649015329 - 2 * Math.log(2), Math.sqrt(1 + Math.PI * Math.PI / 2));
  }

  @Test
  @Tag("slow")
  void modeThatNeedsManyRareStatesAtOnce() {
    Network.Builder network = Network.builder();
    Expression all = constant(1000);
    for (int i = 0; i < 12; i++) {
      Discrete fault = Variable.discrete("Fault" + i, "no", "yes");
      network.add(fault, bernoulli(0.3));
      all = all.times(fault);
    }
    double chance = Math.pow(0.3, 12);
    assertMoments(
        prior(network.add(x, normal(all, 1))),
        x,
        1000 * chance,
        Math.sqrt(1 + 1e6 * chance * (1 - chance)));
  }

  @Test
  @Tag("slow")
  void sumOfManyParents() {
    Network.Builder network = Network.builder();
    Expression sum = constant(0);
    for (int i = 0; i < 60; i++) {
      Continuous term = Variable.real("X" + i);
      network.add(term, gamma(2, 1));
      sum = sum.plus(term);
    }
    Posterior posterior =
        JunctionTree.compile(network.add(y, deterministic(sum)).build()).infer(Evidence.of(y, 150));
    assertMoments(
        posterior, Variable.real("X7"), 2.5, 150 * Math.sqrt(2.0 * 118 / (120 * 120 * 121)));
  }

  @Test
  void noisyOrOfManyCauses() {
    Network.Builder network = Network.builder();
    Conditional.NoisyOr effect = noisyOr(0.01);
    for (int i = 0; i < 60; i++) {
      Discrete cause = Variable.discrete("C" + i, "no", "yes");
      network.add(cause, bernoulli(0.02));
      effect = effect.cause(cause, 0.5);
    }
    Discrete sign = Variable.discrete("Sign", "no", "yes");
    Posterior posterior =
        JunctionTree.compile(network.add(sign, effect).build()).infer(Evidence.of(sign, "yes"));
    double present = 1 - Math.pow(0.99, 61);
    assertLogEvidence(posterior, Math.log(present));
    assertThat(posterior.marginal(Variable.discrete("C3", "no", "yes")).probability("yes"))
        .isCloseTo(0.02 * (1 - 0.5 * Math.pow(0.99, 60)) / present, within(1e-12));
  }

  @Test
  void truncationByAParent() {
    Posterior posterior =
        prior(
            Network.builder()
                .add(x, uniform(0, 2))
                .add(y, exponential(1).truncated(x, POSITIVE_INFINITY)));
    assertMoments(posterior, y, 2, Math.sqrt(4.0 / 3));
  }

  @Test
  void parameterThatIsOftenInvalidIsAnError() {
    assertThatThrownBy(() -> prior(Network.builder().add(x, normal(1, 1)).add(y, normal(0, x))))
        .hasMessageContainingAll("Y: sigma of normal must be positive", "where X = -");
  }

  @Test
  @Tag("slow")
  void entangledParentsMakeAHub() {
    assertMoments(prior(entangled(10)), y, 0, Math.sqrt(2));
  }

  @Test
  @Tag("slow")
  void tooManyEntangledParentsAreRefusedBeforeAllocating() {
    assertThatThrownBy(() -> prior(entangled(120)))
        .hasMessageContainingAll("too wide", "GB", "X119");
  }

  private Network.Builder entangled(int count) {
    Network.Builder network = Network.builder();
    List<Continuous> parents =
        IntStream.range(0, count).mapToObj(i -> Variable.real("X" + i)).toList();
    parents.forEach(parent -> network.add(parent, normal(0, 1)));
    Continuous inner = Variable.real("Inner");
    network.add(inner, normal(lambda(parents, values -> values[0]), 0.6));
    return network.add(y, normal(inner, 0.8));
  }

  @Test
  void aQuotientByAPositiveVariableHasItsMoments() {
    Continuous divisor = Variable.real("Divisor");
    Continuous quotient = Variable.real("Quotient");
    Network network =
        Network.builder()
            .add(divisor, Conditionals.lognormal(1.4, 0.4))
            .add(
                quotient,
                Conditionals.deterministic(Expression.constant(400).dividedBy(divisor.times(12))))
            .build();
    Posterior posterior = JunctionTree.compile(network).infer(Evidence.none());
    double mean = 400.0 / 12 * Math.exp(-1.4 + 0.08);
    assertThat(posterior.converged()).isTrue();
    assertThat(posterior.marginal(quotient).mean()).isCloseTo(mean, within(4e-4));
    assertThat(posterior.marginal(quotient).standardDeviation())
        .isCloseTo(mean * Math.sqrt(Math.expm1(0.16)), within(4e-4));
  }
}
