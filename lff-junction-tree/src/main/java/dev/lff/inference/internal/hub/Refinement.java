package dev.lff.inference.internal.hub;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.inference.internal.cubature.LowRank;
import dev.lff.inference.internal.cubature.UnitPoints;
import dev.lff.inference.internal.form.Resolution;
import java.util.Optional;

/**
 * The passes over one region. Each may try better coordinates, and keeps them if they fit better.
 */
final class Refinement {
  /** The points of a first shift, by the number of coordinates; empirical. */
  private static final int[] FIRST_POINTS = {60, 60, 120, 250, 250, 500};

  /** A point that takes more multiplications than this is worth starting with fewer. */
  private static final double COSTLY = 1e6;

  /** A misfit above this is worth another chart before any more points. */
  private static final double POOR = 0.5;

  /** Above this the low-rank form says too little of the density to calibrate by. */
  private static final double USELESS = 2;

  private static final int MOST_CHARTS = 8;

  /** A chart is followed by another for as long as it lowers the misfit by this factor. */
  private static final double PROGRESS = 0.8;

  /** Among fewer coordinates than this, a lattice leaves nothing for a train to gain; empirical. */
  private static final int FEWEST_IN_TRAIN = 4;

  private final Integrand integrand;
  private final Resolution resolution;
  private final Bulk bulk;
  private final double tolerance;
  private Pass pass;
  private Tails tails;
  private Coverage coverage = Coverage.NONE;
  private double misfit;
  private double seconds;
  private int chartsLeft = MOST_CHARTS;
  private double lowRankBudget;
  private long seed;

  /** Runs the first pass. */
  Refinement(
      Integrand integrand, Resolution resolution, Region region, Bulk bulk, double tolerance) {
    this.integrand = integrand;
    this.resolution = resolution;
    this.bulk = bulk;
    this.tolerance = tolerance;
    int usual = FIRST_POINTS[Math.min(region.dimensions(), FIRST_POINTS.length - 1)];
    int size =
        (int)
            Math.max(
                Math.max(FIRST_POINTS[0], usual / 4),
                usual / Math.max(1, integrand.work() / COSTLY));
    pass = run(region, integrand.plan.isExact() ? 1 : size);
    misfit = pass.pilot().misfit(region.lowRank());
    tails = survey(pass, false);
  }

  Pass pass() {
    return pass;
  }

  /** Returns how far the last pass lies from its low-rank form. */
  double misfit() {
    return misfit;
  }

  Tails tails() {
    return tails;
  }

  /** Returns the error from mass that earlier passes found and the last one does not reach. */
  double missed() {
    return coverage.missedBy(pass);
  }

  /** Returns how long the last pass took. */
  double seconds() {
    return seconds;
  }

  private Tails survey(Pass of, boolean closely) {
    return new Tails(
        integrand,
        resolution,
        of.region(),
        new Figures(integrand.plan, bulk, of.mean(), slot -> 2),
        closely);
  }

  /**
   * Runs another pass, with up to so many points.
   *
   * @param shortfall the error in tolerances
   */
  void advance(int size, double shortfall) {
    boolean isFar = shortfall > 3 || misfit > POOR;
    if (isFar
        && chartsLeft > 0
        && misfit > Fitting.CLOSE
        && pass.region().dimensions() > 0
        && tryChart()) {
      return;
    }
    if (isFar && !tails.isClose()) {
      tails = survey(pass, true);
    }
    Region region = pass.region().with(tails.proposal(tolerance));
    double budget =
        0.25 * Pass.REPLICATES * Math.max(size, Math.min(4.0 * size, shortfall * pass.size()));
    if (region.dimensions() >= FEWEST_IN_TRAIN
        && misfit < 1
        && budget > Math.max(Fitting.leastPoints(region.dimensions()), 10 * lowRankBudget)) {
      lowRankBudget = budget;
      region = region.with(Fitting.lowRank(pass, integrand.logDensity(resolution, 0.5), budget));
    }
    // More points see further into the tails, so a chart may gain from them.
    chartsLeft += size >= 4 * pass.size() && (pass.size() < 1000 || misfit > POOR) ? 1 : 0;
    pass = run(region, Math.max(size, pass.size()));
    misfit = pass.pilot().misfit(pass.region().lowRank());
  }

  /** Compares a new chart with the old on as many points, and returns whether it is kept. */
  private boolean tryChart() {
    double before = pass.pilot().misfit(LowRank.standardNormal(pass.region().dimensions()));
    Optional<Pass> trial = Fitting.chart(pass).map(region -> run(region, pass.size()));
    double found = trial.map(p -> p.pilot().misfit(p.region().lowRank())).orElse(POSITIVE_INFINITY);
    // A chart that looks better only because it leaves out a hard part is worse.
    if (trial
        .filter(p -> coverage.missedBy(p) > Math.max(tolerance, 2 * missed()) && before <= USELESS)
        .isPresent()) {
      chartsLeft = 0;
      return false;
    }
    // While a few points hold all the weight, the misfit cannot tell the better chart.
    boolean isLost = before > USELESS && found < POSITIVE_INFINITY;
    chartsLeft = found < PROGRESS * before || isLost ? chartsLeft - 1 : 0;
    if (!(found < before || (isLost && chartsLeft > MOST_CHARTS / 2))) {
      return false;
    }
    pass = trial.orElseThrow();
    misfit = found;
    tails = survey(pass, false);
    lowRankBudget = 0;
    return true;
  }

  private Pass run(Region region, int size) {
    long start = System.nanoTime();
    UnitPoints points = UnitPoints.of(size, region.dimensions(), integrand.depth());
    Pass result = Pass.run(integrand, resolution, region, points, bulk, misfit < USELESS, ++seed);
    seconds = 1e-9 * (System.nanoTime() - start);
    coverage = coverage.with(result);
    return result;
  }
}
