package dev.lff.inference.internal.model;

import com.google.common.primitives.Doubles;
import dev.lff.core.Axis;
import dev.lff.core.Basis;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Interval;
import dev.lff.core.Lff;
import dev.lff.core.Quadrature;
import dev.lff.core.Variable;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.law.LawType;
import dev.lff.network.Factored;
import dev.lff.network.Family;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Writes a user's LFF as a star: the index of its terms becomes a variable, which a small factor
 * joins to each axis. Its parents are thus never joined to each other.
 */
final class LffTerms {
  /** The grid gets a border after this many functions of the basis, so that it misses no detail. */
  private static final int FUNCTIONS_PER_PANEL = 4;

  private LffTerms() {}

  /** Returns a row with the same support, which stands in for the LFF when grids are placed. */
  static Cases outline(Factored factored) {
    if (factored.child() instanceof Discrete discrete) {
      return even(discrete.size());
    }
    Interval domain = factored.density().axis(factored.child()).basis().domain();
    List<Expression> bounds =
        List.of(Expression.constant(domain.lower()), Expression.constant(domain.upper()));
    return Cases.of(new Row(LawType.of(Family.UNIFORM), bounds));
  }

  static Cases even(int states) {
    return Cases.of(
        new Row(
            LawType.of(Family.CATEGORICAL_LOGIT),
            Collections.nCopies(states, Expression.constant(0))));
  }

  static void addTo(ModelBuilder model, Factored factored, Map<Variable, Expression> known) {
    Lff density = factored.density();
    LffErrors errors = new LffErrors(density);
    if (density.isTable() || density.axes().size() <= 2) {
      List<Expression> point = density.axes().stream().map(axis -> held(axis, known)).toList();
      model.addWeight(
          factored,
          Expression.lambda(point, density::evaluate),
          Expression.lambda(point, errors::moved));
    } else {
      // A last term, which is constant and has no weight, can stand for the noise.
      int terms = density.termCount();
      double[] weights = Arrays.copyOf(density.weights(), terms + 1);
      Discrete term = model.addTermIndex(factored.child(), terms + 1);
      model.addWeight(
          factored,
          Expression.lambda(term, t -> weights[(int) t]),
          Expression.lambda(term, t -> t < terms ? weights[(int) t] : errors.noise()));
      for (Axis axis : density.axes()) {
        Expression x = held(axis, known);
        DoubleBinaryOperator leg = leg(density, axis);
        model.addWeight(
            factored,
            Expression.lambda(x, term, leg),
            Expression.lambda(
                x,
                term,
                (at, t) ->
                    leg.applyAsDouble(at, t) * (1 + LffErrors.relativeError(axis.basis(), at))));
      }
    }
    for (Axis axis : density.axes()) {
      if (axis.variable() instanceof Continuous) {
        Expression value = known.getOrDefault(axis.variable(), axis.variable());
        borders(axis.basis()).forEach(border -> model.addEdge(value.minus(border)));
      }
    }
    // Beyond a cut the edge's value stands in, and is in doubt.
    if (known.get(factored.child()) instanceof Expression.Constant observed
        && !LffErrors.bounds(density.axis(factored.child()).basis()).contains(observed.value())) {
      model.addWeight(Expression.constant(0));
    }
  }

  /** Returns a factor along one axis, as a function of the place and of the term. */
  private static DoubleBinaryOperator leg(Lff density, Axis axis) {
    double[] coefficients =
        Doubles.concat(density.coefficients(axis.variable()), axis.basis().one());
    int size = axis.size();
    return (x, t) -> {
      double[] values = new double[size];
      axis.basis().evaluate(x, values);
      return Vectors.dot(values, 0, coefficients, ((int) t) * size, size);
    };
  }

  private static Expression held(Axis axis, Map<Variable, Expression> known) {
    Interval domain = axis.basis().domain();
    Expression value = known.getOrDefault(axis.variable(), axis.variable());
    return Expression.lambda(value, x -> Math.max(domain.lower(), Math.min(domain.upper(), x)));
  }

  private static DoubleStream borders(Basis basis) {
    if (basis instanceof Grid grid) {
      return Arrays.stream(grid.borders());
    }
    Quadrature rule = basis.quadrature();
    int panels = Math.max(1, basis.size() / FUNCTIONS_PER_PANEL);
    return DoubleStream.concat(
        DoubleStream.of(basis.domain().lower(), basis.domain().upper()),
        IntStream.range(1, panels).mapToDouble(k -> rule.point(k * rule.size() / panels)));
  }
}
