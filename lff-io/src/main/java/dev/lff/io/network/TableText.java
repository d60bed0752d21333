package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.model.Tabulation;
import dev.lff.network.Network;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** What the writers of tables share. Each refusal names the format and the variable. */
final class TableText {
  /** The longest double, with its separator. */
  static final int BYTES_PER_NUMBER = 26;

  private final Network network;
  private final String format;

  TableText(Network network, String format) {
    checkArgument(!network.variables().isEmpty(), "%s cannot hold an empty network", format);
    this.network = network;
    this.format = format;
  }

  IllegalArgumentException refusal(Variable variable, String reason) {
    return new IllegalArgumentException(
        format + " cannot hold the variable " + Source.quote(variable.name()) + ": " + reason);
  }

  /** As {@link #refusal}, for a kind of distribution that the format lacks. */
  IllegalArgumentException tooRich(Variable variable, String reason) {
    return refusal(variable, reason + "; save the network as JSON");
  }

  /** Returns all the variables, and refuses a continuous one. */
  List<Discrete> discreteVariables() {
    for (Variable variable : network.variables()) {
      if (!(variable instanceof Discrete)) {
        throw tooRich(variable, "it is continuous");
      }
    }
    return network.variables().stream().map(Discrete.class::cast).toList();
  }

  /** Returns the parents that index a table, and refuses a continuous one of a discrete child. */
  List<Discrete> selectors(Variable variable) {
    List<Variable> parents = network.parents(variable);
    for (Variable parent : parents) {
      if (variable instanceof Discrete && !(parent instanceof Discrete)) {
        throw tooRich(variable, "it is discrete, but has the continuous parent " + parent);
      }
    }
    return parents.stream().filter(Discrete.class::isInstance).map(Discrete.class::cast).toList();
  }

  /** Refuses a network whose rows, each of at most the given length, may pass the limit. */
  void checkSize(ToDoubleFunction<Variable> bytesPerRow) {
    double total = 0;
    double most = 0;
    Variable largest = network.variables().get(0);
    for (Variable variable : network.variables()) {
      double rows =
          selectors(variable).stream().mapToDouble(Discrete::size).reduce(1, (a, b) -> a * b);
      double bytes = rows * bytesPerRow.applyAsDouble(variable);
      total += bytes;
      if (bytes > most) {
        most = bytes;
        largest = variable;
      }
    }
    if (total > Source.MAX_BYTES) {
      throw refusal(
          largest,
          "its table is the largest of a file that may take %s MiB, past the limit of %s MiB"
              .formatted((long) Math.ceil(total / (1 << 20)), Source.MAX_BYTES >> 20));
    }
  }

  /** Returns a name in double quotes, and refuses one that would not be read back as it is. */
  String quoted(Variable owner, String name) {
    if (name.indexOf('"') >= 0
        || CharMatcher.javaIsoControl().matchesAnyOf(name)
        || !UTF_8.newEncoder().canEncode(name)) {
      throw refusal(owner, Source.quote(name) + " has a double quote or an unprintable character");
    }
    return '"' + name + '"';
  }

  /** Returns the probabilities, with the first selector slowest and the variable fastest. */
  double[] cells(Discrete variable) {
    try {
      return tabulate(network, variable);
    } catch (IllegalArgumentException e) {
      throw refusal(variable, String.valueOf(e.getMessage()));
    }
  }

  /** As {@link #cells}, for a writer that words its own refusals. */
  static double[] tabulate(Network network, Discrete variable) {
    Parallel.checkInterrupt();
    double[] cells = Tabulation.of(network, variable);
    // Rounding can take a computed probability just past 1, which no reader accepts.
    Arrays.setAll(cells, i -> Math.min(1, cells[i]));
    return cells;
  }

  /** Appends the row that starts at a cell, with digits enough to give the same doubles. */
  static void appendRow(StringBuilder out, double[] cells, int first, int length, String gap) {
    for (int i = 0; i < length; i++) {
      out.append(i == 0 ? "" : gap).append(cells[first + i]);
    }
  }
}
