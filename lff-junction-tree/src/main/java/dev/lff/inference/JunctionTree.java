package dev.lff.inference;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import dev.lff.core.Continuous;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.exact.TableAnswer;
import dev.lff.inference.internal.exact.TableInference;
import dev.lff.inference.internal.model.NumeralStates;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.refine.Settings;
import dev.lff.inference.internal.refine.SharedPasses;
import dev.lff.inference.internal.refine.Shortcut;
import dev.lff.inference.internal.sample.Sampler;
import dev.lff.inference.internal.tree.TreeCache;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import dev.lff.network.Network;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/**
 * Exact or deterministic inference in a {@link Network}, to a tolerance.
 *
 * <p>Observed values go into the conditionals exactly, and the method follows from what is left.
 * Tables and linear normal parts are eliminated exactly. In a model with data, groups, labels and
 * chains are integrated given a few shared variables, the hub, whose density is then integrated in
 * coordinates fitted to it. A small network with jumps or point masses is propagated as piecewise
 * polynomials, which are refined until two passes agree. {@link Posterior#parts} tells which it
 * was.
 *
 * <p>A discrete network takes one exact pass, and a query that differs from the last in a few
 * findings recomputes only the messages that depend on them.
 *
 * <p>The tree depends on which variables are observed, so it is built by the first query that needs
 * it, and reused by later ones. Instances are immutable, and any number of threads may share one.
 */
public final class JunctionTree {
  private static final Settings DEFAULTS = new Settings(1e-4, Duration.ofSeconds(50), done -> {});

  private final Network network;
  private final Settings settings;
  private final TreeCache trees;
  private final TableInference tables;

  private JunctionTree(Network network, Settings settings, TreeCache trees, TableInference tables) {
    this.tables = tables;
    this.network = network;
    this.settings = settings;
    this.trees = trees;
  }

  /** Returns a tree with a tolerance of 1e-4 and a time limit of 50 seconds a query. */
  public static JunctionTree compile(Network network) {
    return new JunctionTree(network, DEFAULTS, new TreeCache(), new TableInference(network));
  }

  /**
   * Returns this tree with another tolerance, in the measure of {@link Posterior#errorEstimate}.
   */
  public JunctionTree withTolerance(double tolerance) {
    checkArgument(
        tolerance > 0 && tolerance < 1, "the tolerance must be between 0 and 1, not %s", tolerance);
    return new JunctionTree(network, settings.withTolerance(tolerance), trees, tables);
  }

  /**
   * Returns this tree with another time limit. It counts from the start of a query, which then
   * gives the best answer that it has, or fails if it has none.
   */
  public JunctionTree withTimeLimit(Duration timeLimit) {
    checkArgument(
        !timeLimit.isNegative(), "the time limit must not be negative, not %s", timeLimit);
    return new JunctionTree(network, settings.withTimeLimit(timeLimit), trees, tables);
  }

  /**
   * Returns this tree with every target's tails held to a relative error, which {@link
   * Posterior#converged} then covers. Each state's probability above 1e-15 is within 1% of itself,
   * and so is the probability beyond the quantile at each of these levels, on its nearer side. A
   * far quantile or a rare state may take a few queries of its own, within the same time limit.
   */
  public JunctionTree withTails(double... levels) {
    for (double level : levels) {
      checkArgument(
          level > 0 && level < 1, "a quantile's level must be between 0 and 1, not %s", level);
    }
    return new JunctionTree(
        network,
        settings.withTails(Arrays.stream(levels).distinct().boxed().toList()),
        trees,
        tables);
  }

  /**
   * Returns this tree with a listener. After each pass, on the querying thread, it is told a share
   * from 0 to 1 that never falls: roughly, how many of the digits asked for have settled.
   */
  public JunctionTree withProgress(DoubleConsumer progress) {
    return new JunctionTree(network, settings.withProgress(progress), trees, tables);
  }

  /** Returns the posterior of all variables. See {@link #infer(Evidence, Collection)}. */
  public Posterior infer(Evidence evidence) {
    return infer(evidence, network.variables());
  }

  /**
   * Returns the posterior of some variables, which can take far less work than that of all.
   *
   * @throws ImpossibleEvidenceException if the evidence has no probability
   * @throws IllegalArgumentException if a variable is not in the network, a parameter is invalid
   *     for likely values of its parents, or the network is too wide for the heap
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public Posterior infer(Evidence evidence, Collection<? extends Variable> targets) {
    return answer(query(evidence, targets));
  }

  /**
   * Infers each row's posterior, in parallel, and keeps only what a function reads off it. Many
   * rows with values of the same variables share the work that those values do not enter.
   *
   * @throws IllegalArgumentException as {@link #infer} does, for the first row at fault, counted
   *     from 1
   */
  public <T> List<T> inferEach(
      List<Evidence> rows, Collection<? extends Variable> targets, Function<Posterior, T> reading) {
    JunctionTree silent = withProgress(done -> {});
    Map<Set<Variable>, SharedPasses> shared = silent.share(rows, targets);
    return Batches.map(
        rows,
        evidence -> {
          Query query = silent.query(evidence, targets);
          Optional<Shortcut> quick =
              Optional.ofNullable(shared.get(observed(evidence)))
                  .flatMap(passes -> passes.answer(query));
          return reading.apply(
              quick.isPresent()
                  ? new Posterior(query, new PanelAnswer(query, quick))
                  : silent.answer(query));
        },
        settings.progress());
  }

