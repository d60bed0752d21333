package dev.lff.inference.internal.integral;

import static dev.lff.network.Conditionals.deterministic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.noise.Branch;
import dev.lff.inference.internal.noise.Constraints;
import dev.lff.inference.internal.noise.NoiseCompiler;
import dev.lff.network.Conditional;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/** Collects a small network, and integrates over its noises, for tests of single stages. */
public final class Integrals {
  private final Network.Builder builder = Network.builder();
  private int size;

  public Continuous add(Conditional conditional) {
    Continuous variable = Variable.real("x" + size++);
    builder.add(variable, conditional);
    return variable;
  }

  public Continuous let(Expression value) {
    return add(deterministic(value));
  }

  public List<Continuous> addMany(int count, Conditional conditional) {
    return IntStream.range(0, count).mapToObj(unused -> add(conditional)).toList();
  }

  public Network network() {
    return builder.build();
  }

  /** Returns the branches of all variables, with observed formulas still to be solved. */
  public List<Branch> compile(Evidence evidence, Variable... targets) {
    Network network = network();
    return NoiseCompiler.compile(network, evidence, network.topologicalOrder(), List.of(targets));
  }

  public List<Branch> solved(Evidence evidence, Variable... targets) {
    return Constraints.solve(compile(evidence, targets));
  }

  /** Asks for the means of some variables, each to a relative error. */
  public static Request means(double error, Variable... targets) {
    List<Figure> figures =
        IntStream.range(0, targets.length)
            .mapToObj(
                k ->
                    new Figure(
                        branch -> branch.value(targets[k]), means -> error * Math.abs(means[k])))
            .toList();
    return new Request(List.of(targets), figures, error);
  }

  public static Deadline unhurried() {
    return Deadline.after(Duration.ofHours(1));
  }

  public static Estimate byQuadrature(List<Branch> branches, Variable... targets) {
    return new Quadrature(branches, means(1e-6, targets), 1e10).refine(unhurried()).orElseThrow();
  }

  public static Estimate byPoints(List<Branch> branches, double error, Variable... targets) {
    return new Sampling(branches, List.of(targets))
        .integrate(means(error, targets), 2e9, 0, unhurried(), misfit -> {})
        .orElseThrow()
        .estimate();
  }

  /** Checks the evidence and each mean to a relative error, which the estimate must claim too. */
  public static void check(Estimate found, double error, double evidence, double... means) {
    assertThat(found.logEvidence()).as("log evidence").isCloseTo(Math.log(evidence), within(error));
    assertThat(found.logError()).as("its error").isLessThan(error);
    assertThat(found.means()).hasSameSizeAs(means);
    for (int k = 0; k < means.length; k++) {
      double allowed = error * Math.abs(means[k]);
      assertThat(found.means()[k]).as("mean %s", k).isCloseTo(means[k], within(allowed));
      assertThat(found.errors()[k]).as("error %s", k).isLessThan(allowed);
    }
  }

  /** Returns the upper tail of the standard normal. */
  public static double tail(double z) {
    return 0.5 * Erf.erfc(z / Math.sqrt(2));
  }

  public static double bell(double z) {
    return Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
  }
}
