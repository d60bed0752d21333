package dev.lff.inference.internal.compile;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.lff.core.Variable;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Curvature;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Substitution;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/**
 * The exact density of the evidence and the latent variables' coordinates.
 *
 * @param latents by the numbers of their inputs, with parents first
 * @param log the logarithm of all factors but the normal ones; each of its terms is a factor
 * @param readouts one for each target
 * @param values the value of each variable that is latent, observed or a function of those
 * @param guards for some variables, a formula that is undefined where a parameter may be invalid
 */
public record JointDensity(
    Circuit circuit,
    Map<Integer, Latent> latents,
    Formula log,
    List<NormalFactor> normals,
    Map<Variable, Readout> readouts,
    Map<Variable, Formula> values,
    Map<Variable, Formula> guards) {
  public Latent latent(int input) {
    return requireNonNull(latents.get(input));
  }

  /** Returns whether an input is a latent variable with states. */
  public boolean hasStates(int input) {
    Latent latent = latents.get(input);
    return latent != null && latent.hasStates();
  }

  /** Returns the density where one latent variable is a formula of the others. */
  JointDensity solvedFor(Formula input, Formula solution, double logJacobian) {
    UnaryOperator<Formula> change = new Substitution(circuit, Map.of(input, solution))::apply;
    Map<Integer, Latent> others =
        new LinkedHashMap<>(Maps.transformValues(latents, l -> l.map(change)));
    others.remove(input.number());
    return new JointDensity(
        circuit,
        others,
        circuit.sum().plusTermsOf(1, change.apply(log)).plus(logJacobian).build(),
        normals.stream().map(normal -> normal.map(change)).toList(),
        ImmutableMap.copyOf(Maps.transformValues(readouts, readout -> readout.map(change))),
        ImmutableMap.copyOf(Maps.transformValues(values, change::apply)),
        ImmutableMap.copyOf(Maps.transformValues(guards, change::apply)));
  }

  /** Returns whether an input enters the standard deviation of a normal factor. */
  public IntPredicate scales() {
    BitSet scales = new BitSet();
    normals.forEach(normal -> Arrays.stream(normal.sd().inputs()).forEach(scales::set));
    return scales::get;
  }

  /** Returns whether the density is sure to have one mode once its {@link #scales} are fixed. */
  public boolean isLogConcaveGivenScales() {
    IntPredicate others = scales().negate();
    return Curvature.isConcave(log, others)
        && normals.stream().allMatch(normal -> Curvature.isAffine(normal.residual(), others));
  }

  public boolean isSmooth() {
    return log.isSmooth()
        && normals.stream()
            .allMatch(normal -> normal.residual().isSmooth() && normal.sd().isSmooth());
  }
}
