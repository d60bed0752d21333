package dev.lff.benchmarks.regression;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.benchmarks.Markdown;
import dev.lff.benchmarks.Timed;
import dev.lff.regression.Dataset;
import dev.lff.regression.RegressionModel;
import dev.lff.regression.Trainer;
import dev.lff.regression.bayesian.BayesianTrainer;
import java.util.List;

/** Times one default fit of Friedman #1, with 10 inputs, for each number of rows. */
public final class RowsRun {
  private static final Trainer TRAINER = BayesianTrainer.builder().build();
  private static final int INPUTS = 10;

  private RowsRun() {}

  /** Takes the numbers of rows. */
  public static void main(String[] args) {
    checkArgument(args.length > 0, "usage: RowsRun ROWS...");
    // The compiler's turn.
    TRAINER.fit(Synthetic.friedman(10_000, INPUTS, 1, 1), Synthetic.TARGET);
    Dataset truth = Synthetic.friedman(5000, INPUTS, 0, -1);
    Markdown.header(List.of("Rows", "Fit", "µs a row", "Error"));
    for (String rows : args) {
      Dataset data = Synthetic.friedman(Integer.parseInt(rows), INPUTS, 1, 1);
      Timed<RegressionModel> fit = Timed.once(() -> TRAINER.fit(data, Synthetic.TARGET));
      Markdown.row(
          List.of(
              rows,
              Markdown.time(fit.seconds()),
              Markdown.number(1e6 * fit.seconds() / data.rows()),
              Markdown.number(Synthetic.rmse(fit.result(), truth))));
    }
  }
}
