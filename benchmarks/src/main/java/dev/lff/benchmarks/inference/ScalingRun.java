package dev.lff.benchmarks.inference;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.benchmarks.Markdown;
import dev.lff.benchmarks.Timed;
import dev.lff.inference.JunctionTree;
import dev.lff.inference.Posterior;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Prints how time and allocated memory grow from a small model to a large one of the same kind.
 * Ends with status 3 if an answer has not converged, or a cost grows much faster than the size.
 */
@Command(name = "ScalingRun", sortOptions = false)
public final class ScalingRun implements Callable<Integer> {
  /** The most that a cost may grow, over the growth of the size. */
  private static final double SLACK = 1.2;

  private record Kind(
      String name,
      String unit,
      int small,
      int large,
      double tolerance,
      BiFunction<Integer, Long, ScalingModel> models) {}

  private record Cost(double errorEstimate, boolean converged, long bytes) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind("grouped-normal", "rows", 10_000, 100_000, 1e-3, ScalingModel::groupedNormal),
          new Kind(
              "grouped-logistic", "rows", 10_000, 100_000, 1e-3, ScalingModel::groupedLogistic),
          new Kind("local-level", "steps", 50, 500, 1e-3, ScalingModel::localLevel),
          new Kind("hidden-markov", "steps", 50, 500, 1e-3, ScalingModel::hiddenMarkov),
          new Kind("growth", "steps", 50, 500, 1e-4, ScalingModel::growth),
          new Kind("additive", "parents", 12, 48, 1e-4, ScalingModel::additive));

  @Parameters(paramLabel = "NAME", description = "Models (default: all).")
  private List<String> names = new ArrayList<>();

  @Option(names = "--seed", description = "For the observations (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Option(
      names = "--budget",
      description = "Seconds of repeats behind a time (default: ${DEFAULT-VALUE}).")
  private double budget = 2.5;

  private final List<String> misses = new ArrayList<>();

  private ScalingRun() {}

  /** Takes {@code [NAME ...] [--seed N] [--budget SECONDS]}. */
  public static void main(String[] args) {
    Runs.execute(new ScalingRun(), args);
  }

  @Override
  public Integer call() {
    List<String> known = KINDS.stream().map(Kind::name).toList();
    for (String name : names) {
      checkArgument(known.contains(name), "there is no model '%s' among %s", name, known);
    }
    Markdown.header(List.of("Model", "Sizes", "Tolerance", "Times", "Ratio", "Allocated", "Ratio"));
    for (Kind kind : KINDS) {
      if (names.isEmpty() || names.contains(kind.name())) {
        compare(kind);
      }
    }
    return Runs.verdict(misses);
  }

  private void compare(Kind kind) {
    measure(kind, kind.small()); // Warms up the JIT.
    Timed<Cost> small = measure(kind, kind.small());
    Timed<Cost> large = measure(kind, kind.large());
    noteConvergence(kind, kind.small(), small.result());
    noteConvergence(kind, kind.large(), large.result());
    long fewer = small.result().bytes();
    long more = large.result().bytes();
    Markdown.row(
        List.of(
            kind.name(),
            String.format(Locale.ROOT, "%,d and %,d %s", kind.small(), kind.large(), kind.unit()),
            Markdown.scientific(kind.tolerance()),
            Markdown.time(small.seconds()) + " and " + Markdown.time(large.seconds()),
            ratio(kind, "time", large.seconds() / small.seconds()),
            String.format(Locale.ROOT, "%,.0f and %,.0f MB", fewer / 1e6, more / 1e6),
            ratio(kind, "memory", (double) more / fewer)));
  }

  private Timed<Cost> measure(Kind kind, int size) {
    ScalingModel model = kind.models().apply(size, seed);
    return Timed.warm(
        budget,
        () -> {
          Allocation allocation = Allocation.start();
          Posterior posterior =
              JunctionTree.compile(model.network())
                  .withTolerance(kind.tolerance())
                  .infer(model.evidence());
          Answer.of(posterior); // Reading the marginals is part of the work.
          return new Cost(posterior.errorEstimate(), posterior.converged(), allocation.bytes());
        });
  }

  private void noteConvergence(Kind kind, int size, Cost cost) {
    if (!cost.converged()) {
      misses.add(
          String.format(
              Locale.ROOT,
              "- Missed %s with %,d %s: not converged, with an estimate of %s",
              kind.name(),
              size,
              kind.unit(),
              Markdown.scientific(cost.errorEstimate())));
    }
  }

  private String ratio(Kind kind, String cost, double ratio) {
    String text = String.format(Locale.ROOT, "%.1f", ratio);
    if (ratio > SLACK * kind.large() / kind.small()) {
      misses.add("- Missed " + kind.name() + ": " + text + " times the " + cost);
    }
    return text;
  }
}
