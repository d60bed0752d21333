package dev.lff.inference.internal.integral;

import java.util.Arrays;

/** The log evidence and the posterior means of some figures, each with an estimate of its error. */
@SuppressWarnings("ArrayRecordComponent") // They are neither compared nor changed.
public record Estimate(double logEvidence, double logError, double[] means, double[] errors) {

  /** Returns this with larger errors wherever it differs from another by more than that one's. */
  Estimate against(Estimate other) {
    double[] larger = new double[errors.length];
    Arrays.setAll(
        larger, j -> Math.max(errors[j], Math.abs(means[j] - other.means[j]) - other.errors[j]));
    double logMiss = Math.abs(logEvidence - other.logEvidence) - other.logError;
    return new Estimate(logEvidence, Math.max(logError, logMiss), means, larger);
  }

  /** Returns the estimate of the figures between two positions. */
  public Estimate slice(int from, int to) {
    return new Estimate(
        logEvidence,
        logError,
        Arrays.copyOfRange(means, from, to),
        Arrays.copyOfRange(errors, from, to));
  }
}
