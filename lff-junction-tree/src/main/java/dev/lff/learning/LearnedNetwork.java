package dev.lff.learning;

import dev.lff.network.Network;
import java.util.List;

/**
 * The result of learning.
 *
 * @param rows the number of rows that had a value of any variable
 * @param warnings what a user should know before relying on the network, as sentences to show
 */
public record LearnedNetwork(Network network, int rows, List<String> warnings) {
  /** Copies the warnings. */
  public LearnedNetwork {
    warnings = List.copyOf(warnings);
  }
}
