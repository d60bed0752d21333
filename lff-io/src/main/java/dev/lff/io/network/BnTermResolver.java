package dev.lff.io.network;

import static com.google.common.collect.ImmutableMap.toImmutableMap;
import static dev.lff.io.network.Expressions.MAX_DEPTH;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Expression.Constant;
import dev.lff.core.Operator;
import dev.lff.core.internal.Names;
import dev.lff.io.network.BnReferences.Meaning;
import dev.lff.io.network.BnSyntax.Call;
import dev.lff.io.network.BnSyntax.Chain;
import dev.lff.io.network.BnSyntax.Negation;
import dev.lff.io.network.BnSyntax.Numeral;
import dev.lff.io.network.BnSyntax.Range;
import dev.lff.io.network.BnSyntax.Reduction;
import dev.lff.io.network.BnSyntax.Reference;
import dev.lff.io.network.BnSyntax.Statistic;
import dev.lff.io.network.BnSyntax.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Turns a term into an expression, in which data and counters have become numbers. */
final class BnTermResolver {
  private static final ImmutableMap<String, Operator> FUNCTIONS =
      Arrays.stream(Operator.values())
          .filter(operator -> Character.isLetter(operator.symbol().charAt(0)))
          .collect(toImmutableMap(Operator::symbol, operator -> operator));

  private final BnScope scope;
  private final Source source;
  private final BnReferences references;
  private final BnLabels labels;
  private final BnRanges ranges;
  private final Map<String, Expression> numerals = new HashMap<>();

  /** A plain model keeps its formulas as they were written, so that it is saved the same. */
  private final boolean folds;

  private boolean madeInfinity;

  BnTermResolver(BnScope scope) {
    this.scope = scope;
    source = scope.source();
    references = new BnReferences(scope, this::fixed);
    labels = new BnLabels(scope);
    ranges = new BnRanges(scope, references, this::fixed);
    folds = !scope.data().uses.isPlain || !scope.data().isEmpty();
  }

  BnScope scope() {
    return scope;
  }

  BnReferences references() {
    return references;
  }

  List<Datum> values(Range range) {
    return ranges.values(range);
  }

  Expression resolve(Term term) {
    return shallow(term, expression(term, false));
  }

  /** Refuses what the data have made infinite, such as {@code b * log(x[i])} where x is 0. */
  Expression finite(Term term) {
    madeInfinity = false;
    Expression expression = resolve(term);
    if (madeInfinity && Expressions.isNeverFinite(expression)) {
      throw source.error(
          term.start().offset(), "a part of this is infinite, as log(0) and 1 / 0 are");
    }
    return expression;
  }

  /** Resolves a term that has no rows for a variable to select among. */
  Expression withoutSelectors(Term term) {
    try {
      return resolve(term);
    } catch (BnScope.NeedsState need) {
      throw source.error(need.place(), "a variable cannot be an index here");
    }
  }

  /** Works out a term from data and counters alone. */
  double fixed(Term term) {
    return ((Constant) expression(term, true)).value();
  }

  Discrete discrete(Reference reference) {
    return scope.declarations().discrete(references.name(reference));
  }

  /** Returns the position of the state that a term names, or else the term's own value. */
  Expression stateOrNumber(Discrete variable, Term term) {
    Meaning meaning = meaning(term, false);
    OptionalInt state = labels.state(variable, term, meaning);
    return state.isPresent()
        ? Expression.constant(state.getAsInt())
        : shallow(term, value(term, meaning, false));
  }

  /** Returns the position of the state that a term names or, by data alone, spells. */
  int observedState(Discrete variable, Term term) {
    Meaning meaning = meaning(term, true);
    OptionalInt state = labels.state(variable, term, meaning);
    if (state.isPresent()) {
      return state.getAsInt();
    }
    double number = ((Constant) value(term, meaning, true)).value();
    return labels.position(variable, Datum.of(number), term.start());
  }

  private Expression shallow(Term term, Expression expression) {
    if (Expressions.isDeeperThan(expression, MAX_DEPTH)) {
      throw source.error(
          term.start().offset(), "the expression is more than " + MAX_DEPTH + " operations deep");
    }
    return expression;
  }

  private Expression expression(Term term, boolean fixed) {
    if (term instanceof Reference reference) {
      return value(term, references.meaning(reference, fixed), fixed);
    }
    if (term instanceof Chain chain) {
      return chain.operators().get(0).isComparison()
          ? comparison(chain, fixed)
          : joined(term, expressions(chain.operands(), fixed), chain.operators(), fixed);
    }
    if (term instanceof Numeral) {
      return numeral(term.start());
    }
    if (term instanceof Negation negation) {
      return apply(term, fixed, Operator.NEGATE, expression(negation.operand(), fixed));
    }
    if (term instanceof Call call) {
      return call(call, fixed);
    }
    return term instanceof Reduction reduction
        ? reduction(reduction, fixed)
        : Expression.constant(statistic((Statistic) term));
  }

