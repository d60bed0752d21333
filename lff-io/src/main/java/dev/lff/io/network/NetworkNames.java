package dev.lff.io.network;

import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.io.internal.LooseNames;
import dev.lff.network.Network;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds a network's variables and states by the names that a user typed. */
final class NetworkNames {
  private final Network network;
  private final Set<String> exact;
  private final LooseNames names;

  NetworkNames(Network network) {
    this.network = network;
    exact = network.variables().stream().map(Variable::name).collect(Collectors.toSet());
    names = new LooseNames(exact);
  }

  boolean has(String name) {
    return exact.contains(spelling(name));
  }

  Variable variable(String name) {
    return network.variable(spelling(name));
  }

  static String state(Discrete variable, String name) {
    return new LooseNames(variable.states()).spelling(unpadded(name, variable.states()));
  }

  private String spelling(String name) {
    return names.spelling(unpadded(name, exact));
  }

  // Blanks round a name are dropped, unless they are part of it.
  private static String unpadded(String text, Collection<String> known) {
    return known.contains(text) ? text : text.strip();
  }
}
