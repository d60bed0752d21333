package dev.lff.inference;

import static dev.lff.network.Conditionals.gamma;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Accuracy;
import dev.lff.core.Axis;
import dev.lff.core.Continuous;
import dev.lff.core.CosineBasis;
import dev.lff.core.Expression;
import dev.lff.core.Lff;
import dev.lff.core.NodalBasis;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.refine.Settings;
import dev.lff.inference.internal.tree.TreeCache;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import dev.lff.network.Evidence;
import dev.lff.network.Factored;
import dev.lff.network.Network;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A joint posterior goes into {@link Factored}, and meets further evidence. */
class PosteriorAsPriorTest {
  private static final Continuous X = Variable.real("X");
  private static final Continuous Y = Variable.real("Y");
  private static final Continuous Z = Variable.real("Z");

  private static Posterior infer(Conditional prior, double noise, Evidence evidence) {
    return JunctionTree.compile(Network.builder().add(X, prior).add(Y, normal(X, noise)).build())
        .infer(evidence);
  }

  private static Posterior update(Lff prior, double noise, double seen) {
    return infer(new Factored(X, prior), noise, Evidence.of(Y, seen));
  }

  private static Lff density(Conditional prior) {
    return infer(prior, 1, Evidence.none()).joint(X);
  }

  private static void assertConverged(Posterior posterior, double mean, double sd) {
    assertThat(posterior.warnings()).isEmpty();
    assertThat(posterior.marginal(X).mean()).isCloseTo(mean, within(1e-4 * sd));
    assertThat(posterior.marginal(X).standardDeviation()).isCloseTo(sd, within(1e-4 * sd));
  }

  private static void assertDoubted(Posterior posterior) {
    assertThat(posterior.converged()).isFalse();
    assertThat(posterior.warnings().get(0)).contains("density of X", "not resolved");
  }

  /** Returns the relative L2 distance. Unlike a norm, it does not depend on the domain's width. */
  private static double distance(Lff f, Lff g) {
    Lff difference = f.minus(g);
    return Math.sqrt(Math.abs(difference.inner(difference)) / f.inner(g));
  }

  private static double least(Lff density) {
    Random random = new Random(1);
    double[][] points = new double[5000][];
    Arrays.setAll(
        points,
        unused ->
            density.axes().stream()
                .map(axis -> axis.basis().domain())
                .mapToDouble(domain -> random.nextDouble(domain.lower(), domain.upper()))
                .toArray());
    return Arrays.stream(points).mapToDouble(density::evaluate).min().orElseThrow();
  }

  @Test
  void farEvidenceIsRightOrSaysThatItIsNot() {
    Lff prior = infer(normal(0, 1), 1, Evidence.of(Y, 0)).joint(X);
    assertThat(least(prior)).isPositive();
    assertConverged(update(prior, 1, 9), 3, Math.sqrt(1 / 3.0));
    for (double seen : new double[] {16, -19, 22}) {
      Posterior posterior = update(prior, 1, seen);
      assertDoubted(posterior);
      assertThat(posterior.marginal(X).mean())
          .isCloseTo(seen / 3, within(posterior.errorEstimate() * Math.sqrt(1 / 3.0)));
    }
    assertDoubted(update(prior, 0.01, 50));
    assertDoubted(infer(new Factored(X, prior), 1, Evidence.of(X, 50)));
    assertThatThrownBy(() -> infer(new Factored(X, prior), 1, Evidence.above(X, 50)))
        .hasMessageContaining("beyond where the density of X was resolved");
  }

  @Test
  @Tag("slow")
  void updatesAddUpAndInheritTheirDoubts() {
    Lff prior = density(normal(0, 1));
    for (int seen = 1; seen <= 3; seen++) {
      Posterior posterior = update(prior, 1, 4);
      assertConverged(posterior, 4.0 * seen / (seen + 1), Math.sqrt(1.0 / (seen + 1)));
      prior = posterior.joint(X);
    }
    assertDoubted(update(update(prior, 1, 40).joint(X), 100, 0));
  }

  @Test
  void aTrueBoundOrJumpRaisesNoAlarm() {
    Lff flat = density(uniform(0, 1));
    // Half of a normal density.
    assertConverged(
        update(flat, 0.01, 0), 0.01 * Math.sqrt(2 / Math.PI), 0.01 * Math.sqrt(1 - 2 / Math.PI));
    assertThatThrownBy(() -> infer(new Factored(X, flat), 1, Evidence.of(X, 2)))
        .isInstanceOf(ImpossibleEvidenceException.class);
    Lff split =
        density(Conditionals.mixture(Expression.constant(0.99), uniform(0, 1), uniform(2, 3)));
    assertConverged(
        update(split, 0.01, 2),
        2 + 0.01 * Math.sqrt(2 / Math.PI),
        0.01 * Math.sqrt(1 - 2 / Math.PI));
  }

  @Test
  void aSkewedDensityKeepsItsPoleAndItsTail() {
    Lff prior = density(gamma(0.5, 1));
    assertThat(least(prior)).isNotNegative();
    for (double rate : new double[] {-0.5, 100}) {
      Posterior posterior =
          infer(new Factored(X, prior), 1, Evidence.likelihood(X, x -> Math.exp(-rate * x)));
      assertConverged(posterior, 0.5 / (1 + rate), Math.sqrt(0.5) / (1 + rate));
    }
  }

