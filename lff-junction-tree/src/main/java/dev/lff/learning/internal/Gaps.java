package dev.lff.learning.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.Lists;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.model.Conditioned;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/**
 * Copies of the rows, with their gaps filled by draws. A gap with no observed descendant stays
 * open, since summing over it changes nothing.
 */
final class Gaps {
  /** Rows with gaps are copied until there are about this many, which averages the draws' noise. */
  private static final int WANTED_ROWS = 10_000;

  private static final int MOST_COPIES = 20;
  private static final int ROWS_PER_TASK = 64;

  /** A row of {@link #filled}, and the positions that are drawn in it. */
  private record Draft(int row, BitSet open) {}

  private final Records filled;
  private final List<Draft> drafts = new ArrayList<>();
  private final SplittableRandom seeds;

  Gaps(Records records, int[][] parents, long seed) {
    seeds = new SplittableRandom(seed);
    int copies = Math.max(1, Math.min(MOST_COPIES, WANTED_ROWS / Math.max(1, records.size())));
    List<double[]> rows = new ArrayList<>();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int row = 0; row < records.size(); row++) {
      BitSet open = openCells(records.row(row), parents);
      int count = open.isEmpty() ? 1 : copies;
      for (int copy = 0; copy < count; copy++) {
        if (!open.isEmpty()) {
          drafts.add(new Draft(rows.size(), open));
        }
        rows.add(open.isEmpty() ? records.row(row) : records.row(row).clone());
        weights.add(records.weight(row) / count);
      }
    }
    filled =
        new Records(records.variables(), rows.toArray(double[][]::new), weights.build().toArray());
  }

  private static BitSet openCells(double[] row, int[][] parents) {
    BitSet open = new BitSet();
    for (int k = row.length - 1; k >= 0; k--) {
      if (open.get(k) || !Double.isNaN(row[k])) {
        Arrays.stream(parents[k]).filter(parent -> Double.isNaN(row[parent])).forEach(open::set);
      }
    }
    return open;
  }

  boolean isEmpty() {
    return drafts.isEmpty();
  }

  /** Returns the rows as they are filled now. They change with every draw. */
  Records filled() {
    return filled;
  }

  /** Fills a variable's gaps from its parents alone, which must have been filled. */
  void start(Conditioned variable) {
    RandomGenerator random = seeds.split();
    for (Draft draft : drafts) {
      if (draft.open().get(variable.position())) {
        Redraw.fromParents(variable, filled.row(draft.row()), random);
      }
    }
  }

  void redraw(Redraw redraw) {
    List<List<Draft>> tasks = Lists.partition(drafts, ROWS_PER_TASK);
    long[] own = seeds.longs(tasks.size()).toArray();
    Parallel.forEach(
        own.length,
        POSITIVE_INFINITY,
        task -> {
          RandomGenerator random = new SplittableRandom(own[task]);
          tasks
              .get(task)
              .forEach(draft -> redraw.sweep(filled.row(draft.row()), draft.open(), random));
        });
  }
}
