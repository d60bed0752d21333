package dev.lff.learning.internal;

import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;

/** Two branches, and the gate that shares each row between them. */
record Fork(Gate gate, Branch first, Branch second) implements Branch {
  @Override
  public Evaluation evaluate(Observations data) {
    double[] shares = gate.shares(data);
    Evaluation a = first.evaluate(data);
    Evaluation b = second.evaluate(data);
    double[] densities = new double[shares.length];
    double[] posterior = mix(shares, a, b, densities);
    return new Evaluation(
        densities,
        rows ->
            new Fork(
                gate.improve(data.with(rows), shares, posterior),
                a.improve(rows.times(posterior)),
                b.improve(rows.timesRest(posterior))));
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
