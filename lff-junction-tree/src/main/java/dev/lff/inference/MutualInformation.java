package dev.lff.inference;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.core.internal.Parallel;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.apache.commons.math3.special.Erf;

/**
 * The mutual information I(T; C) = E KL(p(C | T) ‖ p(C)), by one query for each value of the target
 * T. Those are its states, or else its quantiles at the nodes of a rule in normal scores.
 */
final class MutualInformation {
  /** The trapezoid rule in normal scores has this step, and this many on each side. */
  private static final double STEP = 0.25;

  private static final int STEPS = 16;

  /** Bounds the ratio where a density has been cut to 0 in a far tail. */
  private static final double LARGEST_LOG_RATIO = 30;

  /** A query may take this many times its even share of the time that is left. */
  private static final double SHARES = 3;

  /** A query that began in time may end this many seconds late. */
  private static final double GRACE = 0.5;

  private final JunctionTree tree;
  private final Deadline deadline;
  private final Evidence evidence;
  private final Posterior prior;
  private final DoubleConsumer progress;
  private int queries;
  private int done;

  private MutualInformation(
      JunctionTree tree, Deadline deadline, Posterior prior, DoubleConsumer progress) {
    this.tree = tree;
    this.deadline = deadline;
    this.prior = prior;
    this.progress = progress;
    evidence = prior.evidence();
  }

  static List<Information> rank(
      JunctionTree tree,
      Deadline deadline,
      Evidence evidence,
      Variable target,
      List<Variable> candidates,
      DoubleConsumer progress) {
    checkArgument(
        !(evidence.findings().get(target) instanceof Finding.Value),
        "%s is observed, so nothing can tell more about it",
        target);
    Posterior prior =
        within(tree, deadline.secondsLeft() / SHARES)
            .infer(
                evidence, ImmutableList.<Variable>builder().add(target).addAll(candidates).build());
    return new MutualInformation(tree, deadline, prior, progress).rank(target);
  }

  private static JunctionTree within(JunctionTree tree, double seconds) {
    return tree.withTimeLimit(Duration.ofMillis((long) (1000 * Math.max(0, seconds))));
  }

  private List<Information> rank(Variable target) {
    // States give an exact sum where quantiles give a quadrature, and the information is symmetric.
    Map<Boolean, List<Variable>> bySwap =
        prior.variables().stream()
            .filter(variable -> !variable.equals(target))
            .collect(
                Collectors.partitioningBy(
                    candidate -> target instanceof Continuous && candidate instanceof Discrete));
    List<Variable> swapped = requireNonNull(bySwap.get(true));
    List<Variable> direct = requireNonNull(bySwap.get(false));
    Map<Evidence, Double> ofTarget = direct.isEmpty() ? Map.of() : cases(prior, target);
    List<Map<Evidence, Double>> ofSwapped =
        swapped.stream().map(known -> cases(prior, known)).toList();
    queries = ofTarget.size() + ofSwapped.stream().mapToInt(Map::size).sum();
    // The candidates that take few queries come first, in case the time runs out.
    List<Information> reversed = new ArrayList<>();
    for (int i = 0; i < swapped.size(); i++) {
      Information reverse = information(swapped.get(i), ofSwapped.get(i), List.of(target)).get(0);
      reversed.add(new Information(swapped.get(i), reverse.nats(), reverse.converged()));
    }
    List<Information> ranking = new ArrayList<>(information(target, ofTarget, direct));
    ranking.addAll(reversed);
    // Double.compare puts NaN last.
    ranking.sort(Comparator.comparingDouble(information -> -information.nats()));
    return List.copyOf(ranking);
  }

