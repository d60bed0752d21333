package dev.lff.inference.internal.form;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.lff.core.Variable;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.circuit.Substitution;
import dev.lff.inference.internal.compile.Latent;
import dev.lff.inference.internal.law.Variates;
import dev.lff.inference.internal.tree.MessageForm;
import dev.lff.inference.internal.tree.Sweeps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Messages that are tables of formulas: each cell is a logarithm, as a function of the continuous
 * variables. Eliminating in this form writes the sum over states into the circuit.
 */
public final class TableForm implements MessageForm<TableForm.Table> {
  /** A cell for each combination of states, the last variable fastest. */
  public record Table(List<Latent> axes, List<Formula> logs) {
    /** Returns the cell at the states of its axes, and perhaps of other variables. */
    public Formula at(Map<Latent, Integer> states) {
      int position = 0;
      for (Latent axis : axes) {
        position = position * axis.states() + requireNonNull(states.get(axis));
      }
      return logs.get(position);
    }
  }

  private final Circuit circuit;

  public TableForm(Circuit circuit) {
    this.circuit = circuit;
  }

  /** Returns each combination of states, in the order of a table's cells. */
  public static List<Map<Latent, Integer>> combinations(List<Latent> axes) {
    return Lists.transform(
        Lists.cartesianProduct(
            axes.stream().map(axis -> IntStream.range(0, axis.states()).boxed().toList()).toList()),
        states -> {
          Map<Latent, Integer> combination = new HashMap<>();
          for (int k = 0; k < axes.size(); k++) {
            combination.put(axes.get(k), states.get(k));
          }
          return combination;
        });
  }

  /** Returns what puts some states into a formula. */
  public Substitution fixing(Map<Latent, Integer> states) {
    Substitution substitution = new Substitution(circuit, Map.of());
    states.forEach((latent, state) -> substitution.put(latent.input(), circuit.constant(state)));
    return substitution;
  }

  public Table tabulate(List<Latent> axes, Formula log) {
    return new Table(
        axes, combinations(axes).stream().map(states -> fixing(states).apply(log)).toList());
  }

  @Override
  public Table one() {
    return new Table(List.of(), List.of(circuit.constant(0)));
  }

  @Override
  public Table combine(Table a, Table b, Set<Variable> keep) {
    Split split = split(a, b, keep);
    return new Table(
        split.kept,
        Lists.partition(split.cells, split.choices()).stream().map(circuit::logSumExp).toList());
  }

  @Override
  public double size(Table message) {
    return message.logs.size();
  }

  /**
   * A product, whose cells run over the kept variables and then, faster, over the eliminated ones.
   */
  private record Split(List<Latent> kept, List<Latent> eliminated, List<Formula> cells) {
    int choices() {
      return eliminated.stream().mapToInt(Latent::states).reduce(1, (a, b) -> a * b);
    }
  }

  private Split split(Table a, Table b, Set<Variable> keep) {
    List<Latent> all = Stream.concat(a.axes.stream(), b.axes.stream()).distinct().toList();
    List<Latent> kept = all.stream().filter(axis -> keep.contains(axis.variable())).toList();
    List<Latent> eliminated = all.stream().filter(axis -> !kept.contains(axis)).toList();
    return new Split(
        kept,
        eliminated,
        combinations(ImmutableList.copyOf(Iterables.concat(kept, eliminated))).stream()
            .map(states -> circuit.plus(a.at(states), b.at(states)))
            .toList());
  }

  /**
   * Gives each variable that a join eliminates a formula that draws it, given those that it keeps.
   * The formulas have one new input, which is to be uniform from 0 to 1.
   */
  public void addDraws(Sweeps.Join<Table> join, Substitution draws) {
    Split split = split(join.left(), join.right(), join.kept());
    if (split.eliminated.isEmpty()) {
      return;
    }
    Formula row = circuit.constant(0);
    for (Latent axis : split.kept) {
      row = circuit.sum().plus(axis.states(), row).plus(draws.apply(axis.input())).build();
    }
    List<List<Formula>> rows = Lists.partition(split.cells, split.choices());
    List<Formula> arguments = new ArrayList<>(List.of(circuit.newInput(new Range(0, 1))));
    for (int choice = 0; choice < split.choices(); choice++) {
      int column = choice;
      arguments.add(circuit.select(row, Lists.transform(rows, cells -> cells.get(column))));
    }
    Formula chosen = circuit.call(TableForm::choose, arguments);
    for (Latent axis : split.eliminated) {
      draws.put(
          axis.input(),
          circuit.select(
              chosen,
              Lists.transform(
                  combinations(split.eliminated),
                  states -> circuit.constant(requireNonNull(states.get(axis))))));
    }
  }

  /** Returns a position, from a uniform number and then the logarithms of the weights. */
  private static double choose(double[] arguments) {
    double largest = Arrays.stream(arguments).skip(1).max().orElseThrow();
    double[] weights =
        Arrays.stream(arguments).skip(1).map(log -> Math.exp(log - largest)).toArray();
    return Math.max(0, Variates.pick(weights, arguments[0]));
  }
}
