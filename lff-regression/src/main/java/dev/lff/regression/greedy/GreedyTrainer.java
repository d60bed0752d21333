package dev.lff.regression.greedy;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.core.internal.Names;
import dev.lff.regression.Dataset;
import dev.lff.regression.Provenance;
import dev.lff.regression.RegressionModel;
import dev.lff.regression.Trainer;
import dev.lff.regression.greedy.GreedyTuning.Trial;
import dev.lff.regression.internal.Columns;
import dev.lff.regression.internal.FittedModel;
import dev.lff.regression.internal.Library;
import dev.lff.regression.internal.Marginal;
import dev.lff.regression.internal.Spread;
import dev.lff.regression.internal.TrainingRows;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;

/**
 * Algorithm 1 of Böhmer and Obermayer, <i>Regression with Linear Factored Functions</i> (2015). It
 * adds one product term g at a time to the model f, seeking the least
 *
 * <p>mean (y − f − g)² + Σ<sub>k</sub> σ<sub>k</sub>² ‖∂<sub>k</sub>(f + g)‖²,
 *
 * <p>one factor at a time, and then refits all weights by least squares. The derivatives are by the
 * standardised inputs, so σ² has no unit. Updating a factor costs O(nM + M³) for n rows and M = 50
 * cosines, and memory is O(n(d + m)) a thread for d inputs and m terms.
 *
 * <p>Unless σ² is given, five-fold cross-validation within the training rows chooses it, which
 * takes 40 fits. The same folds give the predictive standard deviation.
 */
public final class GreedyTrainer implements Trainer {
  private final OptionalDouble smoothness;
  private final ImmutableMap<String, Double> ownSmoothness;
  private final int maxTerms;
  private final long seed;

  private GreedyTrainer(Builder builder) {
    smoothness = builder.smoothness;
    ownSmoothness = ImmutableMap.copyOf(builder.ownSmoothness);
    maxTerms = builder.maxTerms;
    seed = builder.seed;
  }

  /** Returns a builder in which every setting has a default. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public RegressionModel fit(Dataset all, String target, DoubleConsumer progress) {
    TrainingRows rows = TrainingRows.of(all, target);
    Dataset data = rows.data();
    GreedyFit onAllRows = prepare(rows);
    GreedySettings given = new GreedySettings(smoothness.orElse(1), ownSmoothness, maxTerms, seed);
    GreedyTuning tuning = new GreedyTuning(data, target, seed, progress);
    boolean chooses = smoothness.isEmpty() && ownSmoothness.size() < data.variables().size() - 1;
    Trial trial = chooses ? tuning.search(given) : tuning.score(given);
    Lff function = onAllRows.run(trial.settings());
    progress.accept(1);
    Provenance provenance =
        new Provenance(
            "greedy",
            describe(trial.settings(), chooses),
            seed,
            data.rows(),
            Library.version(),
            rows.warnings());
    List<Marginal> marginals = rows.marginals(function.axes());
    Spread spread =
        new Spread(trial.rmse(), 1, Optional.empty(), Spread.effects(function, marginals));
    return new FittedModel(function, target, marginals, spread, provenance);
  }

  private GreedyFit prepare(TrainingRows rows) {
    Dataset data = rows.data();
    for (Variable input : rows.inputs()) {
      checkArgument(
          !(input instanceof Discrete)
              && Arrays.stream(data.values(input.name())).noneMatch(Double::isNaN),
          "the greedy method needs a number in every cell of '%s'; the default method does not",
          input);
    }
    checkArgument(
        Columns.distinct(data.weights()).length == 1,
        "the greedy method takes no row weights; the default method does");
    List<String> inputs = rows.inputs().stream().map(Variable::name).toList();
    for (String name : ownSmoothness.keySet()) {
      checkArgument(
          inputs.contains(name),
          "a smoothness is given for '%s', which is not an input%s",
          name,
          Names.suggestion(name, inputs));
    }
    return new GreedyFit(data, rows.target());
  }

  private Map<String, String> describe(GreedySettings settings, boolean chosen) {
    Map<String, String> description = new LinkedHashMap<>();
    if (chosen || smoothness.isPresent()) {
      description.put("smoothness", String.valueOf(settings.sharedSmoothness()));
    }
    ownSmoothness.forEach((name, value) -> description.put("smoothness." + name, value.toString()));
    description.put("smoothness_from", chosen ? "cross-validation" : "caller");

    description.put("max_terms", String.valueOf(maxTerms));
    return description;
  }

  /** Collects settings. */
  public static final class Builder {
    private static final double MIN_SMOOTHNESS = 1e-12;
    private static final double MAX_SMOOTHNESS = 1e12;

    private OptionalDouble smoothness = OptionalDouble.empty();
    private final Map<String, Double> ownSmoothness = new LinkedHashMap<>();
    private int maxTerms = 100;
    private long seed = 1;

    private Builder() {}

    /** Fixes σ², from 1e-12 to 1e12, for every input without its own. By default it is chosen. */
    public Builder smoothness(double smoothness) {
      this.smoothness = OptionalDouble.of(checkSmoothness(smoothness));
      return this;
    }

    /** Fixes σ², from 1e-12 to 1e12, for one input. */
    public Builder smoothness(String input, double smoothness) {
      ownSmoothness.put(input, checkSmoothness(smoothness));
      return this;
    }

    /** Limits the number of terms. The default is 100, and training usually stops far sooner. */
    public Builder maxTerms(int maxTerms) {
      checkArgument(maxTerms >= 1, "the most terms must be at least 1, not %s", maxTerms);
      this.maxTerms = maxTerms;
      return this;
    }

    /** Sets the seed of the folds and of the order of updates. The default is 1. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Returns the trainer. */
    public GreedyTrainer build() {
      return new GreedyTrainer(this);
    }

    private static double checkSmoothness(double smoothness) {
      checkArgument(
          smoothness >= MIN_SMOOTHNESS && smoothness <= MAX_SMOOTHNESS,
          "the smoothness must lie between %s and %s, not %s",
          MIN_SMOOTHNESS,
          MAX_SMOOTHNESS,
          smoothness);
      return smoothness;
    }
  }
}
