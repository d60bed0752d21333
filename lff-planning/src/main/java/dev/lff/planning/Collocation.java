package dev.lff.planning;

import dev.lff.core.internal.Parallel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Places the states at which the Bellman equation is solved or checked. */
final class Collocation {
  static final int BLOCK = 512;

  /** A process with no more states than this has all of them visited. */
  private static final int MOST_LISTED = 32 * BLOCK;

  private final Dynamics dynamics;
  private final SplittableRandom random;
  private final double count;
  private final List<double[][]> placed = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();
  private List<Factors> dictionary = List.of();

  Collocation(Dynamics dynamics, SplittableRandom random) {
    this.dynamics = dynamics;
    this.random = random;
    count = dynamics.spans().stream().mapToDouble(Span::count).reduce(1, (a, b) -> a * b);
  }

  boolean listsAll() {
    return count <= MOST_LISTED;
  }

  /** Returns all states if they are few, and otherwise at least as many as are asked for. */
  List<Block> blocks(int states, List<Factors> factors) {
    int wanted = (int) Math.ceil((listsAll() ? count : states) / BLOCK);
    while (placed.size() < wanted) {
      placed.add(
          listsAll()
              ? list(placed.size() * BLOCK)
              : Stream.generate(this::draw).limit(BLOCK).toArray(double[][]::new));
    }
    if (!factors.equals(dictionary)) {
      dictionary = factors;
      Parallel.forEach(
          blocks.size(),
          1e6 * blocks.size(),
          b -> blocks.set(b, new Block(blocks.get(b), factors)));
    }
    int known = blocks.size();
    Block[] more = new Block[Math.max(0, wanted - known)];
    Parallel.forEach(
        more.length,
        1e6 * more.length,
        b -> more[b] = new Block(dynamics, factors, placed.get(known + b)));
    Collections.addAll(blocks, more);
    return List.copyOf(blocks.subList(0, wanted));
  }

  private double[][] list(int first) {
    List<Span> spans = dynamics.spans();
    double[][] states = new double[(int) Math.min(BLOCK, count - first)][spans.size()];
    for (int i = 0; i < states.length; i++) {
      int rest = first + i;
      for (int k = 0; k < spans.size(); k++) {
        int size = (int) spans.get(k).count();
        states[i][k] = spans.get(k).lower() + rest % size;
        rest /= size;
      }
    }
    return states;
  }

  /**
   * Even draws of many variables are all much alike, with about half of them high. So a third of
   * the states lean to one side, and a third share some of their values with a start state.
   */
  private double[] draw() {
    int kind = random.nextInt(3);
    double odds = kind == 1 ? Math.exp(random.nextDouble(-2, 2)) : 1;
    double kept = kind == 2 ? random.nextDouble() : 0;
    double[] state = kind == 2 ? dynamics.drawStart(random) : new double[dynamics.spans().size()];
    for (int k = 0; k < state.length; k++) {
      Span span = dynamics.spans().get(k);
      if (random.nextDouble() >= kept || !span.contains(state[k])) {
        double share = random.nextDouble();
        if (!span.isFinite() && random.nextBoolean()) {
          // Polynomials are stable only if the points crowd towards the ends.
          share = 0.5 - 0.5 * Math.cos(Math.PI * share);
        }
        state[k] = span.at(odds * share / (odds * share + 1 - share));
      }
    }
    return state;
  }
}
