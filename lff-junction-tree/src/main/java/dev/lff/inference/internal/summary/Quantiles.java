package dev.lff.inference.internal.summary;

import dev.lff.inference.internal.belief.Marginal;
import java.util.Map;

/**
 * A numeric target's posterior.
 *
 * @param errors for each level that is held, the relative error of the probability beyond its
 *     quantile
 */
public record Quantiles(Marginal marginal, Map<Double, Double> errors) {}
