package dev.lff.inference.hostile;

import static dev.lff.core.Expression.constant;
import static java.lang.Double.NaN;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import dev.lff.network.Family;
import dev.lff.network.Given;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A network as the oracle sees it: functions of an array that holds each variable's value. */
final class Model {
  /**
   * A variable. It is {@code formula} plus normal noise of the deviation {@code noise} if it has a
   * formula, and is otherwise drawn from {@code law}. Only a leaf without evidence has such noise.
   *
   * @param size how many whole values, from 0, it can draw; 0 for a real or a formula
   */
  record Node(
      Variable variable,
      int size,
      @Nullable ToDoubleFunction<double[]> formula,
      ToDoubleFunction<double[]> noise,
      Function<double[], Distribution> law) {}

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Expression, ToDoubleFunction<double[]>> edges = new LinkedHashMap<>();

  List<Node> nodes() {
    return nodes;
  }

  /**
   * Returns the functions at whose zeros something jumps, bends, peaks or has a pole, inner first.
   */
  List<ToDoubleFunction<double[]>> edges() {
    return List.copyOf(edges.values());
  }

  int indexOf(Variable variable) {
    return Lists.transform(nodes, Node::variable).indexOf(variable);
  }

  void add(Variable variable, int size, Function<double[], Distribution> law) {
    nodes.add(new Node(variable, size, null, values -> 0, law));
  }

  void add(Variable variable, int size, Conditional conditional) {
    if (conditional instanceof Conditional.Deterministic point) {
      addLeaf(variable, point.value(), constant(0));
      return;
    }
    Rewriting.expressions(conditional).forEach(this::findEdges);
    var law = law(conditional, size);
    if (conditional.parents().isEmpty()) {
      Distribution fixed = law.apply(new double[0]);
      add(variable, size, values -> fixed);
    } else {
      add(variable, size, law);
    }
  }

  void addLeaf(Variable variable, Expression mean, Expression deviation) {
    findEdges(mean);
    findEdges(deviation);
    var formula = number(mean);
    nodes.add(
        new Node(
            variable,
            0,
            formula,
            number(deviation),
            values -> Distribution.point(formula.applyAsDouble(values))));
  }

  ToDoubleFunction<double[]> number(Expression expression) {
    if (expression instanceof Expression.Constant fixed) {
      double value = fixed.value();
      return values -> value;
    }
    if (expression instanceof Expression.Operation operation) {
      Operator operator = operation.operator();
      var first = number(operation.operands().get(0));
      if (operator.arity() == 1) {
        return values -> apply(operator, first.applyAsDouble(values), 0);
      }
      var second = number(operation.operands().get(1));
      return values -> apply(operator, first.applyAsDouble(values), second.applyAsDouble(values));
    }
    int index = indexOf((Variable) expression);
    return values -> values[index];
  }

  private static double apply(Operator operator, double a, double b) {
    if (Double.isNaN(a) || Double.isNaN(b)) {
      return NaN;
    }
    return switch (operator) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> b == 2 ? a * a : pow(a, b);
      case LESS -> a < b ? 1 : 0;
      case LESS_OR_EQUAL -> a <= b ? 1 : 0;
      case GREATER -> a > b ? 1 : 0;
      case GREATER_OR_EQUAL -> a >= b ? 1 : 0;
      case EQUAL -> a == b ? 1 : 0;
      case NOT_EQUAL -> a != b ? 1 : 0;
      case MIN -> min(a, b);
      case MAX -> max(a, b);
      case NEGATE -> -a;
      case EXP -> exp(a);
      case LOG -> log(a);
      case SQRT -> sqrt(a);
      case ABS -> abs(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TANH -> Math.tanh(a);
      case INV_LOGIT -> Distribution.logistic(a);
    };
  }

  private void findEdges(Expression expression) {
    if (!(expression instanceof Expression.Operation operation)) {
      return;
    }
    List<Expression> operands = operation.operands();
    operands.forEach(this::findEdges);
    Expression edge =
        switch (operation.operator()) {
          case ADD, SUBTRACT, MULTIPLY, NEGATE, EXP, LOG, SQRT, SIN, COS -> constant(1);
          case DIVIDE -> operands.get(1);
          case POWER, ABS, TANH, INV_LOGIT -> operands.get(0);
          default -> operands.get(0).minus(operands.get(1));
        };
    if (!edge.variables().isEmpty()) {
      edges.computeIfAbsent(edge, this::number);
    }
  }

  private Function<double[], Distribution> law(Conditional conditional, int size) {
    if (conditional instanceof Conditional.Parametric law) {
      if (law.family() == Family.BERNOULLI
          && law.parameters().get(0) instanceof Expression.Operation link
          && link.operator() == Operator.INV_LOGIT) {
        // 1 - p would lose the digits of a rare first state.
        return law(Conditionals.categoricalLogit(constant(0), link.operands().get(0)), size);
      }
      return numbers(law.parameters()).andThen(p -> Distribution.of(law.family(), p));
    }
    if (conditional instanceof Conditional.Truncated cut) {
      var inner = law(cut.inner(), size);
      var bounds = numbers(List.of(cut.lower(), cut.upper()));
      return values -> {
        double[] b = bounds.apply(values);
        Distribution whole = inner.apply(values);
        return size > 0
            ? whole.truncatedCount(b[0], min(b[1], size - 1))
            : whole.truncated(b[0], b[1]);
      };
    }
    if (conditional instanceof Conditional.NoisyOr or) {
      Expression on = or.leak();
      for (int i = 0; i < or.causes().size(); i++) {
        on = on.plus(constant(1).minus(on).times(or.causes().get(i)).times(or.strengths().get(i)));
      }
      return law(Conditionals.bernoulli(on), size);
    }
    if (conditional instanceof Given given) {
      Discrete selector = Iterables.getOnlyElement(given.selectors());
      int index = indexOf(selector);
      var rows =
          IntStream.range(0, selector.size())
              .mapToObj(state -> law(given.row(new int[] {state}), size))
              .toList();
      return values -> rows.get((int) values[index]).apply(values);
    }
    var value = number(((Conditional.Deterministic) conditional).value());
    return values -> Distribution.point(value.applyAsDouble(values));
  }

  private Function<double[], double[]> numbers(List<Expression> expressions) {
    var parts = expressions.stream().map(this::number).toList();
    return values -> {
      double[] numbers = new double[parts.size()];
      Arrays.setAll(numbers, i -> parts.get(i).applyAsDouble(values));
      return numbers;
    };
  }
}
