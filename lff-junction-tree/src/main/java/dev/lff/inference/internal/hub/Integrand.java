package dev.lff.inference.internal.hub;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.Lists;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.cubature.LogFunction;
import dev.lff.inference.internal.form.Batch;
import dev.lff.inference.internal.form.Resolution;
import dev.lff.inference.internal.form.Scope;
import dev.lff.inference.internal.form.Sink;
import dev.lff.inference.internal.plan.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.random.RandomGenerator;

/** A plan as a function of its hub's coordinates. Any number of threads may share it. */
final class Integrand {
  /**
   * The arrays of one thread hold about this many numbers, if a batch of a few points allows it.
   */
  private static final double ROOM = 1.8e7;

  private static final int NARROWEST = 4;
  private static final int WIDEST = 128;

  /** Each of two to a few threads gets a share of the points that a search asks for. */
  private static final int LEAST_SHARE = 16;

  /**
   * Some points of the hub.
   *
   * @param shifts for each point, a number from 0 to 1 for each depth of inner rules
   */
  record Points(List<double[]> coordinates, List<double[]> shifts) {}

  /** Is told of each batch of points in turn. */
  interface Visitor {
    /** Takes the position of the batch's first point, and what has been worked out there. */
    void visit(int first, Evaluation evaluation);
  }

  final Plan plan;
  final int width;
  private final Queue<Evaluation> idle = new ConcurrentLinkedQueue<>();

  Integrand(Plan plan) {
    this.plan = plan;
    double arrays = plan.scope().arrays() + 2.0 * plan.readouts().size();
    width = plan.isExact() ? 2 : (int) Math.max(NARROWEST, Math.min(WIDEST, ROOM / arrays));
  }

  int dimensions() {
    return plan.hub().size();
  }

  int depth() {
    return plan.scope().depth();
  }

  /** Returns roughly the multiplications that the density takes at one point. */
  double work() {
    return 100 + plan.scope().work();
  }

  /** Returns points whose inner rules all have the same shift. */
  Points at(List<double[]> coordinates, double shift) {
    double[] shifts = new double[depth()];
    Arrays.fill(shifts, shift);
    return new Points(coordinates, Collections.nCopies(coordinates.size(), shifts));
  }

  /**
   * Returns the log density, with inner rules that are not shifted at random, so that it is smooth.
   */
  LogFunction logDensity(Resolution resolution, double shift) {
    return points -> {
      double[] logs = new double[points.size()];
      int share = Math.min(width, Math.max(LEAST_SHARE, (points.size() + 1) / 2));
      List<List<double[]>> shares = Lists.partition(points, share);
      Parallel.forEach(
          shares.size(),
          work() * points.size(),
          task ->
              run(
                  at(shares.get(task), shift),
                  resolution,
                  (first, evaluation) -> {
                    for (int i = 0; i < evaluation.count(); i++) {
                      double log = evaluation.logs[i];
                      logs[task * share + first + i] =
                          log < POSITIVE_INFINITY ? log : NEGATIVE_INFINITY;
                    }
                  }));
      return logs;
    };
  }

  /** Evaluates the density at some points, on this thread. */
  void run(Points points, Resolution resolution, Visitor visitor) {
    Evaluation evaluation = idle.poll();
    evaluation = evaluation == null ? new Evaluation() : evaluation;
    for (int first = 0; first < points.coordinates.size(); first += width) {
      evaluation.start(points, first, resolution);
      visitor.visit(first, evaluation);
    }
    idle.add(evaluation);
  }

  /** Frees the threads' arrays. */
  void release() {
    idle.clear();
  }

  /** The density at one batch of points, and what can be read out or drawn there. */
  final class Evaluation {
    /** It is NaN where the density is undefined. */
    final double[] logs = new double[width];

    final Batch batch = new Batch(width, depth());
    private final Map<Integer, double[]> inputs = new HashMap<>();
    private final List<double[]> uniforms = new ArrayList<>();
    private final Scope.Worker worker = plan.scope().bind(batch, this::array, this::array);
    private final Optional<Scope.Worker> drawn =
        plan.drawnReadouts().map(scope -> scope.bind(batch, this::array, this::array));

    private final Scope.Worker drawnTotals =
        plan.drawnTotals().bind(batch, this::array, this::array);
    private final Moments addends = new Moments(new double[plan.addendCount()], width);

    private void start(Points points, int first, Resolution resolution) {
      batch.start(Math.min(width, points.coordinates.size() - first), resolution);
      for (int k = 0; k < dimensions(); k++) {
        double[] input = array(plan.hub().get(k).input());
        for (int i = 0; i < count(); i++) {
          input[i] = points.coordinates.get(first + i)[k];
        }
      }
      for (int level = 0; level < depth(); level++) {
        int own = level;
        batch.shift(level, i -> points.shifts.get(first + i)[own]);
      }
      worker.logDensity(logs);
    }

    int count() {
      return batch.count();
    }

    /** Returns a weight of 1 for each point that has a density, and 0 for all other places. */
    double[] unitWeights() {
      double[] weights = new double[width];
      Arrays.setAll(weights, i -> i < count() && Double.isFinite(logs[i]) ? 1 : 0);
      return weights;
    }

    /** Returns the array that holds an input: a coordinate of the hub, or else its last draw. */
    double[] array(Formula input) {
      return array(input.number());
    }

    private double[] array(int number) {
      return inputs.computeIfAbsent(
          number,
          unused -> {
            double[] array = new double[width];
            if (!plan.density().latents().containsKey(number)) {
              uniforms.add(array);
            }
            return array;
          });
    }

    /** Reads out all targets. Only those that span several groups need the random numbers. */
    void read(double[] weights, Sink sink, RandomGenerator random) {
      Totals totals = new Totals(plan.readouts().size(), addends, sink);
      worker.read(weights, plan.totals().isEmpty() ? sink : totals);
      boolean drawsTotals = !plan.totals().isEmpty() && !(sink instanceof Moments);
      if (drawn.isPresent() || drawsTotals) {
        draw(random);
      }
      drawn.ifPresent(scope -> scope.read(weights, sink));
      if (drawsTotals) {
        drawnTotals.read(weights, sink);
      } else {
        plan.totals().forEach(total -> totals.pass(total, weights));
      }
    }

    /** Draws all variables outside the hub. */
    void draw(RandomGenerator random) {
      worker.draw(random, this::array);
      uniforms.forEach(array -> Arrays.setAll(array, unused -> random.nextDouble()));
    }
  }
}
