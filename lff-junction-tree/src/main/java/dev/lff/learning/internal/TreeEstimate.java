package dev.lff.learning.internal;

import com.google.common.primitives.Doubles;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A soft tree. Its leaves follow at most one parent, which keeps all the others apart in inference,
 * unless slopes in several explain the rows clearly better.
 */
record TreeEstimate(Branch tree, Leaf root, Conditional conditional) implements Estimate {
  /** The form is chosen on no more rows than this, and then fitted to all. */
  private static final int MOST_ROWS = 20_000;

  /**
   * What a tree with slopes in several parents must gain, in nats a row, to repay its cost in
   * inference.
   */
  private static final double ENTANGLEMENT_PRICE = 0.05;

  /** A parent with more states than this acts only through gates. */
  private static final int MOST_OFFSETS = 64;

  private static final int REFIT_STEPS = 4;
  private static final int FINAL_STEPS = 30;

  /** The width of the background, against that of a single leaf. */
  private static final double BACKGROUND_WIDTH = 1.5;

  static TreeEstimate fit(Observations all, double priorRows) {
    Observations data = all.with(all.rows().thinned(MOST_ROWS));
    Leaf narrowRoot = narrowRoot(data, priorRows);
    Branch narrow = Growth.grow(narrowRoot, data);
    Branch best = narrow;
    Leaf root = narrowRoot;
    List<Integer> slopes = slopes(data, narrow);
    if (slopes.size() > (narrowRoot instanceof NormalLeaf ? 1 : 0)) {
      Leaf wideRoot = linear(data, slopes);
      Branch wide = Growth.grow(wideRoot, data);
      double price = slopes.size() > 1 ? ENTANGLEMENT_PRICE * data.rows().mass : 0;
      double[] scores = {narrow.score(data), wideRoot.score(data), wide.score(data) - price};
      int winner = Doubles.indexOf(scores, Doubles.max(scores));

      best = List.of(narrow, wideRoot, wide).get(winner);
      root = winner == 0 ? narrowRoot : wideRoot;
    }

    return of(best.improve(all, FINAL_STEPS), root, all);
  }

  @Override
  public TreeEstimate refit(Observations data) {
    return of(tree.improve(data, REFIT_STEPS), (Leaf) root.improve(data, 1), data);
  }

  private static TreeEstimate of(Branch tree, Leaf root, Observations data) {
    Conditional conditional = tree.toConditional(data);
    if (tree instanceof Fork && root instanceof NormalLeaf normal) {
      // One row's worth of a broad leaf bounds what a row between narrow leaves can cost.
      conditional =
          Conditionals.mixture(
              1 / (1 + data.rows().mass),
              normal.widened(BACKGROUND_WIDTH).toConditional(data),
              conditional);
    }
    return new TreeEstimate(tree, root, conditional);
  }

  /** Returns constant probabilities, or a line in the numeric parent that explains most. */
  private static Leaf narrowRoot(Observations data, double priorRows) {
    if (data.child().states() > 0) {
      return SharesLeaf.fit(data, priorRows);
    }
    return (Leaf)
        Trials.best(
                IntStream.range(0, data.parents().size())
                    .filter(parent -> data.parent(parent).states() == 0)
                    .<Supplier<Branch>>mapToObj(parent -> () -> linear(data, List.of(parent)))
                    .toList(),
                data)
            .orElseGet(() -> linear(data, List.of()));
  }

  /**
   * Returns the parents that pay in a single leaf, and the numeric ones that a tree found useful.
   */
  private static List<Integer> slopes(Observations data, Branch tree) {
    List<Integer> chosen =
        IntStream.range(0, data.parents().size())
            .filter(parent -> data.parent(parent).states() <= MOST_OFFSETS)
            .boxed()
            .toList();
    List<Variable> useful = tree.toConditional(data).parents();
    double score = linear(data, chosen).score(data);
    for (int parent : List.copyOf(chosen)) {
      Column column = data.parent(parent);
      if (column.states() > 0 || !useful.contains(column.variable)) {
        List<Integer> fewer = chosen.stream().filter(other -> other != parent).toList();
        double without = linear(data, fewer).score(data);
        if (without >= score) {
          chosen = fewer;
          score = without;
        }
      }
    }
    return chosen;
  }

  private static Leaf linear(Observations data, List<Integer> slopes) {
    return data.child().states() > 0 ? SoftmaxLeaf.fit(data, slopes) : NormalLeaf.fit(data, slopes);
  }
}
