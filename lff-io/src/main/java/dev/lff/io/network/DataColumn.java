package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.Discrete;
import dev.lff.io.internal.LooseNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A column of a model's data. Rows count from 0 here, and from 1 in the model. */
final class DataColumn {
  final String name;
  final DataTable table;

  /** The column's words, or none if it holds numbers. */
  final List<String> words;

  /** The same words, to be found as people retype them. */
  final LooseNames spellings;

  /** The states that the model gives the array of this name. */
  final @Nullable Discrete states;

  private final double[] values;
  private final int firstGap;
  private final double mean;
  private final double sd;
  private @Nullable List<Datum> distinct;

  DataColumn(String name, DataTable table, @Nullable Discrete states) {
    this.name = name;
    this.table = table;
    this.states = states;
    words = table.data().variable(name) instanceof Discrete held ? held.states() : List.of();
    spellings = new LooseNames(words);
    values = table.data().values(name);
    int gap = -1;
    int count = 0;
    double sum = 0;
    for (int row = values.length - 1; row >= 0; row--) {
      if (Double.isNaN(values[row])) {
        gap = row;
      } else {
        count++;
        sum += values[row];
      }
    }
    firstGap = gap;
    mean = sum / count;
    double squares = 0;
    for (double value : values) {
      squares += Double.isNaN(value) ? 0 : (value - mean) * (value - mean);
    }
    sd = count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1));
  }

  int rows() {
    return values.length;
  }

  Datum cell(int row) {
    double value = values[row];
    return words.isEmpty() || Double.isNaN(value)
        ? new Datum(value, null, this, row)
        : new Datum(Double.NaN, words.get((int) value), this, row);
  }

  /** Returns -1 if there is none. */
  int firstGap() {
    return firstGap;
  }

  /** Returns the mean or the sample standard deviation, over the cells that are no gaps. */
  double summary(String statistic) {
    checkArgument(
        words.isEmpty(), "%s needs numbers, but column '%s' holds words", statistic, name);
    double value = statistic.equals("mean") ? mean : sd;
    checkArgument(!Double.isNaN(value), "column '%s' has too few values for %s", name, statistic);
    return value;
  }

  /** Returns the first cell of each value: numbers in rising order, and words as they appear. */
  List<Datum> distinct() {
    if (distinct == null) {
      Set<Double> seen = new HashSet<>();
      List<Datum> firsts = new ArrayList<>();
      for (int row = 0; row < values.length; row++) {
        if (!Double.isNaN(values[row]) && seen.add(values[row] + 0.0)) {
          firsts.add(cell(row));
        }
      }
      firsts.sort(Comparator.comparingDouble(Datum::number));
      distinct = firsts;
    }
    return distinct;
  }
}
