package dev.lff.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.network.Finding.Between;
import dev.lff.network.Finding.Likelihood;
import dev.lff.network.Finding.LikelihoodFunction;
import dev.lff.network.Finding.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What is known about some variables: an immutable set of findings, at most one for each.
 *
 * <p>Findings on the same variable combine. Intervals intersect, a value inside an interval stands
 * for both, and likelihoods multiply, as those of independent observations do. Anything else is an
 * {@link IllegalArgumentException}, as is a finding that is invalid on its own.
 */
public final class Evidence {
  private static final Evidence NONE = new Evidence(Map.of());

  private final ImmutableMap<Variable, Finding> findings;

  private Evidence(Map<Variable, Finding> findings) {
    this.findings = ImmutableMap.copyOf(findings);
  }

  /** Returns the evidence that says nothing. */
  public static Evidence none() {
    return NONE;
  }

  /** Returns the evidence that a variable is in a state. */
  public static Evidence of(Discrete variable, String state) {
    return new Evidence(Map.of(variable, new Value(variable.indexOf(state))));
  }

  /** Returns the evidence that a variable has a value. */
  public static Evidence of(Continuous variable, double value) {
    return single(variable, () -> new Value(value));
  }

  /**
   * As {@link #of(Continuous, double)}, but refuses at once a value that the variable's
   * distribution rules out whatever its parents are, such as a count of 2.5.
   */
  public static Evidence of(Network network, Continuous variable, double value) {
    Conditional conditional = network.conditional(variable);
    Support support = Support.of(conditional);
    if (value != Math.rint(value) && Support.isWhole(conditional)) {
      throw new IllegalArgumentException(
          variable + " is a count, so it cannot be observed as " + value);
    }
    if (value < support.lower() || value > support.upper()) {
      throw new IllegalArgumentException(
          variable
              + (value < support.lower()
                  ? " is at least " + plain(support.lower())
                  : " is at most " + plain(support.upper()))
              + ", so it cannot be observed as "
              + plain(value));
    }
    return of(variable, value);
  }

  private static String plain(double number) {
    return Double.toString(number).replaceFirst("\\.0$", "");
  }

  /**
   * Returns the evidence that {@code variable >= bound}, as the strict bound that says the same.
   */
  public static Evidence atLeast(Network network, Continuous variable, double bound) {
    return above(variable, justBelow(network.conditional(variable), bound));
  }

  /**
   * Returns the evidence that {@code variable <= bound}, as the strict bound that says the same.
   */
  public static Evidence atMost(Network network, Continuous variable, double bound) {
    return below(variable, 0 - justBelow(network.conditional(variable), -bound));
  }

  private static double justBelow(Conditional conditional, double bound) {
    if (Support.isWhole(conditional)) {
      return Math.min(Math.ceil(bound) - 1, Math.nextDown(bound));
    }
    return Support.of(conditional).hasDensity() ? bound : Math.nextDown(bound);
  }

  /** Returns the evidence that {@code variable > bound}. */
  public static Evidence above(Continuous variable, double bound) {
    return between(variable, bound, Double.POSITIVE_INFINITY);
  }

  /** Returns the evidence that {@code variable < bound}. */
  public static Evidence below(Continuous variable, double bound) {
    return between(variable, Double.NEGATIVE_INFINITY, bound);
  }

  /** Returns the evidence that {@code above < variable < below}. */
  public static Evidence between(Continuous variable, double above, double below) {
    return single(variable, () -> new Between(above, below));
  }

  /** Returns soft evidence: a {@link Likelihood} with a weight for each state, in their order. */
  public static Evidence likelihood(Discrete variable, double... weights) {
    checkArgument(
        weights.length == variable.size(),
        "%s has %s states, but its likelihood has %s weights",
        variable,
        variable.size(),
        weights.length);
    return single(variable, () -> new Likelihood(Doubles.asList(weights)));
  }

  /** Returns soft evidence on a number: a {@link LikelihoodFunction}. */
  public static Evidence likelihood(Continuous variable, DoubleUnaryOperator function) {
    return single(variable, () -> new LikelihoodFunction(function));
  }

