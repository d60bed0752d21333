package dev.lff.inference;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import dev.lff.core.Axis;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.NodalBasis;
import dev.lff.core.Variable;
import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.belief.Marginal;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.law.Support;
import dev.lff.inference.internal.refine.Plan;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.refine.Settings;
import dev.lff.inference.internal.refine.Shortcut;
import dev.lff.inference.internal.refine.Solution;
import dev.lff.inference.internal.refine.Solver;
import dev.lff.inference.internal.sample.AncestorSampler;
import dev.lff.inference.internal.sample.NodeDraws;
import dev.lff.inference.internal.tree.MaxProduct;
import dev.lff.network.Finding;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** An answer from tables and panels on the variables' own axes. */
final class PanelAnswer implements Answer {
  /** A tail's error is taken to be this multiple of its difference between passes. */
  private static final double SAFETY = 2;

  /** The share of the error estimate that may be mass which neither pass has seen. */
  private static final double UNSEEN = 0.4;

  private final Query query;
  private final Optional<? extends Shortcut> shortcut;

  /** Beside a shortcut, it is only computed for joints and diagnostics. */
  private final Supplier<Solution> solution;

  private final double error;

  /** Solves the query, unless a shortcut has. */
  PanelAnswer(Query query, Optional<? extends Shortcut> shortcut) {
    this(query, shortcut, () -> Solver.solve(query));
  }

  /**
   * Solves the query by its plan, within a cap on the work: see {@link Solver#solve(Query,
   * double)}.
   */
  PanelAnswer(Query query, Plan plan, double mostWork) {
    this(query, Optional.empty(), () -> Solver.solve(query, plan, mostWork));
  }

  /** As with a plan, but makes its own. */
  PanelAnswer(Query query, double mostWork) {
    this(query, Optional.empty(), () -> Solver.solve(query, mostWork));
  }

  private PanelAnswer(
      Query query, Optional<? extends Shortcut> shortcut, Supplier<Optional<Solution>> solver) {
    this.query = query;
    this.shortcut = shortcut;
    solution =
        Suppliers.memoize(
            () ->
                solver.get().orElseThrow(() -> new ImpossibleEvidenceException(query.evidence())));
    error = shortcut.map(Shortcut::error).orElseGet(() -> solution.get().errorEstimate());
  }

  @Override
  public double logEvidence() {
    return shortcut.map(Shortcut::logEvidence).orElseGet(() -> solution.get().logEvidence());
  }

  @Override
  public double error() {
    return error;
  }

  @Override
  public double tailError() {
    return shortcut.isPresent() ? error : Tails.largestError(query, this);
  }

  @Override
  public double tailError(Discrete target, int state) {
    double p = probabilities(target)[state];
    return p == 0 && isExact() ? 0 : error / Math.max(Settings.LEAST_HELD, p);
  }

  @Override
  public double tailError(Continuous target, double level) {
    Belief belief = belief(target);
    double x = belief.distribution().quantile(level);
    ToDoubleFunction<Belief> tail =
        one -> level < 0.5 ? one.marginal().cdf(Math.nextDown(x)) : one.marginal().survival(x);
    double p = tail.applyAsDouble(belief);
    if (belief.isPoint() && belief.grid().atomAt(x) < 0) {
      // The panels have closed in on one value, which has no tails.
      return 0;
    }
    if (p == 0) {
      Support support = belief.support();
      boolean isEnd = belief.grid().atomAt(x) >= 0 || support.isWhole();
      return isExact() || (isEnd && x == (level < 0.5 ? support.lower() : support.upper()))
          ? 0
          : POSITIVE_INFINITY;
    }
    double change =
        solution.get().checks().stream()
            .mapToDouble(
                check -> Math.abs(tail.applyAsDouble(requireNonNull(check.get(target))) - p))
            .sum();
    return Math.max(Math.max(SAFETY * change, UNSEEN * error), ripple(belief, x)) / p;
  }

