package dev.lff.learning.internal;

import dev.lff.core.Variable;
import dev.lff.core.internal.Vectors;
import dev.lff.regression.Dataset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows that say anything, with a value or NaN for each variable, parents first. */
public final class Records {
  private final List<Variable> variables;
  private final double[][] rows;
  private final double[] weights;

  Records(List<Variable> variables, double[][] rows, double[] weights) {
    this.variables = variables;
    this.rows = rows;
    this.weights = weights;
  }

  /** Matches columns to variables by name, and scales the weights to a mean of 1. */
  public static Records of(Dataset data, Outline outline) {
    Set<String> present = data.variables().stream().map(Variable::name).collect(Collectors.toSet());
    List<Variable> variables = new ArrayList<>();
    List<double[]> columns = new ArrayList<>();
    for (String name : outline.order()) {
      Variable variable = outline.declared().get(name);
      variable = variable == null ? data.variable(name) : variable;
      boolean hidden = outline.kept().containsKey(name) && !present.contains(name);
      variables.add(variable);
      columns.add(hidden ? Vectors.scaled(Double.NaN, data.weights()) : data.values(variable));
    }
    double[] weights = data.weights();
    int[] used =
        IntStream.range(0, data.rows())
            .filter(
                row -> weights[row] > 0 && columns.stream().anyMatch(c -> !Double.isNaN(c[row])))
            .toArray();
    double mean = Arrays.stream(used).mapToDouble(row -> weights[row]).average().orElse(1);
    return new Records(
        List.copyOf(variables),
        Arrays.stream(used)
            .mapToObj(row -> columns.stream().mapToDouble(column -> column[row]).toArray())
            .toArray(double[][]::new),
        Arrays.stream(used).mapToDouble(row -> weights[row] / mean).toArray());
  }

  public int size() {
    return rows.length;
  }

  List<Variable> variables() {
    return variables;
  }

  /** Returns the row itself, not a copy. */
  double[] row(int row) {
    return rows[row];
  }

  double weight(int row) {
    return weights[row];
  }

  double[] column(int position) {
    return Arrays.stream(rows).mapToDouble(row -> row[position]).toArray();
  }

  /** Returns the rows that have a value at all of some positions. */
  int[] having(int[] positions) {
    return IntStream.range(0, size())
        .filter(row -> Arrays.stream(positions).noneMatch(k -> Double.isNaN(rows[row][k])))
        .toArray();
  }
}
