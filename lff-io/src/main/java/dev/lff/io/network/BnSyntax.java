package dev.lff.io.network;

import dev.lff.core.Operator;
import java.util.List;
import java.util.Optional;

/** The model language as it was written, before any name has a meaning. */
final class BnSyntax {
  private BnSyntax() {}

  /** What a line starts. */
  sealed interface Item {}

  /** The definition of a variable. One whose values are numbers has no states. */
  record Statement(Reference variable, List<Token> states, Definition definition) implements Item {
    Token name() {
      return variable.start();
    }
  }

  /** {@code for range { body }}. */
  record Loop(Token start, Range range, List<Item> body) implements Item {}

  /** {@code if condition { chosen } else { otherwise }}. */
  record Branch(Term condition, List<Item> chosen, List<Item> otherwise) implements Item {}

  /** {@code observe variable relation value}. */
  record Observation(Reference variable, Token relation, Term value) implements Item {}

  /** The values that a counter takes. */
  sealed interface Range {
    Token counter();
  }

  /** {@code counter in first:last}. */
  record Span(Token counter, Term first, Term last) implements Range {}

  /** {@code counter in distinct(column)}. */
  record Distinct(Token counter, Token column) implements Range {}

  /** What follows a variable's name and states. */
  sealed interface Definition {}

  /** {@code = value}. */
  record Assignment(Term value) implements Definition {}

  /** {@code ~ name(arguments)}, perhaps with {@code T[lower, upper]}. */
  record Distribution(Token name, List<Argument> arguments, Optional<Bounds> bounds)
      implements Definition {}

  /** {@code ~ given selectors { rows }}. */
  record Cases(List<Reference> selectors, List<Row> rows) implements Definition {}

  /** {@code states: distribution}. The row {@code else} has no states. */
  record Row(Token start, List<Token> states, Distribution distribution) {}

  /** {@code value} or {@code label: value}. */
  record Argument(Optional<Reference> label, Term value) {}

  /** {@code T[lower, upper]}. */
  record Bounds(Token start, Optional<Term> lower, Optional<Term> upper) {}

  /** An expression. */
  sealed interface Term {
    Token start();
  }

  /** A number, with its sign. */
  record Numeral(Token start) implements Term {}

  /** {@code name} or {@code name[indices]}. */
  record Reference(Token start, List<Term> indices) implements Term {
    boolean isBare() {
      return indices.isEmpty();
    }
  }

  /** {@code length(column)}, {@code mean(column)} or {@code sd(column)}. */
  record Statistic(Token start, Token column) implements Term {}

  /** {@code sum(range, body)} and its like. */
  record Reduction(Token start, Operator operator, Range range, Term body) implements Term {}

  /** {@code name(arguments)}. */
  record Call(Token start, List<Term> arguments) implements Term {}

  /** {@code -operand}. */
  record Negation(Token start, Term operand) implements Term {}

  /** Operands of one precedence, with an operator between each two. It is flat however long. */
  record Chain(Token start, List<Term> operands, List<Operator> operators) implements Term {}
}
