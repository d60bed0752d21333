package dev.lff.inference;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.refine.Settings;
import dev.lff.inference.internal.sample.AncestorSampler;
import dev.lff.network.Evidence;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What a network says once the evidence is known. Immutable. */
public final class Posterior {
  private static final int MOST_CORRELATED = 200;

  private final Query query;
  private final Answer answer;
  private final Set<Variable> targets;
  private final Supplier<Double> tailError;

  Posterior(Query query, Answer answer) {
    this.query = query;
    this.answer = answer;
    targets = Set.copyOf(query.targets());
    tailError = Suppliers.memoize(answer::tailError);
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
    return new DiscreteMarginal(variable, answer.probabilities(checked(variable)));
  }

  /** Returns the marginal of a continuous or count variable. */
  public ContinuousMarginal marginal(Continuous variable) {
    return new ContinuousMarginal(
        variable,
        answer.marginal(checked(variable)),
        errorEstimate() <= query.settings().tolerance());
  }

  /**
   * Returns the joint density of some of the {@link #variables}, wherever they are in the network.
   * It takes further passes. It is nowhere negative, and its means and covariances are about as
   * accurate as the marginals, unless a ridge is narrower than its panels. It can be the density of
   * a {@link dev.lff.network.Factored}.
   *
   * @throws IllegalArgumentException if a variable has no marginal, or the table would be too large
   */
  public Lff joint(Variable... variables) {
    List<Variable> distinct = Stream.of(variables).distinct().toList();
    distinct.forEach(this::checked);
    return answer.joint(distinct);
  }

  /**
   * Returns the correlation of each of some numeric {@link #variables} with each, a row for each in
   * their order. It is NaN for one whose standard deviation is 0 or does not exist. It takes
   * further passes, and is about as accurate as the standard deviations are.
   *
   * @throws IllegalArgumentException if a variable has no marginal, or they are more than 200
   */
  public double[][] correlations(List<Continuous> variables) {
    checkArgument(
        variables.size() <= MOST_CORRELATED,
        "correlations are for up to %s variables, not %s; ask for fewer targets",
        MOST_CORRELATED,
        variables.size());
    variables.forEach(this::checked);
    List<Continuous> distinct = variables.stream().distinct().toList();
    int size = distinct.size();
    double[] covariances = answer.covariances(distinct);
    int[] places = variables.stream().mapToInt(distinct::indexOf).toArray();
    double[][] correlations = new double[places.length][places.length];
    for (int a = 0; a < places.length; a++) {
      for (int b = 0; b < places.length; b++) {
        double scale =
            Math.sqrt(covariances[places[a] * (size + 1)])
                * Math.sqrt(covariances[places[b] * (size + 1)]);
        double ratio = a == b ? 1 : covariances[places[a] * size + places[b]] / scale;
        correlations[a][b] = scale > 0 ? Math.max(-1, Math.min(1, ratio)) : Double.NaN;
      }
    }
    return correlations;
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
    return answer.mostProbable(wanted);
  }

  AncestorSampler sampler() {
    return answer.sampler();
  }

  /**
   * Returns the panels and their messages. If no {@linkplain #parts part} used panels, it has only
   * the range of each numeric target that is in no array, with 0 panels.
   */
  public Diagnostics diagnostics() {
    return answer.diagnostics();
  }

  /** Returns the form in which each set of variables was integrated out, with any hub first. */
  public List<Part> parts() {
    return answer.parts();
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
    return query.evidence().findings().isEmpty() ? 0 : answer.logEvidence();
  }

  /**
   * Returns whether the error estimate is within the tolerance, and any {@linkplain
   * JunctionTree#withTails tails that are held} within 1%. If not, the warnings say why.
   */
  public boolean converged() {
    return errorEstimate() <= query.settings().tolerance() && !missesTails();
  }

  private boolean missesTails() {
    return query.settings().holdsTails() && !(tailError.get() <= Settings.TAIL_TOLERANCE);
  }

  /**
   * Returns an estimate of the largest of these errors: that of any state's probability, that of
   * any mean or standard deviation in units of the standard deviation, and that of the log
   * evidence.
   */
  public double errorEstimate() {
    return answer.error();
  }

  /** Returns what a user should know before relying on the numbers, as sentences to show. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(answer.warnings());
    if (errorEstimate() <= query.settings().tolerance() && missesTails()) {
      warnings.add(0, Tails.warning(query, answer));
    }
    return List.copyOf(warnings);
  }
}