  private List<Information> information(
      Variable known, Map<Evidence, Double> cases, List<Variable> others) {
    double[] nats = new double[others.size()];
    boolean converged = prior.converged();
    for (Map.Entry<Evidence, Double> entry : cases.entrySet()) {
      Optional<Divergences> found =
          deadline.secondsLeft() <= 0
              ? Optional.empty()
              : deadline
                  .plusSeconds(GRACE)
                  .attempt(() -> given(evidence.without(known).and(entry.getKey()), others))
                  .flatMap(one -> one);
      if (found.isEmpty()) {
        return others.stream().map(other -> new Information(other, Double.NaN, false)).toList();
      }
      converged &= found.get().converged();
      Arrays.setAll(nats, i -> nats[i] + entry.getValue() * found.get().nats().get(i));
      progress.accept((double) ++done / queries);
    }
    List<Information> found = new ArrayList<>();
    for (int i = 0; i < nats.length; i++) {
      found.add(new Information(others.get(i), Math.max(0, nats[i]), converged));
    }
    return found;
  }

  private record Divergences(List<Double> nats, boolean converged) {}

  /** Returns nothing if the query's share of the time gives no answer at all. */
  private Optional<Divergences> given(Evidence more, List<Variable> others) {
    Deadline share =
        Deadline.after(
            Duration.ofMillis(
                (long) (1000 * deadline.secondsLeft() * Math.min(1, SHARES / (queries - done)))));
    Posterior given;
    try {
      given = within(tree, share.secondsLeft()).infer(more, others);
    } catch (IllegalArgumentException refused) {
      if (share.secondsLeft() > 0) {
        throw refused;
      }
      return Optional.empty();
    }
    List<Double> nats = new ArrayList<>();
    for (Variable other : others) {
      Parallel.checkInterrupt();
      nats.add(divergence(given, prior, other));
    }
    return Optional.of(new Divergences(nats, given.converged()));
  }

  /** Returns findings on the target, with the probability that each stands for. */
  private static Map<Evidence, Double> cases(Posterior prior, Variable target) {
    Map<Evidence, Double> cases = new LinkedHashMap<>();
    if (target instanceof Discrete discrete) {
      discrete
          .states()
          .forEach(
              state ->
                  cases.put(
                      Evidence.of(discrete, state), prior.marginal(discrete).probability(state)));
      cases.values().removeIf(probability -> probability < 1e-15);
      return cases;
    }
    ContinuousMarginal marginal = prior.marginal((Continuous) target);
    Map<Double, Double> atoms = new TreeMap<>();
    Map<Double, Double> others = new TreeMap<>();
    for (int i = -STEPS; i <= STEPS; i++) {
      double z = i * STEP;
      double x = marginal.quantile(0.5 * Erf.erfc(-z / Math.sqrt(2)));
      if (marginal.isAtom(x)) {
        atoms.put(x, marginal.density(x));
      }
      others.merge(x, Math.exp(-0.5 * z * z), Double::sum);
    }
    // Point masses are weighed exactly if the nodes have found nearly all of them.
    double found = atoms.values().stream().mapToDouble(Double::doubleValue).sum();
    Map<Double, Double> weights = found > 0.999 ? atoms : others;
    double total = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    weights.forEach((x, weight) -> cases.put(Evidence.of((Continuous) target, x), weight / total));
    return cases;
  }

  private static double divergence(Posterior given, Posterior prior, Variable candidate) {
    if (candidate instanceof Discrete discrete) {
      DiscreteMarginal p = given.marginal(discrete);
      DiscreteMarginal q = prior.marginal(discrete);
      return p.expectation(state -> logRatio(p.probability(state), q.probability(state)));
    }
    ContinuousMarginal p = given.marginal((Continuous) candidate);
    ContinuousMarginal q = prior.marginal((Continuous) candidate);
    return p.boundedExpectation(
        x ->
            p.isAtom(x) && !q.isAtom(x) ? POSITIVE_INFINITY : logRatio(p.density(x), q.density(x)));
  }

  private static double logRatio(double p, double q) {
    return p > 0 ? Math.min(LARGEST_LOG_RATIO, Math.log(p / q)) : 0;
  }
}
