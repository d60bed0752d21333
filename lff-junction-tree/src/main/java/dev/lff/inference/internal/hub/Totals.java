package dev.lff.inference.internal.hub;

import dev.lff.inference.internal.form.Sink;
import dev.lff.inference.internal.law.Law;
import dev.lff.inference.internal.plan.Total;
import java.util.Optional;
import java.util.function.IntFunction;

/** Gathers the moments of the addends of totals at each point, and passes all other slots on. */
final class Totals implements Sink {
  private final int firstAddend;
  private final Moments addends;
  private final Sink next;

  /** Takes the sums to gather in, which it clears. */
  Totals(int firstAddend, Moments addends, Sink next) {
    this.firstAddend = firstAddend;
    this.addends = addends;
    this.next = next;
    addends.clear();
  }

  @Override
  public void points(int slot, double[] weights, double[] values) {
    if (slot < firstAddend) {
      next.points(slot, weights, values);
    } else {
      addends.points(slot - firstAddend, weights, values);
    }
  }

  @Override
  public void normals(int slot, double[] weights, double[] means, double[] variances) {
    if (slot < firstAddend) {
      next.normals(slot, weights, means, variances);
    } else {
      addends.normals(slot - firstAddend, weights, means, variances);
    }
  }

  @Override
  public void laws(int slot, double[] weights, IntFunction<Optional<Law>> laws) {
    next.laws(slot, weights, laws);
  }

  /**
   * Passes on the mean and variance of a total, once its addends have been read with these weights.
   */
  void pass(Total total, double[] weights) {
    double[] means = new double[weights.length];
    double[] variances = new double[weights.length];
    for (int addend : total.addends()) {
      for (int i = 0; i < weights.length; i++) {
        double mean = addends.first(addend - firstAddend, i) / weights[i];
        means[i] += mean;
        variances[i] +=
            Math.max(0, addends.second(addend - firstAddend, i) / weights[i] - mean * mean);
      }
    }
    next.normals(total.slot(), weights, means, variances);
  }
}
