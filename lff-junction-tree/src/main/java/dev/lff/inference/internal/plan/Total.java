package dev.lff.inference.internal.plan;

import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Op;
import dev.lff.inference.internal.circuit.Sum;
import dev.lff.inference.internal.compile.Readout;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A readout that adds up functions of groups which are independent given the hub, so that their
 * means and variances add.
 *
 * @param addends the slots of those functions, which come after those of the targets
 */
public record Total(int slot, List<Integer> addends) {
  /** Splits a readout into one addend for each group and one for the hub, if it is such a sum. */
  static Optional<List<Readout>> split(Circuit circuit, Readout readout, Homes homes) {
    Readout.Component only = readout.components().get(0);
    if (readout.components().size() > 1 || !only.isPoint() || !only.weight().isConstant(1)) {
      return Optional.empty();
    }
    Formula value = only.parameters().get(0);
    Map<Homes.Place, Sum> sums = new LinkedHashMap<>();
    sums.put(homes.hub, circuit.sum());
    if (!collect(circuit, 1, value, homes, sums)) {
      return Optional.empty();
    }
    return Optional.of(sums.values().stream().map(sum -> Readout.of(circuit, sum.build())).toList())
        .filter(addends -> addends.stream().allMatch(addend -> homes.of(addend).isPresent()));
  }

  /** Adds a multiple of a formula to the sums of its groups, and returns whether it could. */
  private static boolean collect(
      Circuit circuit, double multiple, Formula value, Homes homes, Map<Homes.Place, Sum> sums) {
    Optional<Homes.Place> place = homes.of(Readout.of(circuit, value));
    if (place.isPresent()) {
      sums.computeIfAbsent(place.get().outermost(), unused -> circuit.sum()).plus(multiple, value);
      return true;
    }
    if (value.op() != Op.SUM) {
      return false;
    }
    return collect(circuit, multiple, circuit.constant(value.constant()), homes, sums)
        && IntStream.range(0, value.terms().size())
            .allMatch(
                k ->
                    collect(
                        circuit, value.coefficient(k) * multiple, value.operand(k), homes, sums));
  }
}
