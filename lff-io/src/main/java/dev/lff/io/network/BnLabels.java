package dev.lff.io.network;

import com.google.common.primitives.Doubles;
import dev.lff.core.Discrete;
import dev.lff.core.Operator;
import dev.lff.core.internal.Names;
import dev.lff.io.network.BnReferences.Meaning;
import dev.lff.io.network.BnSyntax.Chain;
import dev.lff.io.network.BnSyntax.Numeral;
import dev.lff.io.network.BnSyntax.Reference;
import dev.lff.io.network.BnSyntax.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Gives the names of states, and the words in a table, their meaning in an expression. */
final class BnLabels {
  private final BnScope scope;
  private final Source source;

  /** How a column spells a word of the model, by the column's name and that word. */
  private final Map<List<String>, String> spellings = new HashMap<>();

  BnLabels(BnScope scope) {
    this.scope = scope;
    source = scope.source();
  }

  static boolean isWord(Meaning meaning) {
    return meaning.datum() != null && meaning.datum().word() != null && meaning.states() == null;
  }

  /** Returns the position of the state that a term names, if it is a state of the variable. */
  OptionalInt state(@Nullable Discrete variable, Term term, Meaning meaning) {
    Token name = term.start();
    if (variable == null || name.is("pi")) {
      return OptionalInt.empty();
    }
    if (isSpelledOut(term)) {
      // A name that is nothing at all was meant as a state, and should be reported as one.
      if ((name.isName() && meaning.isNone()) || variable.states().contains(name.text())) {
        return OptionalInt.of(scope.declarations().position(variable, name));
      }
    }
    Datum datum = meaning.datum();
    return datum != null && (datum.word() != null || find(variable, datum) >= 0)
        ? OptionalInt.of(position(variable, datum, name))
        : OptionalInt.empty();
  }

  private boolean isSpelledOut(Term term) {
    return term instanceof Numeral
        || (term instanceof Reference reference
            && reference.isBare()
            && scope.counter(term.start()) == null);
  }

  /** Returns the position of the state that a datum spells. */
  int position(Discrete variable, Datum datum, Token place) {
    int position = find(variable, datum);
    return position >= 0
        ? position
        : source.at(
            place.offset(), () -> variable.indexOf(NetworkNames.state(variable, datum.text())));
  }

  private static int find(Discrete variable, Datum datum) {
    List<String> states = variable.states();
    int position = states.indexOf(datum.text());
    // The state 0.50 is the number 0.5, as a table may spell it.
    Double number = position < 0 ? Doubles.tryParse(datum.text()) : null;
    for (int i = 0; number != null && position < 0 && i < states.size(); i++) {
      position = number.equals(Doubles.tryParse(states.get(i))) ? i : -1;
    }
    return position;
  }

  /** Returns what a datum is worth in arithmetic. */
  double number(Datum datum, Token place) {
    Discrete states = new Meaning(null, datum).states();
    if (states != null) {
      int position = position(states, datum, place);
      Double spelt = Doubles.tryParse(datum.text());
      if (spelt != null && spelt != position) {
        scope
            .data()
            .warnings
            .add(
                "the states of "
                    + states
                    + " look like numbers, but a formula gets their positions, from 0");
      }
      return position;
    }
    if (datum.word() != null) {
      throw source.error(
          place.offset(),
          "a number is needed here, but this is the word "
              + Source.quote(datum.word())
              + "; a word can be an index, or be compared with ==");
    }
    return datum.number();
  }

  /** Decides a comparison in which one side, at least, is a word from the data. */
  boolean compare(Chain comparison, Meaning left, Meaning right) {
    Operator operator = comparison.operators().get(0);
    if (operator != Operator.EQUAL && operator != Operator.NOT_EQUAL) {
      throw source.error(
          comparison.start().offset(), "words have no order; compare them with == or !=");
    }
    String first = word(comparison.operands().get(0), left, right.datum());
    String second = word(comparison.operands().get(1), right, left.datum());
    return first.equals(second) == (operator == Operator.EQUAL);
  }

  private String word(Term term, Meaning meaning, @Nullable Datum other) {
    if (meaning.datum() != null) {
      return meaning.datum().text();
    }
    DataColumn column = other == null ? null : other.column();
    if (column == null || !isSpelledOut(term)) {
      throw source.error(term.start().offset(), "a word can be compared only with another word");
    }
    return spellings.computeIfAbsent(
        List.of(column.name, term.start().text()), unused -> spelling(column, term.start().text()));
  }

  // A table may well lack a word, but more often the model has misspelt it.
  private String spelling(DataColumn column, String word) {
    String spelling = column.spellings.spelling(word);
    if (!column.words.contains(spelling)) {
      scope
          .data()
          .warnings
          .add(
              "column '%s' of %s never holds %s%s"
                  .formatted(
                      column.name,
                      column.table.name(),
                      Source.quote(word),
                      Source.shown(Names.suggestion(word, column.words))));
    }
    return spelling;
  }
}
