package dev.lff.inference.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Sets;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.inference.internal.law.LawType;
import dev.lff.inference.internal.law.Support;
import dev.lff.network.Conditional;
import dev.lff.network.Custom;
import dev.lff.network.Given;
import dev.lff.network.ProbabilityTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * A conditional in one flat form: a row for each combination of its selectors' states, the last
 * selector fastest.
 */
public record Cases(List<Discrete> selectors, List<Row> rows) {
  private static final int MOST_ROWS = 1 << 22;

  static Cases of(Row row) {
    return new Cases(List.of(), List.of(row));
  }

  /** Flattens a conditional, replacing the variables whose values or formulas are known. */
  static Cases of(Variable variable, Conditional conditional, Map<Variable, Expression> known) {
    if (!(conditional instanceof Given given)) {
      return of(row(conditional).substitute(known));
    }
    List<Discrete> selectors =
        given.selectors().stream().filter(s -> !known.containsKey(s)).toList();
    double count = selectors.stream().mapToDouble(Discrete::size).reduce(1, (a, b) -> a * b);
    checkArgument(
        count <= MOST_ROWS,
        "%s is given for more than %s combinations of %s",
        variable,
        MOST_ROWS,
        selectors);
    IdentityHashMap<Conditional, Row> distinct = new IdentityHashMap<>();
    List<Row> rows = new ArrayList<>();
    for (int position = 0; position < count; position++) {
      int[] states = states(selectors, position);
      ToIntFunction<Discrete> state =
          selector ->
              known.get(selector) instanceof Expression.Constant observed
                  ? (int) observed.value()
                  : states[selectors.indexOf(selector)];
      Conditional selected = given.row(given.selectors().stream().mapToInt(state).toArray());
      rows.add(distinct.computeIfAbsent(selected, c -> row(c).substitute(known)));
    }
    return new Cases(selectors, List.copyOf(rows));
  }

  static Row row(Conditional conditional) {
    if (conditional instanceof Conditional.Parametric parametric) {
      return new Row(LawType.of(parametric.family()), parametric.parameters());
    }
    if (conditional instanceof Conditional.Deterministic deterministic) {
      return Row.point(deterministic.value());
    }
    if (conditional instanceof Conditional.Truncated truncated) {
      Row inner = row(truncated.inner());
      List<Expression> arguments = new ArrayList<>(inner.arguments());
      Collections.addAll(arguments, truncated.lower(), truncated.upper());
      return new Row(inner.type().truncated(), arguments);
    }
    if (conditional instanceof Conditional.NoisyOr noisyOr) {
      List<Expression> arguments = new ArrayList<>(List.of(noisyOr.leak()));
      for (int i = 0; i < noisyOr.causes().size(); i++) {
        Collections.addAll(arguments, noisyOr.causes().get(i), noisyOr.strengths().get(i));
      }
      return new Row(LawType.noisyOr(), arguments);
    }
    if (conditional instanceof Custom custom) {
      return new Row(LawType.of(custom), custom.parameters());
    }
    ProbabilityTable table = (ProbabilityTable) conditional;
    return new Row(LawType.of(table), List.copyOf(table.selectors()));
  }

  /** Returns these cases where some variables have known values. */
  Cases substitute(Map<Variable, Expression> known) {
    List<Row> replaced = mapRows(row -> row.substitute(known));
    return new Cases(
        selectors.stream().filter(selector -> !known.containsKey(selector)).toList(),
        IntStream.range(0, rows.size())
            .filter(position -> agrees(states(position), known))
            .mapToObj(replaced::get)
            .toList());
  }

  private boolean agrees(int[] states, Map<Variable, Expression> known) {
    return IntStream.range(0, states.length)
        .noneMatch(
            k ->
                known.get(selectors.get(k)) instanceof Expression.Constant seen
                    && seen.value() != states[k]);
  }

  /** Returns the selectors' states for the row at a position. */
  public int[] states(int position) {
    return states(selectors, position);
  }

  private static int[] states(List<Discrete> selectors, int position) {
    int[] states = new int[selectors.size()];
    int rest = position;
    for (int k = states.length - 1; k >= 0; k--) {
      states[k] = rest % selectors.get(k).size();
      rest /= selectors.get(k).size();
    }
    return states;
  }

  /** Returns the position of the row that applies to the selectors' states. */
  public int position(ToIntFunction<Discrete> state) {
    int position = 0;
    for (Discrete selector : selectors) {
      position = position * selector.size() + state.applyAsInt(selector);
    }
    return position;
  }

  /** Returns each row once. */
  public List<Row> distinctRows() {
    Set<Row> seen = Sets.newIdentityHashSet();
    return rows.stream().filter(seen::add).toList();
  }

  /** Applies a function once to each distinct row, and returns a result for every position. */
  public <T> List<T> mapRows(Function<Row, T> function) {
    IdentityHashMap<Row, T> results = new IdentityHashMap<>();
    return rows.stream().map(row -> results.computeIfAbsent(row, function)).toList();
  }

  Set<Variable> variables() {
    Set<Variable> variables = new LinkedHashSet<>(selectors);
    distinctRows().forEach(row -> variables.addAll(row.variables()));
    return variables;
  }

  Support support(Function<Variable, Support> supports) {
    return distinctRows().stream()
        .map(row -> row.support(supports))
        .reduce(Support::union)
        .orElseThrow();
  }
}
