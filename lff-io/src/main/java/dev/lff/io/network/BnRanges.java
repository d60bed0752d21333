package dev.lff.io.network;

import dev.lff.io.internal.LooseNames;
import dev.lff.io.network.BnSyntax.Distinct;
import dev.lff.io.network.BnSyntax.Range;
import dev.lff.io.network.BnSyntax.Span;
import dev.lff.io.network.BnSyntax.Term;
import java.util.AbstractList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Lists the values of counters. */
final class BnRanges {
  private final BnScope scope;
  private final BnReferences references;
  private final ToDoubleFunction<Term> arithmetic;
  private final Set<String> checked = new HashSet<>();

  BnRanges(BnScope scope, BnReferences references, ToDoubleFunction<Term> arithmetic) {
    this.scope = scope;
    this.references = references;
    this.arithmetic = arithmetic;
  }

  /** A span takes no room, so that its size can be judged before anything is made of it. */
  List<Datum> values(Range range) {
    if (range instanceof Distinct distinct) {
      DataColumn column = references.wholeColumn(distinct.column());
      if (checked.add(column.name)) {
        warnOfTwins(column);
      }
      return column.distinct();
    }
    long first = bound(((Span) range).first());
    long size = Math.max(0, bound(((Span) range).last()) - first + 1);
    if (size > BnSize.MAX_TERMS) {
      throw scope
          .source()
          .error(
              range.counter().offset(),
              "%s takes %s values, so %s"
                  .formatted(range.counter().text(), size, BnSize.TOO_LARGE));
    }
    return new AbstractList<>() {
      @Override
      public Datum get(int index) {
        return Datum.of((double) (first + index));
      }

      @Override
      public int size() {
        return (int) size;
      }
    };
  }

  private long bound(Term term) {
    double value = arithmetic.applyAsDouble(term);
    if (!Datum.isWhole(value)) {
      throw scope
          .source()
          .error(
              term.start().offset(),
              "a counter runs between whole numbers of up to 15 digits, but this is "
                  + Datum.text(value));
    }
    return (long) value;
  }

  private void warnOfTwins(DataColumn column) {
    Map<String, String> byKey = new HashMap<>();
    for (String word : column.words) {
      String twin = byKey.put(LooseNames.key(word), word);
      if (twin != null) {
        scope
            .data()
            .warnings
            .add(
                "column '%s' of %s holds both %s and %s, which count as different values"
                    .formatted(
                        column.name, column.table.name(), Source.quote(twin), Source.quote(word)));
        return;
      }
    }
  }
}
