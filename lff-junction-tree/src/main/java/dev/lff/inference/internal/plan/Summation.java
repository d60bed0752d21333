package dev.lff.inference.internal.plan;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import dev.lff.core.Variable;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Substitution;
import dev.lff.inference.internal.circuit.Sum;
import dev.lff.inference.internal.compile.JointDensity;
import dev.lff.inference.internal.compile.Latent;
import dev.lff.inference.internal.compile.NormalFactor;
import dev.lff.inference.internal.compile.Readout;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.form.TableForm;
import dev.lff.inference.internal.tree.Cost;
import dev.lff.inference.internal.tree.JoinTree;
import dev.lff.inference.internal.tree.Planner;
import dev.lff.inference.internal.tree.Request;
import dev.lff.inference.internal.tree.Sweeps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jgrapht.alg.util.UnionFind;

/**
 * Sums the variables with states out of a joint density, by a junction tree of each connected set
 * whose tables hold formulas. Labels and hidden chains then cost no more than any other factor.
 */
final class Summation {
  /** A sum would join more continuous variables than this, so one of its own stays outside. */
  private static final int MOST_JOINED = 32;

  private static final int MOST_KEPT = 2;
  private static final double MOST_CELLS = 2e6;

  /** A readout with more combinations of states than this is drawn. */
  private static final double MOST_CASES = 4096;

  private final JointDensity whole;
  private final Circuit circuit;
  private final TableForm form;
  private final Set<Integer> summed = new LinkedHashSet<>();
  private final Sum rest;
  private final List<NormalFactor> normals = new ArrayList<>();
  private final Map<Variable, Readout> readouts;
  private final List<Sweeps<TableForm.Table>> sums = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();
  private final Supplier<Substitution> draws = Suppliers.memoize(this::writeDraws);
  private final JointDensity result;
  private double cells;

  /** The factors on the same states, and the targets that depend on just those. */
  private final class Bucket {
    final List<Latent> axes;
    final Sum log = circuit.sum();
    final List<Variable> targets = new ArrayList<>();

    Bucket(List<Integer> inputs) {
      axes = inputs.stream().map(whole::latent).toList();
    }
  }

  /** Takes variables with states that are not to be summed. */
  Summation(JointDensity whole, Set<Integer> outside) {
    this.whole = whole;
    circuit = whole.circuit();
    form = new TableForm(circuit);
    rest = circuit.sum().plus(whole.log().constant());
    readouts = new LinkedHashMap<>(whole.readouts());
    whole.latents().keySet().stream().filter(whole::hasStates).forEach(summed::add);
    summed.removeAll(outside);
    for (int kept = 0; kept < MOST_KEPT && !summed.isEmpty(); kept++) {
      widestJoin().ifPresent(summed::remove);
    }
    Map<List<Integer>, Bucket> buckets = buckets();
    UnionFind<Integer> sets = new UnionFind<>(summed);
    buckets.keySet().forEach(scope -> scope.forEach(input -> sets.union(scope.get(0), input)));
    Multimaps.index(buckets.values(), bucket -> sets.find(bucket.axes.get(0).number()))
        .asMap()
        .values()
        .forEach(connected -> sum(List.copyOf(connected)));
    readouts.replaceAll(
        (target, readout) ->
            states(readout.inputs()).isEmpty() ? readout : readout.map(draws()::apply));
    result =
        new JointDensity(
            circuit,
            ImmutableMap.copyOf(Maps.filterKeys(whole.latents(), input -> !summed.contains(input))),
            rest.build(),
            normals,
            readouts,
            whole.values(),
            whole.guards());
  }

  /** Returns the density of the other variables. A readout may now have uniform inputs. */
  JointDensity result() {
    return result;
  }

  List<Block> blocks() {
    return blocks;
  }

  /** Returns what replaces each summed variable by a draw of it, given the other variables. */
  Substitution draws() {
    return draws.get();
  }

  private Substitution writeDraws() {
    Substitution substitution = new Substitution(circuit, Map.of());
    sums.forEach(sum -> sum.joinsFromRoot().forEach(join -> form.addDraws(join, substitution)));
    return substitution;
  }

  private List<Integer> states(int[] inputs) {
    return summed.isEmpty()
        ? List.of()
        : Arrays.stream(inputs).boxed().filter(summed::contains).toList();
  }

  /** Returns the variable with the most continuous neighbours, if they are too many to join. */
  private Optional<Integer> widestJoin() {
    Map<Integer, Set<Integer>> neighbours = new LinkedHashMap<>();
    for (int[] scope : Factor.scopes(whole)) {
      for (int state : states(scope)) {
        Arrays.stream(scope)
            .filter(input -> !whole.hasStates(input))
            .forEach(neighbours.computeIfAbsent(state, unused -> new HashSet<>())::add);
      }
    }
    return neighbours.entrySet().stream()
        .filter(entry -> entry.getValue().size() > MOST_JOINED)
        .max(Comparator.comparingInt(entry -> entry.getValue().size()))
        .map(Map.Entry::getKey);
  }

