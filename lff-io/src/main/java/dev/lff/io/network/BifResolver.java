package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.lff.core.Discrete;
import dev.lff.io.network.BifParser.Block;
import dev.lff.io.network.BifParser.Entry;
import dev.lff.network.Conditionals;
import dev.lff.network.Family;
import dev.lff.network.Network;
import dev.lff.network.ProbabilityTable;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the blocks of a BIF file into a network of tables. */
final class BifResolver {
  private final Source source;
  private final Declarations declarations;
  private final CellBudget budget = new CellBudget();

  private BifResolver(Source source) {
    this.source = source;
    this.declarations = new Declarations(source);
  }

  static Network read(Source source) {
    return new BifResolver(source).network();
  }

  private Network network() {
    for (Block block : BifParser.parse(source, declarations)) {
      declarations.define(block.child(), source.at(block.child().offset(), () -> table(block)));
    }
    return declarations.build();
  }

  private ProbabilityTable table(Block block) {
    Discrete child = declarations.discrete(block.child());
    List<Discrete> parents = block.parents().stream().map(declarations::discrete).toList();
    budget.spend(child, parents);
    Draft draft = new Draft(child, parents, (int) FlatTable.combinations(parents));
    for (Entry entry : block.entries()) {
      source.check(entry.start().offset(), () -> draft.add(entry));
    }
    return draft.finish();
  }

  /** A table that is being filled. */
  private final class Draft {
    private final Discrete child;
    private final List<Discrete> parents;
    private final int rows;
    private final double[] cells;
    private final BitSet filled = new BitSet();
    private double @Nullable [] fallback;

    Draft(Discrete child, List<Discrete> parents, int rows) {
      this.child = child;
      this.parents = parents;
      this.rows = rows;
      this.cells = new double[rows * child.size()];
    }

    void add(Entry entry) {
      if (entry.start().is("table")) {
        addAll(entry.values());
      } else if (entry.start().is("default")) {
        checkArgument(fallback == null, "%s already has a default row", child);
        fallback = checked(entry.values().toArray(), "the default row");
      } else {
        int[] states = declarations.positions(parents, entry.states(), entry.start());
        int row = 0;
        for (int i = 0; i < states.length; i++) {
          row = row * parents.get(i).size() + states[i];
        }
        add(row, entry.values().toArray());
      }
    }

    ProbabilityTable finish() {
      for (int row = filled.nextClearBit(0); row < rows; row = filled.nextClearBit(row)) {
        if (fallback == null) {
          throw new IllegalArgumentException(child + " lacks " + FlatTable.describe(parents, row));
        }
        put(row, fallback);
      }
      return Conditionals.table(parents, cells);
    }

    // After the keyword "table", unlike anywhere else, the child varies slowest.
    private void addAll(ImmutableDoubleArray values) {
      FlatTable.checkLength(child, parents, values.length());
      double[] probabilities = new double[child.size()];
      for (int row = 0; row < rows; row++) {
        for (int state = 0; state < probabilities.length; state++) {
          probabilities[state] = values.get(state * rows + row);
        }
        add(row, probabilities);
      }
    }

    private void add(int row, double[] probabilities) {
      String name = FlatTable.describe(parents, row);
      checkArgument(!filled.get(row), "%s already has %s", child, name);
      put(row, checked(probabilities, name));
    }

    private void put(int row, double[] probabilities) {
      System.arraycopy(probabilities, 0, cells, row * child.size(), child.size());
      filled.set(row);
    }

    private double[] checked(double[] probabilities, String row) {
      try {
        checkArgument(
            probabilities.length == child.size(),
            "expected %s probabilities, but found %s",
            child.size(),
            probabilities.length);
        Family.CATEGORICAL.check(probabilities);
        return probabilities;
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(child + ", in " + row + ": " + e.getMessage(), e);
      }
    }
  }
}
