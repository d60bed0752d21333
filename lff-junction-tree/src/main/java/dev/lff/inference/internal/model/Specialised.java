package dev.lff.inference.internal.model;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.lff.core.Expression;
import dev.lff.core.Interval;
import dev.lff.core.Variable;
import dev.lff.inference.internal.law.Support;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import dev.lff.network.Factored;
import dev.lff.network.Mixture;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * What is left of a conditional when some of its parents have known values. Two that are equal
 * describe the same distribution.
 *
 * @param leaves the conditional's cases, or those of each leaf of a mixture
 * @param shares the shares of a mixture, parents first
 */
public record Specialised(List<Cases> leaves, List<Expression> shares) {

  public static Specialised of(
      Variable variable, Conditional conditional, Map<Variable, Expression> known) {
    if (conditional instanceof Mixture mixture) {
      Specialised first = of(variable, mixture.first(), known);
      Specialised second = of(variable, mixture.second(), known);
      List<Expression> share = List.of(Formulas.substitute(mixture.share(), known));
      return new Specialised(
          ImmutableList.copyOf(Iterables.concat(first.leaves, second.leaves)),
          ImmutableList.copyOf(Iterables.concat(share, first.shares, second.shares)));
    }
    if (conditional instanceof Factored factored) {
      return new Specialised(
          List.of(Cases.of(outline(factored))),
          factored.parents().stream().map(parent -> known.getOrDefault(parent, parent)).toList());
    }
    return new Specialised(List.of(Cases.of(variable, conditional, known)), List.of());
  }

  /** Returns a row with the same support, which stands for the LFF beside its parents. */
  private static Row outline(Factored factored) {
    Interval domain = factored.density().axis(factored.child()).basis().domain();
    return Cases.row(Conditionals.uniform(domain.lower(), domain.upper()));
  }

  /** Returns the parents that remain. */
  public Set<Variable> parents() {
    Set<Variable> parents = new LinkedHashSet<>();
    leaves.forEach(leaf -> parents.addAll(leaf.variables()));
    shares.forEach(share -> parents.addAll(share.variables()));
    return parents;
  }

  /**
   * Returns a set that holds every value of a numeric variable, given such sets for its parents.
   */
  public Support support(Function<Variable, Support> supports) {
    return leaves.stream().map(leaf -> leaf.support(supports)).reduce(Support::union).orElseThrow();
  }
}
