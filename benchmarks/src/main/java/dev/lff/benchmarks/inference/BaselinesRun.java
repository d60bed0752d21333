package dev.lff.benchmarks.inference;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import dev.lff.benchmarks.Markdown;
import dev.lff.core.Continuous;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Prints error against warm time on the hybrid networks for the junction tree, likelihood weighting
 * and uniform bins, and then how much sooner the junction tree reaches an error of 1e-3.
 */
@Command(name = "BaselinesRun", sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class BaselinesRun implements Callable<Integer> {
  private static final double TARGET_ERROR = 1e-3;
  private static final List<Double> TOLERANCES = List.of(1e-1, 1e-2, TARGET_ERROR, 1e-4);
  private static final List<Integer> BIN_COUNTS = List.of(16, 32, 128, 512);

  @Parameters(index = "0", paramLabel = "DATA", description = "The folder of reference data.")
  private Path data;

  @Parameters(index = "1..*", paramLabel = "NAME", description = "Networks (default: all).")
  private List<String> names = new ArrayList<>();

  @Option(names = "--samples", description = "Samples for each seed (default: ${DEFAULT-VALUE}).")
  private long samples = 1_000_000;

  @Option(names = "--seeds", description = "The sampler's runs (default: ${DEFAULT-VALUE}).")
  private int seeds = 5;

  @Option(
      names = "--budget",
      description = "Seconds of repeats behind a time (default: ${DEFAULT-VALUE}).")
  private double budget = 0.15;

  @Option(
      names = "--threads",
      description = "The junction tree's threads (default: ${DEFAULT-VALUE}).")
  private int threads = 1;

  @Option(names = "--cases", description = "Print a row for each case, before the summary.")
  private boolean eachCase;

  private BaselinesRun() {}

  /** Takes {@code DATA [NAME ...] [--samples N] [--seeds N] [--budget SECONDS] [--threads N]}. */
  public static void main(String[] args) {
    Runs.execute(new BaselinesRun(), args);
  }

  @Override
  public Integer call() throws IOException {
    checkArgument(
        samples > 0 && seeds > 0 && threads > 0,
        "--samples, --seeds and --threads must be positive");
    // The calling thread works beside the pool's.
    System.setProperty(
        "java.util.concurrent.ForkJoinPool.common.parallelism", String.valueOf(threads - 1));
    List<ReferenceCase> cases = new ArrayList<>();
    for (Path file : ReferenceFiles.find(data, List.of("hybrid"), names)) {
      cases.addAll(ReferenceFiles.read(file));
    }
    cases.forEach(query -> EngineTrial.run(query, TARGET_ERROR, budget)); // Warms up the JIT.
    Map<ReferenceCase, List<EngineTrial>> engine = engineTable(cases);
    int reached = binsTable(cases);
    samplerTable(engine);
    Markdown.paragraph(
        "Uniform bins reach 1e-3 in %d of the %d cases that have a continuous variable."
            .formatted(reached, cases.stream().filter(BaselinesRun::isMixed).count()));
    return 0;
  }

  private static boolean isMixed(ReferenceCase query) {
    return query.network().variables().stream().anyMatch(Continuous.class::isInstance);
  }

  private void startTable(String method, List<String> titles) {
    if (eachCase) {
      Markdown.paragraph(method);
      Markdown.header(titles);
    }
  }

  private void print(List<String> cells) {
    if (eachCase) {
      Markdown.row(cells);
    }
  }

  private Map<ReferenceCase, List<EngineTrial>> engineTable(List<ReferenceCase> cases) {
    startTable(
        String.format(
            Locale.ROOT,
            "LFF on %d thread(s): the true error and the warm time at each tolerance. A time is the"
                + " fastest run in %s.\n* marks an answer that says it has not converged, and ! one that wrongly says it has.",
            threads,
            Markdown.time(budget)),
        row("Case", TOLERANCES.stream().map(Markdown::scientific)));
    Map<ReferenceCase, List<EngineTrial>> results = new LinkedHashMap<>();
    for (ReferenceCase query : cases) {
      List<EngineTrial> trials =
          TOLERANCES.stream().map(t -> EngineTrial.run(query, t, budget)).toList();
      print(
          row(
              query.label(),
              trials.stream()
                  .map(trial -> cell(trial.error().size(), trial.seconds()) + mark(trial))));
      results.put(query, trials);
    }
    return results;
  }

  /** Returns the number of cases with a continuous variable in which some bins reach the error. */
  private int binsTable(List<ReferenceCase> cases) {
    int reached = 0;
    startTable(
        "Uniform bins on the discrete engine: the true error and the warm time, without the prior"
            + " draws that set the ranges.\nTables of more than "
            + Markdown.scientific(BinsTrial.MAX_CELLS)
            + " cells in all are skipped. The error is inf where no bin fits the evidence.",
        row("Case", BIN_COUNTS.stream().map(count -> count + " bins")));
    for (ReferenceCase query : cases) {
      UniformBins ranges = new UniformBins(query.network());
      List<Optional<BinsTrial>> trials =
          BIN_COUNTS.stream()
              .map(count -> BinsTrial.run(query, ranges, count, budget / 3))
              .toList();
      print(
          row(
              query.label(),
              trials.stream()
                  .map(trial -> trial.map(t -> cell(t.error(), t.seconds())).orElse("skipped"))));
      if (isMixed(query)
          && trials.stream().flatMap(Optional::stream).anyMatch(t -> t.error() <= TARGET_ERROR)) {
        reached++;
      }
    }
    return reached;
  }

  private void samplerTable(Map<ReferenceCase, List<EngineTrial>> engine) {
    startTable(
        String.format(
            Locale.ROOT,
            """
            Likelihood weighting on one thread, %d seeds of %d samples: the RMS error, and the fastest run.
            Its time to 1e-3 is not measured but extrapolated, by the 1/sqrt(n) law. With fewer than %.0f
            effective samples that law does not hold yet, and > marks the figure as a lower bound.
            The ratios divide that time by LFF's, at the loosest tolerance whose true error is at most
            1e-3, and at a tolerance of 1e-3.
            """,
            seeds,
            samples,
            SamplerTrial.ENOUGH_EFFECTIVE_SAMPLES),
        List.of(
            "Case",
            "Error",
            "Effective samples",
            "Time to 1e-3",
            "Ratio, loosest",
            "Ratio, at 1e-3"));
    Speedups loosest = new Speedups(TARGET_ERROR);
    Speedups asked = new Speedups(TARGET_ERROR);
    engine.forEach(
        (query, trials) -> {
          SamplerTrial sampler = SamplerTrial.run(query, samples, seeds);
          List<EngineTrial> atTarget = List.of(trials.get(TOLERANCES.indexOf(TARGET_ERROR)));
          print(
              List.of(
                  query.label(),
                  cell(sampler.error(), sampler.seconds()),
                  Markdown.number(sampler.effectiveSamples()),
                  (sampler.isLowerBound() ? ">" : "")
                      + Markdown.time(sampler.secondsTo(TARGET_ERROR)),
                  loosest.add(new Speedups.Race(query, sampler, firstAccurate(trials))),
                  asked.add(new Speedups.Race(query, sampler, firstAccurate(atTarget)))));
        });
    summary(ImmutableMap.of("the loosest that gives 1e-3", loosest, "1e-3", asked));
  }

  private static void summary(Map<String, Speedups> byTolerance) {
    Markdown.paragraph(
        "Geometric means of the ratios, with their number. A network's ratio is that of the total"
            + " times of its cases.");
    Markdown.header(
        List.of(
            "LFF's tolerance",
            "Over cases",
            "Over cases with no lower bound",
            "Over networks",
            "Least"));
    byTolerance.forEach((name, speedups) -> Markdown.row(row(name, speedups.means().stream())));
    byTolerance.forEach(
        (name, speedups) -> {
          if (!speedups.unfinished().isEmpty()) {
            Markdown.paragraph(
                "Left out of the row '" + name + "', as LFF missed 1e-3: " + speedups.unfinished());
          }
        });
  }

  private static String mark(EngineTrial trial) {
    if (!trial.converged()) {
      return " *";
    }
    return trial.error().size() > trial.tolerance() ? " !" : "";
  }

  private static double firstAccurate(List<EngineTrial> trials) {
    return trials.stream()
        .filter(trial -> trial.error().size() <= TARGET_ERROR)
        .mapToDouble(EngineTrial::seconds)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static String cell(double error, double seconds) {
    return Markdown.scientific(error) + " in " + Markdown.time(seconds);
  }

  private static List<String> row(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }
}
