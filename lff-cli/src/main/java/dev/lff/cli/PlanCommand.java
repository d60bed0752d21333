package dev.lff.cli;

import com.google.common.base.Stopwatch;
import dev.lff.io.InputException;
import dev.lff.io.network.PolicyFile;
import dev.lff.io.network.ProcessFile;
import dev.lff.planning.DecisionProcess;
import dev.lff.planning.Plan;
import dev.lff.planning.Planner;
import dev.lff.planning.Returns;
import dev.lff.planning.Simulator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lff plan}: from a decision process to a policy. */
@Command(
    name = "plan",
    description = "Find a policy for a decision process, and save it.",
    footer = {
      "",
      "Example:",
      "  lff plan examples/processes/cistern.mdp -o policy.json --episodes 1000",
      "  lff predict policy.json states.csv"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PlanCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "PROCESS.mdp",
      description = "A decision process in the model language.")
  private Path processFile;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "POLICY.json",
      description = "Where to save the policy.")
  private Path output;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description =
          "The Bellman error to stay within, as a share of the range of the rewards (default: 0.01).")
  private @Nullable Double tolerance;

  @Option(
      names = "--max-terms",
      paramLabel = "N",
      description = "The most terms in the value function (default: 1000).")
  private @Nullable Integer maxTerms;

  @Option(
      names = "--episodes",
      paramLabel = "N",
      description = "Simulate the policy N times, and print its mean return.")
  private @Nullable Integer episodes;

  @Option(
      names = "--seed",
      paramLabel = "SEED",
      description = "The seed of every random choice (default: 1).")
  private long seed = 1;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    Planner planner = planner();
    Optional<Simulator> simulator =
        Optional.ofNullable(episodes)
            .map(count -> Simulator.builder().episodes(count).seed(seed).build());
    DecisionProcess process = ProcessFile.read(processFile);
    OutputFiles.check(output, processFile);
    Stopwatch stopwatch = Stopwatch.createStarted();
    Plan plan = run("planning", progress -> planner.plan(process, progress));
    double seconds = stopwatch.elapsed().toNanos() / 1e9;
    PolicyFile.write(plan, output);
    plan.warnings().forEach(Warnings.of(spec));
    Optional<Returns> returns =
        simulator.map(
            each -> run("simulating", progress -> each.evaluate(process, plan.policy(), progress)));
    PlanSummary summary = new PlanSummary(plan, seconds, returns);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      summary.printJson(out);
    } else {
      summary.printText(output, out);
    }
    return plan.converged() ? ExitStatus.DONE : ExitStatus.TOLERANCE_MISSED;
  }

  private Planner planner() {
    Planner.Builder builder = Planner.builder().seed(seed);
    if (tolerance != null) {
      builder.tolerance(tolerance);
    }
    if (maxTerms != null) {
      builder.maxTerms(maxTerms);
    }
    return builder.build();
  }

  /** A formula that is invalid in some states shows only here, and is still the file's fault. */
  private <T> T run(String activity, Function<DoubleConsumer, T> work) {
    try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr(), activity)) {
      return work.apply(progress);
    } catch (IllegalArgumentException e) {
      throw new InputException(processFile.toString(), String.valueOf(e.getMessage()));
    }
  }
}
