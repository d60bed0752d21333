package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.LongMath;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import dev.lff.core.Discrete;
import dev.lff.network.Conditionals;
import dev.lff.network.Family;
import dev.lff.network.ProbabilityTable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * The numbers of a table as a file lists them, the first parent slowest and the child fastest. It
 * grows with what is read, so a size that a file only claims allocates nothing.
 */
final class FlatTable {
  private final Source source;
  private final ImmutableDoubleArray.Builder values = ImmutableDoubleArray.builder();
  private final ImmutableIntArray.Builder offsets = ImmutableIntArray.builder();

  FlatTable(Source source) {
    this.source = source;
  }

  /** Returns the number of combinations of states, or the largest long if there are more. */
  static long combinations(List<Discrete> variables) {
    return variables.stream().mapToLong(Discrete::size).reduce(1, LongMath::saturatedMultiply);
  }

  /** Returns the number of probabilities in a table, or the largest long if there are more. */
  static long cells(Discrete child, List<Discrete> parents) {
    return LongMath.saturatedMultiply(combinations(parents), child.size());
  }

  static void checkLength(Discrete child, List<Discrete> parents, int length) {
    long needed = cells(child, parents);
    checkArgument(
        length == needed,
        "the table of %s needs %s probabilities, but has %s",
        child,
        needed,
        length);
  }

  /** Steps to the next combination, the last variable fastest; returns false after the last. */
  static boolean advance(List<Discrete> variables, int[] states) {
    for (int i = states.length - 1; i >= 0; i--) {
      if (++states[i] < variables.get(i).size()) {
        return true;
      }
      states[i] = 0;
    }
    return false;
  }

  /** Names a row for a message. */
  static String describe(List<Discrete> parents, int row) {
    Deque<String> states = new ArrayDeque<>();
    int rest = row;
    for (int i = parents.size() - 1; i >= 0; i--) {
      Discrete parent = parents.get(i);
      states.addFirst(parent + "=" + parent.states().get(rest % parent.size()));
      rest /= parent.size();
    }
    return states.isEmpty() ? "its table" : "the row for " + String.join(", ", states);
  }

  void add(Token number) {
    values.add(source.at(number.offset(), () -> Decimals.parse(number.text())));
    offsets.add(number.offset());
  }

  boolean isEmpty() {
    return values.build().isEmpty();
  }

  /** Returns the table. A bad row is reported at its own place, and any other fault at start. */
  ProbabilityTable build(Discrete child, List<Discrete> parents, Token start) {
    ImmutableDoubleArray cells = values.build();
    int length = child.size();
    source.check(start.offset(), () -> checkLength(child, parents, cells.length()));
    for (int first = 0; first < cells.length(); first += length) {
      try {
        Family.CATEGORICAL.check(cells.subArray(first, first + length).toArray());
      } catch (IllegalArgumentException e) {
        throw source.error(
            offsets.build().get(first),
            child + ", in " + describe(parents, first / length) + ": " + e.getMessage());
      }
    }
    return source.at(start.offset(), () -> Conditionals.table(parents, cells.toArray()));
  }
}
