package dev.lff.inference.internal.sample;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.lff.core.Variable;
import dev.lff.inference.internal.belief.Belief;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.model.Conditioned;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.refine.Solution;
import dev.lff.inference.internal.tree.NodeSampler;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Draws at the nodes of a junction tree's grids, and then moves between them on the exact density.
 */
public final class NodeDraws implements AncestorSampler {
  private static final int SWEEPS = 12;

  /** Signed terms, as a wide noisy OR has, give a poor start, from which states need more. */
  private static final int SWEEPS_WITH_STATES = 60;

  private static final int MOST_STARTS = 2000;

  private final int width;
  private final Evidence evidence;
  private final List<Conditioned> ancestors = new ArrayList<>();

  private final Solution solution;
  private final NodeSampler nodes;
  private final Polish polish;
  private final boolean movesStates;
  private final int sweeps;

  /** Takes a query whose targets are the unobserved ancestors of its evidence, and its solution. */
  public NodeDraws(Query query, Solution solution) {
    this.solution = solution;
    Network network = query.network();
    evidence = query.evidence();
    width = network.variables().size();
    Map<Variable, Integer> positions = new HashMap<>();
    network.variables().forEach(variable -> positions.put(variable, positions.size()));
    for (Variable variable : query.relevantVariables()) {
      ancestors.add(new Conditioned(network, variable, v -> requireNonNull(positions.get(v))));
    }
    nodes = solution.joints().sampler();
    polish = new Polish(network, ancestors, evidence, variable -> belief(variable).bulk());
    movesStates = !nodes.isExact() && solution.joints().hasTermIndices();
    boolean onNodes =
        query.targets().stream().allMatch(variable -> belief(variable).grid().isExact());
    sweeps = movesStates ? SWEEPS_WITH_STATES : onNodes && nodes.isExact() ? 0 : SWEEPS;
  }

  private Belief belief(Variable variable) {
    return requireNonNull(solution.beliefs().get(variable));
  }

  @Override
  public Iterator<double[]> draw(int count, RandomGenerator random) {
    return Stream.generate(() -> draw(random)).limit(count).iterator();
  }

  private double[] draw(RandomGenerator random) {
    double[] values = new double[width];
    for (int start = 0; !tryStart(values, random); start++) {
      checkArgument(
          start < MOST_STARTS,
          "no draw fits the evidence %s. If it has the exact value of a deterministic variable, give an interval instead.",
          evidence);
    }
    for (int sweep = 0; sweep < sweeps; sweep++) {
      polish.sweep(values, movesStates, random);
    }
    return values;
  }

  private boolean tryStart(double[] values, RandomGenerator random) {
    Optional<Map<Variable, Integer>> drawn = nodes.draw(random);
    if (drawn.isEmpty()) {
      return false;
    }
    for (Conditioned ancestor : ancestors) {
      Variable variable = ancestor.variable();
      values[ancestor.position()] =
          evidence.findings().get(variable) instanceof Finding.Value seen
              ? seen.value()
              : near(belief(variable).grid(), requireNonNull(drawn.get().get(variable)), random);
    }
    return polish.settle(values);
  }

  /** Returns a value in the stretch of its panel that a node stands for. */
  private static double near(Grid grid, int node, RandomGenerator random) {
    if (node < grid.atomCount()) {
      return grid.node(node);
    }
    int p = grid.panelAt(grid.node(node));
    Panel panel = grid.panels().get(p);
    double x = panel.lower() + random.nextDouble() * grid.weight(node);
    for (int before = grid.offset(p); before < node; before++) {
      x += grid.weight(before);
    }
    return panel.isWhole() ? Math.rint(x) + 0.0 : x;
  }
}
