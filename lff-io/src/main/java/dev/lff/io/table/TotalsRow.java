package dev.lff.io.table;

import dev.lff.core.Discrete;
import dev.lff.io.table.Rows.Row;
import dev.lff.regression.Dataset;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;

/** Notices a spreadsheet's last row of sums, which would pass for one huge observation. */
final class TotalsRow {
  private static final Pattern LABEL = Pattern.compile("(?i)(?:grand )?(?:totals?|sum):?");

  /** Sums are often rounded, or taken before their terms were. */
  private static final double ROUNDING = 1e-3;

  /** Without a label, fewer terms than this in all columns may add up by chance. */
  private static final int FEWEST_TERMS = 10;

  private TotalsRow() {}

  /** Whether a row, found at a position in the data, holds the sums of those above it. */
  static boolean isLikely(Row row, Dataset data, int position) {
    List<double[]> filled =
        data.variables().stream()
            .filter(variable -> !(variable instanceof Discrete))
            .map(variable -> data.values(variable.name()))
            .filter(values -> !Double.isNaN(values[position]))
            .toList();
    long[] terms = filled.stream().mapToLong(values -> termsOfSum(values, position)).toArray();
    long total = Arrays.stream(terms).sum();
    return row.cells().stream().anyMatch(LABEL.asMatchPredicate())
        ? total > 0
        : total >= FEWEST_TERMS && Arrays.stream(terms).allMatch(count -> count > 0);
  }

  /** Returns how many values other than 0 add up to the last, or 0 if it is not their sum. */
  private static long termsOfSum(double[] values, int last) {
    DoubleSummaryStatistics above =
        Arrays.stream(values, 0, last).filter(value -> Math.abs(value) > 0).summaryStatistics();
    boolean isSum = Math.abs(values[last] - above.getSum()) <= ROUNDING * Math.abs(values[last]);
    // Values of both signs can cancel, and leave a sum that looks like any one of them.
    boolean standsOut = values[last] > above.getMax() || values[last] < above.getMin();
    return isSum && standsOut ? above.getCount() : 0;
  }
}
