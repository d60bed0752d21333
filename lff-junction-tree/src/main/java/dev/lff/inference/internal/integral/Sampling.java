package dev.lff.inference.internal.integral;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.noise.Branch;
import dev.lff.inference.internal.noise.Influence;
import dev.lff.inference.internal.noise.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Integrates requests at Sobol points, by adaptive importance sampling. The points go where the
 * evidence holds, and to the rare side of each jump or kink, by how much they add to any figure's
 * error. The seeds are fixed, so an answer is the same on every run.
 */
public final class Sampling {
  private static final int FIRST_POINTS = 1 << 12;

  /** Fewer points than this may agree by chance. */
  private static final int FEWEST_POINTS = 1 << 14;

  private static final int ADAPTATIONS = 2;
  private static final int MOST_BESIDE_LINE = 12;

  /** The shares that components for the figures are tried with, beside those for the evidence. */
  private static final double LIGHT = 0.01;

  private static final double HEAVY = 0.8;

  /** The share of the work that a search for rare sides may take, and the most nanoseconds. */
  private static final double SEARCHING = 0.5;

  private static final double LONGEST_SEARCH = 1.5e9;

  /** More nanoseconds of work than any machine does in a second. */
  private static final double MOST_PER_SECOND = 1e10;

  private final List<Region> regions;

  /** Prepares for requests that read some variables. */
  public Sampling(List<Branch> branches, List<Variable> variables) {
    regions = Region.of(branches, variables);
  }

  /** An estimate, and the number of points behind it. */
  public record Result(Estimate estimate, long points) {}

  /**
   * Integrates until the request is met, or the time or about some nanoseconds of work are used up.
   *
   * @param reach the misfit below which it goes on whatever the work
   * @param misfits is told of each misfit on the way
   */
  public Optional<Result> integrate(
      Request request, double work, double reach, Deadline deadline, DoubleConsumer misfits) {
    return deadline
        .attempt(() -> new Run(request, work).bestDesign())
        .map(
            design -> {
              while ((design.misfit() > 1 || design.points() < FEWEST_POINTS)
                  && !isHopeless(design, deadline)
                  && deadline
                      .attempt(
                          () -> design.grow(design.misfit() < reach ? POSITIVE_INFINITY : work))
                      .orElse(false)) {
                misfits.accept(design.misfit());
              }
              return new Result(design.estimate(), design.points());
            })
        .filter(result -> Double.isFinite(result.estimate().logEvidence()));
  }

  /**
   * Returns about so many weighted points of some variables' posterior, after some work on its rare
   * parts.
   */
  public Cloud cloud(List<Variable> variables, int points, double search, long seed) {
    List<Figure> values =
        variables.stream().map(v -> new Figure(branch -> branch.value(v), means -> 1)).toList();
    Run run = new Run(new Request(variables, values, 1), search);
    return new Cloud(run.strata(run.searchRareSides(), LIGHT, false), points, seed);
  }

  /** Returns a number of points, or fewer if those would take more than some nanoseconds. */
  public int affordable(int points, double work) {
    Region first = regions.get(0);
    double cost =
        Evaluator.cost(
            Integrand.atPoints(
                first.branch(), List.copyOf(first.branch().values().values()), first.coordinates()),
            first.coordinates().length);
    return (int) Math.max(FIRST_POINTS, Math.min(points, work / cost));
  }

  /** No error falls faster than the inverse of the work. */
  private static boolean isHopeless(Design design, Deadline deadline) {
    return !Double.isFinite(design.misfit())
        || (design.work() > LONGEST_SEARCH
            && design.misfit() * design.work() > MOST_PER_SECOND * deadline.secondsLeft());
  }

  /** The choice of proposals for one request. */
  private final class Run {
    final Request request;
    final double work;
    final List<List<Formula>> figures = new ArrayList<>();
    final List<Integrand> integrands = new ArrayList<>();

    Run(Request request, double work) {
      this.request = request;
      this.work = work;
      for (Region region : regions) {
        figures.add(
            request.figures().stream()
                .map(figure -> figure.formula().apply(region.branch()))
                .toList());
        integrands.add(
            Integrand.atPoints(
                region.branch(), figures.get(figures.size() - 1), region.coordinates()));
      }
    }

    List<List<Proposal.Component>> searchRareSides() {
      double each = Math.min(LONGEST_SEARCH, SEARCHING * work) / regions.size();
      return IntStream.range(0, regions.size())
          .mapToObj(
              r ->
                  regions
                      .get(r)
                      .rareSides(
                          figures.get(r),
                          each
                              / Evaluator.cost(
                                  integrands.get(r), regions.get(r).coordinates().length)))
          .toList();
    }

