package dev.lff.inference.internal.compile;

import dev.lff.core.Variable;

/** Thrown where one finding has no probability, whatever the unobserved variables are. */
public final class Contradiction extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Variable variable;

  Contradiction(Variable variable) {
    super(variable.name(), null, false, false);
    this.variable = variable;
  }

  public Variable variable() {
    return variable;
  }
}
