package dev.lff.inference.internal.refine;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Multimaps;
import dev.lff.core.Axis;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.expand.Factors;
import dev.lff.inference.internal.expand.Precision;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Placement;
import dev.lff.inference.internal.model.Model;
import dev.lff.inference.internal.tree.Cost;
import dev.lff.inference.internal.tree.JoinTree;
import dev.lff.inference.internal.tree.MaxProduct;
import dev.lff.inference.internal.tree.NodeSampler;
import dev.lff.inference.internal.tree.Planner;
import dev.lff.inference.internal.tree.Propagation;
import dev.lff.inference.internal.tree.Request;
import dev.lff.inference.internal.tree.Scaled;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jgrapht.alg.util.UnionFind;

/** What needs more than marginals, on the final grids of a query. Each takes one more pass. */
public final class Joints {
  private final Model model;
  private final Map<Variable, Placement> placements;
  private final Precision precision;
  private final boolean balanced;

  Joints(Model model, Map<Variable, Placement> placements, Precision precision, boolean balanced) {
    this.model = model;
    this.placements = Map.copyOf(placements);
    this.precision = precision;
    this.balanced = balanced;
  }

  /** Returns the number of nodes of any unobserved variable. */
  public int size(Variable variable) {
    return placement(variable).grid().size();
  }

  private Placement placement(Variable variable) {
    return requireNonNull(placements.get(variable));
  }

  private List<Scaled> factors() {
    Factors factors = new Factors(model);
    return balanced
        ? factors.expandBalanced(this::placement, precision)
        : factors.expand(this::placement, precision);
  }

  private JoinTree tree(List<Scaled> factors, String purpose) {
    List<List<Variable>> scopes =
        factors.stream().map(factor -> factor.function().variables()).toList();
    return tree(purpose, scopes);
  }

  private JoinTree tree(String purpose, List<List<Variable>> scopes) {
    JoinTree tree = Planner.search(scopes, this::size);
    check(tree.cost(this::size), purpose);
    return tree;
  }

  private static void check(Cost cost, String purpose) {
    Budget.memoryObjection(cost)
        .ifPresent(
            objection -> {
              throw new IllegalArgumentException(purpose + " " + objection);
            });
  }

  /**
   * Returns the joint density of some variables, whose moments are right but whose values ripple.
   */
  public Lff of(List<Variable> variables) {
    Lff joint = integralTo(variables).function();
    return joint.times(1 / joint.integral());
  }

  Grid grid(Variable variable) {
    return placement(variable).grid();
  }

  /** Returns the same with other grids for some variables. */
  Joints on(Map<Variable, Grid> grids) {
    Map<Variable, Placement> others = new HashMap<>(placements);
    grids.forEach((variable, grid) -> others.put(variable, placement(variable).withGrid(grid)));
    return new Joints(model, others, precision, balanced);
  }

  /** Returns whether {@link #of} fits into the heap, and into about so many nanoseconds. */
  boolean isAffordable(List<Variable> variables, double nanos) {
    Factors factors = new Factors(model);
    List<List<Variable>> scopes = new ArrayList<>(factors.scopes());
    scopes.add(variables);
    Cost cost = Planner.attempt(scopes, this::size, 0).cost(this::size);
    return cost.work() / Passes.WORK_PER_NANO + factors.nanosToExpand(this::placement, precision)
            <= nanos
        && Budget.memoryObjection(cost).isEmpty();
  }

  /** Returns the product of all factors, integrated over all other variables. */
  Scaled integralTo(List<Variable> variables) {
    return integrateTo(variables, factors(), "the joint posterior of " + variables);
  }

  /**
   * Adds a factor of 1 on the variables to keep, which puts them in one clique, and asks for the
   * rest.
   */
  private Scaled integrateTo(List<Variable> keep, List<Scaled> factors, String purpose) {
    JoinTree tree =
        tree(
            purpose,
            Stream.concat(
                    factors.stream().map(factor -> factor.function().variables()), Stream.of(keep))
                .toList());
    List<Axis> axes = keep.stream().map(v -> placement(v).grid().axis(v)).toList();
    List<Scaled> all = new ArrayList<>(factors);
    all.add(
        new Scaled(
            Lff.ofTable(
                axes,
                Vectors.ones(keep.stream().mapToInt(this::size).reduce(1, Math::multiplyExact))),
            0));
    Request request = new Request.Without(factors.size(), Set.copyOf(keep));
    Propagation propagation = new Propagation(tree, all);
    Lff rest = requireNonNull(propagation.answer(List.of(request)).get(request));
    return new Scaled(rest, propagation.logIntegral() - Math.log(Math.abs(rest.integral())));
  }

  /**
   * Returns the most probable states of some discrete variables. The others are integrated out
   * first, each group that hangs together on its own.
   */
  public MaxProduct.Peak mostProbable(Set<Variable> wanted) {
    String purpose = "the most probable state of " + wanted.size() + " variables";
    List<Scaled> factors = factors();
    UnionFind<Integer> groups = new UnionFind<>(ContiguousSet.closedOpen(0, factors.size()));
    Map<Variable, Integer> firstFactors = new HashMap<>();
    for (int f = 0; f < factors.size(); f++) {
      for (Variable variable : factors.get(f).function().variables()) {
        if (!wanted.contains(variable)) {
          firstFactors.putIfAbsent(variable, f);
          groups.union(f, requireNonNull(firstFactors.get(variable)));
        }
      }
    }
    List<Scaled> tables = new ArrayList<>();
    for (Collection<Integer> group :
        Multimaps.index(ContiguousSet.closedOpen(0, factors.size()), groups::find)
            .asMap()
            .values()) {
      List<Scaled> members = group.stream().map(factors::get).toList();
      List<Variable> keep =
          members.stream()
              .flatMap(factor -> factor.function().variables().stream())
              .distinct()
              .filter(wanted::contains)
              .toList();
      tables.add(integrateTo(keep, members, purpose));
    }
    return MaxProduct.of(tables, cost -> check(cost, purpose));
  }

  public NodeSampler sampler() {
    List<Scaled> factors = factors();
    return new NodeSampler(tree(factors, "sampling"), factors);
  }

  /** Returns whether some conditional is a sum of terms, which may be negative. */
  public boolean hasTermIndices() {
    return model.nodes().stream().anyMatch(node -> node.factored() && node.isPart());
  }
}
