package dev.lff.cli.report;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import dev.lff.cli.display.Family;
import dev.lff.core.Variable;
import dev.lff.network.Network;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The graph of a network in which each array is one node. A chain is its own parent. */
final class Plates {
  private final Map<Family, List<Variable>> members;
  private final SetMultimap<Family, Family> parents = LinkedHashMultimap.create();

  Plates(Network network) {
    members = Family.group(network.variables());
    members.forEach(
        (family, variables) ->
            variables.stream()
                .flatMap(variable -> network.parents(variable).stream())
                .forEach(parent -> parents.put(family, Family.of(parent))));
  }

  Set<Family> nodes() {
    return members.keySet();
  }

  List<Variable> members(Family node) {
    return requireNonNull(members.get(node));
  }

  Set<Family> parents(Family node) {
    return parents.get(node);
  }

  boolean isChain(Family node) {
    return parents.containsEntry(node, node);
  }

  int arcs() {
    return parents.size();
  }
}
