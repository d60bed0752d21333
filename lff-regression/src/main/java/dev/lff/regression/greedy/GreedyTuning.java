package dev.lff.regression.greedy;

import com.google.common.collect.Lists;
import dev.lff.core.Axis;
import dev.lff.core.Lff;
import dev.lff.regression.Dataset;
import dev.lff.regression.Folds;
import dev.lff.regression.internal.Columns;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Scores and chooses greedy settings by cross-validation within the training rows. */
final class GreedyTuning {
  /** Settings with the root mean squared error of all rows, each predicted while held out. */
  record Trial(GreedySettings settings, double rmse) {}

  private record Split(GreedyFit training, Dataset heldOut) {}

  private static final int FOLDS = 5;

  /** With the steps, these reach each power of √10 from 10^−8.5 to 10^0.5. */
  private static final double[] COARSE_SMOOTHNESS = {1e-1, 1e-3, 1e-5, 1e-7};

  private static final double[] STEPS = {10, Math.sqrt(10)};

  private final List<Split> splits;
  private final String target;
  private final int rows;

  private final DoubleConsumer progress;
  private int plannedFits;
  private int finishedFits;

  /** Splits the rows at random. Progress leaves room for one last fit to all of them. */
  GreedyTuning(Dataset data, String target, long seed, DoubleConsumer progress) {
    this.target = target;

    this.progress = progress;
    rows = data.rows();
    Folds folds = Folds.random(rows, Math.min(FOLDS, rows), seed);
    splits =
        IntStream.range(0, folds.count())
            .mapToObj(
                fold ->
                    new Split(
                        new GreedyFit(data.select(folds.training(fold)), target),
                        data.select(folds.heldOut(fold))))
            .toList();
  }

  /** Scores the settings as they are. */
  Trial score(GreedySettings settings) {
    plannedFits += splits.size();
    return best(List.of(), Stream.of(settings));
  }

  /** Chooses the shared σ², from coarse to fine. */
  Trial search(GreedySettings start) {
    plannedFits += splits.size() * (COARSE_SMOOTHNESS.length + 2 * STEPS.length);
    Trial best =
        best(List.of(), DoubleStream.of(COARSE_SMOOTHNESS).mapToObj(start::withSharedSmoothness));
    for (double step : STEPS) {
      double centre = best.settings().sharedSmoothness();
      DoubleStream neighbours = DoubleStream.of(centre * step, centre / step);
      best = best(List.of(best), neighbours.mapToObj(start::withSharedSmoothness));
    }
    return best;
  }

  /** Runs every candidate on every split in parallel. An earlier trial wins a tie. */
  private Trial best(List<Trial> earlier, Stream<GreedySettings> others) {
    List<GreedySettings> candidates = others.toList();
    List<Callable<Double>> fits = new ArrayList<>();
    for (GreedySettings candidate : candidates) {
      splits.forEach(split -> fits.add(() -> squaredError(split, candidate)));
    }
    List<Double> errors =
        Workers.run(fits, () -> progress.accept(++finishedFits / (plannedFits + 1.0)));
    List<List<Double>> byCandidate = Lists.partition(errors, splits.size());
    List<Trial> trials = new ArrayList<>(earlier);
    for (int i = 0; i < candidates.size(); i++) {
      double total = byCandidate.get(i).stream().mapToDouble(Double::doubleValue).sum();
      trials.add(new Trial(candidates.get(i), Math.sqrt(total / rows)));
    }
    return Collections.min(trials, Comparator.comparingDouble(Trial::rmse));
  }

  private double squaredError(Split split, GreedySettings settings) {
    Lff function = split.training().run(settings);
    double[] predicted = evaluate(function, split.heldOut());
    double[] actual = split.heldOut().values(target);
    double sum = 0;
    for (int row = 0; row < actual.length; row++) {
      sum += (actual[row] - predicted[row]) * (actual[row] - predicted[row]);
    }
    return sum;
  }

  private static double[] evaluate(Lff function, Dataset data) {
    double[][] points = new double[data.rows()][function.axes().size()];
    for (int k = 0; k < function.axes().size(); k++) {
      Axis axis = function.axes().get(k);
      double[] values = data.values(axis.variable().name());
      for (int row = 0; row < values.length; row++) {
        points[row][k] = Columns.within(axis, values[row]);
      }
    }
    return function.evaluateAll(points);
  }
}
