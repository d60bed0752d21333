package dev.lff.inference.internal.refine;

import static dev.lff.network.Conditionals.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.expand.Precision;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.grid.Placement;
import dev.lff.inference.internal.tree.TreeCache;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** Planning, placing, passing, judging and mending, each alone on a normal prior and reading. */
class PassStagesTest {
  private static final Continuous X = Variable.real("X");
  private static final Continuous Y = Variable.real("Y");
  private static final Precision PRECISION = new Precision(1e-10);

  /** Given Y = 2, X is normal with the mean 1 and the variance 1/2. */
  private final Query query =
      query(Network.builder().add(X, normal(0, 1)).add(Y, normal(X, 1)).build(), Evidence.of(Y, 2));

  private final Plan plan = PlanSearch.cheapest(query, query.layout());
  private final Passes passes = new Passes(plan, query.targets());
  private final Grids grids = new Grids(plan, query.targets(), query.layout());
  private final Map<Variable, Placement> first = grids.first();
  private final Goal goal = Goal.first(query.layout());

  private static Query query(Network network, Evidence evidence) {
    Settings settings = new Settings(1e-4, Duration.ofMinutes(1), done -> {});
    return new Query(network, evidence, List.of(X), settings, new TreeCache());
  }

  private Outcome pass(double lower, double upper, int nodes) {
    double middle = (lower + upper) / 2;
    Grid grid = new Grid(new double[0], new Panel(lower, upper, nodes, false).cutAt(nodes, middle));
    return passes.run(Map.of(X, new Placement(grid, 1, 0.7)), PRECISION);
  }

  @Test
  void aPlanSplitsAWideSum() {
    Network.Builder builder = Network.builder();
    Expression sum = Expression.constant(0);
    for (int i = 0; i < 10; i++) {
      Continuous term = Variable.real("T" + i);
      builder.add(term, normal(0, 1));
      sum = sum.plus(term);
    }
    Query wide = query(builder.add(X, normal(sum, 1)).build(), Evidence.none());
    assertThat(PlanSearch.cheapest(wide, wide.layout()).cost().widest()).hasSize(3);
  }

  @Test
  void theFirstGridHoldsThePrior() {
    Grid grid = first.get(X).grid();
    assertThat(new NormalDistribution().probability(grid.lower(), grid.upper()))
        .isCloseTo(1, within(1e-4));
    assertThat(grid.upper() - grid.lower()).isLessThan(15);
  }

  @Test
  void aPassOnAFineGridGivesTheClosedForm() {
    Outcome outcome = pass(-5, 7, 24);
    assertThat(outcome.logEvidence())
        .isCloseTo(new NormalDistribution(0, Math.sqrt(2)).logDensity(2), within(1e-8));
    assertThat(outcome.belief(X).mean()).isCloseTo(1, within(1e-8));
    assertThat(outcome.belief(X).standardDeviation()).isCloseTo(Math.sqrt(0.5), within(1e-8));
  }

  @Test
  void comparingWithAFinerPassBoundsTheError() {
    Outcome coarse = pass(-4, 8, 6);
    Estimate estimate = Estimate.comparing(pass(-5, 7, 24), List.of(coarse), query.targets());
    assertThat(Math.abs(coarse.belief(X).mean() - 1) / Math.sqrt(0.5))
        .isBetween(1e-6, estimate.error());
    assertThat(Estimate.comparing(coarse, List.of(coarse), query.targets()).error()).isZero();
  }

  @Test
  void aGridThatCutsOffMassIsExtended() {
    Grid mended = grids.mended(pass(-4, 1.5, 12), goal).orElseThrow().get(X).grid();
    assertThat(mended.upper()).isGreaterThan(2);
  }

  @Test
  void mendingACoarseGridEndsWithinTheTolerance() {
    Outcome outcome = pass(-4, 8, 4);
    assertThat(grids.largest(Refit::apparentError, outcome, goal)).isGreaterThan(1e-2);
    for (int round = 0; round < 10; round++) {
      outcome = passes.run(grids.mended(outcome, goal).orElse(outcome.placements()), PRECISION);
    }
    assertThat(grids.mended(outcome, goal)).isEmpty();
    assertThat(outcome.belief(X).mean()).isCloseTo(1, within(1e-4));
  }

  @Test
  void aCheckIsFinerAndWider() {
    Outcome outcome = pass(-3, 5, 10);
    Grid finer = grids.enriched(outcome, goal, 1).get(0).get(X).grid();
    assertThat(finer.size()).isGreaterThan(20);
    assertThat(finer.lower()).isLessThan(-3);
    assertThat(finer.upper()).isGreaterThan(5);
  }

  @Test
  void onlyALoopIsEntangled() {
    assertThat(passes.entanglement(pass(-3, 5, 10), PRECISION)).isEmpty();
    Continuous z = Variable.real("Z");
    Network loop =
        Network.builder()
            .add(X, normal(0, 1))
            .add(Y, normal(X, 0.1))
            .add(z, normal(X.plus(Y), 0.1))
            .add(Variable.real("W"), normal(z.minus(Y.times(2)), 0.1))
            .build();
    Query looped = query(loop, Evidence.of(Variable.real("W"), 0));
    Plan own = PlanSearch.cheapest(looped, looped.layout());
    Passes ridges = new Passes(own, looped.targets());
    Outcome outcome =
        ridges.run(new Grids(own, looped.targets(), looped.layout()).first(), PRECISION);
    assertThat(Vectors.sum(ridges.entanglement(outcome, PRECISION).get(Y))).isGreaterThan(1e-4);
  }

  @Test
  void aWarningNamesTheObstacleAndTheVariable() {
    Outcome coarse = pass(-4, 8, 4);
    Estimate estimate = Estimate.comparing(coarse, List.of(pass(-5, 7, 24)), query.targets());
    assertThat(
            Warnings.about(
                estimate, Obstacle.TIME, grids.refits(coarse, goal), query, plan, Map.of()))
        .singleElement()
        .asString()
        .contains("not converged", "at fault is X", "raise the time limit");
  }
}
