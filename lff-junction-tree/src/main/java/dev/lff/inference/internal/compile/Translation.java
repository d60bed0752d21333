package dev.lff.inference.internal.compile;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Sum;
import dev.lff.network.Conditional;
import dev.lff.network.Custom;
import dev.lff.network.Family;
import dev.lff.network.Given;
import dev.lff.network.Mixture;
import dev.lff.network.ProbabilityTable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Puts expressions and conditionals into a circuit, with a formula for each of their variables. */
public final class Translation {
  /** A conditional with more rows among its unobserved selectors is better kept as a table. */
  private static final int MOST_ROWS = 4096;

  private record Addend(double multiple, Expression expression) {}

  private final Circuit circuit;
  private final Function<Variable, Formula> values;
  private final Consumer<Formula> nonNegative;

  /** Takes what to tell of each formula that is undefined unless another is not negative. */
  public Translation(
      Circuit circuit, Function<Variable, Formula> values, Consumer<Formula> nonNegative) {
    this.circuit = circuit;
    this.values = values;
    this.nonNegative = nonNegative;
  }

  Formula of(Expression expression) {
    if (expression instanceof Variable variable) {
      return values.apply(variable);
    }
    if (expression instanceof Expression.Constant constant) {
      return circuit.constant(constant.value());
    }
    if (expression instanceof Expression.Lambda lambda) {
      return circuit.call(lambda.function(), all(lambda.operands()));
    }
    Operator operator = ((Expression.Operation) expression).operator();
    if (operator == Operator.ADD || operator == Operator.SUBTRACT || operator == Operator.NEGATE) {
      return sum(expression);
    }
    Formula a = of(expression.operands().get(0));
    Formula b = operator.arity() == 2 ? of(expression.operands().get(1)) : a;
    if (operator == Operator.LOG
        || operator == Operator.SQRT
        || (operator == Operator.POWER && !b.isConstant(Math.rint(b.constant())))) {
      nonNegative.accept(a);
    }
    // As a function of one difference, it can be read from a Gaussian form.
    if (operator.isComparison()
        && !a.isConstant()
        && !b.isConstant()
        && a.isSmooth()
        && b.isSmooth()
        && Double.isInfinite(a.range().lower())
        && Double.isInfinite(b.range().lower())) {
      return circuit.apply(operator, circuit.minus(a, b), circuit.constant(0));
    }
    return switch (operator) {
      case MULTIPLY -> circuit.times(a, b);
      case DIVIDE -> circuit.divide(a, b);
      case POWER -> circuit.power(a, b);
      case EXP -> circuit.exp(a);
      case LOG -> circuit.log(a);
      case SQRT -> circuit.sqrt(a);
      case INV_LOGIT -> circuit.invLogit(a);
      case MIN -> circuit.min(a, b);
      case MAX -> circuit.max(a, b);
      default -> operator.arity() == 2 ? circuit.apply(operator, a, b) : circuit.apply(operator, a);
    };
  }

