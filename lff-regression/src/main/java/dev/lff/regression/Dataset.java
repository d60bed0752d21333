package dev.lff.regression;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.core.internal.Names;
import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Immutable named columns of equal length, of numbers or of categories, and a weight for each row.
 * Any cell may be missing. No column is special: the target is named when a model is fitted, and a
 * model finds its inputs by name.
 */
public final class Dataset {
  /** The largest magnitude of a value. It leaves room to sum squares without overflow. */
  public static final double LARGEST = 1e100;

  private static final class Column {
    final Variable variable;
    final double[] values;

    Column(Variable variable, double[] values) {
      this.variable = variable;
      this.values = values;
    }
  }

  private final ImmutableMap<String, Column> columns;
  private final double[] weights;

  private Dataset(Map<String, Column> columns, double[] weights) {
    this.columns = ImmutableMap.copyOf(columns);
    this.weights = weights;
  }

  /** Returns a builder with no columns. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the number of rows. */
  public int rows() {
    return weights.length;
  }

  /** Returns a variable for each column, in the order added. Categories make a discrete one. */
  public List<Variable> variables() {
    return columns.values().stream().map(column -> column.variable).toList();
  }

  /**
   * Returns the variable of a column.
   *
   * @throws IllegalArgumentException if there is none of that name
   */
  public Variable variable(String name) {
    return column(name).variable;
  }

  /**
   * Returns a copy of a column. A category is given by its position, and a missing cell is NaN.
   *
   * @throws IllegalArgumentException if there is none of that name
   */
  public double[] values(String name) {
    return column(name).values.clone();
  }

  /** Returns the rows that have a value in a column and a positive weight, for {@link #select}. */
  public int[] rowsWith(String name) {
    double[] values = values(name);
    double[] rowWeights = weights();
    return IntStream.range(0, values.length)
        .filter(row -> !Double.isNaN(values[row]) && rowWeights[row] > 0)
        .toArray();
  }

  /**
   * Returns the column of a variable's name as that variable's values. Categories are matched to
   * its states by name, and given by the states' positions.
   *
   * @throws IllegalArgumentException if there is no such column, it is of the other kind, or it
   *     holds a category that is no state
   */
  public double[] values(Variable variable) {
    double[] values = values(variable.name());
    Variable found = variable(variable.name());
    if (variable instanceof Discrete wanted && found instanceof Discrete held) {
      for (int row = 0; row < values.length; row++) {
        try {
          values[row] =
              Double.isNaN(values[row])
                  ? Double.NaN
                  : wanted.indexOf(held.states().get((int) values[row]));
        } catch (IllegalArgumentException unknown) {
          throw new IllegalArgumentException(
              "in row " + (row + 1) + ": " + unknown.getMessage(), unknown);
        }
      }
    } else {
      checkArgument(
          variable.equals(found) || Arrays.stream(values).allMatch(Double::isNaN),
          "%s has %s, but its column holds %s",
          variable,
          variable instanceof Discrete ? "named states" : "numbers",
          found instanceof Discrete ? "categories" : "numbers");
    }
    return values;
  }

  /** Returns each row's weight, which is 1 unless others were given. */
  public double[] weights() {
    return weights.clone();
  }

  private Column column(String name) {
    Column column = columns.get(name);
    if (column == null) {
      throw new IllegalArgumentException(
          "there is no column '" + name + "'" + Names.suggestion(name, columns.keySet()));
    }
    return column;
  }

  /** Returns the given rows, counted from 0, in the order given. */
  public Dataset select(int... rows) {
    for (int row : rows) {
      checkArgument(row >= 0 && row < rows(), "there is no row %s among %s", row, rows());
    }
    return new Dataset(
        Maps.transformValues(
            columns, column -> new Column(column.variable, pick(column.values, rows))),
        pick(weights, rows));
  }

  private static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }

  @Override
  public String toString() {
    return rows() + " rows of " + columns.keySet();
  }

  /**
   * Collects columns. Each method throws {@link IllegalArgumentException} if a name is empty or
   * taken, or a length differs from the earlier ones.
   */
  public static final class Builder {
    private final Map<String, Column> columns = new LinkedHashMap<>();
    private double @Nullable [] weights;

    private Builder() {}

    /** Adds a copy of a column of numbers within ±1e100. NaN marks a missing cell. */
    public Builder add(String name, double... values) {
      for (int row = 0; row < values.length; row++) {
        if (Math.abs(values[row]) > LARGEST) {
          throw new IllegalArgumentException(
              "column '%s' holds %s at index %s; values must lie within ±%s"
                  .formatted(name, values[row], row, LARGEST));
        }
      }
      checkNew(name, values.length);
      columns.put(name, new Column(Variable.real(name), values.clone()));
      return this;
    }

    /**
     * Adds a copy of a variable's column. A state is given by its position, and NaN marks a missing
     * cell.
     */
    public Builder add(Variable variable, double... values) {
      if (!(variable instanceof Discrete discrete)) {
        return add(variable.name(), values);
      }
      for (int row = 0; row < values.length; row++) {
        double value = values[row];
        checkArgument(
            Double.isNaN(value)
                || (value >= 0 && value < discrete.size() && value == Math.rint(value)),
            "column '%s' holds %s at index %s, which is not the position of a state",
            variable.name(),
            value,
            row);
      }
      checkNew(variable.name(), values.length);
      columns.put(variable.name(), new Column(variable, values.clone()));
      return this;
    }

    /** Adds a column of categories, in order of first appearance. Null marks a missing cell. */
    public Builder add(String name, List<? extends @Nullable String> categories) {
      checkNew(name, categories.size());
      Map<String, Integer> positions = new LinkedHashMap<>();
      double[] values = new double[categories.size()];
      int row = 0;
      for (String category : categories) {
        values[row++] =
            category == null
                ? Double.NaN
                : positions.computeIfAbsent(category, unused -> positions.size());
      }
      Variable variable =
          positions.isEmpty()
              ? Variable.real(name)
              : Variable.discrete(name, List.copyOf(positions.keySet()));
      columns.put(name, new Column(variable, values));
      return this;
    }

    /**
     * Gives each row a weight from 0 to 1e100. Only their ratios matter: a row of twice the weight
     * is taken to have half the noise variance, and one of weight 0 is left out of training.
     */
    public Builder weights(double... weights) {
      for (int row = 0; row < weights.length; row++) {
        if (!(weights[row] >= 0 && weights[row] <= LARGEST)) {
          throw new IllegalArgumentException(
              "the weight at index %s is %s; weights must lie between 0 and %s"
                  .formatted(row, weights[row], LARGEST));
        }
      }
      checkLength("the list of weights", weights.length);
      this.weights = weights.clone();
      return this;
    }

    private void checkNew(String name, int length) {
      checkArgument(!name.isEmpty(), "a column needs a name");
      checkArgument(!columns.containsKey(name), "there are two columns named '%s'", name);
      checkLength("column '" + name + "'", length);
    }

    private void checkLength(String what, int length) {
      if (weights == null) {
        weights = Vectors.ones(length);
      }
      checkArgument(
          length == weights.length,
          "%s has %s rows, but the others have %s",
          what,
          length,
          weights.length);
    }

    /** Returns the data set. */
    public Dataset build() {
      return new Dataset(columns, weights == null ? new double[0] : weights);
    }
  }
}