  /**
   * Returns what the last terms of the polynomial around x add to the distribution function. Beside
   * a pole, two passes can agree although neither has its shape.
   */
  private static double ripple(Belief belief, double x) {
    int index = belief.grid().panelAt(x);
    if (index < 0 || belief.grid().atomAt(x) >= 0) {
      return 0;
    }
    Panel panel = belief.grid().panels().get(index);
    double[] series = panel.legendreSeries(belief.densityOn(index));
    int size = series.length;
    return panel.isExact() || size < 3
        ? 0
        : panel.width()
            * Math.max(Math.abs(series[size - 1]), Math.abs(series[size - 2]))
            / (2 * size);
  }

  private boolean isExact() {
    return solution.get().checks().isEmpty() && error <= query.settings().tolerance();
  }

  @Override
  public List<String> warnings() {
    return shortcut.isPresent() && error <= query.settings().tolerance()
        ? List.of()
        : List.copyOf(solution.get().warnings());
  }

  @Override
  public double[] probabilities(Discrete target) {
    return shortcut
        .map(answer -> answer.probabilities(target))
        .orElseGet(() -> belief(target).distribution().atomMasses());
  }

  @Override
  public Marginal marginal(Continuous target) {
    return belief(target).marginal(() -> solution.get().densities().withTails(target));
  }

  private Belief belief(Variable target) {
    return shortcut
        .map(answer -> answer.belief(target))
        .orElseGet(() -> requireNonNull(solution.get().beliefs().get(target)));
  }

  @Override
  public Lff joint(List<Variable> targets) {
    return solution.get().densities().of(targets);
  }

  @Override
  public double[] covariances(List<Continuous> targets) {
    int size = targets.size();
    double[] matrix = new double[size * size];
    for (int a = 0; a < size; a++) {
      matrix[a * size + a] = Math.pow(belief(targets.get(a)).standardDeviation(), 2);
      for (int b = 0; b < a; b++) {
        matrix[a * size + b] = covariance(targets.get(a), targets.get(b));
        matrix[b * size + a] = matrix[a * size + b];
      }
    }
    return matrix;
  }

  private double covariance(Continuous a, Continuous b) {
    Lff joint = solution.get().joints().of(List.of(a, b));
    for (Continuous variable : List.of(a, b)) {
      Axis axis = joint.axis(variable);
      double mean = belief(variable).mean();
      if (Double.isNaN(mean)) {
        return Double.NaN;
      }
      double[] offsets =
          Arrays.stream(((NodalBasis) axis.basis()).nodes()).map(x -> x - mean).toArray();
      joint = joint.integrateProduct(Lff.ofTable(List.of(axis), offsets), Set.of(variable));
    }
    return joint.table()[0];
  }

  @Override
  public MostProbable mostProbable(List<Discrete> targets) {
    MaxProduct.Peak peak = solution.get().joints().mostProbable(Set.copyOf(targets));
    return new MostProbable(
        Maps.toMap(
            targets,
            variable -> variable.states().get(requireNonNull(peak.states().get(variable)))),
        Math.min(1, Math.exp(peak.logValue() - solution.get().logEvidence())));
  }

  @Override
  public Diagnostics diagnostics() {
    return Diagnostics.of(solution.get());
  }

  @Override
  public List<Part> parts() {
    Diagnostics diagnostics = diagnostics();
    List<Variable> variables =
        query.relevantVariables().stream()
            .filter(
                variable -> !(query.evidence().findings().get(variable) instanceof Finding.Value))
            .toList();
    long rank =
        diagnostics.messages().stream().mapToLong(Diagnostics.Message::terms).max().orElse(1);
    Part.Form form = diagnostics.resolutions().isEmpty() ? Part.Form.TABLE : Part.Form.PANELS;
    return variables.isEmpty() ? List.of() : List.of(new Part(form, variables, rank, 0));
  }

  @Override
  public AncestorSampler sampler() {
    return new NodeDraws(query, solution.get());
  }
}
