package dev.lff.learning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.lff.core.Variable;
import dev.lff.learning.internal.Outline;
import dev.lff.network.Conditional;
import dev.lff.network.Network;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What is known of a network before it is learned: its arcs and, where wanted, the states of some
 * variables and conditionals written by hand. The data decide the kind of any other variable.
 * Immutable.
 */
public final class Structure {
  private final Outline outline;

  private Structure(Outline outline) {
    this.outline = outline;
  }

  /** Returns a builder with no variable. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns a network's variables and arcs. A probability that is 0 in one of its tables stays 0.
   *
   * @param kept the variables whose conditionals stay as they are; all others are learned
   */
  public static Structure of(Network network, Collection<? extends Variable> kept) {
    Builder builder = new Builder();
    network.variables().forEach(builder::add);
    kept.forEach(variable -> builder.add(variable, network.conditional(variable)));
    for (Variable child : network.variables()) {
      network.parents(child).forEach(parent -> builder.arc(parent.name(), child.name()));
    }
    return builder.build(Optional.of(network));
  }

  /** Returns the variables' names, in the order of their first mention. */
  public List<String> names() {
    return List.copyOf(outline.parents().keySet());
  }

  /** Returns the variable of a name, unless the data are to decide its kind. */
  public Optional<Variable> variable(String name) {
    return Optional.ofNullable(outline.declared().get(name));
  }

  /** Returns whether a variable's conditional is given, so that it needs no column. */
  public boolean isWritten(String name) {
    return outline.kept().containsKey(name);
  }

  Outline outline() {
    return outline;
  }

  /** Collects variables and arcs, in any order. It is not safe to share between threads. */
  public static final class Builder {
    private final Map<String, Set<String>> parents = new LinkedHashMap<>();
    private final Map<String, Variable> declared = new HashMap<>();
    private final Map<String, Conditional> kept = new HashMap<>();

    private Builder() {}

    /** Adds an arc, and the variables at its ends. */
    public Builder arc(String parent, String child) {
      add(parent);
      parentsOf(child).add(parent);
      return this;
    }

    /** Adds a variable, which need have no arc. */
    public Builder add(String name) {
      parentsOf(name);
      return this;
    }

    /** Adds a variable of a known kind. It keeps its states in order, also those the data lack. */
    public Builder add(Variable variable) {
      Variable earlier = declared.putIfAbsent(variable.name(), variable);
      checkArgument(
          earlier == null || earlier.equals(variable),
          "%s is declared twice, with other kinds or states",
          variable);
      return add(variable.name());
    }

    /** Adds a variable whose conditional is not learned, with its parents. It needs no column. */
    public Builder add(Variable variable, Conditional conditional) {
      conditional.checkFor(variable);
      Conditional earlier = kept.putIfAbsent(variable.name(), conditional);
      checkArgument(
          earlier == null || earlier.equals(conditional), "%s is defined twice", variable);
      conditional.parents().forEach(parent -> add(parent).arc(parent.name(), variable.name()));
      return add(variable);
    }

    private Set<String> parentsOf(String name) {
      checkArgument(!name.isEmpty(), "a variable needs a name");
      return parents.computeIfAbsent(name, unused -> new LinkedHashSet<>());
    }

    /**
     * Returns the structure.
     *
     * @throws IllegalArgumentException if it is empty, has a cycle, or has an arc into a written
     *     conditional that does not name the parent
     */
    public Structure build() {
      return build(Optional.empty());
    }

    private Structure build(Optional<Network> origin) {
      checkArgument(!parents.isEmpty(), "the structure has no variable");
      kept.forEach(
          (name, conditional) ->
              checkArgument(
                  conditional.parents().size() == parentsOf(name).size(),
                  "%s has arcs from %s, but its conditional names only %s",
                  name,
                  parentsOf(name),
                  conditional.parents()));
      Map<String, List<String>> lists =
          ImmutableMap.copyOf(Maps.transformValues(parents, List::copyOf));
      return new Structure(
          new Outline(
              lists, Outline.parentsFirst(lists), Map.copyOf(declared), Map.copyOf(kept), origin));
    }
  }
}
