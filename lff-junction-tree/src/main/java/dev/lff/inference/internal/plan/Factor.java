package dev.lff.inference.internal.plan;

import com.google.common.primitives.Ints;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Sum;
import dev.lff.inference.internal.compile.JointDensity;
import dev.lff.inference.internal.compile.NormalFactor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** All factors of a joint density that have the same variables. */
final class Factor {
  final int[] inputs;
  final List<NormalFactor> normals = new ArrayList<>();
  private final List<Integer> terms = new ArrayList<>();

  private Factor(int[] inputs) {
    this.inputs = inputs;
  }

  /** Returns the inputs of each term and each normal factor. */
  static List<int[]> scopes(JointDensity density) {
    return Stream.concat(
            density.log().terms().stream().map(Formula::inputs),
            density.normals().stream().map(NormalFactor::inputs))
        .toList();
  }

  /** Groups the factors, and adds an empty one on each of some sets of inputs. */
  static List<Factor> of(JointDensity density, List<int[]> joined) {
    Map<List<Integer>, Factor> factors = new LinkedHashMap<>();
    Function<int[], Factor> on =
        inputs -> factors.computeIfAbsent(Ints.asList(inputs), unused -> new Factor(inputs));
    List<Formula> terms = density.log().terms();
    for (int i = 0; i < terms.size(); i++) {
      on.apply(terms.get(i).inputs()).terms.add(i);
    }
    density.normals().forEach(normal -> on.apply(normal.inputs()).normals.add(normal));
    Stream.concat(
            joined.stream(), density.latents().keySet().stream().map(input -> new int[] {input}))
        .forEach(inputs -> factors.putIfAbsent(Ints.asList(inputs), new Factor(inputs)));
    return List.copyOf(factors.values());
  }

  /** Returns how many factors this stands for. */
  int weight() {
    return terms.size() + normals.size();
  }

  /** Returns the logarithm of the product of some factors. */
  static Formula log(JointDensity density, List<Factor> factors) {
    Sum log = density.circuit().sum();
    List<Formula> all = density.log().terms();
    for (Factor factor : factors) {
      factor.terms.forEach(i -> log.plus(density.log().coefficient(i), all.get(i)));
      factor.normals.forEach(normal -> log.plus(normal.log(density.circuit())));
    }
    return log.build();
  }
}
