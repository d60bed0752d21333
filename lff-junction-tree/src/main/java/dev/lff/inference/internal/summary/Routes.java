package dev.lff.inference.internal.summary;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.integral.Estimate;
import dev.lff.inference.internal.integral.Figure;
import dev.lff.inference.internal.integral.Quadrature;
import dev.lff.inference.internal.integral.Request;
import dev.lff.inference.internal.integral.Sampling;
import dev.lff.inference.internal.noise.Branch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The two ways to integrate over the noises of one query. */
final class Routes {
  /** Quadrature is chosen for a target if a pass takes about this many nanoseconds at most. */
  private static final double AFFORDABLE = 6e8;

  /** Refinement may take so many times the work that was foreseen as affordable. */
  private static final double OVERRUN = 12;

  /** Up to this, points could be no quicker. */
  static final double QUICK = 2e7;

  /** The error of the log evidence beside figures that are held to about a percent. */
  private static final double LOOSE = 5e-3;

  private static final int MOST_TOGETHER = 6;

  final List<Branch> branches;
  final Sampling sampling;
  private final Forms forms;
  private Optional<Estimate> evidence = Optional.empty();

  Routes(Forms forms, List<Variable> targets) {
    this.forms = forms;
    branches = forms.forPoints();
    sampling = new Sampling(branches, targets);
  }

  double cost(List<Variable> variables) {
    return forms.forQuadrature(variables).cost();
  }

  boolean suitsQuadrature(List<Variable> variables) {
    return cost(variables) <= AFFORDABLE;
  }

  Optional<Estimate> byQuadrature(Request request, Deadline deadline) {
    return cost(request.variables()) <= 2 * AFFORDABLE
        ? quadrature(request).refine(deadline)
        : Optional.empty();
  }

  private Quadrature quadrature(Request request) {
    return new Quadrature(
        forms.forQuadrature(request.variables()).branches(), request, OVERRUN * AFFORDABLE);
  }

  Optional<Estimate> bySampling(Request request, double work, Deadline deadline) {
    return sampling
        .integrate(request, work, 0, deadline, misfit -> {})
        .map(Sampling.Result::estimate)
        .filter(this::isPlausible);
  }

  /** Tells what quadrature makes of the evidence. */
  void know(Estimate estimate) {
    evidence = Optional.of(estimate);
  }

  /** Points that find less evidence than there is have missed a mode, whatever their spread. */
  boolean isPlausible(Estimate sampled) {
    return mayBeUndefined()
        || evidence
            .filter(
                known ->
                    known.logEvidence() - sampled.logEvidence()
                        > 2 * (known.logError() + sampled.logError()) + 1e-6)
            .isEmpty();
  }

  /** Tries the route that seems quicker, and the other unless that meets a request. */
  Optional<Estimate> best(Request request, double work, Deadline deadline) {
    double cost = cost(request.variables());
    if (cost > QUICK && cost <= AFFORDABLE) {
      Optional<Estimate> quick =
          bySampling(request, Math.min(work, 20 * cost), deadline)
              .filter(estimate -> request.misfit(estimate) <= 1);
      if (quick.isPresent()) {
        return quick;
      }
    }
    Optional<Estimate> nested = byQuadrature(request, deadline);
    if (nested.filter(estimate -> request.misfit(estimate) <= 1).isPresent()) {
      return nested;
    }
    Optional<Estimate> sampled = bySampling(request, work, deadline);
    return Streams.concat(nested.stream(), sampled.stream())
        .min(Comparator.comparingDouble(request::misfit));
  }

  /**
   * Returns the targets for which quadrature costs at most so much one by one, and then all others
   * together.
   */
  <V extends Variable> List<List<V>> groups(List<V> targets, double cost) {
    Map<Boolean, List<V>> parted =
        targets.stream().collect(Collectors.partitioningBy(v -> cost(List.of(v)) <= cost));
    return Stream.concat(
            requireNonNull(parted.get(true)).stream().map(List::of),
            Stream.of(requireNonNull(parted.get(false))))
        .filter(group -> !group.isEmpty())
        .toList();
  }

  /**
   * Returns an estimate for each of some parts, which give their figures for a position to start
   * at. Points serve all parts at once. Quadrature takes them one by one, since the jumps of one
   * would add to the nodes of all.
   */
  List<Optional<Estimate>> ofEach(
      List<Variable> variables,
      List<IntFunction<List<Figure>>> parts,
      double work,
      Deadline deadline) {
    if (cost(variables) <= QUICK) {
      List<Request> requests =
          parts.stream().map(part -> new Request(variables, part.apply(0), LOOSE)).toList();
      List<Quadrature> quadratures = requests.stream().map(this::quadrature).toList();
      List<Optional<Estimate>> found =
          new ArrayList<>(Collections.nCopies(parts.size(), Optional.empty()));
      Parallel.forEach(
          parts.size(),
          parts.size() * cost(variables),
          k -> found.set(k, quadratures.get(k).refine(deadline)));
      return found;
    }
    List<Figure> figures = new ArrayList<>();
    int[] starts = new int[parts.size() + 1];
    for (int k = 0; k < parts.size(); k++) {
      figures.addAll(parts.get(k).apply(starts[k]));
      starts[k + 1] = figures.size();
    }
    Optional<Estimate> all = best(new Request(variables, figures, LOOSE), work, deadline);
    return IntStream.range(0, parts.size())
        .mapToObj(k -> all.map(estimate -> estimate.slice(starts[k], starts[k + 1])))
        .toList();
  }

  /**
   * Returns the targets that quadrature suits, in groups that have the same noises, quickest first.
   */
  List<List<Variable>> forQuadrature(List<Variable> targets) {
    List<List<Variable>> groups = new ArrayList<>();
    ListMultimap<Set<Integer>, Variable> alike = LinkedListMultimap.create();
    for (Variable target : targets) {
      Forms.Form form = forms.forQuadrature(List.of(target));
      if (form.cost() <= QUICK || (form.isOwn() && form.cost() <= AFFORDABLE)) {
        groups.add(List.of(target));
      } else if (form.cost() <= AFFORDABLE) {
        alike.put(noises(target), target);
      }
    }
    alike
        .asMap()
        .values()
        .forEach(group -> groups.addAll(Lists.partition(List.copyOf(group), MOST_TOGETHER)));
    groups.sort(Comparator.comparingDouble(this::cost));
    return groups;
  }

  int noises() {
    return branches.stream()
        .mapToInt(branch -> branch.noises(branch.values().values()).length)
        .max()
        .orElse(0);
  }

  private Set<Integer> noises(Variable target) {
    return branches.stream()
        .flatMap(branch -> Arrays.stream(branch.noises(List.of(branch.value(target)))).boxed())
        .collect(Collectors.toSet());
  }

  Range range(Variable target) {
    return branches.stream()
        .map(branch -> branch.value(target).range())
        .reduce(Range::hull)
        .orElseThrow();
  }

  /** Returns whether the evidence or any target passes a test. */
  boolean anyFormula(Predicate<Formula> test) {
    return branches.stream().flatMap(branch -> branch.formulas().stream()).anyMatch(test);
  }

  /** Returns whether a target may be undefined, in which case each has an evidence of its own. */
  boolean mayBeUndefined() {
    return branches.stream()
        .flatMap(branch -> branch.guards().values().stream())
        .anyMatch(guard -> !guard.isConstant(0));
  }

  boolean anyValue(Variable target, Predicate<Formula> test) {
    return branches.stream().map(branch -> branch.value(target)).anyMatch(test);
  }
}
