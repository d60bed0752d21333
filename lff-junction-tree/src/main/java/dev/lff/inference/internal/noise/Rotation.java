package dev.lff.inference.internal.noise;

import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Op;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.circuit.Substitution;
import dev.lff.inference.internal.circuit.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Normal noises that enter only through a few sums are rotated, so that as many are left as there
 * are independent sums.
 */
final class Rotation {
  private Rotation() {}

  /** Returns a branch with the same integrals and fewer noises, or else this very one. */
  static Branch of(Branch branch) {
    List<Formula> roots = branch.formulas();
    List<Formula> parts = Formula.reachable(roots, f -> true);
    Set<Formula> linear =
        parts.stream()
            .filter(f -> f.op() == Op.INPUT)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    roots.forEach(linear::remove);
    parts.stream().filter(f -> f.op() != Op.SUM).forEach(f -> f.operands().forEach(linear::remove));
    List<Formula> noises = List.copyOf(linear);
    List<double[]> basis = new ArrayList<>();
    Map<Formula, double[]> rows = new LinkedHashMap<>();
    for (Formula sum : parts) {
      double[] row =
          noises.stream()
              .mapToInt(sum.operands()::indexOf)
              .mapToDouble(i -> i < 0 ? 0 : sum.coefficient(i))
              .toArray();
      if (Vectors.dot(row, row) > 0) {
        rows.put(sum, inBasis(row, basis));
      }
    }
    if (basis.size() == noises.size()) {
      return branch;
    }
    Circuit circuit = branch.circuit();
    Substitution rotated = new Substitution(circuit, Map.of());
    List<Formula> axes =
        Stream.generate(() -> circuit.newInput(Range.ALL)).limit(basis.size()).toList();
    rows.forEach(
        (old, row) -> {
          Sum sum = circuit.sum().plus(old.constant());
          IntStream.range(0, row.length).forEach(k -> sum.plus(row[k], axes.get(k)));
          for (int i = 0; i < old.operands().size(); i++) {
            if (!linear.contains(old.operand(i))) {
              sum.plus(old.coefficient(i), rotated.apply(old.operand(i)));
            }
          }
          rotated.put(old, sum.build());
        });
    return branch.substituted(rotated);
  }

  /** One step of Gram and Schmidt, which extends the basis if the row is not in its span. */
  private static double[] inBasis(double[] row, List<double[]> basis) {
    double size = Math.sqrt(Vectors.dot(row, row));
    double[] coordinates = new double[basis.size() + 1];
    for (int k = 0; k < basis.size(); k++) {
      double[] axis = basis.get(k);
      double along = Vectors.dot(row, axis);
      Arrays.setAll(row, i -> row[i] - along * axis[i]);
      coordinates[k] = along;
    }
    double rest = Math.sqrt(Vectors.dot(row, row));
    if (rest <= 1e-14 * size) {
      return Arrays.copyOf(coordinates, basis.size());
    }
    coordinates[basis.size()] = rest;
    basis.add(Vectors.scaled(1 / rest, row));
    return coordinates;
  }
}
