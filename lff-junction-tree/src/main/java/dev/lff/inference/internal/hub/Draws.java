package dev.lff.inference.internal.hub;

import dev.lff.core.Variable;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Program;
import dev.lff.inference.internal.law.Variates;
import dev.lff.inference.internal.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Independent draws from a posterior: the hub by rejection from the proposals of its regions (von
 * Neumann 1951), and all else from its forms given the hub. Safe to share between threads.
 */
public final class Draws {
  /** A weight counts as at most this many times the mean, or a draw could take for ever. */
  private static final double HEAVIEST = 2000;

  private final HubSolution solution;
  private final List<Formula> values;
  private final Program program;

  /** For each region, a bound on its points' ratios. */
  private final double[] bounds;

  /** Prepares to draw variables that are latent, observed, or functions of those. */
  public Draws(HubSolution solution, List<Variable> variables) {
    this.solution = solution;
    Plan plan = solution.plan();
    synchronized (plan) {
      values = plan.values(variables);
      program = new Program(plan.density().circuit(), values, input -> true);
    }
    bounds =
        solution.passes.stream()
            .mapToDouble(
                pass -> Math.min(HEAVIEST * pass.mass(), 1.05 * pass.pilot().heaviest().ratio()))
            .toArray();
  }

  /** Returns rows with a value for each variable. */
  public List<double[]> next(int count, RandomGenerator random) {
    List<double[]> accepted = new ArrayList<>();
    while (accepted.size() < count) {
      accept(random, accepted);
    }
    List<double[]> rows = new ArrayList<>();
    Integrand integrand = solution.integrand;
    integrand.run(
        integrand.at(accepted.subList(0, count), 0.5),
        solution.resolution,
        (first, evaluation) -> rows.addAll(at(evaluation, random)));
    return rows;
  }

  /** Returns a row at each point of a batch. */
  List<double[]> at(Integrand.Evaluation evaluation, RandomGenerator random) {
    Program.Frame frame = program.frame(evaluation::array, solution.integrand.width);
    evaluation.draw(random);
    frame.run(evaluation.count());
    List<double[]> columns = values.stream().map(frame::values).toList();
    return IntStream.range(0, evaluation.count())
        .mapToObj(i -> columns.stream().mapToDouble(column -> column[i]).toArray())
        .toList();
  }

  private void accept(RandomGenerator random, List<double[]> accepted) {
    Integrand integrand = solution.integrand;
    Integrand.Points points = new Integrand.Points(new ArrayList<>(), new ArrayList<>());
    double[] thresholds = new double[Math.max(64, integrand.width)];
    for (int i = 0; i < thresholds.length; i++) {
      int chosen = Variates.pick(bounds, random);
      Region region = solution.passes.get(chosen).region();
      double[] scores = new double[integrand.dimensions()];
      double[] proposal = {1};
      for (int k = 0; k < scores.length; k++) {
        double[] column = {random.nextDouble(Double.MIN_NORMAL, 1)};
        region.proposal().transform(k, column, proposal);
        scores[k] = column[0];
      }
      double[] point = new double[scores.length];
      double offset = region.map(scores, point);
      thresholds[i] = Math.log(random.nextDouble() * bounds[chosen] * proposal[0]) - offset;
      points.coordinates().add(point);
      points.shifts().add(random.doubles(integrand.depth()).toArray());
    }
    integrand.run(
        points,
        solution.resolution,
        (first, evaluation) -> {
          for (int i = 0; i < evaluation.count(); i++) {
            if (evaluation.logs[i] > thresholds[first + i]) {
              accepted.add(points.coordinates().get(first + i));
            }
          }
        });
  }
}