  /** Prepares the work that rows with values of the same variables have in common. */
  private Map<Set<Variable>, SharedPasses> share(
      List<Evidence> rows, Collection<? extends Variable> targets) {
    Map<Set<Variable>, SharedPasses> shared = new HashMap<>();
    Multimaps.index(rows, JunctionTree::observed)
        .asMap()
        .forEach(
            (observed, alike) -> {
              if (!observed.isEmpty()
                  && !settings.holdsTails()
                  && network.variables().stream().anyMatch(Continuous.class::isInstance)) {
                SharedPasses.prepare(query(alike.iterator().next(), targets), alike.size())
                    .ifPresent(passes -> shared.put(observed, passes));
              }
            });
    return shared;
  }

  /** Returns the variables with a finding, or none unless each finding is a value. */
  private static Set<Variable> observed(Evidence evidence) {
    return evidence.findings().values().stream().allMatch(Finding.Value.class::isInstance)
        ? evidence.findings().keySet()
        : Set.of();
  }

  /**
   * Draws all variables from their posterior. Those that are not ancestors of the evidence come
   * from their own conditionals. The rest are drawn from the integrated posterior: exactly if they
   * are discrete, by resampling if they are in a hub, and otherwise moved between the nodes by a
   * few steps that keep the exact posterior. The same seed gives the same draws.
   *
   * @throws IllegalArgumentException as {@link #infer} does, if the draws would not fit into the
   *     heap, or if the evidence has the exact value of a formula in a network that only panels or
   *     a hub can answer
   */
  public Samples sample(Evidence evidence, int count, long seed) {
    long observed =
        evidence.findings().values().stream().filter(Finding.Value.class::isInstance).count();
    double bytes = (16.0 + Double.BYTES * (network.variables().size() - observed)) * count;
    checkArgument(count >= 0, "the number of draws cannot be %s", count);
    checkArgument(
        bytes < 0.5 * Runtime.getRuntime().maxMemory(),
        "%s draws need %s MB, more than half of the heap",
        count,
        (long) (bytes / 1e6));
    JunctionTree silent = plain();
    Query query = silent.query(evidence, query(evidence, List.of()).relevantVariables());
    Posterior posterior = silent.answer(query);
    return new Samples(
        query,
        posterior,
        new Sampler(query, posterior.sampler()),
        count,
        seed,
        settings.progress());
  }

  /**
   * Ranks candidates by their mutual information with a target, the most telling first. Observed
   * ones are left out. It takes a query for each state of a discrete variable, and 33 if both are
   * continuous. Between discrete variables it is as accurate as those are. Otherwise it rests on
   * densities, which no error estimate covers.
   *
   * <p>The time limit is for all of those queries together. A candidate that was not finished by
   * then comes last, with NaN for its information.
   *
   * @throws IllegalArgumentException as {@link #infer} does, or if the target is observed
   */
  public List<Information> rank(
      Evidence evidence, Variable target, Collection<? extends Variable> candidates) {
    return MutualInformation.rank(
        plain(),
        Deadline.after(settings.timeLimit()),
        evidence,
        target,
        List.copyOf(candidates),
        settings.progress());
  }

  /** Returns this tree for queries whose figures only serve others: silent, and without tails. */
  private JunctionTree plain() {
    return new JunctionTree(
        network,
        new Settings(settings.tolerance(), settings.timeLimit(), done -> {}),
        trees,
        tables);
  }

  private Query query(Evidence evidence, Collection<? extends Variable> targets) {
    Set<Variable> wanted = Set.copyOf(targets);
    Sets.union(wanted, evidence.findings().keySet()).forEach(network::conditional);
    List<Variable> unobserved =
        network.variables().stream()
            .filter(
                v -> wanted.contains(v) && !(evidence.findings().get(v) instanceof Finding.Value))
            .toList();
    double[] reached = {0};
    // A second way of answering starts from 0 again.
    DoubleConsumer rising =
        done -> {
          reached[0] = Math.max(reached[0], done);
          settings.progress().accept(reached[0]);
        };
    return new Query(network, evidence, unobserved, settings.withProgress(rising), trees);
  }

  private Posterior answer(Query query) {
    Deadline deadline = Deadline.after(settings.timeLimit());
    Answer answer =
        SettledAnswer.of(
            query,
            solve(query, deadline),
            deadline,
            own -> solve(own, Deadline.after(own.settings().timeLimit())));
    settings.progress().accept(1);
    return new Posterior(query, answer);
  }

  private Answer solve(Query query, Deadline deadline) {
    Optional<TableAnswer> exact = tables.answer(query);
    return exact.isPresent()
        ? new PanelAnswer(query, exact)
        : SecondOpinion.answer(query, deadline);
  }

  /** Returns what is doubtful in the network whatever the evidence, as sentences to show. */
  public List<String> warnings() {
    return NumeralStates.warnings(network);
  }
}
