package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.lff.io.network.BnTermParser.MAX_NESTING;
import static dev.lff.io.network.Expressions.LONGEST_RUN;
import static dev.lff.io.network.Expressions.MAX_DEPTH;

import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Expression.Constant;
import dev.lff.core.Expression.Operation;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Writes names and expressions so that they are read back with the same values, bit for bit. */
final class BnTermWriter {
  private static final Set<String> KEYWORDS = Set.of("pi", "given", "else");
  private static final Pattern BARE = Pattern.compile("[\\p{L}_][\\p{L}0-9_.]*");
  private static final Pattern WHOLE = Pattern.compile("-?[0-9]+");
  private static final Pattern UNQUOTABLE = Pattern.compile("[\"\\n\\r\\x00\\p{Cs}]");

  /** From the loosest binding to the tightest. */
  private enum Binding {
    COMPARISON,
    SUM,
    PRODUCT,
    SIGN,
    POWER,
    ATOM
  }

  /** Text, with the levels of nesting in it and the number of operands in its outermost chain. */
  private record Piece(String text, Binding binding, int nesting, int run) {
    static Piece atom(String text) {
      return new Piece(text, Binding.ATOM, 0, 1);
    }

    Piece bracketed() {
      return new Piece("(" + text + ")", Binding.ATOM, nesting + 1, 1);
    }

    Piece tighterThan(Binding outer) {
      return binding.compareTo(outer) > 0 ? this : bracketed();
    }
  }

  private BnTermWriter() {}

  static String write(Expression expression) {
    Piece piece = piece(expression, 0);
    checkArgument(
        piece.nesting() <= MAX_NESTING,
        "an expression is nested more than %s levels deep",
        MAX_NESTING);
    return piece.text();
  }

  static String name(String name) {
    if (BARE.matcher(name).matches() && !KEYWORDS.contains(name)) {
      return name;
    }
    checkArgument(
        !UNQUOTABLE.matcher(name).find(),
        "the name %s has a double quote, a line break or a character that is not text",
        Source.quote(name));
    return '"' + name + '"';
  }

  static String state(String state) {
    return WHOLE.matcher(state).matches() ? state : name(state);
  }

  static String number(double value) {
    String text = Double.toString(value);
    return text.endsWith(".0")
        ? text.substring(0, text.length() - 2)
        : text.replace(".0E", "E").replace('E', 'e');
  }

  private static Piece piece(Expression expression, int depth) {
    checkArgument(depth <= MAX_DEPTH, "an expression is more than %s operations deep", MAX_DEPTH);
    if (expression instanceof Variable variable) {
      return Piece.atom(name(variable.name()));
    }
    if (expression instanceof Constant constant) {
      double value = constant.value();
      // The language has no word for infinity.
      return Double.isInfinite(value)
          ? piece(Expression.constant(Math.signum(value)).dividedBy(0), depth)
          : numeral(number(value));
    }
    if (!(expression instanceof Operation operation)) {
      throw new IllegalArgumentException("its distribution has a lambda");
    }
    Operator operator = operation.operator();
    List<Expression> operands = operation.operands();
    Piece first = piece(operands.get(0), depth + 1);
    if (operator.arity() == 1) {
      return operator == Operator.NEGATE
          ? negation(first.tighterThan(Binding.PRODUCT))
          : call(operator, first.text(), first.nesting());
    }
    Piece second = piece(operands.get(1), depth + 1);
    return switch (operator) {
      case ADD, SUBTRACT -> chain(first, operator, second, Binding.SUM);
      case MULTIPLY, DIVIDE -> chain(first, operator, second, Binding.PRODUCT);
      case POWER -> power(first.tighterThan(Binding.POWER), second.tighterThan(Binding.PRODUCT));
      case MIN, MAX ->
          call(
              operator,
              first.text() + ", " + second.text(),
              Math.max(first.nesting(), second.nesting()));
      default -> comparison(operation, first, second);
    };
  }

  private static Piece numeral(String text) {
    return text.startsWith("-") ? negation(Piece.atom(text.substring(1))) : Piece.atom(text);
  }

  private static Piece negation(Piece operand) {
    return new Piece("-" + operand.text(), Binding.SIGN, operand.nesting() + 1, 1);
  }

  private static Piece call(Operator function, String arguments, int nesting) {
    return new Piece(function.symbol() + "(" + arguments + ")", Binding.ATOM, nesting + 1, 1);
  }

  private static Piece power(Piece base, Piece exponent) {
    int nesting = Math.max(base.nesting(), exponent.nesting() + 1);
    return new Piece(base.text() + "^" + exponent.text(), Binding.POWER, nesting, 1);
  }

  // Brackets cut a long chain short, because the reader would regroup it and change its rounding.
  private static Piece chain(Piece first, Operator operator, Piece second, Binding binding) {
    boolean continues =
        first.binding() == binding && binding != Binding.COMPARISON && first.run() < LONGEST_RUN;
    Piece left = continues ? first : first.tighterThan(binding);
    Piece right = second.tighterThan(binding);
    return new Piece(
        left.text() + " " + operator.symbol() + " " + right.text(),
        binding,
        Math.max(left.nesting(), right.nesting()),
        continues ? left.run() + 1 : 2);
  }

  private static Piece comparison(Operation comparison, Piece first, Piece second) {
    Expression left = comparison.operands().get(0);
    Expression right = comparison.operands().get(1);
    Piece rightSide =
        left instanceof Discrete variable
                && right instanceof Constant constant
                && isPosition(constant.value(), variable)
            ? numeral(state(variable.states().get((int) constant.value())))
            : unlikeStates(right, second, left);
    return chain(
        unlikeStates(left, first, right), comparison.operator(), rightSide, Binding.COMPARISON);
  }

  private static boolean isPosition(double value, Discrete variable) {
    return value >= 0 && value < variable.size() && value == Math.rint(value);
  }

  // Compared with a variable, a name or number that is spelt like one of its states is that state.
  private static Piece unlikeStates(Expression side, Piece piece, Expression other) {
    if (!(other instanceof Discrete discrete)) {
      return piece;
    }
    String spelling = side instanceof Variable variable ? variable.name() : piece.text();
    return discrete.states().contains(spelling)
        ? chain(piece, Operator.ADD, Piece.atom("0"), Binding.SUM)
        : piece;
  }
}
