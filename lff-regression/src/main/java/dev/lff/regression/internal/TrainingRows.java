package dev.lff.regression.internal;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.Axis;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.regression.Dataset;
import java.util.Arrays;
import java.util.List;

/**
 * The rows that can teach something: those with a target and a weight.
 *
 * @param inputs all columns but the target
 * @param warnings what was left out, as sentences to show
 */
public record TrainingRows(
    Dataset data, String target, List<Variable> inputs, List<String> warnings) {
  /** Selects the rows, and refuses data that are too few. */
  public static TrainingRows of(Dataset all, String target) {
    checkArgument(
        !(all.variable(target) instanceof Discrete),
        "the target '%s' must hold numbers, not categories",
        target);
    List<Variable> inputs =
        all.variables().stream().filter(variable -> !variable.name().equals(target)).toList();
    checkArgument(!inputs.isEmpty(), "training needs a column besides the target '%s'", target);
    int[] usable = all.rowsWith(target);
    checkArgument(
        usable.length >= 2, "training needs at least 2 rows with a target, not %s", usable.length);
    long missing = Arrays.stream(all.values(target)).filter(Double::isNaN).count();
    return new TrainingRows(
        usable.length == all.rows() ? all : all.select(usable),
        target,
        inputs,
        missing == 0
            ? List.of()
            : List.of(
                "%s of %s rows have no '%s', and were left out"
                    .formatted(missing, all.rows(), target)));
  }

  /** Returns the marginal of each axis. */
  public List<Marginal> marginals(List<Axis> axes) {
    double[] weights = data.weights();
    return axes.stream()
        .map(axis -> Marginal.of(axis, Columns.read(data, axis.variable(), row -> {}), weights))
        .toList();
  }
}
