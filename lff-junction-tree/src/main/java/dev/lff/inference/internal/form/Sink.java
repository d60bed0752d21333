package dev.lff.inference.internal.form;

import dev.lff.inference.internal.law.Law;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Receives what each point of a batch says of each slot: a weighted value or law. The arrays are
 * lent for the call, and a point of weight 0, as all past the batch's end are, may hold anything.
 */
public interface Sink {
  void points(int slot, double[] weights, double[] values);

  void normals(int slot, double[] weights, double[] means, double[] variances);

  /** Takes the law at each point, which is absent where a parameter is invalid. */
  void laws(int slot, double[] weights, IntFunction<Optional<Law>> laws);
}
