package dev.lff.inference.internal.model;

import com.google.common.collect.ImmutableList;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.inference.internal.law.Support;
import dev.lff.network.Finding;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One variable's conditional, with the evidence entered.
 *
 * @param owner the user's variable that this one is, or was introduced for
 * @param parents the unobserved variables that the cases name, in topological order
 * @param support the values that the evidence leaves it
 * @param finding the evidence on it; with an observed value it has no axis of its own
 * @param factored whether the model's weights stand for the conditional, so that the cases only
 *     describe it
 */
public record Node(
    Variable variable,
    Variable owner,
    Cases cases,
    List<Variable> parents,
    Support support,
    @Nullable Finding finding,
    boolean factored) {

  /** Returns whether compiling introduced this variable. */
  public boolean isPart() {
    return !variable.equals(owner);
  }

  public OptionalDouble observed() {
    return finding instanceof Finding.Value value
        ? OptionalDouble.of(value.value())
        : OptionalDouble.empty();
  }

  /** Returns whether a single point escapes the strict bounds of interval evidence. */
  public boolean excludes(double point) {
    return finding instanceof Finding.Between interval && !interval.contains(point);
  }

  /** Returns the axes of the node's factor: its parents, then itself unless it is observed. */
  public List<Variable> scope() {
    return observed().isPresent()
        ? parents
        : ImmutableList.<Variable>builder().addAll(parents).add(variable).build();
  }

  /** Returns the variable, or its value if it is observed. */
  public Expression value() {
    return observed().isPresent() ? Expression.constant(observed().getAsDouble()) : variable;
  }
}
