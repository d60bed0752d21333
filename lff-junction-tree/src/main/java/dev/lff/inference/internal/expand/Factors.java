package dev.lff.inference.internal.expand;

import static java.util.Objects.requireNonNull;

import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.grid.Placement;
import dev.lff.inference.internal.model.Model;
import dev.lff.inference.internal.model.Node;
import dev.lff.inference.internal.tree.Scaled;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The factors of a model, as LFF on the current grids. Likelihoods with the same axes are one
 * factor, and a factor is kept for as long as its grids stay. Not safe to share between threads.
 */
public final class Factors {
  /** Tables are expanded side by side in batches of about this many cells. */
  private static final double BATCH_CELLS = 2e6;

  /** Roughly the multiplications that a cell costs. */
  public static final double WORK_PER_CELL = 60;

  /**
   * The nanoseconds that a cell is assumed to take until its factor has been expanded; empirical.
   */
  private static final double FIRST_NANOS_PER_CELL = 100;

  private interface Source {
    LogTable expand(Function<Variable, Placement> placements, Precision precision, Effort effort);
  }

  private static final class Group {
    final List<Variable> scope;
    final List<Source> sources = new ArrayList<>();
    List<Object> key = List.of();
    @Nullable LogTable table;
    @Nullable Scaled factor;

    /** What its last expansion took, for each cell of each source. */
    double nanosPerCell = FIRST_NANOS_PER_CELL;

    Group(List<Variable> scope) {
      this.scope = scope;
    }
  }

  private record Task(Group group, Source source, double cells, Effort effort) {}

  private final List<Group> groups = new ArrayList<>();
  private final Map<Variable, Integer> ownFactors = new HashMap<>();
  private final List<Expansion> expansions = new ArrayList<>();
  private double nanosSpent;

  public Factors(Model model) {
    Map<List<Variable>, Group> shared = new LinkedHashMap<>();
    for (Node node : model.nodes()) {
      Parallel.checkInterrupt();
      if (node.factored()) {
        continue;
      }
      Expansion expansion = new Expansion(node, model);
      expansions.add(expansion);
      if (node.observed().isPresent()) {
        shared.computeIfAbsent(node.scope(), Group::new).sources.add(expansion::expand);
      } else {
        ownFactors.put(node.variable(), groups.size());
        Group own = new Group(node.scope());
        own.sources.add(expansion::expand);
        groups.add(own);
      }
    }
    for (Expression weight : model.weights()) {
      shared
          .computeIfAbsent(weight.variables(), Group::new)
          .sources
          .add((placements, precision, effort) -> Cells.tabulate(weight, placements));
    }
    groups.addAll(shared.values());
  }

  /** Returns the variables of each factor. */
  public List<List<Variable>> scopes() {
    return groups.stream().map(group -> group.scope).toList();
  }

  /** Returns the position of the factor that is a variable's own conditional, if there is one. */
  public Optional<Integer> ownFactor(Variable variable) {
    return Optional.ofNullable(ownFactors.get(variable));
  }

  /** Returns roughly the multiplications that it takes to expand all factors. */
  public double work(ToDoubleFunction<Variable> sizes) {
    return groups.stream()
        .mapToDouble(g -> WORK_PER_CELL * g.sources.size() * cells(g, sizes))
        .sum();
  }

  /** Returns about the nanoseconds that {@link #expand} would take, judging by the last time. */
  public double nanosToExpand(Function<Variable, Placement> placements, Precision precision) {
    return groups.stream()
        .filter(group -> !key(group, placements, precision).equals(group.key))
        .mapToDouble(
            g ->
                g.nanosPerCell
                    * g.sources.size()
                    * cells(g, v -> placements.apply(v).grid().size()))
        .sum();
  }

  /** Returns about the nanoseconds that all expansions have taken, by a count of their steps. */
  public double nanosSpent() {
    return nanosSpent;
  }

  private static List<Object> key(
      Group group, Function<Variable, Placement> placements, Precision precision) {
    List<Object> key = new ArrayList<>(List.of(precision));
    group.scope.forEach(variable -> key.add(placements.apply(variable).grid()));
    return key;
  }

  private static double cells(Group group, ToDoubleFunction<Variable> sizes) {
    return group.scope.stream().mapToDouble(sizes).reduce(1, (a, b) -> a * b);
  }

  /** Returns the factors in the order of their scopes. */
  public List<Scaled> expand(Function<Variable, Placement> placements, Precision precision) {
    List<Group> stale = new ArrayList<>();
    for (Group group : groups) {
      List<Object> key = key(group, placements, precision);
      if (!key.equals(group.key)) {
        group.key = key;
        group.factor = null;
        stale.add(group);
      }
    }
    finish(stale, tabulate(stale, placements, precision));
    return groups.stream().map(group -> requireNonNull(group.factor)).toList();
  }

  /** As {@link #expand}, but slower and safe from underflow. Only the product keeps its meaning. */
  public List<Scaled> expandBalanced(
      Function<Variable, Placement> placements, Precision precision) {
    groups.forEach(group -> group.key = List.of());
    double work = tabulate(groups, placements, precision);
    Balancing.balance(groups.stream().map(group -> requireNonNull(group.table)).toList());
    finish(groups, work);
    return groups.stream().map(group -> requireNonNull(group.factor)).toList();
  }

  /** Gives each group its table, and returns the work that it took. */
  private double tabulate(
      List<Group> stale, Function<Variable, Placement> placements, Precision precision) {
    List<Task> batch = new ArrayList<>();
    double batchCells = 0;
    double allCells = 0;
    for (Group group : stale) {
      double cells = cells(group, variable -> placements.apply(variable).grid().size());
      allCells += cells;
      group.nanosPerCell = 0;
      for (Source source : group.sources) {
        batch.add(new Task(group, source, cells, new Effort()));
        batchCells += cells;
        if (batchCells > BATCH_CELLS && batch.size() % 2 == 0) {
          run(batch, batchCells, placements, precision);
          batchCells = 0;
        }
      }
    }
    run(batch, batchCells, placements, precision);
    return WORK_PER_CELL * allCells;
  }

  private void run(
      List<Task> batch,
      double cells,
      Function<Variable, Placement> placements,
      Precision precision) {
    Parallel.checkInterrupt();
    LogTable[] tables = new LogTable[batch.size()];
    Parallel.forEach(
        batch.size(),
        WORK_PER_CELL * cells,
        i -> tables[i] = batch.get(i).source.expand(placements, precision, batch.get(i).effort));
    for (int i = 0; i < tables.length; i++) {
      Task task = batch.get(i);
      Group group = task.group;
      double nanos = task.effort.nanos() + Effort.CELL * task.cells;
      nanosSpent += nanos;
      group.nanosPerCell += nanos / task.cells / group.sources.size();
      group.table = group.table == null ? tables[i] : group.table.multiply(tables[i]);
    }
    batch.clear();
  }

  private static void finish(List<Group> tabulated, double work) {
    Parallel.forEach(
        tabulated.size(),
        work / 4,
        i -> {
          Group group = tabulated.get(i);
          group.factor = requireNonNull(group.table).toLff();
          group.table = null;
        });
  }

  /** Returns an invalid parameter of each conditional that had any when it was last expanded. */
  public List<InvalidParameter> invalidParameters() {
    return expansions.stream().flatMap(expansion -> expansion.invalid().stream()).toList();
  }
}
