package dev.lff.inference.internal.circuit;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.lff.core.Operator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;

/**
 * A formula as an offset plus multiples of some inputs, where neither depends on those inputs.
 *
 * @param slopes by the input's number
 */
public record Affine(SortedMap<Integer, Formula> slopes, Formula offset) {
  /**
   * Returns the form in the chosen inputs, or nothing if the formula is not affine in them. The
   * slopes are passed down from the root, as in reverse-mode differentiation.
   */
  public static Optional<Affine> of(Circuit circuit, Formula formula, IntPredicate chosen) {
    Map<Formula, Sum> multiples = new HashMap<>();
    Sum offset = circuit.sum();
    BiConsumer<Formula, Formula> add =
        (multiple, part) -> {
          if (part.dependsOn(chosen)) {
            multiples.computeIfAbsent(part, unused -> circuit.sum()).plus(multiple);
          } else {
            offset.plus(multiple, part);
          }
        };
    add.accept(circuit.constant(1), formula);
    SortedMap<Integer, Formula> slopes = new TreeMap<>();
    for (Formula part :
        Lists.reverse(Formula.reachable(List.of(formula), f -> f.dependsOn(chosen)))) {
      if (!keepsAffine(part, chosen)) {
        return Optional.empty();
      }
      Formula multiple = requireNonNull(multiples.get(part)).build();
      Formula[] operands = part.operands;
      switch (part.op) {
        case INPUT -> slopes.put(part.number(), multiple);
        case SUM -> {
          offset.plus(part.constant, multiple);
          for (int i = 0; i < operands.length; i++) {
            add.accept(circuit.times(part.coefficients[i], multiple), operands[i]);
          }
        }
        case PRODUCT -> {
          int varying = operands[0].dependsOn(chosen) ? 0 : 1;
          add.accept(circuit.times(multiple, operands[1 - varying]), operands[varying]);
        }
        default -> {
          for (int i = 1; i < operands.length; i++) {
            Formula selected = circuit.apply(Operator.EQUAL, operands[0], circuit.constant(i - 1));
            add.accept(circuit.times(multiple, selected), operands[i]);
          }
        }
      }
    }
    return Optional.of(new Affine(slopes, offset.build()));
  }

  /** Returns whether a formula is affine in the chosen inputs, provided that its operands are. */
  public static boolean keepsAffine(Formula part, IntPredicate chosen) {
    return switch (part.op) {
      case INPUT, SUM -> true;
      case PRODUCT -> !part.operands[0].dependsOn(chosen) || !part.operands[1].dependsOn(chosen);
      case SELECT -> !part.operands[0].dependsOn(chosen);
      default -> !part.dependsOn(chosen);
    };
  }

  /** Returns the largest parts of some formulas that are affine in the chosen inputs, and vary. */
  public static Set<Formula> largestParts(List<Formula> roots, IntPredicate chosen) {
    Set<Formula> affine = new HashSet<>();
    Set<Formula> largest = new LinkedHashSet<>();
    for (Formula part : Formula.reachable(roots, f -> f.dependsOn(chosen))) {
      List<Formula> varying = part.operands().stream().filter(f -> f.dependsOn(chosen)).toList();
      if (keepsAffine(part, chosen) && affine.containsAll(varying)) {
        affine.add(part);
      } else {
        varying.stream().filter(affine::contains).forEach(largest::add);
      }
    }
    roots.stream().filter(affine::contains).forEach(largest::add);
    return largest;
  }
}
