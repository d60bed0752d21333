package dev.lff.io.network;

import dev.lff.core.Discrete;
import dev.lff.network.Conditionals;
import dev.lff.network.Family;
import dev.lff.network.ProbabilityTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * GeNIe's noisy-MAX. Each parent, and the leak, draws a state of the child independently, and the
 * draw that comes first among the child's states wins.
 *
 * <p>The strengths list each parent's states from the strongest to the one without effect. The
 * parameters hold a distribution for each of those, in that order, and then one for the leak.
 */
final class XdslNoisyMax {
  private XdslNoisyMax() {}

  static ProbabilityTable table(Discrete child, List<Discrete> parents, XmlElement node) {
    int count = parents.stream().mapToInt(Discrete::size).sum();
    XmlElement parameters = node.one("parameters");
    double[][] draws = draws(child, count + 1, parameters);
    XmlElement order = node.optional("strengths").orElse(node);
    double[] strengths =
        order.is("strengths")
            ? order.numbers()
            : parents.stream()
                .flatMapToInt(parent -> IntStream.range(0, parent.size()))
                .asDoubleStream()
                .toArray();
    if (strengths.length != count) {
      throw order.error(child + " needs " + count + " strengths, but has " + strengths.length);
    }
    double[] cells = draws[count];
    int start = 0;
    for (Discrete parent : parents) {
      int end = start + parent.size();
      if (!isPermutation(Arrays.copyOfRange(strengths, start, end))) {
        throw order.error(
            "the strengths of %s must list each state of %s once, from 0".formatted(child, parent));
      }
      if (draws[end - 1][child.size() - 1] != 1) {
        throw parameters.error(
            "the weakest state of %s must leave %s in its last state".formatted(parent, child));
      }
      double[][] byState = new double[parent.size()][];
      for (int rank = start; rank < end; rank++) {
        byState[(int) strengths[rank]] = draws[rank];
      }
      cells = withParent(cells, byState, child.size());
      start = end;
    }
    return Conditionals.table(parents, cells);
  }

  private static double[][] draws(Discrete child, int count, XmlElement parameters) {
    double[] numbers = parameters.numbers();
    long expected = (long) count * child.size();
    if (numbers.length != expected) {
      throw parameters.error(
          child + " needs " + expected + " parameters, but has " + numbers.length);
    }
    double[][] draws = new double[count][];
    for (int i = 0; i < count; i++) {
      double[] draw = Arrays.copyOfRange(numbers, i * child.size(), (i + 1) * child.size());
      try {
        Family.CATEGORICAL.check(draw);
      } catch (IllegalArgumentException e) {
        throw parameters.error(child + ", in column " + (i + 1) + ": " + e.getMessage());
      }
      double sum = Arrays.stream(draw).sum();
      draws[i] = Arrays.stream(draw).map(probability -> probability / sum).toArray();
    }
    return draws;
  }

  private static boolean isPermutation(double[] positions) {
    double[] sorted = Arrays.stream(positions).sorted().toArray();
    return IntStream.range(0, sorted.length).allMatch(i -> sorted[i] == i);
  }

  // Differences of cumulative products would be shorter, but would round rare states away.
  private static double[] withParent(double[] cells, double[][] draws, int states) {
    double[] extended = new double[cells.length * draws.length];
    int target = 0;
    for (int row = 0; row < cells.length; row += states) {
      for (double[] draw : draws) {
        double rowIsLater = 0;
        double drawIsNoEarlier = 0;
        for (int state = states - 1; state >= 0; state--) {
          drawIsNoEarlier += draw[state];
          extended[target + state] =
              Math.min(1, cells[row + state] * drawIsNoEarlier + draw[state] * rowIsLater);
          rowIsLater += cells[row + state];
        }
        target += states;
      }
    }
    return extended;
  }
}
