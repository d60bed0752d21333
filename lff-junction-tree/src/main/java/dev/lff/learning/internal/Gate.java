package dev.lff.learning.internal;

import dev.lff.core.Expression;
import java.util.Arrays;
import java.util.List;

/** The share of a fork's first branch: a logistic function of at most one parent. */
record Gate(LinearForm score) {
  /** Newton's method overshoots where the shares are near 0 or 1. */
  private static final double LONGEST_STEP = 2;

  private static final int FIRST_STEPS = 5;

  /** Returns the gate on some parents, none or one, that best gives the wanted shares. */
  static Gate fit(Observations data, List<Integer> parents, double[] wanted) {
    Gate gate = new Gate(LinearForm.zero(data, parents));
    for (int step = 0; step < FIRST_STEPS; step++) {
      gate = gate.improve(data, gate.shares(data), wanted);
    }
    return gate;
  }

  /** Returns this, or a gate on another parent that gives the wanted shares better at its price. */
  Gate orBetter(Observations data, double[] wanted) {
    Gate best = this;
    double bestMerit = merit(data, wanted);
    for (int parent = 0; parent < data.parents().size(); parent++) {
      Gate other = fit(data, List.of(parent), wanted);
      double merit = other.merit(data, wanted);
      if (merit > bestMerit) {
        best = other;
        bestMerit = merit;
      }
    }
    return best;
  }

  private double merit(Observations data, double[] wanted) {
    double[] shares = shares(data);
    double[] rests = Arrays.stream(shares).map(share -> 1 - share).toArray();
    return data.rows().times(wanted).logLikelihood(shares)
        + data.rows().timesRest(wanted).logLikelihood(rests)
        - Branch.price(data.rows()) * score.size();
  }

  double[] shares(Observations data) {
    double[] shares = score.values(data);
    for (int i = 0; i < shares.length; i++) {
      shares[i] = 1 / (1 + Math.exp(-shares[i]));
    }
    return shares;
  }

  /** Moves from the present shares towards the wanted ones. */
  Gate improve(Observations data, double[] shares, double[] wanted) {
    double[] gradient = new double[shares.length];
    double[] curvature = new double[shares.length];
    for (int i = 0; i < shares.length; i++) {
      gradient[i] = wanted[i] - shares[i];
      curvature[i] = shares[i] * (1 - shares[i]);
    }
    return new Gate(score.step(data, gradient, curvature, LONGEST_STEP));
  }

  Expression toExpression(Observations data) {
    return Expression.invLogit(score.toExpression(data, 0, 1));
  }
}
