package dev.lff.inference.internal.compile;

import dev.lff.core.Variable;
import dev.lff.inference.internal.circuit.Formula;
import java.util.function.UnaryOperator;

/**
 * An unobserved variable that is integrated over, by way of one input of the circuit.
 *
 * @param input a coordinate on the whole real line, or else the position of a state
 * @param states how many states there are, or 0 for a coordinate
 * @param centre roughly where the coordinate lies given the variable's parents
 * @param spread roughly its standard deviation given them
 * @param isBounded whether the coordinate is a logarithm or a logit, as that of a scale is
 */
public record Latent(
    Variable variable,
    Formula input,
    int states,
    Formula centre,
    Formula spread,
    boolean isBounded) {
  public int number() {
    return input.number();
  }

  public boolean hasStates() {
    return states > 0;
  }

  Latent map(UnaryOperator<Formula> change) {
    return new Latent(
        variable, input, states, change.apply(centre), change.apply(spread), isBounded);
  }
}
