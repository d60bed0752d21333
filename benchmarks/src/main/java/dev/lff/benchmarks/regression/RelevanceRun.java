package dev.lff.benchmarks.regression;

import dev.lff.benchmarks.Markdown;
import dev.lff.regression.Explanation.Effect;
import dev.lff.regression.RegressionModel;
import dev.lff.regression.Trainer;
import dev.lff.regression.bayesian.BayesianTrainer;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Shows what inputs of pure noise cost the default trainer, over several samples. */
public final class RelevanceRun {
  private static final Trainer TRAINER = BayesianTrainer.builder().build();
  private static final int SAMPLES = 5;
  private static final int TEST_ROWS = 5000;

  private RelevanceRun() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    Markdown.header(List.of("Spiral", "RMSE", "With 8 noise inputs", "Ratio"));
    for (int seed = 1; seed <= SAMPLES; seed++) {
      double plain = spiralError(0, seed);
      double noisy = spiralError(8, seed);
      Markdown.row(List.of("seed " + seed, fixed(plain), fixed(noisy), fixed(noisy / plain)));
    }
    Markdown.header(
        List.of("Friedman #1", "Error", "First five", "Fifth importance", "Sixth importance"));
    IntStream.rangeClosed(1, SAMPLES).forEach(RelevanceRun::rankFriedman);
  }

  private static double spiralError(int noiseInputs, int seed) {
    return Synthetic.rmse(
        TRAINER.fit(Synthetic.spiral(1000, noiseInputs, seed), Synthetic.TARGET),
        Synthetic.spiral(TEST_ROWS, noiseInputs, -seed));
  }

  private static void rankFriedman(int seed) {
    RegressionModel model = TRAINER.fit(Synthetic.friedman(2000, 100, 1, seed), Synthetic.TARGET);
    List<Effect> effects = model.explain().effects();
    Markdown.row(
        List.of(
            "seed " + seed,
            fixed(Synthetic.rmse(model, Synthetic.friedman(TEST_ROWS, 100, 0, -seed))),
            effects.stream().limit(5).map(effect -> effect.input().name()).toList().toString(),
            Markdown.number(effects.get(4).importance()),
            Markdown.number(effects.get(5).importance())));
  }

  private static String fixed(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }
}
