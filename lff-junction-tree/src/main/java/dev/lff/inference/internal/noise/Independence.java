package dev.lff.inference.internal.noise;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jgrapht.alg.util.UnionFind;

/** Parts a branch's weight into factors that share no noise, whose integrals multiply. */
public final class Independence {
  private Independence() {}

  /**
   * Returns the factor that shares noises with some formulas, or with the equation, and then each
   * of the others.
   */
  public static List<Branch> factors(Branch branch, List<Formula> formulas) {
    int read = -1;
    Set<Integer> noises = new HashSet<>(Ints.asList(branch.noises(formulas)));
    noises.add(read);
    UnionFind<Integer> groups = new UnionFind<>(noises);
    for (Formula formula : Iterables.concat(formulas, branch.equations())) {
      Arrays.stream(formula.inputs()).forEach(noise -> groups.union(read, noise));
    }
    Formula weight = branch.logWeight();
    List<Formula> terms = weight.terms();
    terms.forEach(
        term ->
            Arrays.stream(term.inputs()).forEach(noise -> groups.union(term.inputs()[0], noise)));
    Map<Integer, Sum> logs = new LinkedHashMap<>();
    logs.put(groups.find(read), branch.circuit().sum().plus(weight.constant()));
    for (int i = 0; i < terms.size(); i++) {
      logs.computeIfAbsent(groups.find(terms.get(i).inputs()[0]), unused -> branch.circuit().sum())
          .plus(weight.coefficient(i), terms.get(i));
    }
    List<Branch> factors = new ArrayList<>();
    for (Sum log : logs.values()) {
      factors.add(
          (factors.isEmpty() ? branch : branch.withEquations(List.of()))
              .withLogWeight(log.build()));
    }
    return factors;
  }
}
