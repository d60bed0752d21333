package dev.lff.inference.internal.refine;

import dev.lff.core.Variable;
import dev.lff.inference.internal.belief.Belief;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The answer to a {@link Query}.
 *
 * @param checks the beliefs of the passes that this one was compared with, and none if it is exact
 * @param apparentErrors for each variable with a range, the error that its grid seems to add
 * @param messages the axes of each message towards the root
 */
public record Solution(
    double logEvidence,
    Map<Variable, Belief> beliefs,
    List<Map<Variable, Belief>> checks,
    double errorEstimate,
    List<String> warnings,
    Map<Variable, Double> apparentErrors,
    List<Set<Variable>> messages,
    Joints joints,
    JointDensities densities) {}
