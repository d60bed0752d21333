package dev.lff.learning.internal;

import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A probability for each state, from counts and a Dirichlet prior. */
final class SharesLeaf implements Leaf {
  private final double[] shares;
  private final double priorRows;

  private SharesLeaf(double[] shares, double priorRows) {
    this.shares = shares;
    this.priorRows = priorRows;
  }

  static SharesLeaf fit(Observations data, double priorRows) {
    Rows rows = data.rows();
    double[] shares = new double[data.child().states()];
    Arrays.fill(shares, priorRows / shares.length / (rows.mass + priorRows));
    for (int i = 0; i < rows.size(); i++) {
      shares[data.child().slot(rows.positions[i])] += rows.weights[i] / (rows.mass + priorRows);
    }
    return new SharesLeaf(shares, priorRows);
  }

  /** Sets some states, which hold about half of the probability, against the others. */
  @Override
  public double[] residuals(Observations data) {
    double[] signs = new double[shares.length];
    double balance = 0;
    Comparator<Integer> byShare = Comparator.comparingDouble(state -> -shares[state]);
    for (int state : IntStream.range(0, shares.length).boxed().sorted(byShare).toList()) {
      signs[state] = balance > 0 ? -1 : 1;
      balance += signs[state] * shares[state];
    }
    double mean = balance;
    return Arrays.stream(data.rows().positions)
        .mapToDouble(row -> signs[data.child().slot(row)] - mean)
        .toArray();
  }

  @Override
  public Evaluation evaluate(Observations data) {
    double[] densities = new double[data.rows().size()];
    Arrays.setAll(densities, i -> shares[data.child().slot(data.rows().positions[i])]);
    return new Evaluation(densities, rows -> fit(data.with(rows), priorRows));
  }

  @Override
  public int parameters() {
    return shares.length - 1;
  }

  @Override
  public Conditional toConditional(Observations data) {
    return Conditionals.categorical(shares);
  }
}
