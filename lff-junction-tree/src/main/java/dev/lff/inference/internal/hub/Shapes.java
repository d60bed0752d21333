package dev.lff.inference.internal.hub;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.compile.Readout;
import dev.lff.inference.internal.form.QuadratureForm;
import dev.lff.inference.internal.marginal.Mixed;
import dev.lff.inference.internal.marginal.Ruler;
import dev.lff.inference.internal.marginal.Tally;
import dev.lff.inference.internal.plan.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/** Finds the distribution of each numeric slot, by two more shifts of points over each region. */
public final class Shapes {
  /** Unless the answer itself took more, this many multiplications buy the points. */
  private static final double WORK = 1.5e8;

  /** Random draws converge slowly, so they get this many times the points if time allows. */
  private static final int DRAWN = 8;

  private static final int WORK_PER_VALUE = 150;
  private static final int WORK_PER_LAW = 5000;
  private static final int FEWEST_POINTS = 30;
  private static final int MOST_POINTS = 1 << 16;

  private Shapes() {}

  /** Returns a distribution for each slot that a numeric target has. */
  public static Map<Integer, Supplier<Mixed>> of(HubSolution solution) {
    Plan plan = solution.plan();
    List<Integer> slots =
        plan.slots().values().stream()
            .flatMapToInt(Arrays::stream)
            .distinct()
            .filter(slot -> !plan.isProbability(slot))
            .boxed()
            .toList();
    List<List<Tallies>> regions =
        tally(solution, slots, 2, region -> points(solution, slots, region), 0);
    solution.integrand.release();
    return Maps.toMap(slots, slot -> Suppliers.memoize(() -> new Mixed(Tallies.of(regions, slot))));
  }

  /**
   * Runs some shifts over each region.
   *
   * @param sizes the points of each shift, by region
   * @param reach the normal score of the farthest quantile that has to be right
   */
  static List<List<Tallies>> tally(
      HubSolution solution, List<Integer> slots, int shifts, IntUnaryOperator sizes, double reach) {
    Plan plan = solution.plan();
    List<Integer> probabilities = slots.stream().filter(plan::isProbability).toList();
    List<Integer> numbers = slots.stream().filter(slot -> !plan.isProbability(slot)).toList();
    List<Tallies> all = new ArrayList<>();
    for (int task = 0; task < shifts * solution.passes.size(); task++) {
      Bulk bulk = solution.bulks.get(task / shifts);
      all.add(
          new Tallies(
              Maps.toMap(numbers, slot -> emptyTally(plan, slot, bulk, reach)),
              probabilities,
              new SplittableRandom(task)));
    }
    Parallel.forEach(
        all.size(),
        POSITIVE_INFINITY,
        task ->
            all.get(task)
                .run(
                    solution,
                    solution.design(task / shifts, sizes.applyAsInt(task / shifts), -1 - task)));
    return Lists.partition(all, shifts);
  }

  private static double work(Plan plan, int slot) {
    Readout readout = plan.readouts().get(slot);
    return readout.isNormalOrPoint()
        ? WORK_PER_VALUE
        : WORK_PER_LAW * Math.pow(QuadratureForm.EVALUATIONS, Math.min(1, plan.scope().depth()));
  }

  /** Returns the points for each of two shifts. */
  static int points(HubSolution solution, List<Integer> slots, int region) {
    Plan plan = solution.plan();
    if (plan.hasExactShapes()) {
      return 1;
    }
    double fineness = Math.pow(solution.resolution.step(), -plan.scope().depth());
    double work =
        fineness
            * (solution.integrand.work()
                + plan.scope().readoutWork()
                + slots.stream().mapToDouble(slot -> work(plan, slot)).sum());
    int size = solution.passes.get(region).size();
    // These two shifts may take half of the time that is left.
    double earned = size * Math.min(2, solution.sparePasses * Pass.REPLICATES / 4);
    double bought = Math.min(WORK / (work + 1000) / solution.passes.size(), 16.0 * size + 2000);
    if (plan.drawnReadouts().isPresent() || !plan.totals().isEmpty()) {
      bought =
          Math.max(
              bought, Math.min(DRAWN * bought, size * solution.sparePasses * Pass.REPLICATES / 8));
    }
    return (int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, Math.max(earned, bought)));
  }

  private static Tally emptyTally(Plan plan, int slot, Bulk bulk, double reach) {
    Readout readout = plan.readouts().get(slot);
    List<Formula> values =
        readout.components().stream()
            .filter(Readout.Component::isPoint)
            .map(c -> c.parameters().get(0))
            .toList();
    IntPredicate isContinuous = input -> !plan.density().hasStates(input);
    Tally.Atoms atoms =
        values.stream().noneMatch(value -> value.dependsOn(isContinuous))
            ? Tally.Atoms.ALWAYS
            : values.stream()
                    .allMatch(
                        value ->
                            value.isSmooth()
                                && !value.isConstant()
                                && !value.dependsOn(isContinuous.negate()))
                ? Tally.Atoms.NEVER
                : Tally.Atoms.IF_REPEATED;
    return new Tally(
        new Ruler(readout.range(), bulk.centres()[slot], bulk.widths()[slot]), atoms, reach);
  }
}
