package dev.lff.learning.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Grows a hierarchical mixture of experts (Jordan and Jacobs 1994) from one leaf. Each round splits
 * the leaves that promise to pay, and refits the whole tree. The tree with the best score is kept.
 */
final class Growth {
  private static final int MOST_LEAVES = 48;
  private static final int STEPS_PER_ROUND = 25;

  /**
   * A split gains more once its neighbours have adapted, so it is tried at this share of its price.
   */
  private static final double TRIAL_PRICE = 0.2;

  /** A leaf needs this many rows for each parameter to be split. */
  private static final int ROWS_PER_PARAMETER = 8;

  private static final int PATIENCE = 2;

  private record Offer(Leaf leaf, Branch fork, double profit) {}

  private Growth() {}

  static Branch grow(Leaf root, Observations data) {
    Branch best = root;
    double bestScore = root.score(data);
    Branch tree = root;
    for (int failures = 0; failures < PATIENCE; ) {
      List<Offer> offers = new ArrayList<>();
      Branch regated = survey(tree, data, offers);
      IdentityHashMap<Branch, Branch> accepted = new IdentityHashMap<>();
      offers.stream()
          .filter(offer -> offer.profit() > 0)
          .sorted(Comparator.comparingDouble(Offer::profit).reversed())
          .limit(Math.min(MOST_LEAVES - tree.leaves(), 1 + tree.leaves() / 2))
          .forEach(offer -> accepted.put(offer.leaf(), offer.fork()));
      tree = replace(regated, accepted).improve(data, STEPS_PER_ROUND);
      double score = tree.score(data);
      failures = score > bestScore + Branch.price(data.rows()) ? 0 : failures + 1;
      if (score > bestScore) {
        best = tree;
        bestScore = score;
      }
    }
    return best;
  }

  /** Collects an offer from each leaf, and returns the branch with each gate on its best parent. */
  private static Branch survey(Branch branch, Observations data, List<Offer> offers) {
    if (branch instanceof Fork fork) {
      double[] posterior = fork.posterior(data);
      return new Fork(
          fork.gate().orBetter(data, posterior),
          survey(fork.first(), part(data, data.rows().times(posterior)), offers),
          survey(fork.second(), part(data, data.rows().timesRest(posterior)), offers));
    }
    Leaf leaf = (Leaf) branch;
    if (data.rows().mass >= Math.min(ROWS_PER_PARAMETER * leaf.parameters(), 100)) {
      Branch fork = Splits.best(leaf, data);
      double price = Branch.price(data.rows()) * (fork.parameters() - leaf.parameters());
      double gain = fork.logLikelihood(data) - leaf.logLikelihood(data);
      offers.add(new Offer(leaf, fork, gain - TRIAL_PRICE * price));
    }
    return leaf;
  }

  private static Observations part(Observations data, Rows rows) {
    return data.with(rows.thinned(rows.size()));
  }

  private static Branch replace(Branch branch, IdentityHashMap<Branch, Branch> replacements) {
    return branch instanceof Fork fork
        ? new Fork(
            fork.gate(), replace(fork.first(), replacements), replace(fork.second(), replacements))
        : replacements.getOrDefault(branch, branch);
  }
}
