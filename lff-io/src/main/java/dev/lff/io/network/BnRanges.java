package dev.lff.io.network;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Longs;
import dev.lff.io.internal.LooseNames;
import dev.lff.io.network.BnSyntax.Distinct;
import dev.lff.io.network.BnSyntax.Range;
import dev.lff.io.network.BnSyntax.Span;
import dev.lff.io.network.BnSyntax.Term;
import java.text.Normalizer;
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
        warnOfSlips(column);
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

  /** A slip in a label would pass for a group of its own. */
  private void warnOfSlips(DataColumn column) {
    List<String> words =
        column.words.stream().filter(word -> Longs.tryParse(word) == null).toList();
    if (!words.isEmpty() && 2 * words.size() < column.words.size()) {
      warn(column, Source.quote(words.get(0)) + " among numbers, which counts as one more value");
    }
    Map<String, String> byKey = new HashMap<>();
    for (String word : words) {
      String plain =
          CharMatcher.is('.').trimTrailingFrom(Normalizer.normalize(word, Normalizer.Form.NFKC));
      String twin = byKey.put(LooseNames.key(plain), word);
      if (twin != null) {
        warn(
            column,
            "both %s and %s, which count as different values"
                .formatted(Source.quote(twin), Source.quote(word)));
        return;
      }
    }
  }

  private void warn(DataColumn column, String held) {
    scope
        .data()
        .warnings
        .add("column '%s' of %s holds %s".formatted(column.name, column.table.name(), held));
  }
}
