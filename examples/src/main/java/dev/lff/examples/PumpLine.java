package dev.lff.examples;

import static dev.lff.core.Expression.constant;
import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.given;

import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Lff;
import dev.lff.core.Sobol;
import dev.lff.core.Variable;
import dev.lff.planning.DecisionProcess;
import dev.lff.planning.Planner;
import dev.lff.planning.Policy;
import java.util.List;
import java.util.stream.Stream;

/**
 * A factored value function. Five pumps stand in a line, a broken one strains the next, and a crew
 * can mend one a day. The plan's value function is an {@link Lff}, so questions about all states at
 * once are answered by algebra, without listing them.
 */
public final class PumpLine {
  static final List<Discrete> PUMPS =
      Stream.of("A", "B", "C", "D", "E")
          .map(name -> Variable.discrete(name, "broken", "running"))
          .toList();
  static final Discrete MEND = Variable.discrete("Mend", "A", "B", "C", "D", "E", "none");

  private PumpLine() {}

  /** Each running pump earns 1 a day, and calling the crew costs 0.5. */
  static DecisionProcess process() {
    DecisionProcess.Builder line = DecisionProcess.builder().discount(0.9).action(MEND);
    Expression reward = MEND.is("none").minus(1).times(0.5);
    Expression upstreamRuns = constant(1);
    for (Discrete pump : PUMPS) {
      Expression runs = pump.is("running");
      Expression keepsRunning = runs.times(upstreamRuns.times(0.3).plus(0.65));
      line.add(
          pump,
          bernoulli(1),
          given(MEND).when(pump.name(), bernoulli(1)).otherwise(bernoulli(keepsRunning)));
      reward = reward.plus(runs);
      upstreamRuns = runs;
    }
    return line.reward(reward).build();
  }

  static Policy plan() {
    return Planner.builder().tolerance(1e-6).build().plan(process()).policy();
  }

  /** Returns what it is worth that a pump runs, on average over the states of the others. */
  static double worth(Lff value, Discrete pump) {
    return value.fix(pump, "running").minus(value.fix(pump, "broken")).mean();
  }

  /** Prints how much each pump matters. */
  public static void main(String[] arguments) {
    Lff value = plan().valueFunction();
    Sobol shares = Sobol.of(value);
    System.out.printf("%d terms, with a mean value of %.2f%n", value.termCount(), value.mean());
    for (Discrete pump : PUMPS) {
      System.out.printf(
          "%s is worth %.2f, and has a part in %.0f%% of the variance%n",
          pump.name(), worth(value, pump), 100 * shares.total(pump));
    }
  }
}
