package dev.lff.network;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.regression.Dataset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The rows of a data set, over which part of a model is repeated. An array is written as a variable
 * that lends its name and any states to its elements. A plate is immutable.
 *
 * <pre>{@code
 * Plate plots = Plate.over(data);
 * for (Plate.Row plot : plots.distinct("farm")) {
 *   model.add(plot.element(level, "farm"), normal(mu, tau));
 * }
 * for (Plate.Row plot : plots.rows()) {
 *   model.observe(plot, harvest, normal(plot.element(level, "farm"), sigma));
 * }
 * }</pre>
 */
public final class Plate {
  /** Beyond this, whole numbers that differ may be held as the same. */
  private static final double LARGEST_WHOLE = 0x1p53 - 1;

  private final Dataset data;
  private final Map<String, double[]> columns = new HashMap<>();

  private Plate(Dataset data) {
    this.data = data;
    data.variables().forEach(column -> columns.put(column.name(), data.values(column.name())));
  }

  /**
   * Returns the plate of a data set.
   *
   * @throws IllegalArgumentException if its rows have weights, which a model would ignore
   */
  public static Plate over(Dataset data) {
    checkArgument(
        Arrays.stream(data.weights()).allMatch(weight -> weight == 1),
        "a model cannot use the weights of rows; make them a column, and name it in the model");
    return new Plate(data);
  }

  /** Returns every row, in order. */
  public List<Row> rows() {
    return IntStream.range(0, data.rows()).mapToObj(Row::new).toList();
  }

  /**
   * Returns the first row with each value of a column: numbers in rising order, and categories as
   * they appear.
   *
   * @throws IllegalArgumentException if there is no such column, or it has a gap
   */
  public List<Row> distinct(String column) {
    Set<Double> seen = new HashSet<>();
    List<Row> firsts = new ArrayList<>();
    for (Row row : rows()) {
      if (seen.add(row.filled(column) + 0.0)) {
        firsts.add(row);
      }
    }
    if (data.variable(column) instanceof Continuous) {
      firsts.sort(Comparator.comparingDouble(row -> row.filled(column)));
    }
    return List.copyOf(firsts);
  }

  /**
   * One row. A method that names a column throws {@link IllegalArgumentException} if there is no
   * such column, or if it needs the cell and finds a gap.
   */
  public final class Row {
    private final int position;

    private Row(int position) {
      this.position = position;
    }

    /** Returns the row's number, from 1. */
    public int index() {
      return position + 1;
    }

    /** Returns whether a cell is missing. */
    public boolean isGap(String column) {
      return Double.isNaN(cell(column));
    }

    /** Returns a cell of a column of numbers. */
    public double number(String column) {
      checkArgument(
          data.variable(column) instanceof Continuous,
          "column '%s' holds categories; use label(column)",
          column);
      return filled(column);
    }

    /** Returns a cell as an index or a state spells it: a category, or a whole number. */
    public String label(String column) {
      double value = filled(column);
      if (data.variable(column) instanceof Discrete categories) {
        return categories.states().get((int) value);
      }
      if (value != Math.rint(value) || Math.abs(value) > LARGEST_WHOLE) {
        throw new IllegalArgumentException(
            "column '%s' holds %s in row %s, but a label is a category or a whole number of up to 15 digits"
                .formatted(column, value, index()));
      }
      return Long.toString((long) value);
    }

    /** Returns this row's element of an array, {@code array[i]}. */
    public <V extends Variable> V element(V array) {
      return named(array, Integer.toString(index()));
    }

    /** Returns the element that this row's cells choose, {@code array[first[i], more[i], ...]}. */
    public <V extends Variable> V element(V array, String first, String... more) {
      StringBuilder index = new StringBuilder(label(first));
      for (String column : more) {
        index.append(',').append(label(column));
      }
      return named(array, index.toString());
    }

    private double cell(String column) {
      double[] values = columns.get(column);
      return (values != null ? values : data.values(column))[position];
    }

    private double filled(String column) {
      checkArgument(
          !isGap(column),
          "column '%s' has a gap in row %s, but its value is needed",
          column,
          index());
      return cell(column);
    }

    @Override
    public String toString() {
      return "row " + index();
    }
  }

  @SuppressWarnings("unchecked") // The element is of the array's own final class.
  private static <V extends Variable> V named(V array, String index) {
    String name = new ArrayElement(array.name(), index).name();
    return (V)
        (array instanceof Discrete discrete
            ? Variable.discrete(name, discrete.states())
            : Variable.real(name));
  }
}
