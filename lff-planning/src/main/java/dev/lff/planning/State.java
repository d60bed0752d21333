package dev.lff.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Maps;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A value for each state variable of a {@link DecisionProcess}. Immutable. */
public final class State {
  private final Map<Variable, Integer> positions;
  private final double[] values;

  /** Keeps both arguments, which no one may change. */
  State(Map<Variable, Integer> positions, double[] values) {
    this.positions = positions;
    this.values = values;
  }

  /** Returns the state in which a numeric variable has a finite value. */
  public static State of(Continuous variable, double value) {
    return of(Map.of(variable, value));
  }

  /** Returns the state in which a discrete variable has the value of a name. */
  public static State of(Discrete variable, String value) {
    return of(Map.of(variable, variable.indexOf(value)));
  }

  /** Returns the state with these values. That of a discrete variable is given by its position. */
  public static State of(Map<? extends Variable, ? extends Number> values) {
    Map<Variable, Integer> positions = new LinkedHashMap<>();
    double[] numbers = new double[values.size()];
    values.forEach(
        (variable, value) -> {
          numbers[positions.size()] = checked(variable, value.doubleValue());
          positions.put(variable, positions.size());
        });
    return new State(positions, numbers);
  }

  private static double checked(Variable variable, double value) {
    checkArgument(
        variable instanceof Discrete discrete
            ? value >= 0 && value < discrete.size() && value == Math.rint(value)
            : Double.isFinite(value),
        "%s cannot have the value %s",
        variable,
        value);
    return value;
  }

  /** Returns this state with one more value, or with another in place of the one it has. */
  public State and(Continuous variable, double value) {
    return with(variable, value);
  }

  /** As {@link #and(Continuous, double)}. */
  public State and(Discrete variable, String value) {
    return with(variable, variable.indexOf(value));
  }

  private State with(Variable variable, double value) {
    Map<Variable, Double> all = new LinkedHashMap<>(asMap());
    all.put(variable, value);
    return of(all);
  }

  /**
   * Returns a variable's value. That of a discrete variable is given by its position.
   *
   * @throws IllegalArgumentException if this state has none
   */
  public double value(Variable variable) {
    Integer position = positions.get(variable);
    checkArgument(position != null, "the state has no value for %s", variable);
    return values[position];
  }

  /** Tells whether a discrete variable has the value of a name. */
  public boolean is(Discrete variable, String value) {
    return value(variable) == variable.indexOf(value);
  }

  /** Returns the values as {@link #of(Map)} and {@code Lff.evaluate} take them. */
  public Map<Variable, Double> asMap() {
    return Maps.toMap(positions.keySet(), this::value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof State that && asMap().equals(that.asMap());
  }

  @Override
  public int hashCode() {
    return asMap().hashCode();
  }

  /** Returns the values for a person to read, such as {@code Up=yes, Load=0.5}. */
  @Override
  public String toString() {
    return positions.keySet().stream().map(this::describe).collect(joining(", "));
  }

  private String describe(Variable variable) {
    double value = value(variable);
    return variable
        + "="
        + (variable instanceof Discrete discrete ? discrete.states().get((int) value) : value);
  }
}
