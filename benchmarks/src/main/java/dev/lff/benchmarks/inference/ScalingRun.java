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
import java.util.function.IntFunction;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Prints how time and allocated memory grow with the length of a chain, and with the number of
 * parents in a sum. Ends with status 3 if an answer has not converged.
 */
@Command(name = "ScalingRun", sortOptions = false)
public final class ScalingRun implements Callable<Integer> {
  private record Cost(double errorEstimate, boolean converged, long bytes) {}

  @Option(
      names = "--steps",
      split = ",",
      defaultValue = "50,100,200,500",
      description = "Lengths of the growth model (default: ${DEFAULT-VALUE}).")
  private List<Integer> steps = new ArrayList<>();

  @Option(
      names = "--parents",
      split = ",",
      defaultValue = "12,24,48",
      description = "Parents in the additive model (default: ${DEFAULT-VALUE}).")
  private List<Integer> parents = new ArrayList<>();

  @Option(names = "--seed", description = "For the observations (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Option(
      names = "--budget",
      description = "Seconds of repeats behind a time (default: ${DEFAULT-VALUE}).")
  private double budget = 5;

  private ScalingRun() {}

  /** Takes {@code [--steps A,B] [--parents A,B] [--seed N] [--budget SECONDS]}. */
  public static void main(String[] args) {
    Runs.execute(new ScalingRun(), args);
  }

  @Override
  public Integer call() {
    checkArgument(
        Stream.concat(steps.stream(), parents.stream()).allMatch(size -> size > 0),
        "a size must be positive");
    Markdown.paragraph(
        """
        All marginals at the default tolerance. A time is the fastest run in %s. Memory is the bytes that
        all threads allocated in that run, which bounds its live heap from above. A power is that of
        the size, from the first row: 1 is linear growth and 2 is quadratic.
        """
            .formatted(Markdown.time(budget)));
    boolean converged = table("Steps", steps, size -> ScalingModel.growth(size, seed));
    converged &= table("Parents", parents, size -> ScalingModel.additive(size, seed));
    return converged ? 0 : Markdown.TARGET_MISSED;
  }

  private boolean table(String unit, List<Integer> sizes, IntFunction<ScalingModel> models) {
    Markdown.header(List.of(unit, "Error estimate", "Time", "Its power", "Allocated", "Its power"));
    measure(models.apply(sizes.get(0))); // Warms up the JIT.
    List<Timed<Cost>> runs = new ArrayList<>();
    for (int size : sizes) {
      Timed<Cost> run = measure(models.apply(size));
      runs.add(run);
      Timed<Cost> first = runs.get(0);
      Cost cost = run.result();
      double growth = (double) size / sizes.get(0);
      Markdown.row(
          List.of(
              String.valueOf(size),
              Markdown.scientific(cost.errorEstimate())
                  + (cost.converged() ? "" : ", not converged"),
              Markdown.time(run.seconds()),
              power(run.seconds() / first.seconds(), growth),
              Markdown.number(cost.bytes() / 1e6) + " MB",
              power((double) cost.bytes() / first.result().bytes(), growth)));
    }
    return runs.stream().allMatch(run -> run.result().converged());
  }

  private Timed<Cost> measure(ScalingModel model) {
    return Timed.warm(
        budget,
        () -> {
          Allocation allocation = Allocation.start();
          Posterior posterior = JunctionTree.compile(model.network()).infer(model.evidence());
          Answer.of(posterior); // Reading the marginals is part of the work.
          return new Cost(posterior.errorEstimate(), posterior.converged(), allocation.bytes());
        });
  }

  private static String power(double costRatio, double sizeRatio) {
    return sizeRatio == 1
        ? ""
        : String.format(Locale.ROOT, "%.2f", Math.log(costRatio) / Math.log(sizeRatio));
  }
}
