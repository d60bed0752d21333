package dev.lff.benchmarks.planning;

import com.google.common.collect.Lists;
import dev.lff.benchmarks.Markdown;
import dev.lff.benchmarks.Timed;
import dev.lff.core.Lff;
import dev.lff.core.internal.Vectors;
import dev.lff.examples.MountainCar;
import dev.lff.planning.DecisionProcess;
import dev.lff.planning.Plan;
import dev.lff.planning.Planner;
import dev.lff.planning.Returns;
import dev.lff.planning.Rule;
import dev.lff.regression.Dataset;
import dev.lff.regression.Prediction;
import dev.lff.regression.RegressionModel;
import dev.lff.regression.Trainer;
import dev.lff.regression.bayesian.BayesianTrainer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Learns to drive the mountain car from one log: through a model, and by fitted Q-iteration. */
public final class ExperienceRun {
  private static final int ROWS = 50_000;

  /** Even on these few rows, fitted Q-iteration takes longer than the model does on all. */
  private static final int FITTED_ROWS = 5000;

  /** The best drives take about 100 steps, and each iteration looks one step further. */
  private static final int ITERATIONS = 120;

  private ExperienceRun() {}

  /** Takes no argument. */
  public static void main(String[] args) {
    Dataset log = MountainCar.log(ROWS, 1);
    Markdown.header(List.of("Method", "Learning", "Planning", "Bellman error", "Arrive", "Return"));
    Timed<DecisionProcess> model = Timed.once(() -> MountainCar.learn(log));
    Timed<Plan> plan = Timed.once(() -> Planner.builder().build().plan(model.result()));
    report(
        plan.result().policy(),
        "a model",
        Markdown.time(model.seconds()),
        Markdown.time(plan.seconds()),
        PlanningRun.error(plan.result()));
    Timed<Lff> fitted = Timed.once(() -> fittedQ(MountainCar.log(FITTED_ROWS, 1)));
    report(greedy(fitted.result()), "fitted Q-iteration", Markdown.time(fitted.seconds()), "", "");
  }

  private static void report(Rule rule, String... first) {
    Returns returns = MountainCar.drive(rule);
    List<String> cells = Lists.newArrayList(first);
    cells.add(Math.round(100 * returns.ended()) + "%");
    cells.add(PlanningRun.meanAndError(returns));
    Markdown.row(cells);
  }

  /** Ernst, Geurts and Wehenkel (2005), with the default regression cut to a few terms. */
  private static Lff fittedQ(Dataset log) {
    Trainer trainer = BayesianTrainer.builder().maxTerms(16).build();
    double[] goesOn = Arrays.stream(log.values("Arrived")).map(arrived -> 1 - arrived).toArray();
    double[] targets = log.values("Reward");
    for (int iteration = 1; ; iteration++) {
      Dataset rows = steps(log, "", log.values(MountainCar.PUSH)).add("Q", targets).build();
      RegressionModel q = trainer.fit(rows, "Q");
      if (iteration == ITERATIONS) {
        return q.function();
      }
      double[] later = bestNext(q, log);
      Vectors.multiply(goesOn, later);
      targets = log.values("Reward");
      Vectors.axpy(MountainCar.DISCOUNT, later, targets);
    }
  }

  private static double[] bestNext(RegressionModel q, Dataset log) {
    double[] best = Vectors.scaled(Double.NEGATIVE_INFINITY, Vectors.ones(log.rows()));
    for (int push = 0; push < MountainCar.PUSH.size(); push++) {
      List<Prediction> values =
          q.predict(steps(log, "'", Vectors.scaled(push, Vectors.ones(log.rows()))).build());
      Arrays.setAll(best, row -> Math.max(best[row], values.get(row).mean()));
    }
    return best;
  }

  private static Dataset.Builder steps(Dataset log, String suffix, double[] pushes) {
    return Dataset.builder()
        .add(MountainCar.POSITION, log.values("Position" + suffix))
        .add(MountainCar.VELOCITY, log.values("Velocity" + suffix))
        .add(MountainCar.PUSH, pushes);
  }

  private static Rule greedy(Lff q) {
    return state ->
        Collections.max(
            MountainCar.PUSH.states(),
            Comparator.comparingDouble(
                push -> q.evaluate(state.and(MountainCar.PUSH, push).asMap())));
  }
}
