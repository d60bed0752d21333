package dev.lff.inference.internal.form;

import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.compile.Readout;
import dev.lff.inference.internal.law.Law;
import dev.lff.inference.internal.law.LawType;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/** Hands one component of a readout to a sink. It serves one thread. */
final class Deposit {

  private final int slot;
  private final Readout.Component component;
  private final double[] shares;
  private final double[][] parameters;

  Deposit(int slot, Readout.Component component, Function<Formula, double[]> values) {

    this.slot = slot;
    this.component = component;
    shares = values.apply(component.weight());
    parameters = component.parameters().stream().map(values).toArray(double[][]::new);
  }

  /** Takes two arrays to work in. */
  void into(Sink sink, double[] weights, double[] scratch, double[] moreScratch) {

    double[] own = component.weight().isConstant(1) ? weights : times(weights, shares, scratch);
    if (component.isPoint()) {
      sink.points(slot, own, parameters[0]);
    } else if (component.isNormal()) {
      sink.normals(slot, own, parameters[0], times(parameters[1], parameters[1], moreScratch));
    } else {
      sink.laws(slot, own, this::law);
    }
  }

  private Optional<Law> law(int point) {
    double[] arguments = new double[parameters.length];
    Arrays.setAll(arguments, k -> parameters[k][point]);
    try {
      return Optional.of(LawType.of(component.family().orElseThrow()).of(arguments));
    } catch (IllegalArgumentException invalid) {
      return Optional.empty();
    }
  }

  /** A weight of 0 stays 0, whatever is undefined at its point. */
  static double[] times(double[] weights, double[] factors, double[] product) {
    for (int i = 0; i < product.length; i++) {
      product[i] = weights[i] == 0 ? 0 : weights[i] * factors[i];
    }
    return product;
  }
}
