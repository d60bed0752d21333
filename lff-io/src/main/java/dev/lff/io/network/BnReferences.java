package dev.lff.io.network;

import com.google.common.collect.Sets;
import com.google.common.primitives.Longs;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.core.internal.Names;
import dev.lff.io.InputException;
import dev.lff.io.network.BnSyntax.Reference;
import dev.lff.io.network.BnSyntax.Term;
import dev.lff.network.ArrayElement;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Finds what a name or an element stands for: a variable, or something that is known already. */
final class BnReferences {
  /** A variable or a datum, or else neither, for a bare name that may yet be a word or a state. */
  record Meaning(@Nullable Variable variable, @Nullable Datum datum) {
    static final Meaning NONE = new Meaning(null, null);

    boolean isNone() {
      return variable == null && datum == null;
    }

    /** A cell of a column that a variable with states observes behaves as that variable would. */
    @Nullable Discrete states() {
      if (variable instanceof Discrete discrete) {
        return discrete;
      }
      return datum != null && datum.column() != null ? datum.column().states : null;
    }
  }

  private final BnScope scope;
  private final Source source;
  private final ModelData data;
  private final ToDoubleFunction<Term> arithmetic;

  /** Takes a way to work out a term from data and counters alone. */
  BnReferences(BnScope scope, ToDoubleFunction<Term> arithmetic) {
    this.scope = scope;
    this.arithmetic = arithmetic;
    source = scope.source();
    data = scope.data();
  }

  /** If {@code fixed}, only data and counters will do, so an observed element is its value. */
  Meaning meaning(Reference reference, boolean fixed) {
    Token name = reference.start();
    if (reference.isBare()) {
      return bare(name, fixed);
    }
    String index = index(reference, fixed);
    Variable variable = fixed ? null : element(name, index);
    return variable != null
        ? new Meaning(variable, null)
        : new Meaning(null, cell(name, index, fixed));
  }

  private Meaning bare(Token name, boolean fixed) {
    if (name.is("pi")) {
      return new Meaning(null, Datum.of(Math.PI));
    }
    Datum counter = scope.counter(name);
    if (counter != null) {
      return new Meaning(null, counter);
    }
    Variable variable = fixed ? null : scope.declarations().find(name.text()).orElse(null);
    return new Meaning(variable, variable == null ? data.setting(name.text()) : null);
  }

  private @Nullable Variable element(Token array, String index) {
    return data.column(array.text()) != null && !data.uses.definedArrays.contains(array.text())
        ? null
        : scope.declarations().find(elementName(array, index)).orElse(null);
  }

  /** Returns the name of the variable that a statement defines, observes or is given. */
  Token name(Reference reference) {
    Token name = reference.start();
    return reference.isBare()
        ? name
        : new Token(Token.Kind.QUOTED, elementName(name, index(reference, true)), name.offset());
  }

  private static String elementName(Token array, String index) {
    return new ArrayElement(array.text(), index).name();
  }

  private String index(Reference reference, boolean fixed) {
    List<Term> indices = reference.indices();
    if (indices.size() == 1) {
      return index(indices.get(0), fixed);
    }
    StringJoiner text = new StringJoiner(",");
    indices.forEach(index -> text.add(index(index, fixed)));
    return text.toString();
  }

  private String index(Term term, boolean fixed) {
    if (!(term instanceof Reference reference)) {
      return whole(term, arithmetic.applyAsDouble(term));
    }
    Token name = reference.start();
    Meaning meaning = meaning(reference, fixed);
    boolean isWord = reference.isBare() && data.uses.indexWords.contains(name.text());
    if (meaning.isNone() || (isWord && meaning.variable() != null)) {
      if (!isWord && data.uses.scalars.containsKey(name.text())) {
        throw unknown(name, true);
      }
      return name.text();
    }
    if (meaning.variable() instanceof Discrete selector) {
      return scope.state(selector, name.offset());
    }
    Datum datum = meaning.datum() != null ? meaning.datum() : meaning(reference, true).datum();
    if (datum == null) {
      throw source.error(
          name.offset(), name.text() + " is a variable without states, so it cannot be an index");
    }
    return datum.word() != null ? datum.word() : whole(term, datum.number());
  }

