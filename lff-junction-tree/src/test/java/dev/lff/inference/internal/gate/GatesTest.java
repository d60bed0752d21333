package dev.lff.inference.internal.gate;

import static dev.lff.core.Expression.max;
import static dev.lff.core.Expression.min;
import static dev.lff.network.Conditionals.exponential;
import static dev.lff.network.Conditionals.poisson;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.inference.internal.integral.Estimate;
import dev.lff.inference.internal.integral.Integrals;
import dev.lff.inference.internal.noise.Branch;
import dev.lff.network.Evidence;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Systems of parts that fail at a rate of 1, against their reliability polynomials. */
class GatesTest {
  private final Integrals model = new Integrals();

  /**
   * A system's life, whose reliability is a polynomial in that of a part.
   *
   * @param powers the coefficients, from the power 0 on
   */
  private record Life(Continuous variable, List<Integer> powers) {
    double sum(DoubleUnaryOperator term) {
      return IntStream.range(1, powers.size())
          .mapToDouble(k -> powers.get(k) * term.applyAsDouble(k))
          .sum();
    }

    double density(double t) {
      return sum(k -> k * Math.exp(-k * t));
    }

    double between(double from, double to) {
      return sum(k -> -Math.exp(-k * from) * Math.expm1(-k * (to - from)));
    }

    double meanBetween(double from, double to) {
      return sum(k -> (from + 1 / k) * Math.exp(-k * from) - (to + 1 / k) * Math.exp(-k * to))
          / between(from, to);
    }
  }

  private static Expression atLeast(int k, List<Continuous> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    List<Continuous> rest = parts.subList(1, parts.size());
    Expression with = k == 1 ? parts.get(0) : min(parts.get(0), atLeast(k - 1, rest));
    return k == parts.size() ? with : max(with, atLeast(k, rest));
  }

  private Life threeOfFive(List<Continuous> parts) {
    return new Life(model.let(atLeast(3, parts)), List.of(0, 0, 0, 10, -15, 6));
  }

  /** The last part is the one across the middle. */
  private Life bridge(List<Continuous> p) {
    Expression straight = max(min(p.get(0), p.get(1)), min(p.get(2), p.get(3)));
    Expression across = min(p.get(4), max(min(p.get(0), p.get(3)), min(p.get(2), p.get(1))));
    return new Life(model.let(max(straight, across)), List.of(0, 0, 2, 2, -5, 2));
  }

  private List<Continuous> parts() {
    return model.addMany(5, exponential(1));
  }

  private List<Life> systems() {
    return List.of(threeOfFive(parts()), bridge(parts()));
  }

  private Estimate summed(Evidence evidence, Variable... targets) {
    List<Branch> branches =
        new Gates().summed(model.compile(evidence, targets).get(0)).orElseThrow();
    assertThat(branches).allMatch(branch -> branch.noises(branch.values().values()).length <= 1);
    return Integrals.byQuadrature(branches, targets);
  }

  @Test
  void theMeanLifeTakesOneNoise() {
    for (Life life : systems()) {
      Integrals.check(summed(Evidence.none(), life.variable), 1e-5, 1, life.sum(k -> 1 / k));
    }
  }

  @Test
  void anExactTimeHasItsDensity() {
    for (Life life : systems()) {
      for (double time : new double[] {0.01, 0.7, 30}) {
        Integrals.check(summed(Evidence.of(life.variable, time)), 1e-5, life.density(time));
      }
    }
  }

  @Test
  void narrowWideAndRareIntervalsKeepTheirDigits() {
    for (Life life : systems()) {
      for (double[] ends : new double[][] {{0.7, 0.701}, {0.2, 3}, {15, 16}}) {
        Estimate found = summed(Evidence.between(life.variable, ends[0], ends[1]), life.variable);
        Integrals.check(
            found, 1e-5, life.between(ends[0], ends[1]), life.meanBetween(ends[0], ends[1]));
      }
    }
  }

  @Test
  void aVeryNarrowIntervalHasItsProbability() {
    Life life = bridge(parts());
    Integrals.check(
        summed(Evidence.between(life.variable, 0.7, 0.700001)), 1e-5, life.between(0.7, 0.700001));
  }

  @Test
  void aCountMayDependOnASystemsLife() {
    Life life = bridge(parts());
    Continuous claims = model.add(poisson(life.variable));
    List<Branch> branches =
        new Gates().summed(model.compile(Evidence.none(), claims).get(0)).orElseThrow();
    Integrals.check(Integrals.byQuadrature(branches, claims), 1e-5, 1, life.sum(k -> 1 / k));
  }

  private Continuous isCause(Continuous part, Life life) {
    return model.let(new Expression.Operation(Operator.EQUAL, List.of(part, life.variable)));
  }

  @Test
  void eachOfLikePartsIsTheCauseAsOften() {
    List<Continuous> parts = parts();
    Life life = threeOfFive(parts);
    Continuous first = parts.get(0);
    double before = 1 - 0.7 / Math.expm1(0.7);
    Integrals.check(
        summed(Evidence.of(life.variable, 0.7), first),
        1e-5,
        life.density(0.7),
        0.4 * before + 0.2 * 0.7 + 0.4 * 1.7);
  }

  @Test
  void theMiddleOfABridgeIsTheCauseIfOnlyOneDiagonalWorks() {
    List<Continuous> parts = parts();
    Life life = bridge(parts);
    Continuous cause = isCause(parts.get(4), life);
    double p = Math.exp(-0.7);
    double critical = 2 * Math.pow(p * (1 - p), 2);
    Integrals.check(
        summed(Evidence.of(life.variable, 0.7), cause),
        1e-5,
        life.density(0.7),
        p * critical / life.density(0.7));
  }

  @Test
  void aPlannedEndIsAPointMass() {
    Life life = bridge(parts());
    Continuous served = model.let(min(life.variable, 1));
    Integrals.check(summed(Evidence.none(), served), 1e-5, 1, life.sum(k -> -Math.expm1(-k) / k));
  }

  @Test
  void pathsThatShareTheirNoisesAreNoLeaves() {
    List<Continuous> tasks = model.addMany(3, exponential(1));
    Continuous end =
        model.let(
            max(
                tasks.get(0).plus(tasks.get(1)),
                max(tasks.get(1).plus(tasks.get(2)), tasks.get(0).plus(tasks.get(2)))));
    assertThat(new Gates().summed(model.compile(Evidence.none(), end).get(0))).isEmpty();
  }
}
