package dev.lff.inference.internal.hub;

import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.cubature.LogFunction;
import dev.lff.inference.internal.cubature.Mode;
import dev.lff.inference.internal.cubature.ModeSearch;
import dev.lff.inference.internal.form.Resolution;
import dev.lff.inference.internal.plan.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * Integrates a plan over its hub. It finds the modes, fits coordinates and a low-rank form to each,
 * and adds points until independent shifts of them agree and the tails beyond hold nothing.
 */
public final class HubSolver {
  /** Without a first pass there is no answer at all, so it may end this many seconds late. */
  private static final double FIRST_GRACE = 1.2;

  private static final double LATER_GRACE = 0.3;

  /** The scores of one shift hold no more numbers than this. */
  private static final double MOST_NUMBERS = 1.2e7;

  /** A pass has this many times the points of the last, at least and at most. */
  private static final double LEAST_GROWTH = 2;

  private static final double MOST_GROWTH = 8;

  /** A point this much higher than every mode, as a logarithm, lies on the way to another. */
  private static final double HIGHER = 2;

  private static final int MOST_RESTARTS = 4;

  /** Work ends early if the tolerance is this many times further than the time left could reach. */
  private static final double HOPELESS = 100;

  private final Integrand integrand;
  private final double tolerance;
  private final Deadline deadline;
  private final DoubleConsumer progress;
  private final Starts starts;
  private final ModeSearch search;
  private InnerRules inner = new InnerRules(Resolution.FIRST, Figures.Miss.NONE);
  private List<Bulk> bulks = List.of();
  private List<Refinement> regions = List.of();
  private int restarts;

  private HubSolver(Plan plan, double tolerance, Deadline deadline, DoubleConsumer progress) {
    this.tolerance = tolerance;
    this.deadline = deadline;
    this.progress = progress;
    integrand = new Integrand(plan);
    starts = Starts.of(plan);
    search = new ModeSearch(points -> density().at(points));
  }

  /**
   * Returns the answer, which says so if it has not converged.
   *
   * @throws Unsuitable if no point with any density is found, or the time passes before a first
   *     answer
   */
  public static HubSolution solve(
      Plan plan, double tolerance, Deadline deadline, DoubleConsumer progress) {
    HubSolver solver = new HubSolver(plan, tolerance, deadline, progress);
    try {
      return solver.refine(
          deadline
              .plusSeconds(FIRST_GRACE)
              .attempt(solver::begin)
              .orElseThrow(
                  () -> new Unsuitable("the time limit passed before there was a first answer")));
    } finally {
      solver.integrand.release();
    }
  }

  private LogFunction density() {
    return integrand.logDensity(inner.resolution(), 0.5);
  }

  private HubSolution begin() {
    search.search(
        starts.points(),
        starts.scales(),
        integrand.dimensions() == 0 || integrand.plan.scope().isLogConcave());
    if (search.modes().isEmpty()) {
      throw new Unsuitable("no values were found at which the evidence has any probability");
    }
    Region largest = Region.at(search.modes().get(0), search.modes(), density());
    inner = InnerRules.choose(integrand, largest, bulk(largest), tolerance);
    if (!inner.resolution().equals(Resolution.FIRST)) {
      search.climbAgain();
    }
    return layOut();
  }

  private Bulk bulk(Region region) {
    int size = region.dimensions();
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < Math.max(1, 2 * size); k++) {
      double[] scores = new double[size];
      double[] point = new double[size];
      Arrays.fill(
          scores,
          k / 2,
          Math.min(size, k / 2 + 1),
          (k % 2 - 0.5) * 2 * Math.sqrt(Math.min(size, 4)));
      region.chart().map(scores, point);
      points.add(point);
    }
    return Bulk.at(integrand, integrand.at(points, 0.5), inner.resolution());
  }

  /** Gives each mode a region, and runs their first passes. */
  private HubSolution layOut() {
    List<Mode> modes = search.modes().stream().limit(ModeSearch.MOST_MODES).toList();
    List<Region> first = modes.stream().map(mode -> Region.at(mode, modes, density())).toList();
    bulks = first.stream().map(this::bulk).toList();
    regions =
        first.stream()
            .map(r -> new Refinement(integrand, inner.resolution(), r, bulks.get(0), tolerance))
            .toList();
    return assess(Optional.empty());
  }

  private HubSolution refine(HubSolution first) {
    HubSolution best = first;
    double settled = 0;
    while (!integrand.plan.isExact()) {
      HubSolution last = best;
      settled = Math.max(settled, 0.9 * Math.min(1, Math.log(best.error()) / Math.log(tolerance)));
      progress.accept(settled);
      Optional<Optional<HubSolution>> next =
          deadline.plusSeconds(LATER_GRACE).attempt(() -> advance(last));
      if (next.isEmpty()) {
        return best.stoppedBy(HubSolution.Obstacle.TIME);
      }
      if (next.get().isEmpty()) {
        break;
      }
      best = next.get().get();
    }
    return best;
  }

  /** Returns a better answer, or nothing if none is needed or none can be had. */
  private Optional<HubSolution> advance(HubSolution last) {
    if (last.obstacle().isPresent()) {
      return Optional.empty();
    }
    if (restarts < MOST_RESTARTS && climbFromHigherPoint()) {
      restarts++;
      return Optional.of(layOut());
    }
    double shortfall = last.removableError() / tolerance;
    if (shortfall <= 1) {
      return Optional.empty();
    }
    double seconds = regions.stream().mapToDouble(Refinement::seconds).sum();
    double affordable = 0.9 * deadline.secondsLeft() / seconds;
    int size = regions.get(0).pass().size();
    double room = MOST_NUMBERS / (integrand.dimensions() + integrand.depth() + 6) / size;
    if (Math.min(affordable, room) < 1.2 || (shortfall > HOPELESS * affordable && seconds > 1)) {
      return Optional.of(
          last.stoppedBy(room < 1.2 ? HubSolution.Obstacle.ROUGHNESS : HubSolution.Obstacle.TIME));
    }
    double growth = Math.max(LEAST_GROWTH, Math.min(MOST_GROWTH, 1.5 * shortfall));
    growth = Math.min(growth, Math.min(affordable, room));
    double total = regions.stream().mapToDouble(region -> region.pass().mass()).sum();
    for (Refinement region : regions) {
      // A small region needs fewer points for the same share of the error.
      double share = Math.pow(region.pass().mass() / total * regions.size(), 0.25);
      region.advance((int) (size * growth * Math.max(0.05, Math.min(1, share))), shortfall);
    }
    return Optional.of(assess(Optional.of(last)));
  }

  private boolean climbFromHigherPoint() {
    for (Refinement region : regions) {
      double[] point = new double[integrand.dimensions()];
      region.pass().region().chart().map(region.pass().pilot().heaviest().scores(), point);
      double log = density().at(List.of(point))[0];
      if (log > region.pass().region().mode().logDensity() + HIGHER
          && search.climb(point, log, starts.scales())) {
        return true;
      }
    }
    return false;
  }

  private HubSolution assess(Optional<HubSolution> before) {

    HubSolution solution =
        new HubSolution(
            integrand,
            inner,
            regions,
            bulks,
            before,
            Math.max(0, deadline.secondsLeft()) + LATER_GRACE);
    return search.modes().size() > regions.size()
        ? solution.stoppedBy(HubSolution.Obstacle.MODES)
        : solution;
  }
}
