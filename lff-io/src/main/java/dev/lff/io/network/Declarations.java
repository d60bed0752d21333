package dev.lff.io.network;

import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.core.internal.Names;
import dev.lff.io.InputException;
import dev.lff.network.Conditional;
import dev.lff.network.InvalidNetworkException;
import dev.lff.network.Network;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The variables of a file and their distributions, each with its place for the sake of errors. */
final class Declarations {
  static final String NO_VARIABLE = "the file defines no variable";

  private static final class Entry {
    final Variable variable;
    Token place;
    @Nullable Conditional conditional;

    Entry(Variable variable, Token place) {
      this.variable = variable;
      this.place = place;
    }
  }

  private final Source source;
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  Declarations(Source source) {
    this.source = source;
  }

  /** Declares a variable, which is continuous if it has no states. */
  void declare(Token name, List<Token> states) {
    List<String> names = states.stream().map(Token::text).toList();
    Variable variable =
        source.at(
            name.offset(),
            () ->
                names.isEmpty()
                    ? Variable.real(name.text())
                    : Variable.discrete(name.text(), names));
    Entry earlier = entries.putIfAbsent(name.text(), new Entry(variable, name));
    if (earlier != null) {
      throw repeated(name, " is already defined", earlier);
    }
  }

  void define(Token name, Conditional conditional) {
    Entry entry = entry(name);
    if (entry.conditional != null) {
      throw repeated(name, " already has a distribution", entry);
    }
    entry.conditional = conditional;
    entry.place = name;
  }

  Optional<Variable> find(String name) {
    return Optional.ofNullable(entries.get(name)).map(entry -> entry.variable);
  }

  Set<String> names() {
    return Collections.unmodifiableSet(entries.keySet());
  }

  Variable variable(Token name) {
    return entry(name).variable;
  }

  Discrete discrete(Token name) {
    if (variable(name) instanceof Discrete discrete) {
      return discrete;
    }
    throw source.error(
        name.offset(),
        "a variable with named states is needed here, and " + name.text() + " has none");
  }

  int position(Discrete variable, Token state) {
    return source.at(state.offset(), () -> variable.indexOf(state.text()));
  }

  /** Returns the position of each parent's state in the label of a row. */
  int[] positions(List<Discrete> parents, List<Token> states, Token row) {
    if (states.size() != parents.size()) {
      throw source.error(
          row.offset(),
          "a row needs one state for each of " + parents + ", but has " + states.size());
    }
    int[] positions = new int[states.size()];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = position(parents.get(i), states.get(i));
    }
    return positions;
  }

  Network build() {
    if (entries.isEmpty()) {
      throw source.error(0, NO_VARIABLE);
    }
    Network.Builder builder = Network.builder();
    for (Entry entry : entries.values()) {
      if (entry.conditional == null) {
        throw source.error(entry.place.offset(), entry.variable + " has no distribution");
      }
      builder.add(entry.variable, entry.conditional);
    }
    try {
      return builder.build();
    } catch (InvalidNetworkException e) {
      Entry blamed = Objects.requireNonNull(entries.get(e.variableName()));
      throw source.error(blamed.place.offset(), String.valueOf(e.getMessage()));
    }
  }

  private Entry entry(Token name) {
    Entry entry = entries.get(name.text());
    if (entry == null) {
      throw source.error(
          name.offset(),
          "there is no variable "
              + name.describe()
              + Names.suggestion(name.text(), entries.keySet()));
    }
    return entry;
  }

  private InputException repeated(Token name, String problem, Entry earlier) {
    return source.error(
        name.offset(), name.text() + problem + " on line " + source.line(earlier.place.offset()));
  }
}
