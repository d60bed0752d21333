package dev.lff.core;

import dev.lff.core.internal.Parallel;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A user's lambda, whose calls are counted, checked and can be interrupted. */
final class Target {
  private final List<Variable> variables;
  private final ToDoubleFunction<double[]> function;
  private long calls;

  Target(List<Line> lines, ToDoubleFunction<double[]> function) {
    variables = lines.stream().map(line -> line.axis().variable()).toList();
    this.function = function;
  }

  long calls() {
    return calls;
  }

  double at(double... point) {
    Parallel.checkInterrupt();
    calls++;
    double value = function.applyAsDouble(point.clone());
    if (!Double.isFinite(value)) {
      StringBuilder message = new StringBuilder("the function is " + value);
      for (int k = 0; k < point.length; k++) {
        message.append(k == 0 ? " at " : ", ").append(variables.get(k) + " = " + point[k]);
      }
      throw new IllegalArgumentException(message.toString());
    }
    return value;
  }
}
