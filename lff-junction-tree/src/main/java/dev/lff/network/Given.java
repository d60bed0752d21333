package dev.lff.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One distribution, a row, for each combination of the states of some discrete parents, the
 * selectors. It is immutable: {@link #when} returns a copy, in time linear in the number of rows.
 * No row is itself a {@code Given} or a {@link ProbabilityTable}. Made by {@link
 * Conditionals#given}.
 */
public final class Given implements Conditional {
  private final List<Discrete> selectors;
  private final ImmutableMap<List<String>, Conditional> rows;
  private final @Nullable Conditional fallback;

  Given(List<Discrete> selectors) {
    this(List.copyOf(selectors), Map.of(), null);
    checkArgument(!selectors.isEmpty(), "given needs at least one variable");
    States.checkDistinct(selectors);
  }

  private Given(
      List<Discrete> selectors,
      Map<List<String>, Conditional> rows,
      @Nullable Conditional fallback) {
    this.selectors = selectors;
    this.rows = ImmutableMap.copyOf(rows);
    this.fallback = fallback;
  }

  /** Returns this with a row for a state of the only selector. */
  public Given when(String state, Conditional row) {
    return when(List.of(state), row);
  }

  /** Returns this with a row for a state of each of two selectors. */
  public Given when(String first, String second, Conditional row) {
    return when(List.of(first, second), row);
  }

  /** Returns this with a row for a state of each selector. */
  public Given when(List<String> states, Conditional row) {
    return when(Map.of(states, row));
  }

  /**
   * Returns this with many rows at once.
   *
   * @throws IllegalArgumentException if a state is unknown, or a combination already has a row
   */
  public Given when(Map<List<String>, ? extends Conditional> more) {
    Map<List<String>, Conditional> all = new LinkedHashMap<>(rows);
    more.forEach(
        (states, row) -> {
          checkStates(states);
          Conditional earlier = all.put(List.copyOf(states), checkRow(row));
          checkArgument(earlier == null, "there are two rows for %s", String.join(", ", states));
        });
    return new Given(selectors, all, fallback);
  }

  /** Returns this with a row for all combinations that have none of their own. */
  public Given otherwise(Conditional row) {
    checkArgument(fallback == null, "there is already a row for the other cases");
    return new Given(selectors, rows, checkRow(row));
  }

  /** Returns the variables whose states choose the row. */
  public List<Discrete> selectors() {
    return selectors;
  }

  /** Returns the rows declared by {@link #when}, in that order, by the selectors' states. */
  public Map<List<String>, Conditional> rows() {
    return rows;
  }

  /** Returns the row declared by {@link #otherwise}, if any. */
  public Optional<Conditional> fallback() {
    return Optional.ofNullable(fallback);
  }

  /**
   * Returns the row for the position of each selector's state.
   *
   * @throws IllegalArgumentException if there is none, which cannot happen in a {@link Network}
   */
  public Conditional row(int[] states) {
    checkCount(states.length);
    List<String> names = new ArrayList<>(states.length);
    for (int i = 0; i < states.length; i++) {
      names.add(selectors.get(i).states().get(states[i]));
    }
    Conditional row = rows.getOrDefault(names, fallback);
    if (row == null) {
      throw new IllegalArgumentException(
          "there is no row for " + States.describe(selectors, states));
    }
    return row;
  }

  /** Returns the selectors, then the other parents of the rows. */
  @Override
  public List<Variable> parents() {
    ImmutableSet.Builder<Variable> parents = ImmutableSet.<Variable>builder().addAll(selectors);
    rows.values().forEach(row -> parents.addAll(row.parents()));
    fallback().ifPresent(row -> parents.addAll(row.parents()));
    return parents.build().asList();
  }

  /** Truncates each row. */
  @Override
  public Conditional truncated(Expression lower, Expression upper) {
    return new Given(
        selectors,
        Maps.transformValues(rows, row -> row.truncated(lower, upper)),
        fallback == null ? null : fallback.truncated(lower, upper));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Given that
        && selectors.equals(that.selectors)
        && rows.equals(that.rows)
        && Objects.equals(fallback, that.fallback);
  }

  @Override
  public int hashCode() {
    return Objects.hash(selectors, rows, fallback);
  }

  @Override
  public String toString() {
    return "Given" + selectors + rows + (fallback == null ? "" : " otherwise " + fallback);
  }

  private void checkStates(List<String> states) {
    checkCount(states.size());
    for (int i = 0; i < states.size(); i++) {
      selectors.get(i).indexOf(states.get(i));
    }
  }

  private void checkCount(int count) {
    checkArgument(
        count == selectors.size(),
        "a row needs one state for each of %s, but has %s",
        selectors,
        count);
  }

  private static Conditional checkRow(Conditional row) {
    checkArgument(
        !(row instanceof Factored),
        "an LFF cannot be one row; make the selectors variables of the LFF");
    checkArgument(
        !(row instanceof Mixture), "a mixture cannot be one row; let its share name the selectors");
    checkArgument(
        !(row instanceof Given || row instanceof ProbabilityTable),
        "a row cannot have rows of its own; list all the selectors in one call of given");
    return row;
  }
}
