package dev.lff.cli.report;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.lff.regression.Dataset;
import dev.lff.regression.Explanation;
import dev.lff.regression.Explanation.Effect;
import dev.lff.regression.Explanation.Point;
import dev.lff.regression.Prediction;
import dev.lff.regression.RegressionModel;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Predicts with some inputs held, while the others vary as in an {@link Explanation}. */
final class HeldInputs {
  static final int DRAWS = 400;

  /** The central 90% of new targets, at each point of a curve. */
  record Band(ImmutableDoubleArray lower, ImmutableDoubleArray upper) {}

  private final RegressionModel model;
  private final List<Effect> effects;

  /** A Latin hypercube of the inputs. All points share it, which keeps a band smooth. */
  private final List<double[]> draws;

  private final double[] noiseLevels;

  HeldInputs(RegressionModel model, Explanation explanation) {
    this.model = model;
    effects = explanation.effects();
    Random random = new Random(1);
    draws =
        effects.stream()
            .map(effect -> Arrays.stream(levels(random)).map(p -> quantile(effect, p)).toArray())
            .toList();
    noiseLevels = levels(random);
  }

  Band band(Effect held, List<Point> curve) {
    Dataset.Builder rows = Dataset.builder();
    for (int k = 0; k < effects.size(); k++) {
      boolean isHeld = effects.get(k).input().equals(held.input());
      double[] drawn = draws.get(k);
      double[] column = new double[curve.size() * DRAWS];
      Arrays.setAll(column, row -> isHeld ? curve.get(row / DRAWS).value() : drawn[row % DRAWS]);
      rows.add(effects.get(k).input(), column);
    }
    List<Prediction> predictions = model.predict(rows.build());
    double[] lower = new double[curve.size()];
    double[] upper = new double[curve.size()];
    for (int point = 0; point < curve.size(); point++) {
      int first = point * DRAWS;
      double[] targets =
          IntStream.range(0, DRAWS)
              .mapToDouble(draw -> predictions.get(first + draw).quantile(noiseLevels[draw]))
              .sorted()
              .toArray();
      int tail = DRAWS / 20;
      lower[point] = (targets[tail - 1] + targets[tail]) / 2;
      upper[point] = (targets[DRAWS - tail - 1] + targets[DRAWS - tail]) / 2;
    }
    return new Band(ImmutableDoubleArray.copyOf(lower), ImmutableDoubleArray.copyOf(upper));
  }

  /**
   * Returns the mean prediction for each pair of points, the first input's index first. It is
   * exact, because a model integrates missing inputs out under the explanation's own measure.
   */
  double[][] means(Effect first, List<Point> xs, Effect second, List<Point> ys) {
    Dataset.Builder rows = Dataset.builder();
    for (Effect effect : effects) {
      double[] column = new double[xs.size() * ys.size()];
      if (effect.input().equals(first.input())) {
        Arrays.setAll(column, row -> xs.get(row / ys.size()).value());
      } else if (effect.input().equals(second.input())) {
        Arrays.setAll(column, row -> ys.get(row % ys.size()).value());
      } else {
        Arrays.fill(column, Double.NaN);
      }
      rows.add(effect.input(), column);
    }
    List<Prediction> predictions = model.predict(rows.build());
    double[][] means = new double[xs.size()][ys.size()];
    for (int row = 0; row < predictions.size(); row++) {
      means[row / ys.size()][row % ys.size()] = predictions.get(row).mean();
    }
    return means;
  }

  /** Returns evenly spaced probabilities in a random order. */
  private static double[] levels(Random random) {
    double[] levels = IntStream.range(0, DRAWS).mapToDouble(i -> (i + 0.5) / DRAWS).toArray();
    Collections.shuffle(Doubles.asList(levels), random);
    return levels;
  }

  private static double quantile(Effect effect, double level) {
    double reached = 0;
    for (Point point : effect.curve()) {
      reached += point.share();
      if (reached >= level) {
        return point.value();
      }
    }
    throw new IllegalStateException("the shares of " + effect.input() + " add up to " + reached);
  }
}
