package dev.lff.benchmarks.inference;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.benchmarks.Markdown;
import dev.lff.benchmarks.Timed;
import dev.lff.inference.JunctionTree;
import dev.lff.inference.Posterior;
import dev.lff.regression.Dataset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Runs a logistic regression with many coefficients against importance sampling. Ends with status 3
 * if the target is missed.
 */
@Command(name = "LogisticRun", sortOptions = false)
public final class LogisticRun implements Callable<Integer> {
  private static final int COEFFICIENTS = 20;
  private static final int ROWS = 1000;
  private static final double CORRELATION = 0.3;
  private static final double PRIOR_SD = 2.5;
  private static final double TOLERANCE = 1e-2;
  private static final double TARGET_SECONDS = 10;
  private static final List<String> NAMES =
      IntStream.rangeClosed(1, COEFFICIENTS).mapToObj(k -> "b[" + k + "]").toList();

  private record Result(Answer answer, double estimate, boolean converged) {}

  @Option(names = "--seed", description = "For the rows (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Option(names = "--draws", description = "Of the sampler (default: ${DEFAULT-VALUE}).")
  private int draws = 2_000_000;

  private final double[][] columns = new double[COEFFICIENTS][ROWS];
  private final double[] outcomes = new double[ROWS];

  private LogisticRun() {}

  /** Takes {@code [--seed N] [--draws N]}. */
  public static void main(String[] args) {
    Runs.execute(new LogisticRun(), args);
  }

  @Override
  public Integer call() {
    checkArgument(draws >= 4, "--draws must be at least 4");
    simulate();
    ScalingModel model = model();
    Timed<Result> run = Timed.once(() -> solve(model));

    LogisticSampler sampler = new LogisticSampler(columns, outcomes, PRIOR_SD);
    List<LogisticSampler.Sums> halves =
        IntStream.of(1, 2).parallel().mapToObj(half -> sampler.sample(draws / 4, half)).toList();
    Answer truth = sampler.answer(halves.get(0).averagedWith(halves.get(1)), NAMES);
    AnswerError betweenHalves =
        AnswerError.of(sampler.answer(halves.get(0), NAMES), sampler.answer(halves.get(1), NAMES));
    double error = AnswerError.of(run.result().answer(), truth).size();

    Markdown.header(List.of("Tolerance", "Error", "Its estimate", "The sampler's error", "Time"));
    Markdown.row(
        List.of(
            Markdown.scientific(TOLERANCE),
            Markdown.scientific(error),
            Markdown.scientific(run.result().estimate()),
            Markdown.scientific(betweenHalves.size() / 2),
            Markdown.time(run.seconds())));
    List<String> misses = new ArrayList<>();
    if (!run.result().converged() || error > TOLERANCE) {
      misses.add("- Missed the tolerance");
    }
    if (run.seconds() > TARGET_SECONDS) {
      misses.add("- Missed the time");
    }
    return Runs.verdict(misses);
  }

  /** The first column is the intercept's. */
  private void simulate() {
    Random random = new Random(seed);
    double[] b =
        DoubleStream.generate(() -> 0.5 * random.nextGaussian()).limit(COEFFICIENTS).toArray();
    for (int i = 0; i < ROWS; i++) {
      double shared = Math.sqrt(CORRELATION) * random.nextGaussian();
      double logit = 0;
      for (int k = 0; k < COEFFICIENTS; k++) {
        columns[k][i] = k == 0 ? 1 : shared + Math.sqrt(1 - CORRELATION) * random.nextGaussian();
        logit += b[k] * columns[k][i];
      }
      outcomes[i] = random.nextDouble() < 1 / (1 + Math.exp(-logit)) ? 1 : 0;
    }
  }

  private ScalingModel model() {
    Dataset.Builder data = Dataset.builder().add("y", outcomes);
    StringJoiner logit = new StringJoiner(" + ").add(NAMES.get(0));
    for (int k = 1; k < COEFFICIENTS; k++) {
      data.add("x" + k, columns[k]);
      logit.add(NAMES.get(k) + " * x" + k + "[i]");
    }
    return ScalingModel.parse(
        """
        for k in 1:%s {
          b[k] ~ normal(0, %s)
        }
        for i in 1:length(y) {
          y[i] ~ bernoulli(inv_logit(%s))
        }
        """
            .formatted(COEFFICIENTS, PRIOR_SD, logit),
        data.build());
  }

  private static Result solve(ScalingModel model) {
    Posterior posterior =
        JunctionTree.compile(model.network()).withTolerance(TOLERANCE).infer(model.evidence());
    return new Result(Answer.of(posterior), posterior.errorEstimate(), posterior.converged());
  }
}
