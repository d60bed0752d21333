package dev.lff.benchmarks.regression;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.benchmarks.Markdown;
import dev.lff.benchmarks.Timed;
import dev.lff.regression.Dataset;
import dev.lff.regression.RegressionModel;
import dev.lff.regression.Trainer;
import dev.lff.regression.bayesian.BayesianTrainer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import ml.dmlc.xgboost4j.java.XGBoostError;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Times default fits, and the 12-term model's predictions, in turns with XGBoost. Each time is the
 * fastest of its repeats, and then the mean over some folds.
 */
public final class SpeedRun {
  private static final Trainer DEFAULT = BayesianTrainer.builder().build();
  private static final Trainer COMPACT = BayesianTrainer.builder().maxTerms(12).build();
  private static final int FITS = 2;
  private static final int BATCHES = 5;
  private static final int BATCH_ROWS = 10_000;

  private record Times(double fit, double peerFit, double batch, double peerBatch, double trees) {
    Times plus(double share, Times other) {
      return new Times(
          fit + share * other.fit,
          peerFit + share * other.peerFit,
          batch + share * other.batch,
          peerBatch + share * other.peerBatch,
          trees + share * other.trees);
    }
  }

  private SpeedRun() {}

  /** Takes the folder of reference data, the threads for each side, and the number of folds. */
  public static void main(String[] args) throws ExecutionException, InterruptedException {
    checkArgument(args.length == 3, "usage: SpeedRun DATA THREADS FOLDS");
    List<PublicSet> sets = PublicSet.readAll(Path.of(args[0]));
    int threads = Integer.parseInt(args[1]);
    int folds = Integer.parseInt(args[2]);
    checkArgument(folds >= 1 && folds <= 10, "FOLDS must be from 1 to 10, not %s", folds);
    new ForkJoinPool(threads)
        .submit(
            () -> {
              compare(sets, threads, folds);
              return null;
            })
        .get();
  }

  private static void compare(List<PublicSet> sets, int threads, int folds) throws XGBoostError {
    // The compiler's turn.
    measure(sets.get(0), 0, threads);
    measure(sets.get(sets.size() - 1), 0, threads);
    Markdown.header(
        List.of("Set", "Fit", "XGBoost", "Ratio", "Batch", "XGBoost", "Ratio", "Trees"));
    double[] fitRatios = new double[sets.size()];
    double[] batchRatios = new double[sets.size()];
    for (int s = 0; s < sets.size(); s++) {
      Times mean = new Times(0, 0, 0, 0, 0);
      for (int fold = 0; fold < folds; fold++) {
        mean = mean.plus(1.0 / folds, measure(sets.get(s), fold, threads));
      }
      fitRatios[s] = mean.peerFit() / mean.fit();
      batchRatios[s] = mean.peerBatch() / mean.batch();
      Markdown.row(
          List.of(
              sets.get(s).name(),
              Markdown.time(mean.fit()),
              Markdown.time(mean.peerFit()),
              Markdown.number(fitRatios[s]),
              Markdown.time(mean.batch()),
              Markdown.time(mean.peerBatch()),
              Markdown.number(batchRatios[s]),
              Markdown.number(mean.trees())));
    }
    Markdown.paragraph(
        "Geometric means of XGBoost's time over ours: %s for a fit, %s for a batch."
            .formatted(
                Markdown.number(StatUtils.geometricMean(fitRatios)),
                Markdown.number(StatUtils.geometricMean(batchRatios))));
  }

  private static Times measure(PublicSet set, int fold, int threads) throws XGBoostError {
    Dataset training = set.data().select(set.folds().training(fold));
    Dataset rows =
        set.data().select(IntStream.range(0, BATCH_ROWS).map(i -> i % set.data().rows()).toArray());
    RegressionModel compact = COMPACT.fit(training, set.target());
    double fit = Double.POSITIVE_INFINITY;
    double peerFit = Double.POSITIVE_INFINITY;
    double batch = Double.POSITIVE_INFINITY;
    double peerBatch = Double.POSITIVE_INFINITY;
    int trees = 0;
    for (int repeat = 0; repeat < FITS; repeat++) {
      fit = Math.min(fit, Timed.once(() -> DEFAULT.fit(training, set.target())).seconds());
      long start = System.nanoTime();
      try (BoostedTrees peer = BoostedTrees.fit(training, set.target(), threads)) {
        peerFit = Math.min(peerFit, (System.nanoTime() - start) / 1e9);
        trees = peer.trees();
        // XGBoost's threads spin for a while after a call, so the sides take turns in groups.
        double spent = 0;
        for (int i = 0; i < BATCHES; i++) {
          double seconds = peer.predict(rows).seconds();
          peerBatch = Math.min(peerBatch, seconds);
          spent += seconds;
        }
        batch = Math.min(batch, Timed.warm(spent / 2, () -> compact.predict(rows)).seconds());
      }
    }
    return new Times(fit, peerFit, batch, peerBatch, trees);
  }
}
