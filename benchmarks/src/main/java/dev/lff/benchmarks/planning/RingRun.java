package dev.lff.benchmarks.planning;

import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.given;

import com.google.common.collect.Lists;
import dev.lff.benchmarks.Markdown;
import dev.lff.benchmarks.Timed;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.planning.DecisionProcess;
import dev.lff.planning.Plan;
import dev.lff.planning.Planner;
import dev.lff.planning.Policy;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times the planner on ever larger rings of machines, beside a table where one fits in memory. */
public final class RingRun {
  private static final int MOST_TABULATED = 20;

  private RingRun() {}

  /** Takes the numbers of machines. */
  public static void main(String[] args) {
    Markdown.header(List.of("Machines", "Planner", "Bellman error", "Table", "Worst value error"));
    for (String machines : args) {
      DecisionProcess ring = ring(Integer.parseInt(machines));
      Timed<Plan> plan = Timed.once(() -> Planner.builder().build().plan(ring));
      List<String> cells =
          Lists.newArrayList(
              machines, Markdown.time(plan.seconds()), PlanningRun.error(plan.result()));
      cells.addAll(
          ring.variables().size() <= MOST_TABULATED
              ? besideTable(plan.result().policy())
              : List.of("too large", ""));
      Markdown.row(cells);
    }
  }

  private static List<String> besideTable(Policy policy) {
    Timed<Tabular> table = Timed.once(() -> new Tabular(policy.process(), 1));
    Timed<double[]> optimal = Timed.once(table.result()::optimalValues);
    return List.of(
        Markdown.time(table.seconds() + optimal.seconds()),
        Markdown.scientific(
            Shortfall.valueError(policy, table.result().states(), optimal.result())));
  }

  /** SysAdmin (Guestrin, Koller and Parr 2001): a machine fails more often if the last is down. */
  private static DecisionProcess ring(int size) {
    List<Discrete> machines =
        IntStream.range(0, size).mapToObj(k -> Variable.discrete("M" + k, "down", "up")).toList();
    Discrete reboot =
        Variable.discrete(
            "Reboot",
            Stream.concat(Stream.of("none"), machines.stream().map(Variable::name)).toList());
    DecisionProcess.Builder ring = DecisionProcess.builder().discount(0.95).action(reboot);
    Expression reward = reboot.is("none").minus(1).times(0.75);
    for (int k = 0; k < size; k++) {
      Discrete machine = machines.get(k);
      Expression runs =
          machines.get((k + size - 1) % size).times(0.25).plus(0.65).times(machine).plus(0.05);
      ring.add(
          machine,
          bernoulli(1),
          given(reboot).when(machine.name(), bernoulli(1)).otherwise(bernoulli(runs)));
      reward = reward.plus(machine);
    }
    return ring.reward(reward).build();
  }
}
