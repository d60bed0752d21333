package dev.lff.inference.internal.summary;

import dev.lff.core.Variable;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.gate.Gates;
import dev.lff.inference.internal.integral.Quadrature;
import dev.lff.inference.internal.noise.Branch;
import dev.lff.inference.internal.noise.Constraints;
import dev.lff.inference.internal.noise.Enumeration;
import dev.lff.inference.internal.noise.Merging;
import dev.lff.inference.internal.noise.Rays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The ways to write one query's integral: as it is for points, and for quadrature with as few
 * noises as the targets at hand need. It serves one thread.
 */
final class Forms {
  private static final int MOST_SUMMED = 16;

  private static final int MOST_SEARCHED = 4;

  private final List<Branch> compiled;
  private final List<Branch> solved;
  private final double tolerance;
  private final Gates gates = new Gates();
  private final Map<List<Variable>, Form> forms = new HashMap<>();

  /**
   * Branches for quadrature.
   *
   * @param cost about the nanoseconds of a pass
   * @param isOwn whether it serves only its own targets
   */
  record Form(List<Branch> branches, double cost, boolean isOwn) {}

  private Forms(List<Branch> compiled, List<Branch> solved, double tolerance) {
    this.compiled = compiled;
    this.solved = solved;
    this.tolerance = tolerance;
  }

  /** Returns the forms of the branches with each number of densities, from the fewest. */
  static List<Forms> of(List<Branch> branches, double tolerance) {
    List<Branch> compiled = branches.stream().map(Merging::of).toList();
    return Constraints.solve(
            compiled.stream().map(branch -> Rays.ofEquation(branch).orElse(branch)).toList())
        .stream()
        .collect(Collectors.groupingBy(Branch::densities, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(Enumeration::of)
        .filter(solved -> !solved.isEmpty())
        .map(solved -> new Forms(compiled, solved, tolerance))
        .toList();
  }

  /** A search for roots in each of many cases is too slow, and their gates may leave just one. */
  List<Branch> forPoints() {
    boolean isSlow =
        solved.stream().filter(branch -> !branch.equations().isEmpty()).count() > MOST_SEARCHED;
    return isSlow && compiled.size() == 1 && tolerance >= Gates.LEAST_TOLERANCE
        ? gates.summed(compiled.get(0)).orElse(solved)
        : solved;
  }

  Form forQuadrature(List<Variable> targets) {
    return forms.computeIfAbsent(List.copyOf(targets), this::cheapest);
  }

  private Form cheapest(List<Variable> targets) {
    Form best = form(solved, targets, false);
    if (best.cost > Routes.QUICK) {
      Optional<List<Branch>> merged = merged(targets);
      best = merged.isPresent() ? cheaper(best, form(merged.get(), targets, true)) : best;
    }
    // An equation on a gate is best summed whole, and any other may first have to be solved.
    for (List<Branch> start :
        compiled.size() == 1 && !compiled.equals(solved)
            ? List.of(compiled, solved)
            : List.of(solved)) {
      if (best.cost > Routes.QUICK
          && tolerance >= Gates.LEAST_TOLERANCE
          && start.size() <= MOST_SUMMED) {
        List<Optional<List<Branch>>> summed =
            start.stream().map(branch -> gates.summed(branch.only(targets))).toList();
        if (summed.stream().allMatch(Optional::isPresent)) {
          best =
              cheaper(
                  best,
                  form(
                      summed.stream().flatMap(part -> part.orElseThrow().stream()).toList(),
                      targets,
                      true));
        }
      }
    }
    return best;
  }

  /** Noises are merged before an equation is solved, which would entangle them. */
  private Optional<List<Branch>> merged(List<Variable> targets) {
    List<Branch> own = compiled.stream().map(branch -> branch.only(targets)).toList();
    List<Branch> merged = own.stream().map(Merging::of).toList();
    try {
      return merged.equals(own)
          ? Optional.empty()
          : Optional.of(
                  Enumeration.of(
                      Constraints.solve(merged).stream()
                          .filter(branch -> branch.densities() == solved.get(0).densities())
                          .toList()))
              .filter(branches -> !branches.isEmpty());
    } catch (Unsuitable unsuitable) {
      return Optional.empty();
    }
  }

  private static Form form(List<Branch> branches, List<Variable> targets, boolean isOwn) {
    return new Form(branches, Quadrature.cost(branches, targets), isOwn);
  }

  private static Form cheaper(Form known, Form other) {
    return other.cost < 0.5 * known.cost ? other : known;
  }
}
