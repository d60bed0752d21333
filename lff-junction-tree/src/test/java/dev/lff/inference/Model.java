package dev.lff.inference;

import static dev.lff.network.Conditionals.bernoulli;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.List;

/** Collects a network and its evidence, for tests of models with data. */
final class Model {
  private final Network.Builder network = Network.builder();
  private final List<Evidence> findings = new ArrayList<>();
  private int size;

  Continuous add(Conditional conditional) {
    Continuous variable = Variable.real("x" + size++);
    network.add(variable, conditional);
    return variable;
  }

  /** Adds a variable with the states "off" and "on". */
  Discrete addSwitch(Expression probability) {
    Discrete variable = Variable.discrete("s" + size++, "off", "on");
    network.add(variable, bernoulli(probability));
    return variable;
  }

  void observe(Conditional conditional, double value) {
    observe(Evidence.of(add(conditional), value));
  }

  void observe(Evidence finding) {
    findings.add(finding);
  }

  JunctionTree tree() {
    return JunctionTree.compile(network.build());
  }

  Evidence evidence() {
    return Evidence.allOf(findings);
  }

  /** Returns the posterior, which must have converged without panels. */
  Posterior infer(double tolerance) {
    Posterior posterior = tree().withTolerance(tolerance).infer(evidence());
    assertThat(posterior.converged()).as("converged: %s", posterior.warnings()).isTrue();
    assertThat(posterior.parts()).noneMatch(part -> part.form() == Part.Form.PANELS);
    return posterior;
  }

  /** Checks a mean and a standard deviation, in units of the latter. */
  static void check(ContinuousMarginal found, double mean, double sd, double tolerance) {
    assertThat(found.mean()).as("mean of %s", found).isCloseTo(mean, within(tolerance * sd));
    assertThat(found.standardDeviation())
        .as("sd of %s", found)
        .isCloseTo(sd, within(tolerance * sd));
  }

  static double logNormal(double x, double mean, double sd) {
    return -0.5 * Math.pow((x - mean) / sd, 2) - Math.log(sd * Math.sqrt(2 * Math.PI));
  }
}
