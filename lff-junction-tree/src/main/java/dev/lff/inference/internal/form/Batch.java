package dev.lff.inference.internal.form;

import dev.lff.core.internal.Parallel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What all forms on one thread share about the points that they work on. Each point shifts the
 * trapezoid rules below it by a share of a step. With uniform shifts those rules are unbiased, so
 * their error, even at a jump, shows in the spread of the answer.
 */
public final class Batch {
  /** How fast the nodes move apart in the tails, usually and where a mode may hide there. */
  private static final double STRETCH = 0.25;

  private static final double SLIGHT_STRETCH = 0.02;

  /** The hyperbolic sine's argument at the last node, some 300,000 standard deviations out. */
  private static final double LAST = 12;

  /** One node of the rule: its distance from the mode, and the logarithm of its weight. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Node(double[] offsets, double[] logWeights) {}

  /** The most points at once. */
  public final int width;

  private final double[][] shifts;
  private final List<Map<Integer, Node>> nodes = new ArrayList<>();

  private Resolution resolution = Resolution.FIRST;
  private int count;
  private final List<BitSet> needed;

  /** Takes how deep rules are nested. */
  public Batch(int width, int depth) {
    this.width = width;

    shifts = new double[depth][width];
    needed = Stream.generate(BitSet::new).limit(depth + 1L).toList();
    IntStream.range(0, depth).forEach(unused -> nodes.add(new HashMap<>()));
  }

  /** Starts on some points, whose shifts are then to be set for each depth. */
  public void start(int points, Resolution wanted) {
    count = points;
    needed.get(0).clear();
    needed.get(0).set(0, points);
    resolution = wanted;
    Parallel.checkInterrupt();
  }

  public void shift(int depth, IntToDoubleFunction ofPoint) {
    for (int i = 0; i < count; i++) {
      shifts[depth][i] = ofPoint.applyAsDouble(i);
    }
    nodes.get(depth).clear();
  }

  public int count() {
    return count;
  }

  /**
   * Returns the points whose integrals the rules at a depth must find, which the rule around them
   * sets. A batch takes as long as its hardest point, and that is mostly one that no longer
   * matters.
   */
  BitSet needed(int depth) {
    return needed.get(depth);
  }

  Resolution resolution() {
    return resolution;
  }

  double[] shifts(int depth) {
    return shifts[depth];
  }

  double[] newArray() {
    return new double[width];
  }

  /** Returns how many nodes there are on each side of the mode, at most. */
  int reach(boolean wide) {
    return (int) (LAST / ((wide ? SLIGHT_STRETCH : STRETCH) * resolution.step()));
  }

  /** Returns a node of the trapezoid rule in the coordinate t of sinh(a t) / a. */
  Node node(int depth, int index, boolean wide) {
    return nodes
        .get(depth)
        .computeIfAbsent(
            2 * index + (wide ? 1 : 0),
            unused -> {
              double stretch = wide ? SLIGHT_STRETCH : STRETCH;
              Node node = new Node(new double[count], new double[count]);
              for (int i = 0; i < count; i++) {
                double e = Math.exp(stretch * resolution.step() * (index + shifts[depth][i]));
                node.offsets[i] = 0.5 * (e - 1 / e) / stretch;
                node.logWeights[i] = Math.log(0.5 * (e + 1 / e) * resolution.step());
              }
              return node;
            });
  }
}
