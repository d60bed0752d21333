package dev.lff.inference.internal.hub;

import dev.lff.inference.internal.cubature.UnitPoints;
import dev.lff.inference.internal.form.Resolution;
import dev.lff.inference.internal.plan.Plan;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The answer of a {@link HubSolver}. Immutable. */
public final class HubSolution {
  /** Why work stopped short of the tolerance. */
  public enum Obstacle {
    TIME,
    ROUGHNESS,
    MODES
  }

  /**
   * A later point this many times heavier than all of the answer's lies where rounding has spoilt
   * the density.
   */
  private static final double SPOILT = 1e6;

  /** The misfit from which weights count as uneven. */
  private static final double UNEVEN = 0.75;

  final Integrand integrand;
  final Resolution resolution;
  final List<Pass> passes;
  final List<Bulk> bulks;

  /** How many more passes like the last the time limit would allow. */
  final double sparePasses;

  private final List<Double> misfits;
  private final Figures figures;
  private final Figures.Miss spread;
  private final Figures.Miss ofPoints;
  private final Figures.Miss ofTails;

  /** What no further points can remove. */
  private final Figures.Miss ofTheRest;

  private final Optional<Obstacle> obstacle;

  /**
   * Takes the answer that came before, and the seconds that are left for what is read off this one.
   */
  HubSolution(
      Integrand integrand,
      InnerRules inner,
      List<Refinement> regions,
      List<Bulk> bulks,
      Optional<HubSolution> before,
      double spareSeconds) {
    sparePasses = spareSeconds / regions.stream().mapToDouble(Refinement::seconds).sum();
    this.integrand = integrand;
    passes = regions.stream().map(Refinement::pass).toList();
    misfits = regions.stream().map(Refinement::misfit).toList();
    this.bulks = bulks;
    resolution = inner.resolution();
    obstacle = Optional.empty();
    int count = passes.get(0).replicates().size();
    List<Sums> replicates =
        IntStream.range(0, count)
            .mapToObj(
                r ->
                    passes.stream()
                        .map(pass -> pass.replicates().get(r))
                        .reduce(Sums::plus)
                        .orElseThrow())
            .toList();
    figures =
        new Figures(
            integrand.plan,
            bulks.get(0),
            Sums.mean(replicates),
            slot ->
                regions.stream()
                    .mapToInt(region -> region.tails().finiteMoments(slot))
                    .min()
                    .orElseThrow());
    spread = figures.spread(replicates);
    // Shifts with uneven weights can agree by luck, so the answer before has a say too.
    double unevenness =
        regions.stream().mapToDouble(region -> region.pass().mass() * region.misfit()).sum()
            / figures.sums.weight();
    ofPoints =
        unevenness > UNEVEN && before.isPresent()
            ? spread.or(
                before
                    .get()
                    .spread
                    .times(
                        Math.sqrt(
                            (double) before.get().passes.get(0).size() / passes.get(0).size())))
            : spread;
    ofTails =
        regions.stream()
            .map(
                region -> {
                  Pass pass = region.pass();
                  return region
                      .tails()
                      .beyond(pass.region().proposal(), (double) pass.points())
                      .or(new Figures.Miss(region.missed(), -1))
                      .times(pass.mass() / figures.sums.weight());
                })
            .reduce(Figures.Miss.NONE, Figures.Miss::or);
    boolean counts = inner.miss().slot() < 0 || figures.finiteMoments(inner.miss().slot()) == 2;
    ofTheRest = figures.rounding(logEvidence()).or(counts ? inner.miss() : Figures.Miss.NONE);
  }

  private HubSolution(HubSolution other, Obstacle obstacle) {
    integrand = other.integrand;
    resolution = other.resolution;
    passes = other.passes;
    misfits = other.misfits;
    bulks = other.bulks;
    sparePasses = obstacle == Obstacle.TIME ? 0 : other.sparePasses;
    figures = other.figures;
    spread = other.spread;
    ofPoints = other.ofPoints;
    ofTails = other.ofTails;
    ofTheRest = obstacle == Obstacle.MODES ? new Figures.Miss(1, -1) : other.ofTheRest;
    this.obstacle = Optional.of(obstacle);
  }

  HubSolution stoppedBy(Obstacle reason) {
    return new HubSolution(this, reason);
  }

  public Plan plan() {
    return integrand.plan;
  }

  public double logEvidence() {
    return passes.get(0).region().mode().logMass() + Math.log(figures.sums.weight());
  }

  /** Returns a slot's mean, or NaN if it has none. */
  public double mean(int slot) {
    return figures.mean(slot);
  }

  /** Returns a slot's standard deviation, or NaN if it has none. */
  public double sd(int slot) {
    return figures.sd(slot);
  }

  /** Returns how many of a slot's mean and variance exist. */
  public int finiteMoments(int slot) {
    return figures.finiteMoments(slot);
  }

  public double error() {
    return Math.max(removableError(), ofTheRest.size());
  }

  /** Returns the error that more points would lower. */
  double removableError() {
    return ofPoints.size() + ofTails.size();
  }

  /** Returns the slot with the largest error, or -1 if that is the log evidence's. */
  public int worstSlot() {
    return ofPoints.or(ofTails).or(ofTheRest).slot();
  }

  public Optional<Obstacle> obstacle() {
    return obstacle;
  }

  /** Returns about the share of the posterior's surroundings in which the density is undefined. */
  public double undefinedShare() {
    return passes.stream().mapToDouble(pass -> pass.mass() * pass.pilot().undefined()).sum()
        / figures.sums.weight();
  }

  /** Returns the rank of the low-rank form at each mode, and the points of its last pass. */
  public List<Effort> efforts() {
    return passes.stream()
        .map(pass -> new Effort(pass.region().lowRank().rank(), pass.points()))
        .toList();
  }

  /** What the integral around one mode took. */
  public record Effort(int rank, long points) {}

  /** Returns a fresh design over one region, with about so many points. */
  Design design(int region, int size, long seed) {
    Pass pass = passes.get(region);
    UnitPoints points = UnitPoints.of(size, integrand.dimensions(), integrand.depth());
    return new Design(
        pass.region(),
        points,
        misfits.get(region) < 1,
        SPOILT * pass.pilot().heaviest().ratio(),
        seed);
  }
}
