package dev.lff.planning;

import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** One Bellman backup T V of a value function V at some blocks of states. */
final class Backup {
  private final ValueFunction function;
  private final List<Block> blocks;
  private final int[][] actions;
  private final double[][] residuals;

  Backup(ValueFunction function, List<Block> blocks) {
    this.function = function;
    this.blocks = blocks;
    actions = new int[blocks.size()][];
    residuals = new double[blocks.size()][];
    Parallel.forEach(blocks.size(), work(), this::backUp);
  }

  private void backUp(int b) {
    double[][] actionValues = blocks.get(b).outlook().actionValues(function);
    double[] values = blocks.get(b).evaluate(function);
    actions[b] = Outlook.best(actionValues);
    residuals[b] = new double[values.length];
    Arrays.setAll(residuals[b], i -> actionValues[actions[b][i]][i] - values[i]);
  }

  private double work() {
    return 10.0 * states() * function.terms().size();
  }

  ValueFunction function() {
    return function;
  }

  List<Block> blocks() {
    return blocks;
  }

  int states() {
    return blocks.stream().mapToInt(Block::size).sum();
  }

  /** Returns the greedy action at each state of a block. */
  int[] actions(int block) {
    return actions[block];
  }

  /** Returns T V − V at each state of a block. */
  double[] residuals(int block) {
    return residuals[block];
  }

  double rootMeanSquare() {
    return Math.sqrt(Arrays.stream(residuals).mapToDouble(r -> Vectors.dot(r, r)).sum() / states());
  }

  double largest() {
    return Arrays.stream(residuals).mapToDouble(Vectors::maxAbs).max().orElseThrow();
  }

  /** Returns the mean over the states of a vector that is summed over each block. */
  double[] mean(IntFunction<double[]> sumOfBlock) {
    double[][] sums = new double[blocks.size()][];
    Parallel.forEach(sums.length, work(), b -> sums[b] = sumOfBlock.apply(b));
    double[] mean = new double[sums[0].length];
    double share = 1.0 / states();
    Arrays.stream(sums).forEach(sum -> Vectors.axpy(share, sum, mean));
    return mean;
  }
}
