package dev.lff.inference.internal.grid;

import java.util.List;

/**
 * How far a posterior's density can be trusted along one axis. It travels with the basis, so that
 * it outlasts the algebra and saving, and tells a later query that uses the density as a prior.
 *
 * @param errors at each node, the signed relative error of the marginal, from -1 to 1
 * @param jumps the inner borders at which the density truly jumps
 * @param cutBelow whether the true density goes on below the panels
 * @param cutAbove whether it goes on above them
 */
public record Uncertainty(
    List<Double> errors, List<Double> jumps, boolean cutBelow, boolean cutAbove) {
  public Uncertainty {
    errors = List.copyOf(errors);
    jumps = List.copyOf(jumps);
  }
}
