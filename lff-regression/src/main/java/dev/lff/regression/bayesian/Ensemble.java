package dev.lff.regression.bayesian;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import dev.lff.core.Axis;
import dev.lff.core.internal.Parallel;
import dev.lff.regression.Dataset;
import dev.lff.regression.internal.Marginal;
import dev.lff.regression.internal.Spread;
import dev.lff.regression.internal.TrainingRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Runs the chains, and averages their draws. The constants are empirical. */
final class Ensemble {

  private static final double TERMS_PER_CUBE_ROOT = 1.7;
  private static final int FEWEST_TERMS = 10;
  private static final int MOST_TERMS = 32;
  private static final int WARM_UP = 30;
  private static final int SWEEPS = 54;
  private static final double WARM_SHARE = (double) WARM_UP / (WARM_UP + SWEEPS);
  private static final int MOST_DRAWS = 18;

  /** Fewer draws are kept if the model would have more coefficients than this. */
  private static final double MOST_COEFFICIENTS = 1.2e6;

  /** Below this noise variance a chain mixes slowly, and the bins' own error would show. */
  static final double QUIET = 0.003;

  /** Quiet data get up to five times the sweeps, and twice the chains, while they have few rows. */
  private static final int FEW_ROWS = 1000;

  /** The bins for each cosine, at first and for quiet data. */
  static final int COARSE = 4;

  static final int FINE = 64;

  private final Design design;
  private final List<Chain> chains;
  private final DoubleConsumer progress;
  private final int rows;
  private double done;

  private Ensemble(Design design, int count, Start start, long seed, DoubleConsumer progress) {
    this.design = design;
    this.progress = progress;
    rows = design.labels().length;
    int terms =
        (int)
            Doubles.constrainToRange(
                TERMS_PER_CUBE_ROOT * Math.cbrt(rows), FEWEST_TERMS, MOST_TERMS);
    SplittableRandom random = new SplittableRandom(seed);
    chains =
        Stream.generate(() -> new Chain(design, terms, start, 1, random.split()))
            .limit(count)
            .toList();
  }

  static Fit fit(TrainingRows rows, long seed, DoubleConsumer progress) {
    Dataset distinct = Copies.drop(rows);
    List<Axis> axes =
        rows.inputs().stream()
            .map(input -> Axes.choose(input, distinct.values(input.name())))
            .toList();
    Outliers outliers = Outliers.screen(distinct, rows.target(), axes, seed);
    Dataset data = outliers.data();
    IntFunction<Design> designs =
        fineness ->
            Design.of(
                axes,
                data,
                data.values(rows.target()),
                data.weights(),
                fineness,
                outliers.discounts());
    Ensemble ensemble = new Ensemble(designs.apply(COARSE), 2, Start.ROUGH, seed, progress);
    ensemble.run(WARM_UP, WARM_SHARE);
    int patience = 1;
    if (ensemble.noiseVariance() < QUIET) {
      patience = Ints.constrainToRange(10 * FEW_ROWS / data.rows(), 1, 5);
      ensemble =
          new Ensemble(
              designs.apply(FINE),
              data.rows() < FEW_ROWS ? 4 : 2,
              Start.SMOOTH,
              seed,
              done -> progress.accept(WARM_SHARE + (1 - WARM_SHARE) * done));
      ensemble.run(patience * WARM_UP, WARM_SHARE);
    }
    return ensemble.sample(
        patience * SWEEPS, rows.marginals(axes), outliers.warnings(rows.target()));
  }

  private Fit sample(int sweeps, List<Marginal> marginals, List<String> warnings) {
    double coefficients =
        lastDraws().stream()
            .flatMap(term -> term.factors().stream())
            .mapToDouble(factor -> factor.length)
            .sum();
    int draws = (int) Doubles.constrainToRange(MOST_COEFFICIENTS / coefficients, 2, MOST_DRAWS);
    double share = (1 - done) / draws;
    List<Term> kept = new ArrayList<>();
    double noise = 0;
    for (int draw = 0; draw < draws; draw++) {
      run(sweeps / draws, share);
      kept.addAll(lastDraws());
      noise += noiseVariance() / draws;
    }
    ImmutableDoubleArray effects =
        Spread.effects(design.function(lastDraws(), 1.0 / chains.size(), false), marginals);
    return new Fit(
        design.function(kept, 1.0 / (draws * chains.size()), true),
        marginals,
        new Spread(
            design.scale() * Math.sqrt(noise), draws * chains.size(), Optional.empty(), effects),
        warnings);
  }

  /** Runs the chains side by side, and reports the sweeps as the given share of all work. */
  private void run(int sweeps, double share) {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      Parallel.checkInterrupt();
      Parallel.forEach(chains.size(), 1e4 * rows, c -> chains.get(c).sweep());
      done = Math.min(1, done + share / sweeps);
      progress.accept(done);
    }
  }

  private List<Term> lastDraws() {
    return chains.stream().flatMap(chain -> chain.terms().stream()).toList();
  }

  private double noiseVariance() {
    return chains.stream().mapToDouble(Chain::noiseVariance).sum() / chains.size();
  }
}
