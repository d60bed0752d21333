package dev.lff.benchmarks.planning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import dev.lff.benchmarks.Markdown;
import dev.lff.benchmarks.Timed;
import dev.lff.io.network.ProcessFile;
import dev.lff.planning.DecisionProcess;
import dev.lff.planning.Plan;
import dev.lff.planning.Planner;
import dev.lff.planning.Policy;
import dev.lff.planning.Returns;
import dev.lff.planning.Simulator;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** Plans the reference processes with the default settings, and judges each policy. */
public final class PlanningRun {
  private static final int CELLS = 240;
  private static final Simulator SIMULATOR = Simulator.builder().episodes(20_000).steps(60).build();

  private PlanningRun() {}

  /** Takes the folder of reference data. */
  public static void main(String[] args) {
    checkArgument(args.length == 1, "usage: PlanningRun DATA");
    Path folder = Path.of(args[0], "planning");
    Markdown.header(
        List.of(
            "Process",
            "Time",
            "Bellman error",
            "Optimal mean value",
            "Policy's loss",
            "Worst value error"));
    Stream.of("sysadmin-10", "puddles")
        .forEach(name -> report(folder, name, PlanningRun::besideTable));
    Markdown.header(List.of("Process", "Time", "Bellman error", "Return"));
    Stream.of("sysadmin-ring-40", "health-ring-12")
        .forEach(name -> report(folder, name, PlanningRun::simulated));
  }

  private static void report(Path folder, String name, Function<Policy, List<String>> judge) {
    DecisionProcess process = ProcessFile.read(folder.resolve(name + ".mdp"));
    Timed<Plan> plan = Timed.once(() -> Planner.builder().build().plan(process));
    List<String> cells =
        Lists.newArrayList(name, Markdown.time(plan.seconds()), error(plan.result()));
    cells.addAll(judge.apply(plan.result().policy()));
    Markdown.row(cells);
  }

  static String error(Plan plan) {
    return Markdown.number(plan.errorEstimate()) + (plan.converged() ? "" : ", not converged");
  }

  private static List<String> besideTable(Policy policy) {
    Tabular table = new Tabular(policy.process(), CELLS);
    Shortfall shortfall = Shortfall.of(policy, table, table.optimalValues());
    return List.of(
        String.format(Locale.ROOT, "%.4f", shortfall.optimalMean()),
        Markdown.scientific(shortfall.loss()),
        Markdown.scientific(shortfall.valueError()));
  }

  private static List<String> simulated(Policy policy) {
    return List.of(meanAndError(SIMULATOR.evaluate(policy.process(), policy)));
  }

  static String meanAndError(Returns returns) {
    return String.format(Locale.ROOT, "%.2f ± %.2f", returns.mean(), returns.standardError());
  }
}
