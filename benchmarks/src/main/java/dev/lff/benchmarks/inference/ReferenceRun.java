package dev.lff.benchmarks.inference;

import com.google.common.collect.Lists;
import dev.lff.benchmarks.Markdown;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Runs every case of the hybrid and linear Gaussian networks against its exact answer, and prints
 * each network's worst figures. Ends with status 3 if a target is missed.
 */
@Command(name = "ReferenceRun", sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ReferenceRun implements Callable<Integer> {
  private static final double WARM_BUDGET = 0.5;
  private static final double MAX_RATIO = 10;

  /** The seconds past which a first run spends little of its time in cold code. */
  private static final double WARMS_ITSELF = 15;

  /** An error of up to 2e-6 is never held against the estimate. */
  private static final double ESTIMATE_FLOOR = 2e-6 / MAX_RATIO;

  private record Target(double tolerance, double seconds) {
    static Target of(Path file) {
      if (file.resolveSibling("").endsWith("gaussian")) {
        return new Target(1e-8, 1);
      }
      return new Target(ReferenceCase.nameOf(file).equals("schedule") ? 1e-3 : 1e-4, 10);
    }
  }

  @Parameters(index = "0", paramLabel = "DATA", description = "The folder of reference data.")
  private Path data;

  @Parameters(index = "1..*", paramLabel = "NAME", description = "Networks (default: all).")
  private List<String> names = new ArrayList<>();

  @Option(names = "--cold", description = "Also time each case in a new JVM with 2 GB of heap.")
  private boolean cold;

  @Option(
      names = "--jar",
      defaultValue = "lff-cli/target/lff.jar",
      description = "The command's jar, for --cold (default: ${DEFAULT-VALUE}).")
  private Path jar;

  @Option(names = "--cases", description = "Print a row for each case, not for each network.")
  private boolean eachCase;

  @Option(names = "--tolerance", description = "One tolerance in place of each network's own.")
  private Optional<Double> tolerance = Optional.empty();

  private final List<String> misses = new ArrayList<>();

  private ReferenceRun() {}

  /** Takes {@code DATA [NAME ...] [--cold] [--jar FILE] [--cases] [--tolerance T]}. */
  public static void main(String[] args) {
    Runs.execute(new ReferenceRun(), args);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Path> files = ReferenceFiles.find(data, List.of("hybrid", "gaussian"), names);
    Optional<ColdQuery> coldQuery = cold ? Optional.of(new ColdQuery(jar)) : Optional.empty();
    Markdown.paragraph(
        "Each figure is the worst over the row's cases, and the estimate is that of the case with"
            + " the worst error.\nIn the ratio, an estimate counts as at least "
            + Markdown.scientific(ESTIMATE_FLOOR)
            + ". A warm time is the fastest run in "
            + Markdown.time(WARM_BUDGET)
            + ".");
    List<String> titles =
        Lists.newArrayList(
            "Network", "Tolerance", "Error", "Its estimate", "Error / estimate", "Warm");
    coldQuery.ifPresent(unused -> titles.add("Cold"));
    Markdown.header(titles);
    for (Path file : files) {
      List<ReferenceCase> cases = ReferenceFiles.read(file);
      Target own = Target.of(file);
      Target target = new Target(tolerance.orElse(own.tolerance()), own.seconds());
      for (List<ReferenceCase> row : Lists.partition(cases, eachCase ? 1 : cases.size())) {
        Markdown.row(measure(row, target, coldQuery));
      }
    }
    return Runs.verdict(misses);
  }

  private List<String> measure(
      List<ReferenceCase> cases, Target target, Optional<ColdQuery> coldQuery)
      throws IOException, InterruptedException {
    List<EngineTrial> trials = new ArrayList<>();
    double coldSeconds = 0;
    for (ReferenceCase query : cases) {
      EngineTrial trial = warmTrial(query, target.tolerance());
      double seconds =
          coldQuery.isPresent()
              ? coldQuery.get().run(query, target.tolerance()).seconds()
              : trial.seconds();
      noteMisses(trial, seconds, target);
      trials.add(trial);
      coldSeconds = Math.max(coldSeconds, seconds);
    }
    EngineTrial leastAccurate = worst(trials, trial -> trial.error().size());
    List<String> cells =
        Lists.newArrayList(
            eachCase ? cases.get(0).label() : cases.get(0).networkName(),
            Markdown.scientific(target.tolerance()),
            Markdown.scientific(leastAccurate.error().size()),
            Markdown.scientific(leastAccurate.estimate()),
            Markdown.number(ratio(worst(trials, ReferenceRun::ratio))),
            Markdown.time(worst(trials, EngineTrial::seconds).seconds()));
    if (cold) {
      cells.add(Markdown.time(coldSeconds));
    }
    return cells;
  }

  // Work that outlasts the budget has run only once, and so with the JIT's time in it.
  private static EngineTrial warmTrial(ReferenceCase query, double tolerance) {
    EngineTrial trial = EngineTrial.run(query, tolerance, WARM_BUDGET);
    boolean ranCold = trial.seconds() > WARM_BUDGET && trial.seconds() < WARMS_ITSELF;
    return ranCold ? EngineTrial.run(query, tolerance, WARM_BUDGET) : trial;
  }

  private void noteMisses(EngineTrial trial, double seconds, Target target) {
    List<String> faults = new ArrayList<>();
    AnswerError error = trial.error();
    if (error.size() > target.tolerance()) {
      faults.add("error " + Markdown.scientific(error.size()) + " (" + error.place() + ")");
    }
    if (!trial.converged()) {
      faults.add("not converged, with an estimate of " + Markdown.scientific(trial.estimate()));
    }
    if (ratio(trial) > MAX_RATIO) {
      faults.add("the error is " + Markdown.number(ratio(trial)) + " times the estimate");
    }
    if (seconds > target.seconds()) {
      faults.add("took " + Markdown.time(seconds));
    }
    if (!faults.isEmpty()) {
      misses.add("- Missed " + trial.query().label() + ": " + String.join("; ", faults));
    }
  }

  private static double ratio(EngineTrial trial) {
    return trial.error().size() / Math.max(trial.estimate(), ESTIMATE_FLOOR);
  }

  private static EngineTrial worst(List<EngineTrial> trials, ToDoubleFunction<EngineTrial> figure) {
    return Collections.max(trials, Comparator.comparingDouble(figure));
  }
}
