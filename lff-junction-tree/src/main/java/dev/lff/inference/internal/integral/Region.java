package dev.lff.inference.internal.integral;

import static java.lang.Double.NEGATIVE_INFINITY;

import com.google.common.collect.Lists;
import dev.lff.core.Variable;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.noise.Branch;
import dev.lff.inference.internal.noise.Conditioning;
import dev.lff.inference.internal.noise.Margins;
import dev.lff.inference.internal.noise.Rays;
import dev.lff.inference.internal.noise.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A branch made ready for points, and what a search has shown of its posterior.
 *
 * @param coordinates the noises that a point gives
 * @param particles points of the posterior, unless it has too little mass to look for
 */
@SuppressWarnings("ArrayRecordComponent") // It is neither compared nor changed.
record Region(Branch branch, int[] coordinates, Proposal proposal, Optional<Particles> particles) {
  /** From this effective share of its points on, the prior is proposal enough. */
  private static final double EFFICIENT = 0.3;

  /** Below this effective share, rays are tried. */
  private static final double WORTH_RAYS = 0.2;

  /** About the nanoseconds for the search of all regions. */
  private static final double SEARCH = 2e8;

  /** The prior's share of any other, which bounds the weights. */
  private static final double DEFENSIVE = 0.1;

  /** The logarithm of the share of the evidence below which a branch is not searched. */
  private static final double NEGLIGIBLE = -18;

  private static final int MOST_WITH_ROOTS = 128;

  /** The log probability below which the side of a margin is not searched. */
  private static final double RAREST = -48;

  /** Returns the regions of some branches, for figures of some variables. */
  static List<Region> of(List<Branch> branches, List<Variable> variables) {
    if (branches.stream().filter(branch -> !branch.equations().isEmpty()).count()
        > MOST_WITH_ROOTS) {
      throw new Unsuitable("too many cases need a search for roots");
    }
    List<Region> pilots =
        branches.stream()
            .map(branch -> pilot(branch.defining(variables), variables, SEARCH / branches.size()))
            .toList();
    double best = pilots.stream().mapToDouble(Region::logEvidence).max().orElse(NEGATIVE_INFINITY);
    return pilots.stream().map(pilot -> pilot.searched(best + NEGLIGIBLE)).toList();
  }

  /** A point on a ray costs several others, so rays must make up for that. */
  private static Region pilot(Branch branch, List<Variable> variables, double work) {
    Region plain = drawn(Conditioning.of(branch), variables, work);
    // Bounds that leave no room give a search nothing to climb.
    Region fallback = plain.efficiency() > 0 ? plain : drawn(branch, variables, work);
    return plain.efficiency() > WORTH_RAYS
        ? plain
        : Rays.ofInequalities(branch)
            .map(moved -> drawn(moved, variables, work))
            .filter(rays -> rays.efficiency() > plain.efficiency())
            .orElse(fallback);
  }

  private static Region drawn(Branch branch, List<Variable> variables, double work) {
    int root = Integrand.rootNoise(branch);
    int[] coordinates =
        Arrays.stream(branch.noises(Lists.transform(variables, branch::value)))
            .filter(noise -> noise != root)
            .toArray();
    return new Region(
        branch,
        coordinates,
        Proposal.prior(coordinates.length),
        Optional.of(new Particles(branch, coordinates, work)));
  }

  private double efficiency() {
    return particles.orElseThrow().pilotEfficiency();
  }

  private double logEvidence() {
    return particles.orElseThrow().pilotLogEvidence();
  }

  private Region searched(double least) {
    boolean isEfficient = efficiency() >= EFFICIENT;
    Optional<Particles> found = particles.filter(points -> points.enterEvidence(least));
    Proposal fitted =
        found
            .filter(unused -> !isEfficient)
            .map(points -> proposal.with(points.components(), 1 - DEFENSIVE))
            .orElse(proposal);
    return new Region(branch, coordinates, fitted, found);
  }

  /**
   * Returns components on those sides of the jumps and kinks of some figures that the posterior's
   * points do not reach. Jumps are searched first, until some evaluations are used up.
   */
  List<Proposal.Component> rareSides(List<Formula> figures, double evaluations) {
    Circuit circuit = branch.circuit();
    Formula likelihood = Watch.withoutConditions(circuit, branch.logWeight());
    List<Formula> margins =
        Stream.concat(
                Structure.steps(Lists.asList(branch.logWeight(), figures.toArray(Formula[]::new)))
                    .stream()
                    .flatMap(step -> Margins.ofStates(circuit, step).stream()),
                Watch.of(circuit, likelihood, figures).stream()
                    .filter(watch -> watch.kind().hasSides())
                    .sorted(Comparator.comparing(Watch::kind))
                    .map(Watch::formula))
            .distinct()
            .toList();
    List<Proposal.Component> found = new ArrayList<>();
    if (particles.isPresent() && evaluations > 0 && !margins.isEmpty() && coordinates.length > 0) {
      Particles start = particles.get().watching(branch, coordinates, margins);
      for (int k = 0; k < margins.size() && start.evaluations() < evaluations; k++) {
        Range range = margins.get(k).range();
        for (int side = -1; side <= 1; side += 2) {
          if ((side < 0 ? range.lower() < 0 : range.upper() > 0) && start.isRare(k + 1, side)) {
            start
                .beyond(k + 1, side, RAREST)
                .ifPresent(points -> found.addAll(points.components()));
          }
        }
      }
    }
    return found;
  }
}
