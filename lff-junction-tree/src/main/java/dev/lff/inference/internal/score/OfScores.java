package dev.lff.inference.internal.score;

import java.util.function.ToDoubleFunction;

/** Java code in a circuit whose arguments are normal scores, so that it changes as one passes 0. */
public interface OfScores extends ToDoubleFunction<double[]> {}
