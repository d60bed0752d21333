package dev.lff.cli.display;

import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.network.ArrayElement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What is shown as one thing: a scalar, or the elements of an array that have the same states.
 *
 * @param states none, for numbers
 */
public record Family(String name, boolean isArray, List<String> states) {
  /** Returns the family that a variable belongs to. */
  public static Family of(Variable variable) {
    List<String> states = variable instanceof Discrete discrete ? discrete.states() : List.of();
    return ArrayElement.of(variable)
        .map(element -> new Family(element.array(), true, states))
        .orElseGet(() -> new Family(variable.name(), false, states));
  }

  /** Sorts variables into their families, and keeps the order of both. */
  public static Map<Family, List<Variable>> group(Collection<? extends Variable> variables) {
    Map<Family, List<Variable>> families = new LinkedHashMap<>();
    for (Variable variable : variables) {
      families.computeIfAbsent(of(variable), unused -> new ArrayList<>()).add(variable);
    }
    return families;
  }

  /** Returns the variables that are no array's elements. */
  public static List<Variable> scalars(Collection<Variable> variables) {
    return variables.stream().filter(variable -> !of(variable).isArray()).toList();
  }

  /** Returns the arrays among some variables, with their elements. */
  public static Map<Family, List<Variable>> arrays(Collection<Variable> variables) {
    return group(variables.stream().filter(variable -> of(variable).isArray()).toList());
  }

  /** Returns a test of whether a family has one of some variables. */
  public static Predicate<Family> containingAnyOf(Collection<Variable> variables) {
    return variables.stream().map(Family::of).collect(Collectors.toSet())::contains;
  }

  /** Writes "8 elements", or "3 predictions" for what the data leave open of an observed array. */
  public static String size(int elements, boolean isObserved) {
    return elements + (isObserved ? " prediction" : " element") + (elements == 1 ? "" : "s");
  }
}
