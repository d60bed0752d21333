package dev.lff.inference.internal.law;

import dev.lff.core.Discrete;
import dev.lff.network.ProbabilityTable;
import java.util.Arrays;
import java.util.List;

/** The rows of a conditional probability table. */
final class TableType implements LawType {
  private final int[] sizes;
  private final double[] logProbabilities;
  private final int states;

  TableType(ProbabilityTable table) {
    sizes = table.selectors().stream().mapToInt(Discrete::size).toArray();
    logProbabilities = StatesLaw.logs(table.probabilities());
    states = logProbabilities.length / Arrays.stream(sizes).reduce(1, (a, b) -> a * b);
  }

  @Override
  public Law of(double[] arguments) {
    int row = 0;
    for (int k = 0; k < sizes.length; k++) {
      row = row * sizes[k] + (int) arguments[k];
    }
    return new StatesLaw(logProbabilities, row * states, states);
  }

  @Override
  public Support support(List<Support> arguments) {
    return Support.states(states);
  }
}
