package dev.lff.learning.internal;

import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Two branches, and the gate that shares each row between them. */
record Fork(Gate gate, Branch first, Branch second) implements Branch {
  /** With fewer rows times leaves, a second thread costs more than it saves; empirical. */
  private static final int PARALLEL_CELLS = 20_000;

  @Override
  public Evaluation evaluate(Observations data) {
    double[] shares = gate.shares(data);
    List<Evaluation> both = onBoth(data, () -> first.evaluate(data), () -> second.evaluate(data));
    Evaluation a = both.get(0);
    Evaluation b = both.get(1);
    double[] densities = new double[shares.length];
    double[] posterior = mix(shares, a, b, densities);
    return new Evaluation(
        densities,
        rows -> {
          List<Branch> improved =
              onBoth(
                  data,
                  () -> a.improve(rows.times(posterior)),
                  () -> b.improve(rows.timesRest(posterior)));
          return new Fork(
              gate.improve(data.with(rows), shares, posterior), improved.get(0), improved.get(1));
        });
  }

  private <T> List<T> onBoth(Observations data, Supplier<T> ofFirst, Supplier<T> ofSecond) {
    if ((long) data.rows().size() * leaves() < PARALLEL_CELLS) {
      return List.of(ofFirst.get(), ofSecond.get());
    }
    return Stream.of(ofFirst, ofSecond).parallel().map(Supplier::get).toList();
  }

  /** Returns the probability that each row came from the first branch. */
  double[] posterior(Observations data) {
    return mix(
        gate.shares(data),
        first.evaluate(data),
        second.evaluate(data),
        new double[data.rows().size()]);
  }

  private static double[] mix(double[] shares, Evaluation a, Evaluation b, double[] densities) {
    double[] posterior = new double[shares.length];
    for (int i = 0; i < shares.length; i++) {
      double part = shares[i] * a.densities()[i];
      densities[i] = part + (1 - shares[i]) * b.densities()[i];
      posterior[i] = densities[i] > 0 ? part / densities[i] : shares[i];
    }
    return posterior;
  }

  @Override
  public int parameters() {
    return gate.score().size() + first.parameters() + second.parameters();
  }

  @Override
  public int leaves() {
    return first.leaves() + second.leaves();
  }

  @Override
  public Conditional toConditional(Observations data) {
    return Conditionals.mixture(
        gate.toExpression(data), first.toConditional(data), second.toConditional(data));
  }
}