  private Map<List<Integer>, Bucket> buckets() {
    Map<List<Integer>, Bucket> buckets = new LinkedHashMap<>();
    Function<List<Integer>, Bucket> bucket = scope -> buckets.computeIfAbsent(scope, Bucket::new);
    summed.forEach(input -> buckets.put(List.of(input), new Bucket(List.of(input))));
    List<Formula> terms = whole.log().terms();
    for (int i = 0; i < terms.size(); i++) {
      List<Integer> scope = states(terms.get(i).inputs());
      (scope.isEmpty() ? rest : bucket.apply(scope).log)
          .plus(whole.log().coefficient(i), terms.get(i));
    }
    for (NormalFactor normal : whole.normals()) {
      List<Integer> scope = summed.isEmpty() ? List.of() : states(normal.inputs());
      if (scope.isEmpty()) {
        normals.add(normal);
      } else {
        bucket.apply(scope).log.plus(normal.log(circuit));
      }
    }
    readouts.forEach(
        (target, readout) -> {
          List<Integer> scope = states(readout.inputs());
          double cases =
              scope.stream().mapToDouble(i -> whole.latent(i).states()).reduce(1, (a, b) -> a * b);
          if (!scope.isEmpty() && cases <= MOST_CASES) {
            bucket.apply(scope).targets.add(target);
          }
        });
    return buckets;
  }

  private void sum(List<Bucket> buckets) {
    Map<Variable, Integer> sizes = new LinkedHashMap<>();
    buckets.forEach(
        bucket -> bucket.axes.forEach(axis -> sizes.put(axis.variable(), axis.states())));
    ToDoubleFunction<Variable> size = variable -> requireNonNull(sizes.get(variable));
    List<List<Variable>> scopes =
        buckets.stream().map(bucket -> Lists.transform(bucket.axes, Latent::variable)).toList();
    JoinTree tree = Planner.attempt(scopes, size, 0);
    Cost cost = tree.cost(size);
    cells += cost.bytes() / Double.BYTES;
    if (cells > MOST_CELLS) {
      throw new Unsuitable("its variables with states need a table over " + cost.widest());
    }
    List<TableForm.Table> tables =
        buckets.stream().map(bucket -> form.tabulate(bucket.axes, bucket.log.build())).toList();
    Sweeps<TableForm.Table> sweeps = Sweeps.collect(tree, tables, form);
    Formula logTotal = sweeps.root().logs().get(0);
    rest.plusTermsOf(1, logTotal);
    sums.add(sweeps);
    List<Request.Without> requests =
        IntStream.range(0, buckets.size())
            .filter(b -> !buckets.get(b).targets.isEmpty())
            .mapToObj(b -> new Request.Without(b, Set.copyOf(scopes.get(b))))
            .toList();
    Map<Request, TableForm.Table> others = sweeps.distribute(requests);
    for (Request.Without request : requests) {
      int b = request.factor();
      average(buckets.get(b), tables.get(b), requireNonNull(others.get(request)), logTotal);
    }
    int widest =
        cost.widest().stream()
            .mapToInt(v -> (int) size.applyAsDouble(v))
            .reduce(1, (a, b) -> a * b);
    blocks.add(new Block(Block.Kind.TABLE, List.copyOf(sizes.keySet()), widest));
  }

  /** Turns each readout into a mixture over the states, weighted by their probabilities. */
  private void average(
      Bucket bucket, TableForm.Table own, TableForm.Table others, Formula logTotal) {
    Map<Variable, List<Readout.Component>> mixtures =
        Maps.toMap(bucket.targets, unused -> new ArrayList<>());
    for (Map<Latent, Integer> states : TableForm.combinations(bucket.axes)) {
      Formula probability =
          circuit.exp(
              circuit.sum().plus(own.at(states)).plus(others.at(states)).minus(logTotal).build());
      Substitution fixed = form.fixing(states);
      mixtures.forEach(
          (target, mixture) -> {
            for (Readout.Component component : requireNonNull(readouts.get(target)).components()) {
              Readout.Component given = component.map(fixed::apply);
              Formula weight = circuit.times(probability, given.weight());
              if (!weight.isConstant(0)) {
                mixture.add(new Readout.Component(weight, given.family(), given.parameters()));
              }
            }
          });
    }
    mixtures.forEach((target, mixture) -> readouts.put(target, new Readout(mixture)));
  }
}
