package dev.lff.regression.bayesian;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.regression.Dataset;
import dev.lff.regression.Provenance;
import dev.lff.regression.RegressionModel;
import dev.lff.regression.Trainer;
import dev.lff.regression.internal.FittedModel;
import dev.lff.regression.internal.Library;
import dev.lff.regression.internal.TrainingRows;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * The default trainer, which needs no settings. It draws LFF from their posterior by Gibbs
 * sampling, one factor at a time, and returns their mean, which is an LFF too. It learns the noise,
 * and each input's relevance and smoothness, as it goes. The draws' spread gives the predictive
 * intervals.
 *
 * <p>A sweep costs O(m d (n + M³)) for m terms, d inputs, n rows and M cosines. It runs on the
 * caller's fork-join pool, or else the common one. Instances are immutable.
 */
public final class BayesianTrainer implements Trainer {
  private final OptionalInt maxTerms;
  private final long seed;

  private BayesianTrainer(OptionalInt maxTerms, long seed) {
    this.maxTerms = maxTerms;
    this.seed = seed;
  }

  /** Returns a builder in which every setting has a default. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public RegressionModel fit(Dataset data, String target, DoubleConsumer progress) {
    TrainingRows rows = TrainingRows.of(data, target);
    double share = maxTerms.isPresent() ? 0.7 : 1;
    Fit fit = Ensemble.fit(rows, seed, done -> progress.accept(share * done));
    if (maxTerms.isPresent() && fit.function().termCount() > maxTerms.getAsInt()) {
      fit =
          Distillation.fit(
              fit,
              rows,
              maxTerms.getAsInt(),
              seed,
              done -> progress.accept(share + (1 - share) * done));
    }
    progress.accept(1);
    Map<String, String> settings = new LinkedHashMap<>();
    maxTerms.ifPresent(terms -> settings.put("max_terms", String.valueOf(terms)));
    Provenance provenance =
        new Provenance(
            "bayesian",
            settings,
            seed,
            rows.data().rows(),
            Library.version(),
            Stream.concat(rows.warnings().stream(), fit.warnings().stream()).toList());
    return new FittedModel(fit.function(), target, fit.marginals(), fit.spread(), provenance);
  }

  /** Collects settings. */
  public static final class Builder {
    private OptionalInt maxTerms = OptionalInt.empty();
    private long seed = 1;

    private Builder() {}

    /** Asks for a compact model. The full one, of some hundred terms, is distilled to this size. */
    public Builder maxTerms(int maxTerms) {
      checkArgument(maxTerms >= 1, "the most terms must be at least 1, not %s", maxTerms);
      this.maxTerms = OptionalInt.of(maxTerms);
      return this;
    }

    /** Sets the seed of every random choice. The default is 1. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Returns the trainer. */
    public BayesianTrainer build() {
      return new BayesianTrainer(maxTerms, seed);
    }
  }
}
