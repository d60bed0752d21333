package dev.lff.regression.bayesian;

import com.google.common.math.Stats;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.lff.core.Axis;
import dev.lff.core.CosineBasis;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import dev.lff.regression.Dataset;
import dev.lff.regression.Prediction;
import dev.lff.regression.internal.Predictor;
import dev.lff.regression.internal.Spread;
import dev.lff.regression.internal.TrainingRows;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits a few terms to a large model's predictions, which unlike the data have no noise. It asks at
 * the training rows, and at mixtures of them that reach where the large model is less sure.
 */
final class Distillation {
  private static final int FEWEST_ROWS = 3000;
  private static final int MOST_ROWS = 20_000;

  /** The chance that a cell of a mixed row comes from another row. */
  private static final double MIXING = 0.2;

  private static final int SWEEPS = 40;
  private static final int VARIANCE_TERMS = 3;
  private static final int VARIANCE_COSINES = 6;

  /**
   * More cosines than this would slow a compact model for little gain, unless the data are quiet.
   */
  private static final int MOST_COSINES = 24;

  private Distillation() {}

  static Fit fit(Fit teacher, TrainingRows rows, int terms, long seed, DoubleConsumer progress) {
    SplittableRandom random = new SplittableRandom(seed);
    int plain = Math.min(rows.data().rows(), MOST_ROWS / 2);
    Dataset probes = probes(rows, plain, Math.max(FEWEST_ROWS, 2 * plain), random);
    Spread spread = teacher.spread();
    Spread modelError =
        new Spread(
            0,
            spread.draws(),
            Optional.empty(),
            ImmutableDoubleArray.copyOf(new double[rows.inputs().size()]));
    List<Prediction> answers =
        new Predictor(teacher.function(), teacher.marginals(), modelError).predict(probes);
    double noise = spread.noise() * spread.noise() + Double.MIN_NORMAL;
    double[] means = answers.stream().mapToDouble(Prediction::mean).toArray();
    double[] variances =
        answers.stream()
            .mapToDouble(
                answer -> answer.standardDeviation() * answer.standardDeviation() + 0.01 * noise)
            .toArray();

    double[] trust = Arrays.stream(variances).map(variance -> noise / (noise + variance)).toArray();
    boolean quiet = noise < Ensemble.QUIET * Stats.of(means).populationVariance();
    Design design =
        Design.of(
            shortened(teacher.function(), quiet ? Integer.MAX_VALUE : MOST_COSINES),
            probes,
            means,
            trust,
            quiet ? Ensemble.FINE : 2 * Ensemble.COARSE,
            false);
    Lff function =
        climb(
            design,
            terms,
            quiet ? 3 * SWEEPS : SWEEPS,
            random,
            done -> progress.accept(0.9 * done));
    Design logs =
        Design.of(
            shortened(function, VARIANCE_COSINES),
            probes,
            Arrays.stream(variances).map(StrictMath::log).toArray(),
            Vectors.ones(means.length),
            Ensemble.COARSE,
            false);
    Lff logVariance = climb(logs, VARIANCE_TERMS, SWEEPS / 2, random, done -> {});

    List<Prediction> copies =
        new Predictor(
                function,
                teacher.marginals(),
                new Spread(0, 1, Optional.empty(), modelError.effects()))
            .predict(probes);
    double loss =
        IntStream.range(0, plain)
                .mapToDouble(row -> Math.pow(copies.get(row).mean() - means[row], 2))
                .sum()
            / plain;
    return new Fit(
        function,
        teacher.marginals(),
        new Spread(
            Math.sqrt(noise + loss),
            1,
            Optional.of(logVariance),
            Spread.effects(function, teacher.marginals())),
        teacher.warnings());
  }

  private static List<Axis> shortened(Lff function, int most) {
    return function.axes().stream()
        .map(
            axis ->
                axis.basis() instanceof CosineBasis basis
                    ? Axis.of(axis.variable(), basis.withSize(Math.min(most, basis.size())))
                    : axis)
        .toList();
  }

  /** Returns so many terms, of which the first is the constant unless it is the only one. */
  private static Lff climb(
      Design centred, int terms, int sweeps, SplittableRandom random, DoubleConsumer progress) {
    // A lone product cannot be a sum of effects unless it has a level of its own to vary about.
    double offset = terms == 1 ? 0 : centred.offset() - (terms == 2 ? 3 * centred.scale() : 0);
    Design design = centred.withOffset(offset);
    Chain chain = new Chain(design, Math.max(1, terms - 1), Start.SMOOTH, 0, random.split());
    for (int sweep = 1; sweep <= sweeps; sweep++) {
      Parallel.checkInterrupt();
      chain.sweep();
      progress.accept((double) sweep / sweeps);
    }
    return design.function(chain.terms(), 1, terms > 1);
  }

  /** Returns so many rows in all, of which the first are plain training rows and the rest mixed. */
  private static Dataset probes(TrainingRows rows, int plain, int count, SplittableRandom random) {
    int available = rows.data().rows();
    int[] sources =
        IntStream.range(0, count)
            .map(i -> i < plain ? (int) ((long) i * available / plain) : random.nextInt(available))
            .toArray();
    Dataset.Builder probes = Dataset.builder();
    for (Variable input : rows.inputs()) {
      double[] column = rows.data().values(input.name());
      double[] mixed =
          IntStream.range(0, count)
              .mapToDouble(
                  i ->
                      column[
                          i >= plain && random.nextDouble() < MIXING
                              ? random.nextInt(available)
                              : sources[i]])
              .toArray();
      if (input instanceof Discrete discrete) {
        probes.add(
            input.name(),
            Arrays.stream(mixed)
                .<@Nullable String>mapToObj(
                    state -> Double.isNaN(state) ? null : discrete.states().get((int) state))
                .toList());
      } else {
        probes.add(input.name(), mixed);
      }
    }
    return probes.build();
  }
}
