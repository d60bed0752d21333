package dev.lff.network;

import dev.lff.core.Variable;

/** A network that defines no distribution. The message is ready to show. */
public final class InvalidNetworkException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String variableName;

  /** Takes the variable whose definition is at fault, and a message that names it. */
  public InvalidNetworkException(Variable variable, String message) {
    super(message);
    this.variableName = variable.name();
  }

  /** Returns the name of the variable whose definition is at fault. */
  public String variableName() {
    return variableName;
  }
}
