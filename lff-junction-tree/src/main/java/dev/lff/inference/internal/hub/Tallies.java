package dev.lff.inference.internal.hub;

import static java.util.Objects.requireNonNull;

import dev.lff.inference.internal.form.Sink;
import dev.lff.inference.internal.law.Law;
import dev.lff.inference.internal.marginal.Tally;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.random.RandomGenerator;

/**
 * Takes what one shift of points says of some slots: a tally of a number, or a probability's sum.
 */
final class Tallies implements Sink {
  /** Terms with less weight than this are in no tally. */
  static final double NEGLIGIBLE = 1e-16;

  private final Map<Integer, Tally> bySlot;
  private final RandomGenerator random;
  private final Map<Integer, double[]> sums = new HashMap<>();
  private double weight;

  Tallies(Map<Integer, Tally> bySlot, List<Integer> probabilities, RandomGenerator random) {
    this.bySlot = bySlot;
    this.random = random;
    probabilities.forEach(slot -> sums.put(slot, new double[2]));
  }

  /** Returns one slot's tally for each region and shift. */
  static List<List<Tally>> of(List<List<Tallies>> regions, int slot) {
    return regions.stream()
        .map(shifts -> shifts.stream().map(one -> requireNonNull(one.bySlot.get(slot))).toList())
        .toList();
  }

  void run(HubSolution solution, Design design) {
    weight =
        design.run(
            solution.integrand,
            solution.resolution,
            (evaluation, weights) -> evaluation.read(weights, this, random));
  }

  double weight() {
    return weight;
  }

  /** Returns the weighted sum of a probability. */
  double sum(int slot) {
    return requireNonNull(sums.get(slot))[0];
  }

  /** Returns the sum of the squares of its terms. */
  double squares(int slot) {
    return requireNonNull(sums.get(slot))[1];
  }

  private void add(int slot, double[] weights, double[] values) {
    double[] own = sums.get(slot);
    for (int i = 0; own != null && i < weights.length; i++) {
      double term = weights[i] == 0 ? 0 : weights[i] * values[i];
      own[0] += term;
      own[1] += term * term;
    }
  }

  private void each(int slot, double[] weights, ObjIntConsumer<Tally> add) {
    Tally tally = bySlot.get(slot);
    for (int i = 0; tally != null && i < weights.length; i++) {
      if (Math.abs(weights[i]) > NEGLIGIBLE) {
        add.accept(tally, i);
      }
    }
  }

  @Override
  public void points(int slot, double[] weights, double[] values) {
    add(slot, weights, values);
    each(slot, weights, (tally, i) -> tally.addPoint(weights[i], values[i]));
  }

  @Override
  public void normals(int slot, double[] weights, double[] means, double[] variances) {
    add(slot, weights, means);
    each(slot, weights, (tally, i) -> tally.addNormal(weights[i], means[i], variances[i]));
  }

  @Override
  public void laws(int slot, double[] weights, IntFunction<Optional<Law>> laws) {
    each(
        slot,
        weights,
        (tally, i) ->
            laws.apply(i).ifPresent(law -> tally.addLaw(weights[i], law, random.nextDouble())));
  }
}