  /** Returns all the parts combined, in time linear in their findings. */
  public static Evidence allOf(Iterable<Evidence> parts) {
    Map<Variable, Finding> all = new LinkedHashMap<>();
    for (Evidence part : parts) {
      part.findings.forEach(
          (variable, finding) -> all.merge(variable, finding, (a, b) -> combine(variable, a, b)));
    }
    return new Evidence(all);
  }

  /** Returns this and more evidence. It copies both, so prefer {@link #allOf} for thousands. */
  public Evidence and(Evidence more) {
    return allOf(List.of(this, more));
  }

  /** Returns this and the evidence that a variable is in a state. */
  public Evidence and(Discrete variable, String state) {
    return and(of(variable, state));
  }

  /** Returns this and the evidence that a variable has a value. */
  public Evidence and(Continuous variable, double value) {
    return and(of(variable, value));
  }

  /** Returns this without any finding on a variable. */
  public Evidence without(Variable variable) {
    return new Evidence(Maps.filterKeys(findings, other -> !other.equals(variable)));
  }

  /** Returns the findings, in the order in which their variables first appeared. */
  public Map<Variable, Finding> findings() {
    return findings;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Evidence that && findings.equals(that.findings);
  }

  @Override
  public int hashCode() {
    return findings.hashCode();
  }

  /** Returns the findings for a person to read, such as {@code Rain=yes, 3.0<Wind<5.0}. */
  @Override
  public String toString() {
    return findings.entrySet().stream()
        .map(entry -> describe(entry.getKey(), entry.getValue()))
        .collect(Collectors.joining(", "));
  }

  private static Evidence single(Variable variable, Supplier<Finding> finding) {
    try {
      return new Evidence(Map.of(variable, finding.get()));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("evidence on " + variable + ": " + e.getMessage(), e);
    }
  }

  private static Finding combine(Variable variable, Finding first, Finding second) {
    if (first instanceof Value value && implies(value, second)) {
      return first;
    }
    if (second instanceof Value value && implies(value, first)) {
      return second;
    }
    if (first instanceof Between a && second instanceof Between b) {
      double above = Math.max(a.above(), b.above());
      double below = Math.min(a.below(), b.below());
      if (above < below) {
        return new Between(above, below);
      }
    } else if (first instanceof Likelihood a && second instanceof Likelihood b) {
      List<Double> product =
          Streams.zip(a.weights().stream(), b.weights().stream(), (x, y) -> x * y).toList();
      if (product.stream().anyMatch(weight -> weight > 0)) {
        return new Likelihood(product);
      }
    } else if (first instanceof LikelihoodFunction a && second instanceof LikelihoodFunction b) {
      return new LikelihoodFunction(
          x -> a.function().applyAsDouble(x) * b.function().applyAsDouble(x));
    } else if (first instanceof LikelihoodFunction || second instanceof LikelihoodFunction) {
      throw new IllegalArgumentException(
          variable + " has both a likelihood and other evidence; give only one");
    } else if (first instanceof Likelihood || second instanceof Likelihood) {
      throw new IllegalArgumentException(
          variable + " has both a state and a likelihood as evidence; give only one");
    }
    throw new IllegalArgumentException(
        "impossible evidence: "
            + describe(variable, first)
            + " contradicts "
            + describe(variable, second));
  }

  private static boolean implies(Value value, Finding other) {
    return value.equals(other)
        || (other instanceof Between interval && interval.contains(value.value()));
  }

  private static String describe(Variable variable, Finding finding) {
    if (finding instanceof Value value) {
      return variable instanceof Discrete discrete
          ? variable + "=" + discrete.states().get((int) value.value())
          : variable + "=" + value.value();
    }
    if (finding instanceof Between interval) {
      if (Double.isInfinite(interval.below())) {
        return variable + ">" + interval.above();
      }
      String lower = Double.isInfinite(interval.above()) ? "" : interval.above() + "<";
      return lower + variable + "<" + interval.below();
    }
    return variable
        + (finding instanceof Likelihood soft
            ? " with likelihood " + soft.weights()
            : " with a likelihood");
  }
}
