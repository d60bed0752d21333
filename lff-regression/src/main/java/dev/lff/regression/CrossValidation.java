package dev.lff.regression;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Stopwatch;
import com.google.common.math.Stats;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;

/**
 * A trainer's scores on rows that it did not see. Each fold is predicted by a model fitted to the
 * other folds alone, so the cost is one fit a fold. The fits run in turn, each on the trainer's own
 * threads, so their times are those that a caller of the trainer would see.
 */
public final class CrossValidation {
  private record Score(double rmse, int terms, double seconds, int rows, int covered) {}

  private final List<Score> scores;

  private CrossValidation(List<Score> scores) {
    this.scores = List.copyOf(scores);
  }

  /** As the method with a listener, with no report of progress. */
  public static CrossValidation run(Trainer trainer, Dataset data, String target, Folds folds) {
    return run(trainer, data, target, folds, done -> {});
  }

  /**
   * Fits and scores one model a fold.
   *
   * @param progress told the share of the work done, from 0 to 1, on the calling thread
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static CrossValidation run(
      Trainer trainer, Dataset data, String target, Folds folds, DoubleConsumer progress) {
    checkArgument(
        folds.rows() == data.rows(),
        "the folds cover %s rows, but the data have %s",
        folds.rows(),
        data.rows());
    List<Score> scores = new ArrayList<>();
    for (int fold = 0; fold < folds.count(); fold++) {
      Dataset heldOut = data.select(folds.heldOut(fold));
      int[] usable = heldOut.rowsWith(target);
      checkArgument(
          usable.length > 0,
          "fold %s has no row with a target and a weight; use fewer folds",
          fold);
      Stopwatch stopwatch = Stopwatch.createStarted();
      RegressionModel model =
          trainer.fit(
              data.select(folds.training(fold)),
              target,
              done -> progress.accept((scores.size() + done) / folds.count()));
      double seconds = stopwatch.elapsed().toNanos() / 1e9;
      scores.add(score(model, heldOut.select(usable), seconds));
    }
    return new CrossValidation(scores);
  }

  /**
   * Returns each fold's root mean squared error, in the target's units and by the rows' weights.
   */
  public List<Double> rmseByFold() {
    return scores.stream().map(Score::rmse).toList();
  }

  /** Returns the mean of the folds' errors. */
  public double rmseMean() {
    return overFolds(Score::rmse).mean();
  }

  /** Returns the sample standard deviation of the folds' errors. */
  public double rmseStandardDeviation() {
    return overFolds(Score::rmse).sampleStandardDeviation();
  }

  /** Returns the mean number of terms in a model. */
  public double termsMean() {
    return overFolds(Score::terms).mean();
  }

  /** Returns the mean wall-clock time of a fit, with all the choices that it makes for itself. */
  public double secondsPerFit() {
    return overFolds(Score::seconds).mean();
  }

  /** Returns the share of held-out targets inside the central 90% predictive interval. */
  public double coverage90() {
    return scores.stream().mapToDouble(Score::covered).sum()
        / scores.stream().mapToDouble(Score::rows).sum();
  }

  private Stats overFolds(ToDoubleFunction<Score> figure) {
    return Stats.of(scores.stream().mapToDouble(figure));
  }

  private static Score score(RegressionModel model, Dataset heldOut, double seconds) {
    double[] targets = heldOut.values(model.target());
    List<Prediction> predictions = model.predict(heldOut);
    double[] weights = heldOut.weights();
    double squares = 0;
    int covered = 0;
    for (int row = 0; row < targets.length; row++) {
      Prediction prediction = predictions.get(row);
      double error = targets[row] - prediction.mean();
      squares += weights[row] * error * error;
      if (prediction.quantile(0.05) <= targets[row] && targets[row] <= prediction.quantile(0.95)) {
        covered++;
      }
    }
    return new Score(
        Math.sqrt(squares / Vectors.sum(weights)),
        model.function().termCount(),
        seconds,
        targets.length,
        covered);
  }
}
