package dev.lff.inference.internal.compile;

import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Program;
import dev.lff.inference.internal.circuit.Substitution;
import dev.lff.inference.internal.circuit.Sum;
import dev.lff.inference.internal.law.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A fixed design of points that roughly follow the prior. They start searches and find invalid
 * parameters; no answer is computed from them.
 */
public final class PriorDraws {
  /** The first is the centre, and the others come in opposite pairs. */
  public static final int COUNT = 65;

  private PriorDraws() {}

  /** Returns the values of some formulas, each at all the points. */
  public static List<double[]> of(JointDensity density, List<Formula> formulas) {
    Circuit circuit = density.circuit();
    Substitution drawn = new Substitution(circuit, Map.of());
    for (Latent latent : ancestors(density, formulas)) {
      if (!latent.hasStates()) {
        Sum draw = circuit.sum().plus(drawn.apply(latent.centre()));
        drawn.put(latent.input(), draw.plus(drawn.apply(latent.spread()), latent.input()).build());
      }
    }
    List<Formula> wanted = drawn.apply(formulas);
    Program.Frame frame =
        new Program(circuit, wanted, input -> true)
            .frame(input -> noise(density.latent(input.number())), COUNT);
    frame.run(COUNT);
    return wanted.stream().map(frame::values).toList();
  }

  private static List<Latent> ancestors(JointDensity density, List<Formula> formulas) {
    BitSet needed = new BitSet();
    formulas.forEach(formula -> Arrays.stream(formula.inputs()).forEach(needed::set));
    for (int input = needed.length() - 1; input >= 0; input = needed.previousSetBit(input - 1)) {
      Arrays.stream(density.latent(input).centre().inputs()).forEach(needed::set);
      Arrays.stream(density.latent(input).spread().inputs()).forEach(needed::set);
    }
    return needed.stream().mapToObj(density::latent).toList();
  }

  /** Returns states, or normal scores with one in each stratum. */
  private static double[] noise(Latent latent) {
    Random random = new Random(new SplittableRandom(latent.number()).nextLong());
    List<Integer> strata = new ArrayList<>(IntStream.range(0, COUNT / 2).boxed().toList());
    Collections.shuffle(strata, random);
    double[] noise = new double[COUNT];
    for (int i = 0; i < COUNT / 2; i++) {
      double score = StandardNormal.quantile((strata.get(i) + 0.5) / COUNT);
      noise[2 * i + 1] = random.nextBoolean() ? score : -score;
      noise[2 * i + 2] = -noise[2 * i + 1];
    }
    return latent.hasStates()
        ? Arrays.stream(noise)
            .map(z -> Math.floor(StandardNormal.cdf(z) * latent.states()))
            .toArray()
        : noise;
  }
}
