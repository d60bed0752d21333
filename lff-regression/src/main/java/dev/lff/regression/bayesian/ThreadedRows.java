package dev.lff.regression.bayesian;

import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** Blocks in this JVM. Their size and the order of their sums do not depend on the threads. */
final class ThreadedRows implements Rows {
  private static final int BLOCK = 1 << 15;

  private final List<Block> blocks = new ArrayList<>();

  ThreadedRows(Design design) {
    int rows = design.labels().length;
    for (int from = 0; from < rows; from += BLOCK) {
      int first = from;
      int end = Math.min(rows, from + BLOCK);
      blocks.add(
          new Block(
              design.inputs().stream()
                  .map(bins -> Arrays.copyOfRange(bins.codes, first, end))
                  .toArray(char[][]::new),
              Arrays.copyOfRange(design.labels(), first, end),
              Arrays.copyOfRange(design.weights(), first, end)));
    }
  }

  @Override
  public double[] sum(int length, BiConsumer<Block, double[]> pass) {
    double[][] sums = new double[blocks.size()][length];
    Parallel.forEach(
        blocks.size(), 4.0 * BLOCK * blocks.size(), b -> pass.accept(blocks.get(b), sums[b]));
    for (int b = 1; b < sums.length; b++) {
      Vectors.axpy(1, sums[b], sums[0]);
    }
    return sums[0];
  }
}
