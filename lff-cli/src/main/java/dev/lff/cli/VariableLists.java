package dev.lff.cli;

import dev.lff.core.Variable;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The variables that an option's comma lists name, one by one or as whole arrays. */
final class VariableLists {
  private final Set<Variable> all = new LinkedHashSet<>();
  private final Set<Variable> singled = new LinkedHashSet<>();

  VariableLists(Network network, String option, List<String> lists) {
    Set<String> names =
        lists.isEmpty()
            ? Set.of()
            : network.variables().stream().map(Variable::name).collect(Collectors.toSet());
    for (String list : lists) {
      // A name may itself hold a comma.
      for (String name : names.contains(list) ? List.of(list) : split(list)) {
        if (!names.contains(name) && !network.array(name).isEmpty()) {
          all.addAll(network.array(name));
          continue;
        }
        try {
          Variable variable = network.variable(names.contains(name) ? name : closedUp(name));
          all.add(variable);
          singled.add(variable);
        } catch (IllegalArgumentException e) {
          throw new IllegalArgumentException("in " + option + ": " + e.getMessage(), e);
        }
      }
    }
  }

  Set<Variable> all() {
    return all;
  }

  /** Returns those that were named one by one. */
  Set<Variable> singled() {
    return singled;
  }

  private static String closedUp(String name) {
    return name.replace(", ", ",");
  }

  /** Cuts at the commas that are not between an element's brackets. */
  private static List<String> split(String list) {
    List<String> names = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < list.length(); i++) {
      if (list.charAt(i) == '[') {
        int close = list.indexOf(']', i);
        int reopen = list.indexOf('[', i + 1);
        i = close > 0 && (reopen < 0 || close < reopen) ? close : i;
      } else if (list.charAt(i) == ',') {
        names.add(list.substring(start, i).strip());
        start = i + 1;
      }
    }
    names.add(list.substring(start).strip());
    return names;
  }
}
