package dev.lff.benchmarks.inference;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.lff.core.Expression.constant;
import static dev.lff.core.Expression.lambda;
import static dev.lff.core.Expression.log;

import com.google.common.collect.Maps;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import dev.lff.network.Conditional.Deterministic;
import dev.lff.network.Conditional.Parametric;
import dev.lff.network.Conditional.Truncated;
import dev.lff.network.Evidence;
import dev.lff.network.Family;
import dev.lff.network.Finding;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Draws batches of weighted samples, parents first. An observed variable is not drawn, but adds its
 * log density to the weight. A sample whose weight has become 0 is drawn no further.
 */
final class ForwardSampler {
  /** Truncation is by rejection, which is of no use if the bounds keep almost nothing. */
  private static final int MAX_REJECTIONS = 10_000_000;

  private final Columns columns;
  private final Variates variates;
  private final List<Consumer<Selection>> steps = new ArrayList<>();
  private final Selection possible = new Selection();
  private final double[] logWeights = new double[Selection.BATCH];
  private final double[] packed = new double[Selection.BATCH];

  ForwardSampler(Network network, Evidence evidence, long seed) {
    columns = new Columns(evidence);
    variates = new Variates(seed);
    for (Variable variable : network.topologicalOrder()) {
      Finding finding = evidence.findings().get(variable);
      Function<Conditional, Consumer<Selection>> compiler =
          finding instanceof Finding.Value value
              ? row -> weigh(logLikelihood(variable, row, value.value()))
              : row -> draw(variable, row);
      steps.add(Branching.compile(network.conditional(variable), columns, compiler));
      if (finding instanceof Finding.Between interval) {
        steps.add(restrict(columns.of(variable), interval));
      } else if (finding instanceof Finding.Likelihood likelihood) {
        double[] logs = likelihood.weights().stream().mapToDouble(Math::log).toArray();
        steps.add(weigh(lambda(variable, state -> logs[(int) state])));
      }
      if (finding != null) {
        steps.add(selection -> selection.keepPossible(logWeights));
      }
    }
  }

  /** Returns {@code count} draws from the prior of every variable. */
  static Map<Variable, double[]> prior(Network network, int count, long seed) {
    ForwardSampler sampler = new ForwardSampler(network, Evidence.none(), seed);
    Map<Variable, double[]> draws = Maps.toMap(network.variables(), unused -> new double[count]);
    for (int start = 0; start < count; start += Selection.BATCH) {
      sampler.nextBatch();
      int length = Math.min(Selection.BATCH, count - start);
      for (Map.Entry<Variable, double[]> entry : draws.entrySet()) {
        System.arraycopy(sampler.column(entry.getKey()), 0, entry.getValue(), start, length);
      }
    }
    return draws;
  }

  /** Returns the array that holds an unobserved variable's values after each batch. */
  double[] column(Variable variable) {
    return columns.of(variable);
  }

  /** Draws a batch, and returns its log weights in an array that the next batch reuses. */
  double[] nextBatch() {
    Arrays.fill(logWeights, 0);
    possible.selectFirst(Selection.BATCH);
    for (int i = 0; i < steps.size(); i++) {
      steps.get(i).accept(possible);
    }
    return logWeights;
  }

  private static Expression logLikelihood(Variable variable, Conditional row, double value) {
    return variable instanceof Discrete
        ? log(StateProbabilities.of(row).get((int) value))
        : LogDensities.of(row, constant(value));
  }

  private Consumer<Selection> weigh(Expression logLikelihood) {
    Program program = new Program(columns);
    double[] terms = program.add(logLikelihood);
    return selection -> {
      program.run(selection);
      for (int i = 0; i < selection.size(); i++) {
        logWeights[selection.position(i)] += terms[i];
      }
    };
  }

  private Consumer<Selection> restrict(double[] column, Finding.Between interval) {
    return selection -> {
      for (int i = 0; i < selection.size(); i++) {
        if (!interval.contains(column[selection.position(i)])) {
          logWeights[selection.position(i)] = Double.NEGATIVE_INFINITY;
        }
      }
    };
  }

  private Consumer<Selection> draw(Variable variable, Conditional row) {
    Program program = new Program(columns);
    Loops.Loop fill = filler(variable, row, program);
    double[] column = columns.of(variable);
    return selection -> {
      program.run(selection);
      fill.run(selection.size());
      selection.scatter(packed, column);
    };
  }

  /** Adds the row's parameters to the program, and returns the loop that then draws from it. */
  private Loops.Loop filler(Variable variable, Conditional row, Program program) {
    if (variable instanceof Discrete discrete) {
      double[][] probabilities =
          program.addAll(StateProbabilities.of(row).subList(0, discrete.size() - 1));
      return count -> variates.fillStates(probabilities, packed, count);
    }
    if (row instanceof Deterministic point) {
      double[] values = program.add(point.value());
      return count -> System.arraycopy(values, 0, packed, 0, count);
    }
    if (row instanceof Truncated truncated && truncated.inner() instanceof Parametric inner) {
      double[][] parameters = program.addAll(inner.parameters());
      double[] lower = program.add(truncated.lower());
      double[] upper = program.add(truncated.upper());
      return count -> {
        for (int i = 0; i < count; i++) {
          packed[i] = drawWithin(inner.family(), parameters, i, lower[i], upper[i]);
        }
      };
    }
    checkArgument(row instanceof Parametric, "the baselines do not support %s", row);
    Parametric parametric = (Parametric) row;
    double[][] parameters = program.addAll(parametric.parameters());
    return count -> variates.fill(parametric.family(), parameters, packed, count);
  }

  private double drawWithin(
      Family family, double[][] parameters, int i, double lower, double upper) {
    for (int attempt = 0; attempt < MAX_REJECTIONS; attempt++) {
      double x = variates.draw(family, parameters, i);
      if (lower <= x && x <= upper) {
        return x;
      }
    }
    throw new IllegalArgumentException(
        "too little of a " + family.languageName() + " lies between " + lower + " and " + upper);
  }
}
