package dev.lff.cli;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Interval;
import dev.lff.core.Variable;
import dev.lff.planning.DecisionProcess;
import dev.lff.regression.Dataset;
import dev.lff.regression.Prediction;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tells the user what a command did about awkward data. */
final class DataWarnings {
  /** Fewer categories than this may well be meant, however few the rows. */
  private static final int MANY_CATEGORIES = 20;

  private final Warnings warnings;

  DataWarnings(Warnings warnings) {
    this.warnings = warnings;
  }

  void warn(String message) {
    warnings.accept(message);
  }

  void ofCategories(Dataset data) {
    for (Variable column : data.variables()) {
      if (column instanceof Discrete discrete) {
        ofRareCategories(discrete, data.rows());
        ofLetterCase(discrete);
      }
    }
  }

  /** Names, dates and numbers with units all read as text that seldom repeats. */
  private void ofRareCategories(Discrete column, int rows) {
    int count = column.states().size();
    if (count >= Math.max(MANY_CATEGORIES, rows / 2)) {
      warn(
          "column '%s' has %s categories in %s rows, so it can teach little; see --drop"
              .formatted(column.name(), count, rows));
    }
  }

  private void ofLetterCase(Discrete column) {
    Map<String, String> seen = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String category : column.states()) {
      String twin = seen.put(category, category);
      if (twin != null) {
        warn(
            "column '%s' has both '%s' and '%s', which count as different categories"
                .formatted(column.name(), twin, category));
        return;
      }
    }
  }

  void ofUnscoredRows(Dataset data, String target) {
    long missing = Arrays.stream(data.values(target)).filter(Double::isNaN).count();
    if (missing > 0) {
      warn(
          "%s of %s rows have no '%s', and were neither fitted nor scored"
              .formatted(missing, data.rows(), target));
    }
  }

  void ofPredictions(Dataset inputs, List<Prediction> predictions) {
    int rows = inputs.rows();
    BitSet gaps = new BitSet();
    for (Variable input : inputs.variables()) {
      double[] values = inputs.values(input.name());
      IntStream.range(0, rows).filter(row -> Double.isNaN(values[row])).forEach(gaps::set);
    }
    ofRows(rows, gaps::get, "an input is missing; it was averaged over, and sd was widened");
    ofRows(
        rows,
        row -> predictions.get(row).extrapolated(),
        "an input is outside the model's range; it was held at the edge, and sd was widened");
    ofRows(
        rows,
        row -> predictions.get(row).unseenCategory(),
        "an input has a category that training lacked; it was treated as missing");
  }

  void ofStates(Dataset states, DecisionProcess process) {
    BitSet outside = new BitSet();
    String example = "";
    for (Variable variable : process.variables()) {
      if (variable instanceof Continuous number) {
        Interval domain = process.domain(number);
        double[] values = states.values(number.name());
        int first = outside.nextSetBit(0);
        IntStream.range(0, values.length)
            .filter(row -> !domain.contains(values[row]))
            .forEach(outside::set);
        if (outside.nextSetBit(0) != first) {
          example = "%s is from %s to %s".formatted(number, domain.lower(), domain.upper());
        }
      }
    }
    ofRows(
        states.rows(),
        outside::get,
        "the state is one that no step leads to: after a step, " + example);
  }

  private void ofRows(int count, IntPredicate affected, String what) {
    int[] rows = IntStream.range(0, count).filter(affected).toArray();
    if (rows.length > 0) {
      warn(
          "in %s of %s rows (first in row %s) %s".formatted(rows.length, count, rows[0] + 1, what));
    }
  }
}
