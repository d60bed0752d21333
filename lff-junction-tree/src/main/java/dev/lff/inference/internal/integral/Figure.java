package dev.lff.inference.internal.integral;

import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.noise.Branch;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A formula whose posterior mean is wanted.
 *
 * @param allowed gives the error that it may have, from the means of all figures of its request
 */
public record Figure(Function<Branch, Formula> formula, ToDoubleFunction<double[]> allowed) {}
