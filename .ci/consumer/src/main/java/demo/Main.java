package demo;

import static dev.lff.network.Conditionals.normal;

import dev.lff.core.Continuous;
import dev.lff.core.Variable;
import dev.lff.inference.JunctionTree;
import dev.lff.network.Evidence;
import dev.lff.network.Network;

/** With equal variances, the posterior mean lies halfway between the prior's and the reading. */
public final class Main {
  public static void main(String[] args) {
    Continuous truth = Variable.real("Truth");
    Continuous reading = Variable.real("Reading");
    Network network =
        Network.builder().add(truth, normal(0, 1)).add(reading, normal(truth, 1)).build();
    double mean =
        JunctionTree.compile(network).infer(Evidence.of(reading, 3)).marginal(truth).mean();
    if (!(Math.abs(mean - 1.5) < 1e-4)) {
      throw new AssertionError("the posterior mean is " + mean + ", not 1.5");
    }
  }
}
