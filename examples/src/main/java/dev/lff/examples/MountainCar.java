package dev.lff.examples;

import static dev.lff.core.Expression.constant;
import static dev.lff.core.Expression.lambda;
import static dev.lff.core.Expression.max;
import static dev.lff.core.Expression.min;
import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.uniform;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import dev.lff.planning.DecisionProcess;
import dev.lff.planning.Plan;
import dev.lff.planning.Planner;
import dev.lff.planning.ProcessTrainer;
import dev.lff.planning.Returns;
import dev.lff.planning.Rule;
import dev.lff.planning.Simulator;
import dev.lff.regression.Dataset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/**
 * From logged steps to a policy, on the mountain car of Moore (1990) with the constants of Sutton
 * and Barto (1998). The car is too weak to climb the hill, and must first back up the other side.
 */
public final class MountainCar {
  public static final Continuous POSITION = Variable.real("Position");
  public static final Continuous VELOCITY = Variable.real("Velocity");
  public static final Discrete PUSH = Variable.discrete("Push", "left", "none", "right");
  public static final double DISCOUNT = 0.99;

  private static final double WALL = -1.2;
  private static final double GOAL = 0.5;
  private static final double FASTEST = 0.07;

  private MountainCar() {}

  private static double free(double position, double velocity, double push) {
    double next = velocity + 0.001 * (push - 1) - 0.0025 * Math.cos(3 * position);
    return Math.max(-FASTEST, Math.min(FASTEST, next));
  }

  private static double nextPosition(double[] step) {
    return Math.max(WALL, step[0] + free(step[0], step[1], step[2]));
  }

  private static double nextVelocity(double[] step) {
    return nextPosition(step) == WALL ? 0 : free(step[0], step[1], step[2]);
  }

  private static double arrives(double[] step) {
    return nextPosition(step) >= GOAL ? 1 : 0;
  }

  /** Returns steps from random states with random pushes. Each costs 1. */
  public static Dataset log(int rows, long seed) {
    Random random = new Random(seed);
    double[][] steps = new double[rows][];
    Arrays.setAll(
        steps,
        i ->
            new double[] {
              random.nextDouble(WALL, GOAL), random.nextDouble(-FASTEST, FASTEST), random.nextInt(3)
            });
    return Dataset.builder()
        .add(POSITION, column(steps, step -> step[0]))
        .add(VELOCITY, column(steps, step -> step[1]))
        .add(PUSH, column(steps, step -> step[2]))
        .add("Position'", column(steps, MountainCar::nextPosition))
        .add("Velocity'", column(steps, MountainCar::nextVelocity))
        .add("Reward", column(steps, step -> -1))
        .add("Arrived", column(steps, MountainCar::arrives))
        .build();
  }

  private static double[] column(double[][] steps, ToDoubleFunction<double[]> cell) {
    return Arrays.stream(steps).mapToDouble(cell).toArray();
  }

  /** Learns how the car moves from the log alone. */
  public static DecisionProcess learn(Dataset log) {
    return ProcessTrainer.builder()
        .discount(DISCOUNT)
        .action("Push")
        .reward("Reward")
        .ending("Arrived")
        .build()
        .fit(log)
        .process();
  }

  /** Drives the real car 200 times. */
  public static Returns drive(Rule rule) {
    return drive(rule, 200);
  }

  /** Each drive lasts up to 200 steps, from rest near the bottom of the valley. */
  static Returns drive(Rule rule, int drives) {
    List<Variable> step = List.of(POSITION, VELOCITY, PUSH);
    DecisionProcess car =
        DecisionProcess.builder()
            .discount(DISCOUNT)
            .action(PUSH)
            .add(
                POSITION,
                uniform(-0.6, -0.4),
                within(lambda(step, MountainCar::nextPosition), WALL, GOAL))
            .add(
                VELOCITY,
                deterministic(0),
                within(lambda(step, MountainCar::nextVelocity), -FASTEST, FASTEST))
            .reward(constant(-1))
            .ending(lambda(step, MountainCar::arrives))
            .build();
    return Simulator.builder().episodes(drives).steps(200).build().evaluate(car, rule);
  }

  /** A lambda's bounds cannot be seen from outside, so they are stated. */
  private static Conditional within(Expression value, double lower, double upper) {
    return deterministic(max(min(value, upper), lower));
  }

  /** Learns from 50,000 steps, and prints how the policy drives. */
  public static void main(String[] arguments) {
    Plan plan = Planner.builder().build().plan(learn(log(50_000, 1)));
    plan.warnings().forEach(System.out::println);
    Returns returns = drive(plan.policy());
    System.out.printf(
        "%.0f%% of the drives arrive; the return is %.1f%n", 100 * returns.ended(), returns.mean());
  }
}