    Design bestDesign() {
      List<List<Proposal.Component>> rare = searchRareSides();
      Design first = new Design(strata(rare, LIGHT, false), request, FIRST_POINTS);
      if (first.misfit() <= 1 || !Double.isFinite(first.misfit()) || 30 * first.work() > work) {
        return first;
      }
      List<List<Proposal.Component>> fitted =
          IntStream.range(0, regions.size())
              .mapToObj(r -> adapted(r, rare.get(r), first.estimate()))
              .toList();
      List<Design> trials =
          new ArrayList<>(
              List.of(first, new Design(strata(fitted, HEAVY, false), request, FIRST_POINTS)));
      if (IntStream.range(0, regions.size()).anyMatch(r -> line(r) >= 0)) {
        for (List<Stratum> strata :
            List.of(strata(rare, LIGHT, true), strata(fitted, HEAVY, true))) {
          if (Design.firstWork(strata, FIRST_POINTS / 8) < Math.min(work, LONGEST_SEARCH) / 12) {
            trials.add(new Design(strata, request, FIRST_POINTS / 8));
          }
        }
      }
      return race(trials);
    }

    /** Gives all designs the same work, again and again, and drops those that fall behind. */
    Design race(List<Design> designs) {
      List<Design> left = new ArrayList<>(designs);
      Comparator<Design> better =
          Comparator.comparingDouble(d -> d.misfit() * Math.pow(d.work(), 0.6));
      double each = 2 * left.stream().mapToDouble(Design::work).max().orElseThrow();
      for (;
          left.size() > 1 && left.stream().allMatch(design -> design.misfit() > 1);
          each *= 2.5) {
        for (Design design : left) {
          boolean grows = true;
          while (grows && design.misfit() > 1) {
            grows = design.grow(Math.min(each, work / 4));
          }
        }
        left.remove(Collections.max(left, better));
      }
      return left.stream()
          .filter(design -> design.misfit() <= 1)
          .findFirst()
          .orElse(Collections.min(left, better));
    }

    /** Moves a region's components to where its points add most to the errors. */
    List<Proposal.Component> adapted(int r, List<Proposal.Component> rare, Estimate estimate) {
      double[] allowed = request.allowed(estimate);
      Proposal base = regions.get(r).proposal();
      List<Proposal.Component> components = base.with(rare, 0.5).components();
      for (int round = 0; round < ADAPTATIONS; round++) {
        Proposal proposal = base.with(components, HEAVY);
        List<double[]> points = new ArrayList<>();
        List<Double> weights = new ArrayList<>();
        for (Proposal.Component component : proposal.components()) {
          int count =
              Integer.highestOneBit(
                  32 + (int) (component.share * 2 * FIRST_POINTS / Math.sqrt(regions.size())));
          new Stratum(integrands.get(r), proposal, component, -1 - points.size(), 1)
              .visit(
                  round,
                  0,
                  count,
                  (z, point) -> {
                    double weight =
                        Math.exp(point.scale - estimate.logEvidence())
                            * sway(point, estimate, allowed)
                            / count;
                    if (weight > 0 && weight < POSITIVE_INFINITY) {
                      points.add(z.clone());
                      weights.add(weight);
                    }
                  });
        }
        if (!points.isEmpty()) {
          components = new Clusters(points, Doubles.toArray(weights), 1).refit(components);
        }
      }
      return components;
    }

    /** Returns how far a point of unit weight would move the worst figure, in allowed errors. */
    double sway(Sums point, Estimate estimate, double[] allowed) {
      double sway = 1 / allowed[0];
      for (int j = 1; j < allowed.length; j++) {
        sway = Math.max(sway, Math.abs(point.values[j] - estimate.means()[j - 1]) / allowed[j]);
      }
      return sway;
    }

    /** Returns the coordinate along which quadrature would smooth most jumps, or -1. */
    int line(int r) {
      Branch branch = regions.get(r).branch();
      int[] coordinates = regions.get(r).coordinates();
      if (coordinates.length > MOST_BESIDE_LINE || !branch.equations().isEmpty()) {
        return -1;
      }
      List<Formula> jumps =
          Watch.of(branch.circuit(), branch.logWeight(), figures.get(r)).stream()
              .filter(watch -> watch.kind().hasSides())
              .map(Watch::formula)
              .toList();
      List<Formula> steps =
          Structure.steps(Lists.asList(branch.logWeight(), figures.get(r).toArray(Formula[]::new)));
      return Arrays.stream(Influence.strongestFirst(branch.circuit(), jumps))
          .filter(noise -> steps.stream().noneMatch(step -> step.dependsOn(noise)))
          .map(noise -> Ints.indexOf(coordinates, noise))
          .findFirst()
          .orElse(-1);
    }

    List<Stratum> strata(List<List<Proposal.Component>> extras, double share, boolean alongLines) {
      List<Stratum> strata = new ArrayList<>();
      for (int r = 0; r < regions.size(); r++) {
        Region region = regions.get(r);
        Proposal proposal = region.proposal().with(extras.get(r), share);
        Integrand integrand = integrands.get(r);
        int line = alongLines ? line(r) : -1;
        if (line >= 0) {
          int noise = region.coordinates()[line];
          int[] others = Arrays.stream(region.coordinates()).filter(n -> n != noise).toArray();
          integrand = Integrand.alongLines(region.branch(), figures.get(r), others, noise);
          proposal = proposal.without(line);
        }
        for (Proposal.Component component : proposal.components()) {
          strata.add(
              new Stratum(
                  integrand, proposal, component, strata.size(), 0.3 * request.tolerance()));
        }
      }
      return strata;
    }
  }
}