  @Test
  void aJointOfTwoGivesMarginalsAndSlices() {
    Posterior posterior = infer(normal(0, 1), 0.2, Evidence.none());
    Lff joint = posterior.joint(X, Y);
    assertThat(least(joint)).isNotNegative();
    assertThat(joint.integrate(Y).minus(posterior.joint(X)).norm()).isLessThan(1e-6);
    assertConverged(update(joint.integrate(Y), 1, 6), 3, Math.sqrt(0.5));
    Lff slice = joint.fix(Y, 0).times(1 / joint.fix(Y, 0).integral());
    assertConverged(update(slice, 0.2, 1), 25 / 51.0, Math.sqrt(1 / 51.0));
    assertDoubted(update(slice, 0.2, 4));
  }

  @Test
  @Tag("slow")
  void jointsOfOnePosteriorCombineWhateverTheirSizes() {
    Network network =
        Network.builder().add(X, gamma(3, 1)).add(Y, normal(X, 1)).add(Z, normal(Y, 1)).build();
    Posterior posterior = JunctionTree.compile(network).infer(Evidence.none());
    Lff three = posterior.joint(X, Y, Z);
    Lff two = posterior.joint(X, Y);
    Lff one = posterior.joint(X);
    Lff difference = three.integrate(Z).minus(two);
    for (double x : new double[] {0.5, 2, 7}) {
      assertThat(difference.fix(X, x).evaluate(x + 1))
          .isCloseTo(
              three.integrate(Z).fix(X, x).evaluate(x + 1) - two.fix(X, x).evaluate(x + 1),
              within(1e-5));
    }
    assertThat(distance(three.integrate(Z), two)).isLessThan(5e-3);
    assertThat(distance(one, three.integrate(Y, Z))).isLessThan(5e-3);
    assertThat(one.plus(three.integrate(Y, Z)).integral()).isCloseTo(2, within(1e-5));
    // The squares of these gamma and normal densities integrate to 3/16 and 1/√(4π).
    assertThat(one.times(three).integral()).isCloseTo(3 / 16.0, within(1e-4));
    assertThat(three.times(two).integral())
        .isCloseTo(3 / 16.0 / Math.sqrt(4 * Math.PI), within(1e-4));
    assertThatThrownBy(() -> one.minus(density(normal(50, 1))))
        .hasMessageContaining("domains differ");
  }

  @Test
  @Tag("slow")
  void jointsWithCountsAndPointMassesCombineToo() {
    Continuous level = Variable.real("Level");
    for (double rate : new double[] {2, 900}) {
      Network network =
          Network.builder()
              .add(X, Conditionals.poisson(rate))
              .add(Y, Conditionals.deterministic(Expression.max(level, 0)))
              .add(level, normal(0, 1))
              .add(Z, normal(Y, 1))
              .build();
      Posterior posterior = JunctionTree.compile(network).infer(Evidence.none());
      Lff three = posterior.joint(X, Y, Z);
      for (Lff smaller : List.of(posterior.joint(X), posterior.joint(Y), posterior.joint(X, Z))) {
        Lff same =
            three.integrate(
                three.variables().stream().filter(v -> !smaller.variables().contains(v)).toList());
        assertThat(distance(same, smaller)).isLessThan(5e-3);
      }
    }
  }

  @Test
  void aJointWithAnEdgeIsNeverNegativeAndKeepsItsMoments() {
    Network network = Network.builder().add(X, uniform(0, 1)).add(Y, uniform(0, X)).build();
    Lff joint = JunctionTree.compile(network).infer(Evidence.none()).joint(X, Y);
    assertThat(least(joint)).isNotNegative();
    Lff product = joint;
    for (Axis axis : joint.axes()) {
      product = product.times(Lff.ofTable(List.of(axis), ((NodalBasis) axis.basis()).nodes()));
    }
    assertThat(product.integral()).isCloseTo(1 / 6.0, within(1e-5));
  }

  @Test
  void aHubsProjectionIsNeverNegativeAndItsErrorIsCovered() {
    Network network = Network.builder().add(X, normal(0, 1)).add(Z, normal(X, 1)).build();
    HubQuery query =
        HubQuery.of(
            new Query(
                network,
                Evidence.of(Z, 0),
                List.of(X),
                new Settings(1e-4, Duration.ofHours(1), done -> {}),
                new TreeCache()),
            Set.of());
    Lff prior =
        new HubJoints(query, query.solve(Deadline.after(Duration.ofHours(1))))
            .projected(List.of(X));
    assertThat(least(prior)).isNotNegative();
    for (double seen : new double[] {0, 3, 7}) {
      Posterior posterior = update(prior, 1, seen);
      assertThat(posterior.marginal(X).mean())
          .isCloseTo(seen / 3, within(posterior.errorEstimate() * Math.sqrt(1 / 3.0)));
    }
    assertThat(update(prior, 1, 0).errorEstimate()).isLessThan(0.02);
    assertDoubted(update(prior, 1, 20));
  }

  @Test
  void aUsersDensityIsDoubtedAtItsNoiseFloor() {
    Lff bell =
        Lff.approximate(
                List.of(Axis.of(X, CosineBasis.of(-8, 8, 30))),
                x -> Math.exp(Model.logNormal(x[0], 0, 1)),
                Accuracy.relative(1e-9))
            .function();
    assertConverged(update(bell, 1, 3), 1.5, Math.sqrt(0.5));
    assertDoubted(update(bell, 1, 9));
  }

  @Test
  void aUsersDensityOfManyParentsIsDoubtedIfItDips() {
    Lff wave = Lff.constant(1.5);
    for (Continuous variable : List.of(X, Y, Z)) {
      wave = wave.times(Lff.of(Axis.of(variable, CosineBasis.of(0, 1, 2)), 0, 1 / Math.sqrt(2)));
    }
    Network network =
        Network.builder()
            .add(Y, uniform(0, 1))
            .add(Z, uniform(0, 1))
            .add(X, new Factored(X, wave.plus(Lff.constant(1))))
            .build();
    assertDoubted(JunctionTree.compile(network).infer(Evidence.none()));
  }
}
