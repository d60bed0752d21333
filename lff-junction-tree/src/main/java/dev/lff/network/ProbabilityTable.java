package dev.lff.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.LongMath;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A conditional probability table: a discrete variable with discrete parents, at eight bytes a
 * cell. Made by {@link Conditionals#table}.
 */
public final class ProbabilityTable implements Conditional {
  private final List<Discrete> selectors;
  private final double[] probabilities;
  private final int rowLength;

  ProbabilityTable(List<Discrete> parents, double[] probabilities) {
    States.checkDistinct(parents);
    long rows = parents.stream().mapToLong(Discrete::size).reduce(1, LongMath::saturatedMultiply);
    checkArgument(
        probabilities.length > 0 && probabilities.length % rows == 0,
        "%s probabilities do not fill the %s rows of a table given %s",
        probabilities.length,
        rows,
        parents);
    this.selectors = List.copyOf(parents);
    this.probabilities = probabilities.clone();
    this.rowLength = (int) (probabilities.length / rows);
    normaliseRows();
  }

  /** Returns the same variables as {@link #parents}, as the discrete variables that they are. */
  public List<Discrete> selectors() {
    return selectors;
  }

  @Override
  public List<Variable> parents() {
    return List.copyOf(selectors);
  }

  /**
   * Returns a copy of the cells. The first parent varies slowest and the child fastest, and each
   * row has been divided by its sum.
   */
  public double[] probabilities() {
    return probabilities.clone();
  }

  int rowLength() {
    return rowLength;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ProbabilityTable that
        && selectors.equals(that.selectors)
        && Arrays.equals(probabilities, that.probabilities);
  }

  @Override
  public int hashCode() {
    return 31 * selectors.hashCode() + Arrays.hashCode(probabilities);
  }

  @Override
  public String toString() {
    return "Table" + selectors + " of " + probabilities.length + " cells";
  }

  private void normaliseRows() {
    int[] states = new int[selectors.size()];
    double[] row = new double[rowLength];
    for (int start = 0; start < probabilities.length; start += rowLength) {
      System.arraycopy(probabilities, start, row, 0, rowLength);
      checkRow(row, states);
      double sum = 0;
      for (double probability : row) {
        sum += probability;
      }
      // A row that is as near to 1 as rounding allows stays, so that saving and loading changes no
      // bit.
      for (int i = 0; i < rowLength && Math.abs(sum - 1) > rowLength * Math.ulp(1.0); i++) {
        probabilities[start + i] /= sum;
      }
      States.advance(selectors, states);
    }
  }

  private void checkRow(double[] row, int[] states) {
    try {
      Family.CATEGORICAL.check(row);
    } catch (IllegalArgumentException e) {
      String place =
          selectors.isEmpty() ? "" : " in the row for " + States.describe(selectors, states);
      throw new IllegalArgumentException(e.getMessage() + place, e);
    }
  }
}