  private String whole(Term term, double index) {
    if (!Datum.isWhole(index)) {
      throw source.error(
          term.start().offset(),
          "an index must be a word or a whole number of up to 15 digits, not " + Datum.text(index));
    }
    return Long.toString((long) index);
  }

  /** Returns the row, from 0, that an index names, or -1 if the column has no such row. */
  static int row(DataColumn column, String index) {
    Long number = Longs.tryParse(index);
    return number != null && number >= 1 && number <= column.rows() ? number.intValue() - 1 : -1;
  }

  private Datum cell(Token array, String index, boolean fixed) {
    DataColumn column = data.column(array.text());
    int row = column == null ? -1 : row(column, index);
    if (column == null || row < 0) {
      throw source.error(array.offset(), absence(array, index, fixed));
    }
    return filled(array, column, row);
  }

  private Datum filled(Token place, DataColumn column, int row) {
    Datum cell = column.cell(row);
    if (cell.isGap()) {
      scope.forgetCells();
      scope.read(cell);
      throw source.error(
          place.offset(),
          "%s[%s] is a gap in the data, but its value is needed here"
              .formatted(column.name, row + 1));
    }
    scope.read(cell);
    return cell;
  }

  private String absence(Token array, String index, boolean fixed) {
    String name = elementName(array, index);
    DataColumn column = data.column(array.text());
    if (column != null) {
      String rows =
          column.rows() == 0
              ? "no rows"
              : "rows 1 to %s, the last at %s"
                  .formatted(column.rows(), column.table.place(column.rows() - 1));
      return "%s is out of range: column %s has %s".formatted(name, array.describe(), rows);
    }
    if (!data.uses.definedArrays.contains(array.text())) {
      return data.uses.scalars.containsKey(array.text())
          ? array.text()
              + " is one variable, not an array, and "
              + data.lacks(array.text(), Set.of())
          : data.lacks(array.text(), data.uses.definedArrays);
    }
    if (fixed) {
      return name + " is a variable, but only data and counters can be used here";
    }
    List<String> elements =
        scope.declarations().names().stream()
            .filter(other -> other.startsWith(array.text() + "["))
            .toList();
    return "%s is out of range: the model defines %s"
        .formatted(
            name,
            switch (elements.size()) {
              case 0 -> "no element of " + array.text();
              case 1, 2 -> "only " + String.join(" and ", elements);
              default ->
                  "%s elements of %s, from %s to %s"
                      .formatted(
                          elements.size(),
                          array.text(),
                          elements.get(0),
                          elements.get(elements.size() - 1));
            });
  }

  DataColumn column(Token name) {
    DataColumn column = data.column(name.text());
    if (column == null) {
      throw source.error(name.offset(), data.lacks(name.text(), Set.of()));
    }
    return column;
  }

  /**
   * Returns a column of which every cell is used. Only one that the model defines may have gaps.
   */
  DataColumn wholeColumn(Token name) {
    DataColumn column = column(name);
    if (column.firstGap() >= 0 && !data.uses.definedArrays.contains(name.text())) {
      filled(name, column, column.firstGap());
    }
    return column;
  }

  /** Reports a bare name that has no meaning. */
  InputException unknown(Token name, boolean fixed) {
    String text = name.text();
    String problem;
    if (fixed && data.uses.scalars.containsKey(text)) {
      problem = text + " is a variable, but only data and counters can be used here";
    } else if (data.uses.definedArrays.contains(text) || data.hasInHeader(text)) {
      problem = "%s is an array, so it needs an index, as in %s[i]".formatted(text, text);
    } else if (fixed) {
      problem =
          "%s has no value; give it one, as with --set %s=10".formatted(name.describe(), text);
    } else {
      Set<String> known = Sets.union(scope.declarations().names(), data.uses.definedArrays);
      problem = "there is no variable " + name.describe() + Names.suggestion(text, known);
    }
    return source.error(name.offset(), problem);
  }
}
