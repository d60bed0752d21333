package dev.lff.io.network;

import dev.lff.core.Operator;
import dev.lff.io.network.BnSyntax.Call;
import dev.lff.io.network.BnSyntax.Chain;
import dev.lff.io.network.BnSyntax.Distinct;
import dev.lff.io.network.BnSyntax.Negation;
import dev.lff.io.network.BnSyntax.Numeral;
import dev.lff.io.network.BnSyntax.Range;
import dev.lff.io.network.BnSyntax.Reduction;
import dev.lff.io.network.BnSyntax.Reference;
import dev.lff.io.network.BnSyntax.Span;
import dev.lff.io.network.BnSyntax.Statistic;
import dev.lff.io.network.BnSyntax.Term;
import dev.lff.io.network.Token.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Parses the expressions of the model language, by recursive descent.
 *
 * <pre>
 * term    = sum [comparison sum]
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | primary ["^" signed]
 * primary = number | name [indices] | word "(" [range ","] term {"," term} ")" | "(" term ")"
 * indices = "[" term {"," term} "]"
 * range   = word "in" (term ":" term | "distinct" "(" name ")")
 * </pre>
 */
final class BnTermParser {
  static final Set<Operator> COMPARISONS =
      Collections.unmodifiableSet(EnumSet.range(Operator.LESS, Operator.NOT_EQUAL));

  static final int MAX_NESTING = 200;

  private static final Set<Operator> SUMS = Set.of(Operator.ADD, Operator.SUBTRACT);
  private static final Set<Operator> PRODUCTS = Set.of(Operator.MULTIPLY, Operator.DIVIDE);
  private static final Set<String> STATISTICS = Set.of("length", "mean", "sd");
  private static final Map<String, Operator> REDUCTIONS =
      Map.of(
          "sum", Operator.ADD, "prod", Operator.MULTIPLY, "min", Operator.MIN, "max", Operator.MAX);

  private final Tokens tokens;
  private int nesting;

  BnTermParser(Tokens tokens) {
    this.tokens = tokens;
  }

  Term term() {
    Term left = chain(SUMS);
    Optional<Operator> comparison = next(COMPARISONS);
    if (comparison.isEmpty()) {
      return left;
    }
    tokens.take();
    Term right = chain(SUMS);
    if (next(COMPARISONS).isPresent()) {
      throw tokens.error(tokens.peek(), "comparisons do not chain; write (a < b) * (b < c)");
    }
    return new Chain(left.start(), List.of(left, right), List.of(comparison.get()));
  }

  private Term chain(Set<Operator> level) {
    List<Term> operands = new ArrayList<>();
    List<Operator> operators = new ArrayList<>();
    while (true) {
      operands.add(level.contains(Operator.ADD) ? chain(PRODUCTS) : signed());
      Optional<Operator> operator = next(level);
      if (operator.isEmpty()) {
        Term first = operands.get(0);
        return operators.isEmpty() ? first : new Chain(first.start(), operands, operators);
      }
      tokens.take();
      operators.add(operator.get());
    }
  }

  // Every recursion passes through here, so this is where nesting is counted.
  private Term signed() {
    if (nesting++ > MAX_NESTING) {
      throw tokens.error(
          tokens.peek(), "the expression is nested more than " + MAX_NESTING + " levels deep");
    }
    Term term = tokens.at("-") || tokens.at("+") ? withSign(tokens.take(), signed()) : power();
    nesting--;
    return term;
  }

  // A number keeps its sign in its text, because it may be the name of a state.
  private static Term withSign(Token sign, Term operand) {
    Token first = operand.start();
    if (operand instanceof Numeral && "+-".indexOf(first.text().charAt(0)) < 0) {
      return new Numeral(new Token(Kind.NUMBER, sign.text() + first.text(), sign.offset()));
    }
    return sign.is("-") ? new Negation(sign, operand) : operand;
  }

  private Term power() {
    Term base = primary();
    return tokens.skip("^")
        ? new Chain(base.start(), List.of(base, signed()), List.of(Operator.POWER))
        : base;
  }

  private Term primary() {
    if (tokens.at("(")) {
      Token open = tokens.take();
      Term inner = term();
      tokens.close(open, ")");
      return inner;
    }
    if (!tokens.peek().isName() && !tokens.at(Kind.NUMBER)) {
      throw tokens.expected("a number, a name or '('");
    }
    Token atom = tokens.take();
    if (atom.kind() == Kind.NUMBER) {
      return new Numeral(atom);
    }
    return atom.kind() == Kind.WORD && tokens.at("(") ? call(atom) : reference(atom);
  }

  /** Parses any indices after a name. */
  Reference reference(Token name) {
    if (!tokens.at("[")) {
      return new Reference(name, List.of());
    }
    if (name.text().isEmpty() || name.text().contains("[")) {
      throw tokens.error(name, name.describe() + " cannot be the name of an array");
    }
    Token open = tokens.take();
    List<Term> indices = terms();
    tokens.close(open, "]");
    return new Reference(name, indices);
  }

  private Term call(Token name) {
    Token open = tokens.take();
    Operator reduction = REDUCTIONS.get(name.text());
    Term call;
    if (STATISTICS.contains(name.text())) {
      call = new Statistic(name, column(name));
    } else if (reduction != null && tokens.peekSecond().is("in")) {
      Range range = range();
      tokens.expect(",");
      call = new Reduction(name, reduction, range, term());
    } else if (name.is("sum") || name.is("prod")) {
      throw tokens.expected("a counter, as in " + name.text() + "(k in 1:3, x[k])");
    } else {
      call = new Call(name, terms());
    }
    tokens.close(open, ")");
    return call;
  }

  Range range() {
    if (!tokens.at(Kind.WORD) || tokens.at("pi")) {
      throw tokens.expected("a counter, as in 'i in 1:10'");
    }
    Token counter = tokens.take();
    tokens.expect("in");
    if (tokens.at("distinct") && tokens.peekSecond().is("(")) {
      Token function = tokens.take();
      Token open = tokens.take();
      Token column = column(function);
      tokens.close(open, ")");
      return new Distinct(counter, column);
    }
    Term first = term();
    tokens.expect(":");
    return new Span(counter, first, term());
  }

  private Token column(Token function) {
    if (!tokens.peek().isName()
        || (tokens.peekSecond().kind() == Kind.SYMBOL && !tokens.peekSecond().is(")"))) {
      throw tokens.error(
          tokens.peek(), function.text() + " takes the name of a column, and nothing more");
    }
    return tokens.take();
  }

  private List<Term> terms() {
    List<Term> terms = new ArrayList<>();
    do {
      terms.add(term());
    } while (tokens.skip(","));
    return terms;
  }

  private Optional<Operator> next(Set<Operator> candidates) {
    for (Operator operator : candidates) {
      if (tokens.at(operator.symbol())) {
        return Optional.of(operator);
      }
    }
    return Optional.empty();
  }
}
