package dev.lff.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import dev.lff.core.Continuous;
import dev.lff.core.Variable;
import dev.lff.inference.Posterior;
import java.util.Arrays;
import java.util.List;

/** The correlation of each numeric target with each. It is NaN where an sd is 0 or missing. */
record Correlations(List<String> variables, List<List<Double>> rows) {
  private static final int MOST_VARIABLES = 200;

  /** Refuses targets that can have no matrix, which is known before any inference. */
  static void check(List<Variable> unobservedTargets) {
    int count = numeric(unobservedTargets).size();
    checkArgument(count > 0, "--correlations needs a numeric target that is not observed");
    checkArgument(
        count <= MOST_VARIABLES,
        "--correlations takes at most %s numeric variables, and this query has %s; name fewer"
            + " with --target",
        MOST_VARIABLES,
        count);
  }

  static Correlations of(Posterior posterior) {
    List<Continuous> numbers = numeric(posterior.variables());
    return new Correlations(
        numbers.stream().map(Continuous::name).toList(),
        Arrays.stream(posterior.correlations(numbers)).map(Doubles::asList).toList());
  }

  private static List<Continuous> numeric(List<Variable> variables) {
    return ImmutableList.copyOf(Iterables.filter(variables, Continuous.class));
  }
}