  /** A sum may be nested to any depth, and its partial sums are of no use. */
  private Formula sum(Expression whole) {
    Sum sum = circuit.sum();
    Deque<Addend> pending = new ArrayDeque<>();
    pending.push(new Addend(1, whole));
    while (!pending.isEmpty()) {
      Addend next = pending.pop();
      List<Expression> operands = next.expression.operands();
      Operator operator =
          next.expression instanceof Expression.Operation operation ? operation.operator() : null;
      int scalar = operator == Operator.MULTIPLY ? positionOfConstant(operands) : -1;
      if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
        pending.push(
            new Addend(operator == Operator.ADD ? next.multiple : -next.multiple, operands.get(1)));
        pending.push(new Addend(next.multiple, operands.get(0)));
      } else if (operator == Operator.NEGATE) {
        pending.push(new Addend(-next.multiple, operands.get(0)));
      } else if (scalar >= 0) {
        double factor = ((Expression.Constant) operands.get(scalar)).value();
        pending.push(new Addend(next.multiple * factor, operands.get(1 - scalar)));
      } else {
        sum.plus(next.multiple, of(next.expression));
      }
    }
    return sum.build();
  }

  private static int positionOfConstant(List<Expression> operands) {
    return Iterables.indexOf(operands, Expression.Constant.class::isInstance);
  }

  private List<Formula> all(List<Expression> expressions) {
    return ImmutableList.copyOf(Lists.transform(expressions, this::of));
  }

  public LawFormula of(Variable variable, Conditional conditional) {
    if (conditional instanceof Conditional.Parametric parametric) {
      return member(parametric.family(), all(parametric.parameters()));
    }
    if (conditional instanceof Conditional.Deterministic deterministic) {
      return new LawFormula.Point(of(deterministic.value()));
    }
    if (conditional instanceof Conditional.Truncated truncated) {
      LawFormula.Member whole = (LawFormula.Member) of(variable, truncated.inner());
      return new LawFormula.Member(
          whole.family(), whole.parameters(), of(truncated.lower()), of(truncated.upper()));
    }
    if (conditional instanceof Given given) {
      return given(variable, given);
    }
    if (conditional instanceof Mixture mixture) {
      Formula share = of(mixture.share());
      return new LawFormula.Choice(
          List.of(share, complement(share)),
          List.of(of(variable, mixture.first()), of(variable, mixture.second())));
    }
    if (conditional instanceof ProbabilityTable table) {
      return table((Discrete) variable, table);
    }
    if (conditional instanceof Conditional.NoisyOr noisyOr) {
      return noisyOr(noisyOr);
    }
    if (conditional instanceof Custom custom) {
      return new LawFormula.Coded(custom, all(custom.parameters()));
    }
    throw new Unsuitable(variable + " is given as an LFF");
  }

  private LawFormula member(Family family, List<Formula> parameters) {
    return new LawFormula.Member(
        family,
        parameters,
        circuit.constant(NEGATIVE_INFINITY),
        circuit.constant(POSITIVE_INFINITY));
  }

  private Formula complement(Formula probability) {
    return circuit.sum().plus(1).minus(probability).build();
  }

  private LawFormula noisyOr(Conditional.NoisyOr noisyOr) {
    Formula absent = complement(of(noisyOr.leak()));
    for (int i = 0; i < noisyOr.causes().size(); i++) {
      Formula acts = circuit.times(of(noisyOr.causes().get(i)), of(noisyOr.strengths().get(i)));
      absent = circuit.times(absent, complement(acts));
    }
    return member(Family.BERNOULLI, List.of(complement(absent)));
  }

  private LawFormula table(Discrete variable, ProbabilityTable table) {
    Rows rows = new Rows(variable, table.selectors());
    double[] cells = table.probabilities();
    List<LawFormula> laws = new ArrayList<>();
    for (int[] states : rows.states) {
      int row = 0;
      for (int k = 0; k < states.length; k++) {
        row = row * table.selectors().get(k).size() + states[k];
      }
      laws.add(
          member(
              Family.CATEGORICAL,
              Arrays.stream(cells, row * variable.size(), (row + 1) * variable.size())
                  .mapToObj(circuit::constant)
                  .toList()));
    }
    return select(rows.position, laws);
  }

  private LawFormula given(Variable variable, Given given) {
    Rows rows = new Rows(variable, given.selectors());
    return select(
        rows.position,
        rows.states.stream().map(states -> of(variable, given.row(states))).toList());
  }

  /** Rows of one family share its density, so that a normal one stays normal. */
  private LawFormula select(Formula position, List<LawFormula> rows) {
    if (rows.size() == 1) {
      return rows.get(0);
    }
    if (rows.stream().allMatch(LawFormula.Point.class::isInstance)) {
      return new LawFormula.Point(
          circuit.select(position, Lists.transform(rows, row -> ((LawFormula.Point) row).value())));
    }
    if (rows.get(0) instanceof LawFormula.Member first
        && rows.stream().allMatch(row -> isAlike(row, first))) {
      List<LawFormula.Member> members = Lists.transform(rows, LawFormula.Member.class::cast);
      return new LawFormula.Member(
          first.family(),
          IntStream.range(0, first.parameters().size())
              .mapToObj(
                  k ->
                      circuit.select(
                          position, Lists.transform(members, m -> m.parameters().get(k))))
              .toList(),
          first.lower(),
          first.upper());
    }
    return new LawFormula.Choice(
        IntStream.range(0, rows.size())
            .mapToObj(k -> circuit.apply(Operator.EQUAL, position, circuit.constant(k)))
            .toList(),
        rows);
  }

  private static boolean isAlike(LawFormula row, LawFormula.Member first) {
    return row instanceof LawFormula.Member member
        && member.family() == first.family()
        && member.lower().equals(first.lower())
        && member.upper().equals(first.upper());
  }

  /**
   * The combinations of states that the evidence leaves, and the position of the one that holds.
   */
  private final class Rows {
    List<int[]> states;
    Formula position = circuit.constant(0);

    Rows(Variable variable, List<Discrete> selectors) {
      states = List.of(new int[selectors.size()]);
      for (int k = 0; k < selectors.size(); k++) {
        Formula value = values.apply(selectors.get(k));
        int count = value.isConstant() ? 1 : selectors.get(k).size();
        if ((long) count * states.size() > MOST_ROWS) {
          throw new Unsuitable(variable + " has more than " + MOST_ROWS + " rows");
        }
        List<int[]> longer = new ArrayList<>();
        for (int[] earlier : states) {
          for (int state = 0; state < count; state++) {
            int[] row = earlier.clone();
            row[k] = value.isConstant() ? (int) value.constant() : state;
            longer.add(row);
          }
        }
        states = longer;
        if (count > 1) {
          position = circuit.sum().plus(count, position).plus(value).build();
        }
      }
    }
  }
}
