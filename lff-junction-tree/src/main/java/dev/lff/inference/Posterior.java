package dev.lff.inference;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.refine.Shortcut;
import dev.lff.inference.internal.refine.Solution;
import dev.lff.inference.internal.tree.MaxProduct;
import dev.lff.network.Evidence;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What a network says once the evidence is known. Immutable. */
public final class Posterior {
  private final Query query;
  private final Optional<? extends Shortcut> shortcut;

  /** Beside a shortcut, it is only computed for joints and diagnostics. */
  private final Supplier<Solution> solution;

  private final double errorEstimate;
  private final Set<Variable> targets;

  Posterior(Query query, Optional<? extends Shortcut> shortcut, Supplier<Solution> solution) {
    this.query = query;
    this.shortcut = shortcut;
    errorEstimate = shortcut.map(Shortcut::error).orElseGet(() -> solution.get().errorEstimate());
    this.solution = solution;
    targets = Set.copyOf(query.targets());
  }

  /** Returns the variables that have a marginal, in declared order: the unobserved targets. */
  public List<Variable> variables() {
    return query.targets();
  }

  /** Returns what was known. */
  public Evidence evidence() {
    return query.evidence();
  }

  /** Returns the marginal of a variable with named states. */
  public DiscreteMarginal marginal(Discrete variable) {
    return new DiscreteMarginal(
        checked(variable),
        shortcut
            .map(answer -> answer.probabilities(variable))
            .orElseGet(() -> belief(variable).distribution().atomMasses()));
  }

  /** Returns the marginal of a continuous or count variable. */
  public ContinuousMarginal marginal(Continuous variable) {
    return new ContinuousMarginal(variable, belief(variable));
  }

  /**
   * Returns the joint density of some of the {@link #variables}, wherever they are in the network.
   * It takes one more pass. Its integrals against smooth functions are about as accurate as the
   * marginals. Its values may ripple, also below 0, where it is narrower than any marginal shows.
   *
   * @throws IllegalArgumentException if a variable has no marginal, or the table would be too large
   */
  public Lff joint(Variable... variables) {
    List<Variable> distinct = Stream.of(variables).distinct().toList();
    distinct.forEach(this::checked);
    return solution.get().joints().of(distinct);
  }

  /**
   * Returns the most probable joint state of the discrete ones among the {@link #variables}. If
   * those are all that are unobserved, it is the most probable explanation, and otherwise the
   * marginal MAP state, which can cost far more.
   *
   * @throws IllegalArgumentException if its tables would not fit into the heap
   */
  public MostProbable mostProbable() {
    List<Discrete> wanted =
        variables().stream().filter(Discrete.class::isInstance).map(Discrete.class::cast).toList();
    MaxProduct.Peak peak = solution.get().joints().mostProbable(Set.copyOf(wanted));
    return new MostProbable(
        Maps.toMap(
            wanted, variable -> variable.states().get(requireNonNull(peak.states().get(variable)))),
        Math.min(1, Math.exp(peak.logValue() - solution.get().logEvidence())));
  }

  Solution solution() {
    return solution.get();
  }

  /** Returns the bases and messages that the answer was computed with. */
  public Diagnostics diagnostics() {
    return Diagnostics.of(solution.get());
  }

  private Belief belief(Variable variable) {
    checked(variable);
    return shortcut
        .map(answer -> answer.belief(variable))
        .orElseGet(() -> requireNonNull(solution.get().beliefs().get(variable)));
  }

  private <V extends Variable> V checked(V variable) {
    checkArgument(
        targets.contains(variable),
        "%s has no marginal: it is observed, or was not a target",
        variable);
    return variable;
  }

  /** Returns the natural logarithm of the evidence's probability or density, in its own units. */
  public double logEvidence() {
    return query.evidence().findings().isEmpty()
        ? 0
        : shortcut.map(Shortcut::logEvidence).orElseGet(() -> solution.get().logEvidence());
  }

  /** Returns whether the error estimate is within the tolerance. If not, the warnings say why. */
  public boolean converged() {
    return errorEstimate() <= query.settings().tolerance();
  }

  /**
   * Returns an estimate of the largest of these errors: that of any state's probability, that of
   * any mean or standard deviation in units of the standard deviation, and that of the log
   * evidence.
   */
  public double errorEstimate() {
    return errorEstimate;
  }

  /** Returns what a user should know before relying on the numbers, as sentences to show. */
  public List<String> warnings() {
    return shortcut.isPresent() && converged() ? List.of() : List.copyOf(solution.get().warnings());
  }
}
