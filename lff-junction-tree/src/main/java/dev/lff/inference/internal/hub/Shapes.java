package dev.lff.inference.internal.hub;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.compile.Readout;
import dev.lff.inference.internal.form.QuadratureForm;
import dev.lff.inference.internal.form.Sink;
import dev.lff.inference.internal.law.Law;
import dev.lff.inference.internal.marginal.Mixed;
import dev.lff.inference.internal.marginal.Ruler;
import dev.lff.inference.internal.marginal.Tally;
import dev.lff.inference.internal.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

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
    Set<Integer> slots = new TreeSet<>();
    plan.slots()
        .forEach(
            (target, own) ->
                Ints.asList(own).stream().filter(s -> !plan.isProbability(s)).forEach(slots::add));
    List<Map<Integer, Tally>> halves = new ArrayList<>();
    for (int task = 0; task < 2 * solution.passes.size(); task++) {
      Bulk bulk = solution.bulks.get(task / 2);
      halves.add(Maps.toMap(slots, slot -> tally(plan, slot, bulk)));
    }
    double fineness = Math.pow(solution.resolution.step(), -plan.scope().depth());
    double work =
        fineness
            * (solution.integrand.work()
                + plan.scope().readoutWork()
                + slots.stream().mapToDouble(slot -> work(plan, slot)).sum());
    Parallel.forEach(
        halves.size(),
        POSITIVE_INFINITY,
        task -> {
          int size = points(solution, task / 2, work);
          RandomGenerator random = new SplittableRandom(task);
          Sink sink = new Tallies(halves.get(task), random);
          solution
              .design(task / 2, size, -1 - task)
              .run(
                  solution.integrand,
                  solution.resolution,
                  (evaluation, weights) -> evaluation.read(weights, sink, random));
        });
    solution.integrand.release();
    return Maps.toMap(
        slots,
        slot ->
            Suppliers.memoize(
                () ->
                    new Mixed(
                        halves.stream().map(half -> requireNonNull(half.get(slot))).toList())));
  }

  private static double work(Plan plan, int slot) {
    Readout readout = plan.readouts().get(slot);
    return readout.isNormalOrPoint()
        ? WORK_PER_VALUE
        : WORK_PER_LAW * Math.pow(QuadratureForm.EVALUATIONS, Math.min(1, plan.scope().depth()));
  }

  private static int points(HubSolution solution, int region, double work) {
    Plan plan = solution.plan();
    if (plan.hasExactShapes()) {
      return 1;
    }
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

  private static Tally tally(Plan plan, int slot, Bulk bulk) {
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
    return new Tally(new Ruler(readout.range(), bulk.centres()[slot], bulk.widths()[slot]), atoms);
  }

  /** Hands each slot's terms to its tally. */
  private record Tallies(Map<Integer, Tally> bySlot, RandomGenerator random) implements Sink {
    /** Terms with less weight than this show in no quantile that the points can find. */
    private static final double NEGLIGIBLE = 1e-16;

    private void each(int slot, double[] weights, BiConsumer<Tally, Integer> add) {
      Tally tally = bySlot.get(slot);
      for (int i = 0; tally != null && i < weights.length; i++) {
        if (Math.abs(weights[i]) > NEGLIGIBLE) {
          add.accept(tally, i);
        }
      }
    }

    @Override
    public void points(int slot, double[] weights, double[] values) {
      each(slot, weights, (tally, i) -> tally.addPoint(weights[i], values[i]));
    }

    @Override
    public void normals(int slot, double[] weights, double[] means, double[] variances) {
      each(slot, weights, (tally, i) -> tally.addNormal(weights[i], means[i], variances[i]));
    }

    @Override
    public void laws(int slot, double[] weights, IntFunction<Optional<Law>> laws) {
      each(
          slot,
          weights,
          (tally, i) ->
              laws.apply(i).ifPresent(law -> tally.addLaw(weights[i], law, random.nextDouble())));
    }
  }
}
