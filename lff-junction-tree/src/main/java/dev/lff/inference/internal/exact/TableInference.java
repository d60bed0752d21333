package dev.lff.inference.internal.exact;

import com.google.common.base.Suppliers;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.internal.model.Tabulation;
import dev.lff.inference.internal.refine.Budget;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.tree.Cost;
import dev.lff.inference.internal.tree.JoinTree;
import dev.lff.inference.internal.tree.Planner;
import dev.lff.network.Conditional;
import dev.lff.network.Factored;
import dev.lff.network.Finding;
import dev.lff.network.Mixture;
import dev.lff.network.Network;
import dev.lff.network.ProbabilityTable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/**
 * Answers queries that involve only tables. A small network has one program for all queries. A
 * larger one gets a program for each choice of targets and observed variables, without the axes of
 * the observed and the tables that cannot matter. Which is used never depends on earlier queries.
 */
public final class TableInference {
  /** Up to this many multiplications, a run takes less time than planning a smaller one. */
  private static final double SMALL = 2e6;

  private static final int MOST_VARIABLES_IF_SMALL = 200;

  /**
   * A larger conditional that is not already a table is left to the general method, which can split
   * it.
   */
  private static final double MOST_TABULATED = 4096;

  /** A larger one that comes in factors keeps them, so that its parents need not meet. */
  private static final double MOST_UNFACTORED = 32;

  private static final double MOST_CELLS = Integer.MAX_VALUE - 8;
  private static final int REMEMBERED_PROGRAMS = 64;

  private record Question(
      Set<Variable> observed, Set<Variable> withFindings, List<Variable> targets) {}

  private final Network network;
  private final Map<Variable, Optional<double[]>> tables = new ConcurrentHashMap<>();
  private final Supplier<Optional<CompiledQuery>> whole = Suppliers.memoize(this::compileWhole);
  private final Cache<Question, Optional<CompiledQuery>> programs =
      CacheBuilder.newBuilder().maximumSize(REMEMBERED_PROGRAMS).build();

  /** Only the latest program keeps its tables, which bounds the memory that they take. */
  private final AtomicReference<CompiledQuery> latest = new AtomicReference<>();

  public TableInference(Network network) {
    this.network = network;
  }

  /**
   * Returns the answer, or nothing if the query needs the general method: it has a variable that is
   * no table, its evidence is impossible, or its numbers are too far apart.
   *
   * @throws IllegalArgumentException if it is too wide for the heap or the time limit
   */
  public Optional<TableAnswer> answer(Query query) {
    Map<Variable, Finding> findings = query.evidence().findings();
    Optional<Run> run;
    if (whole.get().isPresent()) {
      run = run(whole.get().get(), findings);
    } else {
      Budget budget = query.startBudget();
      run = budget.require(() -> compileFor(query, budget).flatMap(found -> run(found, findings)));
    }
    return run.map(done -> new TableAnswer(done, query.targets()));
  }

  private Optional<Run> run(CompiledQuery program, Map<Variable, Finding> findings) {
    makeLatest(program);
    return program.run(findings);
  }

  @SuppressWarnings("ReferenceEquality")
  private void makeLatest(CompiledQuery program) {
    CompiledQuery earlier = latest.getAndSet(program);
    if (earlier != null && earlier != program) {
      earlier.forget();
    }
  }

  private Optional<CompiledQuery> compileWhole() {
    List<Variable> all = network.topologicalOrder();
    if (all.size() > MOST_VARIABLES_IF_SMALL || !areTables(all)) {
      return Optional.empty();
    }
    List<Leaf> leaves = leaves(all, Set.of());
    JoinTree tree = Planner.attempt(leaves.stream().map(Leaf::scope).toList(), Program::size, 0);
    return tree.cost(Program::size).work() <= SMALL
        ? Optional.of(new CompiledQuery(leaves, tree, all))
        : Optional.empty();
  }

  private Optional<CompiledQuery> compileFor(Query query, Budget budget) {
    Map<Variable, Finding> findings = query.evidence().findings();
    Set<Variable> observed =
        Set.copyOf(Maps.filterValues(findings, Finding.Value.class::isInstance).keySet());
    Question question = new Question(observed, Set.copyOf(findings.keySet()), query.targets());
    return programs.asMap().computeIfAbsent(question, unused -> compile(query, observed, budget));
  }

  private Optional<CompiledQuery> compile(Query query, Set<Variable> observed, Budget budget) {
    List<Variable> relevant = query.relevantVariables();
    if (!areTables(relevant)) {
      return Optional.empty();
    }
    List<Leaf> leaves = leaves(relevant, observed);
    List<List<Variable>> scopes = leaves.stream().map(Leaf::scope).toList();
    JoinTree tree = Planner.search(scopes, Program::size);
    Cost cost = tree.cost(Program::size);
    if (Program.cells(List.copyOf(cost.widest())) > MOST_CELLS) {
      budget.checkFirst(cost);
      throw new IllegalArgumentException(
          "the network is too wide: a table over "
              + cost.widest()
              + " has more cells than an array can");
    }
    CompiledQuery compiled = new CompiledQuery(leaves, tree, query.targets());
    budget.checkFirst(new Cost(cost.work(), compiled.bytes(), cost.widest()));
    return Optional.of(compiled);
  }

  private boolean areTables(List<Variable> variables) {
    return variables.stream().allMatch(Discrete.class::isInstance)
        && variables.stream().allMatch(variable -> table(variable).isPresent());
  }

  private Optional<double[]> table(Variable variable) {
    return tables.computeIfAbsent(variable, unused -> tabulate((Discrete) variable));
  }

  private Optional<double[]> tabulate(Discrete variable) {
    Conditional conditional = network.conditional(variable);
    boolean isFactored =
        conditional instanceof Conditional.NoisyOr
            || conditional instanceof Factored
            || conditional instanceof Mixture;
    if (!(conditional instanceof ProbabilityTable)
        && Tabulation.cells(network, variable) > (isFactored ? MOST_UNFACTORED : MOST_TABULATED)) {
      return Optional.empty();
    }
    try {
      return Optional.of(Tabulation.of(network, variable));
    } catch (IllegalArgumentException invalidParameter) {
      // The general method knows whether the states at fault can occur, and names them.
      return Optional.empty();
    }
  }

  private List<Leaf> leaves(List<Variable> variables, Set<Variable> sliced) {
    return variables.stream()
        .map(
            variable ->
                new Leaf(
                    ImmutableList.<Variable>builder()
                        .addAll(network.parents(variable))
                        .add(variable)
                        .build(),
                    table(variable).orElseThrow(),
                    sliced))
        .toList();
  }
}
