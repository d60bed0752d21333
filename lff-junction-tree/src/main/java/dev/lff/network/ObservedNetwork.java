package dev.lff.network;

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
}
