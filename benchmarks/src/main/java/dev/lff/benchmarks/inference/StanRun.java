package dev.lff.benchmarks.inference;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.Maps;
import com.google.common.math.Quantiles;
import com.google.common.math.Stats;
import dev.lff.benchmarks.Markdown;
import dev.lff.benchmarks.Timed;
import dev.lff.core.Continuous;
import dev.lff.core.Variable;
import dev.lff.inference.Posterior;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Compares the time to an error of 1e-3 with CmdStan's, on the models that have a Stan program.
 * Ends with status 3 if a target is missed.
 */
@Command(name = "StanRun", sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class StanRun implements Callable<Integer> {
  private static final double TOLERANCE = 1e-3;
  private static final double TARGET_RATIO = 1000;
  private static final int SEEDS = 3;

  private record Chain(double error, double seconds) {
    double secondsToTolerance() {
      return seconds * Math.pow(error / TOLERANCE, 2);
    }
  }

  @Parameters(index = "0", paramLabel = "DATA", description = "The folder of reference data.")
  private Path data;

  @Parameters(index = "1..*", paramLabel = "NAME", description = "Models (default: all).")
  private List<String> names = new ArrayList<>();

  @Option(names = "--draws", description = "In a chain (default: ${DEFAULT-VALUE}).")
  private int draws = 20_000;

  @Option(
      names = "--budget",
      description = "Seconds of repeats behind a time of ours (default: ${DEFAULT-VALUE}).")
  private double budget = 1.5;

  @Option(names = "--folder", description = "For compiled programs (default: ${DEFAULT-VALUE}).")
  private Path folder = Path.of(System.getProperty("java.io.tmpdir"), "lff-stan");

  private final List<String> misses = new ArrayList<>();

  private StanRun() {}

  /** Takes {@code DATA [NAME ...] [--draws N] [--budget SECONDS] [--folder FOLDER]}. */
  public static void main(String[] args) {
    Runs.execute(new StanRun(), args);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    checkArgument(draws > 1, "--draws must be at least 2");
    List<Path> files =
        ReferenceFiles.find(data, List.of("applied"), names).stream()
            .filter(file -> !names.isEmpty() || Files.exists(program(file)))
            .toList();
    for (Path file : files) {
      checkArgument(Files.exists(program(file)), "there is no %s", program(file));
    }
    CmdStan stan = CmdStan.find(folder);
    stan.compile(files.stream().map(StanRun::program).toList());
    Markdown.header(
        List.of(
            "Model",
            "Stan's chain",
            "Its error",
            "Stan to 1e-3",
            "Our error",
            "One thread",
            "Ratio",
            "All threads",
            "Ratio"));
    List<Double> ratiosOnOne = new ArrayList<>();
    List<Double> ratiosOnAll = new ArrayList<>();
    for (Path file : files) {
      ReferenceCase query = ReferenceFiles.read(file).get(0);
      Chain chain = medianChain(stan, query);
      trial(query); // Warms up the JIT.
      EngineTrial one = trialOnOneThread(query);
      EngineTrial all = trial(query);
      Markdown.row(
          List.of(
              query.networkName(),
              Markdown.time(chain.seconds()),
              Markdown.scientific(chain.error()),
              Markdown.time(chain.secondsToTolerance()),
              Markdown.scientific(Math.max(one.error().size(), all.error().size())),
              Markdown.time(one.seconds()),
              addRatio(ratiosOnOne, chain, one),
              Markdown.time(all.seconds()),
              addRatio(ratiosOnAll, chain, all)));
      if (!reached(one) || !reached(all)) {
        misses.add("- Missed " + query.networkName() + ": not converged, or beyond the tolerance");
      }
    }
    String onOne = mean(ratiosOnOne, "one thread");
    String onAll = mean(ratiosOnAll, "all threads");
    Markdown.row(List.of("geometric mean", "", "", "", "", "", onOne, "", onAll));
    return Runs.verdict(misses);
  }

  private static Path program(Path model) {
    return model.resolveSibling("stan").resolve(ReferenceCase.nameOf(model) + ".stan");
  }

  private Chain medianChain(CmdStan stan, ReferenceCase query)
      throws IOException, InterruptedException {
    Path table = ReferenceCase.tableOf(query.file()).orElseThrow();
    double[] errors = new double[SEEDS];
    double[] seconds = new double[SEEDS];
    for (int k = 0; k < SEEDS; k++) {
      Timed<Map<String, Answer.Marginal>> run =
          stan.sample(query.networkName(), table, draws, k + 1);
      // Stan answers for only what its program reports, and not for the log evidence.
      Map<String, Answer.Marginal> truth =
          Maps.filterKeys(query.truth().marginals(), run.result()::containsKey);
      checkState(!truth.isEmpty(), "Stan reports no variable of %s", query.networkName());
      errors[k] = AnswerError.of(new Answer(0, run.result()), new Answer(0, truth)).size();
      seconds[k] = run.seconds();
    }
    return new Chain(Quantiles.median().compute(errors), Quantiles.median().compute(seconds));
  }

  // A parallel stream stays in the pool from which it is started.
  private EngineTrial trialOnOneThread(ReferenceCase query) {
    ForkJoinPool pool = new ForkJoinPool(1);
    try {
      return CompletableFuture.supplyAsync(() -> trial(query), pool).join();
    } finally {
      pool.shutdown();
    }
  }

  private EngineTrial trial(ReferenceCase query) {
    return EngineTrial.run(query, TOLERANCE, budget, StanRun::readQuantiles);
  }

  private static void readQuantiles(Posterior posterior) {
    for (Variable variable : posterior.variables()) {
      if (variable instanceof Continuous number) {
        double sum =
            DoubleStream.of(0.05, 0.5, 0.95).map(posterior.marginal(number)::quantile).sum();
        checkState(Double.isFinite(sum), "a quantile of %s is not finite", number);
      }
    }
  }

  private static boolean reached(EngineTrial trial) {
    return trial.converged() && trial.error().size() <= TOLERANCE;
  }

  private static String addRatio(List<Double> ratios, Chain chain, EngineTrial trial) {
    if (!reached(trial)) {
      return "not reached";
    }
    double ratio = chain.secondsToTolerance() / trial.seconds();
    ratios.add(ratio);
    return Markdown.number(ratio);
  }

  private String mean(List<Double> ratios, String threads) {
    if (ratios.isEmpty()) {
      return "none";
    }
    double mean = Math.exp(Stats.of(ratios.stream().mapToDouble(Math::log)).mean());
    if (mean < TARGET_RATIO) {
      misses.add("- Missed the mean ratio on " + threads);
    }
    return Markdown.number(mean);
  }
}