  private Meaning meaning(Term term, boolean fixed) {
    return term instanceof Reference reference
        ? references.meaning(reference, fixed)
        : Meaning.NONE;
  }

  private Expression value(Term term, Meaning meaning, boolean fixed) {
    if (!(term instanceof Reference)) {
      return expression(term, fixed);
    }
    scope.countTerm();
    if (meaning.variable() != null) {
      return meaning.variable();
    }
    if (meaning.datum() == null) {
      throw references.unknown(term.start(), fixed);
    }
    return Expression.constant(labels.number(meaning.datum(), term.start()));
  }

  private Expression numeral(Token token) {
    scope.countTerm();
    Expression known = numerals.get(token.text());
    if (known == null) {
      known = Expression.constant(source.at(token.offset(), () -> Decimals.parse(token.text())));
      if (folds) {
        numerals.put(token.text(), known);
      }
    }
    return known;
  }

  private List<Expression> expressions(List<Term> terms, boolean fixed) {
    List<Expression> expressions = new ArrayList<>(terms.size());
    for (Term term : terms) {
      expressions.add(expression(term, fixed));
    }
    return expressions;
  }

  private Expression call(Call call, boolean fixed) {
    Token name = call.start();
    Operator function = FUNCTIONS.get(name.text());
    if (function == null) {
      throw source.error(
          name.offset(),
          "there is no function "
              + name.describe()
              + Names.suggestion(name.text(), FUNCTIONS.keySet()));
    }
    int count = call.arguments().size();
    boolean unary = function.arity() == 1;
    if (unary != (count == 1)) {
      String wanted = unary ? "one argument" : "two or more arguments";
      throw source.error(name.offset(), name.text() + " takes " + wanted + ", not " + count);
    }
    List<Expression> arguments = expressions(call.arguments(), fixed);
    return unary
        ? apply(call, fixed, function, arguments.get(0))
        : joined(call, arguments, Collections.nCopies(count - 1, function), fixed);
  }

  private double statistic(Statistic statistic) {
    Token function = statistic.start();
    if (function.is("length")) {
      return references.column(statistic.column()).rows();
    }
    DataColumn column = references.wholeColumn(statistic.column());
    return source.at(function.offset(), () -> column.summary(function.text()));
  }

  private Expression reduction(Reduction reduction, boolean fixed) {
    List<Expression> terms = new ArrayList<>();
    Range range = reduction.range();
    scope.count(
        range.counter(), values(range), () -> terms.add(expression(reduction.body(), fixed)));
    Operator operator = reduction.operator();
    if (!terms.isEmpty()) {
      return joined(reduction, terms, Collections.nCopies(terms.size() - 1, operator), fixed);
    }
    if (operator == Operator.MIN || operator == Operator.MAX) {
      throw source.error(reduction.start().offset(), "this " + operator.symbol() + " has no terms");
    }
    return Expression.constant(operator == Operator.ADD ? 0 : 1);
  }

  private Expression comparison(Chain chain, boolean fixed) {
    Operator operator = chain.operators().get(0);
    Term left = chain.operands().get(0);
    Term right = chain.operands().get(1);
    Meaning first = meaning(left, fixed);
    Meaning second = meaning(right, fixed);
    OptionalInt state = labels.state(first.states(), right, second);
    if (state.isPresent()) {
      return apply(
          chain, fixed, operator, position(left, first), Expression.constant(state.getAsInt()));
    }
    state = labels.state(second.states(), left, first);
    if (state.isPresent()) {
      return apply(
          chain, fixed, operator, Expression.constant(state.getAsInt()), position(right, second));
    }
    if (BnLabels.isWord(first) || BnLabels.isWord(second)) {
      return Expression.constant(labels.compare(chain, first, second) ? 1 : 0);
    }
    return apply(chain, fixed, operator, value(left, first, fixed), value(right, second, fixed));
  }

  private Expression position(Term term, Meaning withStates) {
    return withStates.variable() != null
        ? withStates.variable()
        : Expression.constant(
            labels.position(
                requireNonNull(withStates.states()),
                requireNonNull(withStates.datum()),
                term.start()));
  }

  private Expression joined(
      Term term, List<Expression> operands, List<Operator> operators, boolean fixed) {
    return Expressions.balanced(
        operands, operators, (operator, left, right) -> apply(term, fixed, operator, left, right));
  }

  private Expression apply(Term term, boolean fixed, Operator operator, Expression... operands) {
    if (!(folds || fixed)
        || !(operands[0] instanceof Constant first)
        || !(operands[operands.length - 1] instanceof Constant last)) {
      return operator.of(operands);
    }
    double value = operator.apply(first.value(), last.value());
    if (Double.isNaN(value)) {
      String a = Datum.text(first.value());
      throw source.error(
          term.start().offset(),
          (operands.length == 1
                  ? operator.symbol() + "(" + a + ")"
                  : a + " " + operator.symbol() + " " + Datum.text(last.value()))
              + " is not a number");
    }
    madeInfinity |= Double.isInfinite(value);
    return Expression.constant(value);
  }
}
