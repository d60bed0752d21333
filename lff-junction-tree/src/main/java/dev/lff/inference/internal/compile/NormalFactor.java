package dev.lff.inference.internal.compile;

import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The factor {@code exp(-(residual / sd)^2 / 2)}. Its normaliser is kept elsewhere. */
public record NormalFactor(Formula residual, Formula sd) {
  /** Returns the factor's logarithm. */
  public Formula log(Circuit circuit) {
    return circuit.times(
        -0.5, circuit.times(circuit.square(residual), circuit.square(circuit.reciprocal(sd))));
  }

  /** Returns the numbers of the inputs that enter, in rising order. */
  public int[] inputs() {
    return IntStream.concat(Arrays.stream(residual.inputs()), Arrays.stream(sd.inputs()))
        .distinct()
        .sorted()
        .toArray();
  }

  NormalFactor map(UnaryOperator<Formula> change) {
    return new NormalFactor(change.apply(residual), change.apply(sd));
  }
}
