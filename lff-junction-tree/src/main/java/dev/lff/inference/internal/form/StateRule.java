package dev.lff.inference.internal.form;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Visits each state of a variable. */
final class StateRule implements Rule {
  private final double[] input;
  private final Consumer<double[]> logDensity;
  private final List<double[]> logs;

  /** Takes the array from which the density reads the variable. */
  StateRule(Batch batch, int states, double[] input, Consumer<double[]> logDensity) {
    this.input = input;
    this.logDensity = logDensity;
    logs = Stream.generate(batch::newArray).limit(states).toList();
  }

  @Override
  public List<double[]> evaluate() {
    for (int state = 0; state < logs.size(); state++) {
      node(state);
      logDensity.accept(logs.get(state));
    }
    return logs;
  }

  @Override
  public double[] node(int position) {
    Arrays.fill(input, position);
    return input;
  }
}
