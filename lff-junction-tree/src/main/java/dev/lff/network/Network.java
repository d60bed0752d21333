package dev.lff.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.core.internal.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * An immutable Bayesian network: a conditional distribution for each variable, such that no
 * variable is its own ancestor. Their product is the joint distribution.
 */
public final class Network {
  private record Node(Variable variable, Conditional conditional, List<Variable> parents) {}

  private final Map<String, Node> nodes;
  private final List<Variable> variables;
  private final List<Variable> topologicalOrder;
  private final Supplier<ImmutableListMultimap<String, Variable>> arrays =
      Suppliers.memoize(this::findArrays);

  private Network(Map<String, Node> nodes) {
    this.nodes = ImmutableMap.copyOf(nodes);
    this.variables = nodes.values().stream().map(Node::variable).toList();
    for (Node node : nodes.values()) {
      node.conditional().checkFor(node.variable());
      node.parents().forEach(parent -> checkParent(node.variable(), parent));
    }
    this.topologicalOrder = Ancestry.parentsFirst(variables, this::parents);
  }

  /** Returns an empty builder. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the variables in the order in which they were added. */
  public List<Variable> variables() {
    return variables;
  }

  /** Returns the variables with each after its parents, in the same order on every run. */
  public List<Variable> topologicalOrder() {
    return topologicalOrder;
  }

  /**
   * Returns the variable of a name.
   *
   * @throws IllegalArgumentException if there is none; the message offers the nearest name
   */
  public Variable variable(String name) {
    return node(name).variable();
  }

  /** Returns the variables named {@code name[...]} in the order added, which may be none. */
  public List<Variable> array(String name) {
    return arrays.get().get(name);
  }

  private ImmutableListMultimap<String, Variable> findArrays() {
    ImmutableListMultimap.Builder<String, Variable> found = ImmutableListMultimap.builder();
    for (Variable variable : variables) {
      ArrayElement.of(variable).ifPresent(element -> found.put(element.array(), variable));
    }
    return found.build();
  }

  /** As {@link #variable}, for one that must have named states. */
  public Discrete discrete(String name) {
    checkArgument(variable(name) instanceof Discrete, "%s is a number; use continuous(name)", name);
    return (Discrete) variable(name);
  }

  /** As {@link #variable}, for one that must be a number, which includes a count. */
  public Continuous continuous(String name) {
    checkArgument(
        variable(name) instanceof Continuous, "%s has named states; use discrete(name)", name);
    return (Continuous) variable(name);
  }

  /**
   * Returns the distribution of a variable given its parents.
   *
   * @throws IllegalArgumentException if the variable is not in this network
   */
  public Conditional conditional(Variable variable) {
    return node(variable).conditional();
  }

  /**
   * Returns the parents of a variable, as {@link Conditional#parents} does but in constant time.
   *
   * @throws IllegalArgumentException if the variable is not in this network
   */
  public List<Variable> parents(Variable variable) {
    return node(variable).parents();
  }

  /**
   * Returns this network with some variables set by force, Pearl's do-operator: each loses its
   * parents, and has its value for certain.
   *
   * @throws IllegalArgumentException if a finding is not one state or value of a variable here
   */
  public Network intervene(Evidence settings) {
    Map<String, Node> changed = new LinkedHashMap<>(nodes);
    settings
        .findings()
        .forEach(
            (variable, finding) -> {
              node(variable);
              checkArgument(
                  finding instanceof Finding.Value,
                  "an intervention must set %s to one value",
                  variable);
              double value = ((Finding.Value) finding).value();
              checkArgument(
                  value == Math.rint(value) || !ConditionalChecks.isCount(conditional(variable)),
                  "%s is a count, so it cannot be set to %s",
                  variable,
                  value);
              changed.put(variable.name(), new Node(variable, certain(variable, value), List.of()));
            });
    return new Network(changed);
  }

  private static Conditional certain(Variable variable, double value) {
    if (!(variable instanceof Discrete discrete)) {
      return Conditionals.deterministic(value);
    }
    double[] probabilities = new double[discrete.size()];
    probabilities[(int) value] = 1;
    return Conditionals.table(List.of(), probabilities);
  }

  @Override
  public String toString() {
    return "Network of " + variables.size() + " variables";
  }

  private Node node(String name) {
    Node node = nodes.get(name);
    if (node == null) {
      throw new IllegalArgumentException(
          "the network has no variable '" + name + "'" + Names.suggestion(name, nodes.keySet()));
    }
    return node;
  }

  private Node node(Variable variable) {
    Node node = node(variable.name());
    checkArgument(
        node.variable().equals(variable),
        "the network's variable '%s' is of another kind or has other states",
        variable);
    return node;
  }

  private void checkParent(Variable child, Variable parent) {
    try {
      node(parent);
    } catch (IllegalArgumentException e) {
      throw new InvalidNetworkException(
          child, child + " depends on " + parent + ", but " + e.getMessage());
    }
  }

  /** Collects variables, in any order. It is not safe to share between threads. */
  public static final class Builder {
    private final Map<String, Node> nodes = new LinkedHashMap<>();

    private Builder() {}

    /**
     * Adds a variable. Its parents are the variables that the conditional names. A {@code
     * bernoulli} for a variable without states becomes the count {@code binomial(1, p)}.
     *
     * @throws InvalidNetworkException if a variable of this name was already added
     */
    public Builder add(Variable variable, Conditional conditional) {
      Node node =
          new Node(variable, BinaryCounts.lower(variable, conditional), conditional.parents());
      if (nodes.putIfAbsent(variable.name(), node) != null) {
        throw new InvalidNetworkException(variable, variable + " is defined twice");
      }
      return this;
    }

    /**
     * Returns the network, in time linear in the size of its definition.
     *
     * @throws InvalidNetworkException if there is a cycle, a parent that was not added, or a
     *     conditional that fails {@link Conditional#checkFor}
     */
    public Network build() {
      return new Network(nodes);
    }
  }
}
