package dev.lff.network;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A network with what was observed of it, as a model with data is once its loops are unrolled. */
public final class ObservedNetwork {
  private final Network network;
  private final Evidence evidence;

  private ObservedNetwork(Network network, Evidence evidence) {
    this.network = network;
    this.evidence = evidence;
  }

  /**
   * Returns the two together.
   *
   * @throws IllegalArgumentException if a finding is on a variable that the network lacks
   */
  public static ObservedNetwork of(Network network, Evidence evidence) {
    evidence.findings().keySet().forEach(network::conditional);
    return new ObservedNetwork(network, evidence);
  }

  /** Returns an empty builder. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the network, in which each element of an array is a variable. */
  public Network network() {
    return network;
  }

  /** Returns the observations. */
  public Evidence evidence() {
    return evidence;
  }

  @Override
  public String toString() {
    return network + ", with evidence on " + evidence.findings().size();
  }

  /** Collects variables and observations, in any order. It is not safe to share between threads. */
  public static final class Builder {
    private final Network.Builder variables = Network.builder();
    private final List<Function<Network, Evidence>> observations = new ArrayList<>();

    private Builder() {}

    /** As {@link Network.Builder#add}. */
    public Builder add(Variable variable, Conditional conditional) {
      variables.add(variable, conditional);
      return this;
    }

    /**
     * Adds a row's element of an array, and observes it as the cell in the column of the array's
     * name. A gap leaves it unobserved.
     *
     * @throws IllegalArgumentException if there is no such column, or the cell is of another kind
     */
    public Builder observe(Plate.Row row, Variable array, Conditional conditional) {
      Variable element = row.element(array);
      if (row.isGap(array.name())) {
        return add(element, conditional);
      }
      if (element instanceof Discrete discrete) {
        Evidence state = Evidence.of(discrete, row.label(array.name()));
        return add(element, conditional).observe(state);
      }
      double value = row.number(array.name());
      add(element, conditional);
      observations.add(network -> Evidence.of(network, (Continuous) element, value));
      return this;
    }

    /** Adds any other evidence, such as the bound on a censored value. */
    public Builder observe(Evidence evidence) {
      observations.add(unused -> evidence);
      return this;
    }

    /**
     * Returns the network and its evidence.
     *
     * @throws IllegalArgumentException if {@link Network.Builder#build} fails, or an observation is
     *     one that its variable cannot have
     */
    public ObservedNetwork build() {
      Network network = variables.build();
      return of(
          network, Evidence.allOf(observations.stream().map(each -> each.apply(network)).toList()));
    }
  }
}
