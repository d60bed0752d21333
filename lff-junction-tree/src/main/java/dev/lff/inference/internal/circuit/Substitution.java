package dev.lff.inference.internal.circuit;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/** Replaces some parts of formulas, and simplifies what is around them. */
public final class Substitution {
  private final Circuit circuit;
  private final Map<Formula, Formula> replaced = new HashMap<>();
  private final Set<Integer> inputs = new HashSet<>();
  private final IntPredicate affected = inputs::contains;

  /** Takes a replacement for each of some formulas, which is not itself searched. */
  public Substitution(Circuit circuit, Map<Formula, Formula> replacements) {
    this.circuit = circuit;
    replacements.forEach(this::put);
  }

  /** Adds a replacement for a part that no formula has had so far. */
  public void put(Formula part, Formula replacement) {
    replaced.put(part, replacement);
    inputs.addAll(Ints.asList(part.inputs));
  }

  public Formula apply(Formula formula) {
    for (Formula part :
        Formula.reachable(
            List.of(formula), f -> !replaced.containsKey(f) && f.dependsOn(affected))) {
      Formula[] operands = new Formula[part.operands.length];
      Arrays.setAll(operands, i -> replaced.getOrDefault(part.operands[i], part.operands[i]));
      replaced.put(part, circuit.withOperands(part, operands));
    }
    return replaced.getOrDefault(formula, formula);
  }

  public List<Formula> apply(List<Formula> formulas) {
    return formulas.stream().map(this::apply).toList();
  }
}
