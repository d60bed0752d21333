package dev.lff.inference.internal.tree;

import dev.lff.core.Variable;
import dev.lff.core.internal.Parallel;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Searches for a cheap join tree, for longer the more there is to gain. */
public final class Planner {
  /** An attempt takes about as long, for each factor, as this many multiplications. */
  private static final double WORK_PER_FACTOR = 3e5;

  private static final int MOST_ATTEMPTS = 100;

  /** If every rule leaves this many multiplications, chance will not find a tree that fits. */
  private static final double HOPELESS = 1e13;

  private Planner() {}

  /** Returns the cheapest tree that is worth looking for. */
  public static JoinTree search(List<List<Variable>> scopes, ToDoubleFunction<Variable> sizes) {
    return improve(attempt(scopes, sizes, 0), scopes, sizes);
  }

  /** Returns the given tree, or a cheaper one for the same scopes. */
  public static JoinTree improve(
      JoinTree tree, List<List<Variable>> scopes, ToDoubleFunction<Variable> sizes) {
    JoinTree best = tree;
    double least = tree.cost(sizes).work();
    Elimination.Rule[] rules = Elimination.Rule.values();
    for (int n = 1;
        n < MOST_ATTEMPTS + rules.length
            && n * WORK_PER_FACTOR * scopes.size() < least
            && (n <= rules.length || least < HOPELESS);
        n++) {
      Parallel.checkInterrupt();
      // Each other rule gets one try. The first, which wins most often, gets all the rest.
      JoinTree other =
          n == 1 || n > rules.length
              ? attempt(scopes, sizes, Math.max(0, n - rules.length))
              : tree(scopes, sizes, rules[n - 1], 0);
      double work = other.cost(sizes).work();
      if (work < least) {
        best = other;
        least = work;
      }
    }
    return best;
  }

  /** Returns the tree of one attempt. Those after the first break near ties at random. */
  public static JoinTree attempt(
      List<List<Variable>> scopes, ToDoubleFunction<Variable> sizes, int attempt) {
    return tree(scopes, sizes, Elimination.Rule.WEIGHTED_FILL, attempt);
  }

  private static JoinTree tree(
      List<List<Variable>> scopes,
      ToDoubleFunction<Variable> sizes,
      Elimination.Rule rule,
      int attempt) {
    return new JoinTree(
        scopes, Elimination.order(Elimination.graphOf(scopes), sizes, rule, attempt), sizes);
  }
}
