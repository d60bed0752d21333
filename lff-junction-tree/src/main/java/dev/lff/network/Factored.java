package dev.lff.network;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.Axis;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import java.util.List;

/**
 * A conditional density, or probability, that is given as an LFF of the child and its parents. It
 * keeps its factored form in inference, so it may have many parents. It is 0 outside the child's
 * domain, and a parent outside its own is held at the nearest end.
 *
 * <p>An answer is not converged if it rests on where the density is negative or within its noise,
 * or on where a posterior that it came from was not resolved.
 */
public record Factored(Variable child, Lff density) implements Conditional {
  /** How far, in the mean square over the parents, the integral may miss 1. */
  private static final double NORMALISATION = 1e-3;

  /** Checks that the domains are bounded, and that the density integrates to 1 over the child. */
  public Factored {
    for (Axis axis : density.axes()) {
      checkArgument(
          axis.variable() instanceof Discrete || axis.basis().domain().isBounded(),
          "%s needs a basis on a bounded interval",
          axis.variable());
    }
    double miss = density.integrate(child).minus(Lff.constant(1)).norm();
    checkArgument(
        miss <= NORMALISATION, "the density's integral over %s differs from 1 by %s", child, miss);
  }

  @Override
  public List<Variable> parents() {
    return density.variables().stream().filter(variable -> !variable.equals(child)).toList();
  }
}
