package dev.lff.inference.internal.gate;

import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.noise.Structure;
import java.util.List;
import java.util.Optional;

/** That a gate is above a value, or that it is not. */
record Bound(Formula gate, Formula threshold, boolean isAbove) {

  /** Reads a formula that is positive on one side of a constant value of a gate. */
  static Optional<Bound> of(Circuit circuit, Formula margin) {
    return margin.terms().size() == 1 && Structure.isExtremum(margin.terms().get(0))
        ? Optional.of(
            new Bound(
                margin.terms().get(0),
                circuit.constant(-margin.constant() / margin.coefficient(0)),
                margin.coefficient(0) > 0))
        : Optional.empty();
  }

  static List<Bound> between(Formula gate, Formula from, Formula to) {
    return List.of(new Bound(gate, from, true), new Bound(gate, to, false));
  }

  /** Returns the parts of a gate that are not gates. */
  static List<Formula> leaves(Formula gate) {
    return Formula.reachable(List.of(gate), Structure::isExtremum).stream()
        .flatMap(part -> part.operands().stream())
        .filter(part -> !Structure.isExtremum(part))
        .distinct()
        .toList();
  }
}
