package dev.lff.learning.internal;

import static java.lang.Double.NEGATIVE_INFINITY;

import dev.lff.core.Expression;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Logistic regression: each state has a score that is linear in some parents. */
record SoftmaxLeaf(List<LinearForm> scores) implements Leaf {
  private static final int FIRST_STEPS = 25;

  /** Newton's method overshoots where the probabilities are near 0 or 1. */
  private static final double LONGEST_STEP = 1;

  static SoftmaxLeaf fit(Observations data, List<Integer> slopes) {
    // Of two states the first needs no score, and then inference can split the other's sum.
    int scored = data.child().states() == 2 ? 1 : data.child().states();
    List<LinearForm> zeros = Collections.nCopies(scored, LinearForm.zero(data, slopes));
    return (SoftmaxLeaf) new SoftmaxLeaf(zeros).improve(data, FIRST_STEPS);
  }

  private boolean isBinary() {
    return scores.size() == 1;
  }

  /** Returns, for each state, its probability in each row. */
  private double[][] probabilities(Observations data) {
    Stream<double[]> zero =
        Stream.generate(() -> new double[data.rows().size()]).limit(isBinary() ? 1 : 0);
    double[][] table =
        Stream.concat(zero, scores.stream().map(score -> score.values(data)))
            .toArray(double[][]::new);
    for (int i = 0; i < table[0].length; i++) {
      double largest = NEGATIVE_INFINITY;
      for (double[] state : table) {
        largest = Math.max(largest, state[i]);
      }
      double sum = 0;
      for (double[] state : table) {
        state[i] = Math.exp(state[i] - largest);
        sum += state[i];
      }
      for (double[] state : table) {
        state[i] /= sum;
      }
    }
    return table;
  }

  private static double[] errors(Observations data, int state, double[] probabilities) {
    double[] errors = new double[probabilities.length];
    Arrays.setAll(
        errors,
        i -> (data.child().slot(data.rows().positions[i]) == state ? 1 : 0) - probabilities[i]);
    return errors;
  }

  @Override
  public double[] residuals(Observations data) {
    return errors(data, 0, probabilities(data)[0]);
  }

  @Override
  public Evaluation evaluate(Observations data) {
    double[][] table = probabilities(data);
    double[] densities = new double[data.rows().size()];
    Arrays.setAll(densities, i -> table[data.child().slot(data.rows().positions[i])][i]);
    return new Evaluation(densities, rows -> refit(data.with(rows), table));
  }

  /** All scores move at once, which is safe at twice the curvature that each has alone. */
  private SoftmaxLeaf refit(Observations data, double[][] table) {
    List<LinearForm> moved = new ArrayList<>();
    double caution = isBinary() ? 1 : 2;
    for (int state = isBinary() ? 1 : 0; state < table.length; state++) {
      double[] curvature = Arrays.stream(table[state]).map(p -> caution * p * (1 - p)).toArray();
      moved.add(
          scores
              .get(moved.size())
              .step(data, errors(data, state, table[state]), curvature, LONGEST_STEP));
    }
    return new SoftmaxLeaf(moved);
  }

  @Override
  public int parameters() {
    return Math.max(1, scores.size() - 1) * scores.get(0).size();
  }

  @Override
  public Conditional toConditional(Observations data) {
    Stream<Expression> zero = Stream.of(Expression.constant(0)).limit(isBinary() ? 1 : 0);
    return Conditionals.categoricalLogit(
        Stream.concat(zero, scores.stream().map(score -> score.toExpression(data, 0, 1)))
            .toArray(Expression[]::new));
  }
}
