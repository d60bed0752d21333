package dev.lff.learning.internal;

import com.google.common.collect.Lists;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.inference.internal.model.Tabulation;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import dev.lff.network.Network;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The content of a structure, by the variables' names.
 *
 * @param order has each name after its parents
 * @param origin the network that it was taken from, whose zeros stay
 */
public record Outline(
    Map<String, List<String>> parents,
    List<String> order,
    Map<String, Variable> declared,
    Map<String, Conditional> kept,
    Optional<Network> origin) {
  /** A larger table is not searched for zeros. */
  private static final double MOST_CELLS = 1 << 24;

  /** Orders the names, or reports a cycle as a network would. */
  public static List<String> parentsFirst(Map<String, List<String>> parents) {
    Network.Builder graph = Network.builder();
    parents.forEach(
        (name, its) ->
            graph.add(
                Variable.real(name),
                Conditionals.deterministic(
                    Expression.lambda(Lists.transform(its, Variable::real), values -> 0))));
    return graph.build().topologicalOrder().stream().map(Variable::name).toList();
  }

  /** Returns the cells of a variable's table that were declared to be 0. */
  BitSet zeros(Variable variable) {
    BitSet zeros = new BitSet();
    if (origin.isPresent()
        && variable instanceof Discrete discrete
        && Tabulation.cells(origin.get(), discrete) <= MOST_CELLS) {
      double[] table = Tabulation.of(origin.get(), discrete);
      IntStream.range(0, table.length).filter(cell -> table[cell] == 0).forEach(zeros::set);
    }
    return zeros;
  }
}
