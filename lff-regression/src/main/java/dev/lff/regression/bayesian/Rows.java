package dev.lff.regression.bayesian;

import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * All that training needs of the data: sums over blocks of rows. Only factors and sums, whose sizes
 * do not depend on the number of rows, cross this interface, so the blocks may live anywhere.
 */
interface Rows {
  /** Runs a pass on each block, and returns the total of what they add to their arrays of zeros. */
  double[] sum(int length, BiConsumer<Block, double[]> pass);

  default void forEach(Consumer<Block> pass) {
    sum(0, (block, none) -> pass.accept(block));
  }
}
