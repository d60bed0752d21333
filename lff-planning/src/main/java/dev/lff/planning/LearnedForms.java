package dev.lff.planning;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Interval;
import dev.lff.core.Operator;
import dev.lff.inference.internal.model.Formulas;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import dev.lff.network.Mixture;
import dev.lff.network.ProbabilityTable;
import java.util.List;

/**
 * Turns the tables and soft trees that a {@link NetworkTrainer} gives into the parts of a process.
 */
final class LearnedForms {
  private LearnedForms() {}

  /** Adds a variable to each leaf of its learned change, and keeps the sum within a range. */
  static Conditional afterChange(Continuous variable, Conditional change, Interval range) {
    if (change instanceof Mixture mixture) {
      return Conditionals.mixture(
          mixture.share(),
          afterChange(variable, mixture.first(), range),
          afterChange(variable, mixture.second(), range));
    }
    List<Expression> normal = ((Conditional.Parametric) change).parameters();
    return Conditionals.normal(variable.plus(normal.get(0)), normal.get(1))
        .truncated(range.lower(), range.upper());
  }

  /** Returns the mean of a number, or the probability of the second of two states. */
  static Expression mean(Conditional learned) {
    if (learned instanceof Mixture mixture) {
      Expression rest = Expression.constant(1).minus(mixture.share());
      return mixture.share().times(mean(mixture.first())).plus(rest.times(mean(mixture.second())));
    }
    if (learned instanceof ProbabilityTable table) {
      return lookUp(table.selectors(), Doubles.asList(table.probabilities()));
    }
    Conditional.Parametric leaf = (Conditional.Parametric) learned;
    List<Expression> parameters = leaf.parameters();
    return switch (leaf.family()) {
      case NORMAL -> parameters.get(0);
      case CATEGORICAL -> parameters.get(1);
      case CATEGORICAL_LOGIT -> Expression.invLogit(parameters.get(1).minus(parameters.get(0)));
      default -> throw new AssertionError("no leaf is learned as " + leaf.family());
    };
  }

  private static Expression lookUp(List<Discrete> selectors, List<Double> cells) {
    if (selectors.isEmpty()) {
      return Expression.constant(cells.get(1));
    }
    Discrete first = selectors.get(0);
    List<List<Double>> parts = Lists.partition(cells, cells.size() / first.size());
    return Formulas.balanced(
        Operator.ADD,
        first.states().stream()
            .map(
                state ->
                    first
                        .is(state)
                        .times(
                            lookUp(
                                selectors.subList(1, selectors.size()),
                                parts.get(first.indexOf(state)))))
            .toList());
  }
}
