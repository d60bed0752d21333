package dev.lff.planning;

/**
 * The discounted sums of rewards in simulated episodes.
 *
 * @param mean their mean
 * @param standardError the standard error of that mean
 * @param ended the share of the episodes that {@linkplain DecisionProcess#ending ended} in time
 */
public record Returns(double mean, double standardError, double ended) {}
