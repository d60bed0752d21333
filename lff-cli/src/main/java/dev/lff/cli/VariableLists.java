package dev.lff.cli;

import com.google.common.collect.Maps;
import dev.lff.core.Variable;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The variables that an option's comma lists name, one by one or as whole arrays. */
final class VariableLists {
  private final Map<String, List<Variable>> byName = new LinkedHashMap<>();

  VariableLists(Network network, String option, List<String> lists) {
    Set<String> names =
        lists.isEmpty()
            ? Set.of()
            : network.variables().stream().map(Variable::name).collect(Collectors.toSet());
    for (String list : lists) {
      // A name may itself hold a comma.
      for (String name : names.contains(list) ? List.of(list) : split(list)) {
        try {
          byName.put(
              name, names.contains(name) ? List.of(network.variable(name)) : array(network, name));
        } catch (IllegalArgumentException e) {
          throw new IllegalArgumentException("in " + option + ": " + e.getMessage(), e);
        }
      }
    }
  }

  Set<Variable> all() {
    Set<Variable> all = new LinkedHashSet<>();
    byName.values().forEach(all::addAll);
    return all;
  }

  /** Returns the names that stand for nothing but variables with an observed value. */
  List<String> observed(Evidence evidence) {
    return List.copyOf(
        Maps.filterValues(
                byName,
                variables ->
                    variables.stream()
                        .allMatch(each -> evidence.findings().get(each) instanceof Finding.Value))
            .keySet());
  }

  /** Returns a whole array, or else an element that was typed with a space after its commas. */
  private static List<Variable> array(Network network, String name) {
    List<Variable> elements = network.array(name);
    return elements.isEmpty() ? List.of(network.variable(name.replace(", ", ","))) : elements;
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
