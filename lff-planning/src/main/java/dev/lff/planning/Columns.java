package dev.lff.planning;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.regression.Dataset;
import java.util.Arrays;

/** Reads a data set's columns as the values of a process's variables. */
final class Columns {
  private Columns() {}

  /** Returns the column of a variable's name. Its categories are matched to the states by name. */
  static double[] read(Dataset data, Variable variable) {
    Variable column = data.variable(variable.name());
    double[] values = data.values(variable.name());
    if (column instanceof Discrete categories && variable instanceof Discrete discrete) {
      return Arrays.stream(values)
          .map(
              value ->
                  Double.isNaN(value)
                      ? value
                      : discrete.indexOf(categories.states().get((int) value)))
          .toArray();
    }
    checkArgument(
        column.equals(variable) || Arrays.stream(values).allMatch(Double::isNaN),
        "the column '%s' must hold %s",
        variable,
        variable instanceof Discrete ? "categories" : "numbers");
    return values;
  }
}
