package dev.lff.regression.bayesian;

import com.google.common.hash.Hashing;
import dev.lff.regression.Dataset;
import dev.lff.regression.internal.Columns;
import dev.lff.regression.internal.TrainingRows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Finds rows that are copies of others. Taken as independent, they would suggest that there is no
 * noise. Rows that agree by chance, as they do among few categories, are all kept.
 */
final class Copies {
  /** Equal inputs must disagree on the target this much less often than chance would have it. */
  private static final double SUSPICIOUS = 0.25;

  private Copies() {}

  /** Returns the rows to train on. Of a row and its copies, the heaviest stays. */
  static Dataset drop(TrainingRows rows) {
    Dataset data = rows.data();
    long[] keys = new long[data.rows()];
    rows.inputs().forEach(input -> mix(data.values(input.name()), keys));
    double[] targets = data.values(rows.target());
    double[] weights = data.weights();
    long[] repeated = repeated(keys);
    int[] keptRow = new int[repeated.length];
    Arrays.fill(keptRow, -1);
    BitSet copies = new BitSet();
    int repeats = 0;
    for (int row = 0; row < keys.length; row++) {
      int group = Arrays.binarySearch(repeated, keys[row]);
      if (group >= 0 && keptRow[group] < 0) {
        keptRow[group] = row;
      } else if (group >= 0) {
        repeats++;
        int kept = keptRow[group];
        if (targets[row] == targets[kept]) {
          keptRow[group] = weights[row] > weights[kept] ? row : kept;
          copies.set(keptRow[group] == row ? kept : row);
        }
      }
    }
    boolean areCopies =
        repeats - copies.cardinality() < SUSPICIOUS * repeats * chanceOfDiffering(targets);
    return areCopies
        ? data.select(IntStream.range(0, keys.length).filter(row -> !copies.get(row)).toArray())
        : data;
  }

  private static void mix(double[] column, long[] keys) {
    Arrays.setAll(
        keys,
        row ->
            Hashing.farmHashFingerprint64()
                .hashLong(31 * keys[row] + Double.doubleToLongBits(column[row] + 0.0))
                .asLong());
  }

  /** Returns the keys that occur more than once, in rising order. */
  private static long[] repeated(long[] keys) {
    long[] sorted = Arrays.stream(keys).sorted().toArray();
    return IntStream.range(1, sorted.length)
        .filter(i -> sorted[i] == sorted[i - 1] && (i == 1 || sorted[i] != sorted[i - 2]))
        .mapToLong(i -> sorted[i])
        .toArray();
  }

  private static double chanceOfDiffering(double[] targets) {
    double[] sorted = Columns.sorted(targets);
    double same = 0;
    for (int from = 0, to = 1; to <= sorted.length; to++) {
      if (to == sorted.length || sorted[to] != sorted[from]) {
        same += Math.pow((to - from) / (double) sorted.length, 2);
        from = to;
      }
    }
    return 1 - same;
  }
}
