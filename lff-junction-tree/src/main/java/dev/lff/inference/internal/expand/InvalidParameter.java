package dev.lff.inference.internal.expand;

import dev.lff.core.Variable;
import java.util.Map;

/**
 * A parameter that an expansion found invalid, and treated as impossible.
 *
 * @param where the values of the parents
 */
public record InvalidParameter(Variable owner, String message, Map<Variable, Double> where) {}
