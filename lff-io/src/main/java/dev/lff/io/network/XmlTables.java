package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.internal.model.Tabulation;
import dev.lff.network.Conditionals;
import dev.lff.network.Network;
import dev.lff.network.ProbabilityTable;
import java.util.List;

/** Flat tables, with the first parent slowest and the child fastest, as both XML formats have. */
final class XmlTables {
  /** A probability takes up to 25 characters, so these fit in a file of 256 MiB. */
  private static final long MAX_WRITTEN = Math.min(1 << 23, Runtime.getRuntime().maxMemory() / 256);

  private XmlTables() {}

  static ProbabilityTable read(Discrete child, List<Discrete> parents, XmlElement element) {
    double[] cells = element.numbers();
    element
        .source()
        .check(element.offset(), () -> FlatTable.checkLength(child, parents, cells.length));
    try {
      return Conditionals.table(parents, cells);
    } catch (IllegalArgumentException e) {
      throw element.error(child + ": " + e.getMessage());
    }
  }

  /** Refuses a network that is not all discrete, or whose tables are too large to write. */
  static void checkWritable(Network network, String format) {
    checkArgument(!network.variables().isEmpty(), "the network has no variable");
    for (Variable variable : network.variables()) {
      checkArgument(
          variable instanceof Discrete,
          "%s holds only variables with named states, and %s has none; save the network as JSON",
          format,
          variable);
    }
    double cells = 0;
    for (Variable variable : network.variables()) {
      cells += Tabulation.cells(network, (Discrete) variable);
      checkArgument(
          cells <= MAX_WRITTEN,
          "the table of %s takes the network past the limit of %s probabilities for %s",
          variable,
          MAX_WRITTEN,
          format);
    }
  }

  static double[] cells(Network network, Discrete variable) {
    try {
      return TableText.tabulate(network, variable);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(variable + ": " + e.getMessage(), e);
    }
  }
}
