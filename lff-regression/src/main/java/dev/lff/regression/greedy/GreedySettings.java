package dev.lff.regression.greedy;

import java.util.Map;

/**
 * All that decides one run of the greedy algorithm.
 *
 * @param sharedSmoothness σ² for a standardised input that has none of its own
 * @param ownSmoothness σ² by the input's name
 * @param maxTerms the most terms to add
 * @param orderSeed the seed of the order in which factors are updated
 */
record GreedySettings(
    double sharedSmoothness, Map<String, Double> ownSmoothness, int maxTerms, long orderSeed) {
  double smoothness(String input) {
    return ownSmoothness.getOrDefault(input, sharedSmoothness);
  }

  GreedySettings withSharedSmoothness(double smoothness) {
    return new GreedySettings(smoothness, ownSmoothness, maxTerms, orderSeed);
  }
}
