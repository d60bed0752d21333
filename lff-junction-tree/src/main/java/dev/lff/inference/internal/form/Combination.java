package dev.lff.inference.internal.form;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import dev.lff.inference.internal.circuit.Affine;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * An affine function of the variables of a Gaussian form.
 *
 * @param columns the variables' positions in the order of elimination, rising
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Combination(int[] columns, List<Formula> slopes, Formula offset) {
  /** Takes a formula that is affine in the variables, and the column of each one's input. */
  static Combination of(Circuit circuit, Formula formula, Map<Integer, Integer> columns) {
    Affine affine = Affine.of(circuit, formula, columns::containsKey).orElseThrow();
    SortedMap<Integer, Formula> slopes = new TreeMap<>();
    affine
        .slopes()
        .forEach((input, slope) -> slopes.put(requireNonNull(columns.get(input)), slope));
    return new Combination(
        Ints.toArray(slopes.keySet()), List.copyOf(slopes.values()), affine.offset());
  }

  /** Returns the slopes, and then the offset. */
  List<Formula> formulas() {
    return ImmutableList.<Formula>builder().addAll(slopes).add(offset).build();
  }

  /** Returns the formulas that need an array. A table of data makes too many constants for that. */
  Stream<Formula> imports() {
    return formulas().stream().filter(formula -> !formula.isConstant());
  }

  /** Returns the values of the {@link #formulas} on one thread. */
  Values bind(Function<Formula, double[]> imports) {
    return new Values(formulas(), imports);
  }

  /** Reads constants and imports alike. */
  static final class Values {
    private final double[] constants;
    private final double[][] arrays;

    private Values(List<Formula> formulas, Function<Formula, double[]> imports) {
      constants = formulas.stream().mapToDouble(Formula::constant).toArray();
      arrays =
          formulas.stream()
              .map(f -> f.isConstant() ? null : imports.apply(f))
              .toArray(double[][]::new);
    }

    /** Writes one formula times a factor at each point. */
    void times(int position, double[] factors, double[] product, int count) {
      double[] array = arrays[position];
      double constant = constants[position];
      if (array == null) {
        for (int i = 0; i < count; i++) {
          product[i] = constant * factors[i];
        }
      } else {
        for (int i = 0; i < count; i++) {
          product[i] = array[i] * factors[i];
        }
      }
    }
  }
}
