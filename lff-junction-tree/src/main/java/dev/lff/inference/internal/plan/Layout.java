package dev.lff.inference.internal.plan;

import dev.lff.inference.internal.compile.Latent;
import java.util.List;

/**
 * A hub, and what is left once it is fixed.
 *
 * @param factors those of the hub alone
 */
record Layout(List<Latent> hub, List<Factor> factors, List<Group> groups) {
  /** Each variable of a hub multiplies the points that it needs by about this; empirical. */
  static final double GROWTH = 3;

  /** Mapping and weighing a point costs about as much as this many factors. */
  private static final double OVERHEAD = 100;

  /** Returns roughly the work of a query, in no unit. */
  double cost() {
    return Math.pow(GROWTH, hub.size())
        * (OVERHEAD + Group.weight(factors) + groups.stream().mapToDouble(Group::cost).sum());
  }
}
