package dev.lff.benchmarks.inference;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Gamma;

/**
 * Importance sampling for a logistic regression whose coefficients have normal priors about 0. The
 * proposal is Student's t around the mode, and so has the heavier tails.
 */
final class LogisticSampler {
  private static final int FREEDOM = 40;
  private static final int NEWTON_STEPS = 25;

  /** The mean weight, and the mean weighted offsets from the mode and their squares. */
  record Sums(double weight, RealVector first, RealVector second) {
    Sums averagedWith(Sums other) {
      return new Sums(
          (weight + other.weight) / 2,
          first.combine(0.5, 0.5, other.first),
          second.combine(0.5, 0.5, other.second));
    }
  }

  /** The inputs by column, negated in the rows whose outcome is 1. */
  private final double[][] against;

  private final double priorSd;
  private final int size;
  private final RealVector mode;
  private final RealMatrix root;

  /** The log weight at the mode, to which all weights are relative. */
  private final double logScale;

  LogisticSampler(double[][] columns, double[] outcomes, double priorSd) {
    this.priorSd = priorSd;
    size = columns.length;
    against = new double[size][outcomes.length];
    for (int k = 0; k < size; k++) {
      double[] column = columns[k];
      Arrays.setAll(against[k], i -> column[i] * (1 - 2 * outcomes[i]));
    }
    RealMatrix rows = MatrixUtils.createRealMatrix(against).transpose();
    RealVector b = new ArrayRealVector(size);
    RealMatrix curvature = MatrixUtils.createRealIdentityMatrix(size);
    for (int step = 0; step < NEWTON_STEPS; step++) {
      RealVector gradient = b.mapDivide(-priorSd * priorSd);
      curvature = MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(Math.pow(priorSd, -2));
      for (int i = 0; i < outcomes.length; i++) {
        RealVector row = rows.getRowVector(i);
        double miss = 1 / (1 + Math.exp(-row.dotProduct(b)));
        gradient = gradient.combine(1, -miss, row);
        curvature = curvature.add(row.outerProduct(row).scalarMultiply(miss * (1 - miss)));
      }
      b = b.add(new CholeskyDecomposition(curvature).getSolver().solve(gradient));
    }
    mode = b;
    CholeskyDecomposition factors = new CholeskyDecomposition(curvature);
    root = MatrixUtils.inverse(factors.getLT());
    double logProposal =
        Gamma.logGamma((FREEDOM + size) / 2.0)
            - Gamma.logGamma(FREEDOM / 2.0)
            - size * Math.log(FREEDOM * Math.PI) / 2
            + Math.log(factors.getDeterminant()) / 2;
    logScale = logJoint(mode, new double[outcomes.length]) - logProposal;
  }

  /** Draws pairs of points that mirror each other about the mode. */
  Sums sample(int pairs, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] logits = new double[against[0].length];
    double peak = logJoint(mode, logits);
    double weight = 0;
    RealVector first = new ArrayRealVector(size);
    RealVector second = new ArrayRealVector(size);
    for (int pair = 0; pair < pairs; pair++) {
      RealVector t =
          normals(random, size)
              .mapMultiply(Math.sqrt(FREEDOM) / normals(random, FREEDOM).getNorm());
      double logProposal = -(FREEDOM + size) / 2.0 * Math.log1p(t.dotProduct(t) / FREEDOM);
      RealVector offset = root.operate(t);
      double up = Math.exp(logJoint(mode.add(offset), logits) - peak - logProposal);
      double down = Math.exp(logJoint(mode.subtract(offset), logits) - peak - logProposal);
      weight += up + down;
      first.combineToSelf(1, up - down, offset);
      second.combineToSelf(1, up + down, offset.ebeMultiply(offset));
    }
    double draws = 2.0 * pairs;
    return new Sums(weight / draws, first.mapDivide(draws), second.mapDivide(draws));
  }

  Answer answer(Sums sums, List<String> names) {
    Map<String, Answer.Marginal> marginals = new LinkedHashMap<>();
    for (int k = 0; k < size; k++) {
      double shift = sums.first().getEntry(k) / sums.weight();
      double variance = sums.second().getEntry(k) / sums.weight() - shift * shift;
      marginals.put(
          names.get(k), new Answer.Moments(mode.getEntry(k) + shift, Math.sqrt(variance)));
    }
    return new Answer(logScale + Math.log(sums.weight()), marginals);
  }

  private double logJoint(RealVector b, double[] logits) {
    Arrays.fill(logits, 0);
    for (int k = 0; k < size; k++) {
      double coefficient = b.getEntry(k);
      double[] column = against[k];
      for (int i = 0; i < logits.length; i++) {
        logits[i] += coefficient * column[i];
      }
    }
    double sum =
        -b.dotProduct(b) / (2 * priorSd * priorSd)
            - size * Math.log(priorSd * Math.sqrt(2 * Math.PI));
    // One logarithm serves many rows.
    double product = 1;
    for (double logit : logits) {
      product *= 1 + Math.exp(logit);
      if (product > 1e100) {
        sum -= Math.log(product);
        product = 1;
      }
    }
    return sum - Math.log(product);
  }

  private static RealVector normals(SplittableRandom random, int count) {
    double[] values = new double[count];
    Arrays.setAll(values, unused -> random.nextGaussian());
    return new ArrayRealVector(values, false);
  }
}
