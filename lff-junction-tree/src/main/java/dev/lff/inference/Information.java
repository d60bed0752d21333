package dev.lff.inference;

import dev.lff.core.Variable;

/**
 * How much observing a candidate would tell about a target.
 *
 * @param nats their mutual information given the evidence, which is infinite if the candidate is a
 *     continuous function of a continuous target, and NaN if the time limit passed before it was
 *     known
 * @param converged whether every query behind it met its tolerance
 */
public record Information(Variable candidate, double nats, boolean converged) {}
