package dev.lff.inference.internal.refine;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.expand.Breakdown;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Placement;
import dev.lff.inference.internal.law.Law;
import dev.lff.inference.internal.law.Support;
import dev.lff.inference.internal.model.CompiledRow;
import dev.lff.inference.internal.model.Conditioned;
import dev.lff.inference.internal.model.Model;
import dev.lff.inference.internal.model.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * Places the first grids. A fixed design of quantiles is carried from parents to children, to see
 * roughly where each variable can be. No answer is computed from these points.
 */
final class Scouts {
  private static final int COUNT = 128;

  /** Each scout also looks this many standard deviations to either side. */
  private static final double LOOKOUT = 3.5;

  private static final double[] SCORES =
      IntStream.range(0, COUNT)
          .mapToDouble(s -> Math.sqrt(2) * Erf.erfInv((2 * s + 1.0) / COUNT - 1))
          .toArray();

  private final Layout layout;
  private final Map<Variable, double[]> positions = new HashMap<>();
  private final Map<Variable, Placement> placements = new LinkedHashMap<>();

  /** The scouts that have contradicted the evidence, and so prove nothing about the model. */
  private final BitSet astray = new BitSet();

  private final Random design = new Random(1);

  private Scouts(Layout layout) {
    this.layout = layout;
  }

  /**
   * Returns a placement for each unobserved variable.
   *
   * @throws IllegalArgumentException if a parameter is invalid for typical values of the parents
   */
  static Map<Variable, Placement> place(Model model, Layout layout) {
    if (model.unobserved().values().stream()
        .anyMatch(node -> node.support().fill() != Support.Fill.NOTHING)) {
      return check(model, layout);
    }
    return Maps.toMap(
        model.unobserved().keySet(),
        v -> new Placement(new Grid(model.node(v).support().points().toArray(), List.of()), 0, 1));
  }

  /** As {@link #place}, but sends out the scouts even if there is no range to look for. */
  static Map<Variable, Placement> check(Model model, Layout layout) {
    Scouts scouts = new Scouts(layout);
    model.nodes().forEach(scouts::visit);
    return scouts.placements;
  }

  private void visit(Node node) {
    List<CompiledRow> rows = node.cases().mapRows(row -> new CompiledRow(row, node.parents()));
    List<Double> scores = new ArrayList<>(Doubles.asList(SCORES));
    // One scout takes the first state of everything and one the last, which chance would never do.
    Collections.shuffle(
        node.variable() instanceof Discrete ? scores.subList(1, COUNT - 1) : scores, design);
    double[] found = new double[COUNT];
    double lowest = POSITIVE_INFINITY;
    double highest = NEGATIVE_INFINITY;
    Map<CompiledRow, DoubleUnaryOperator> constantRows = new HashMap<>();
    for (int s = 0; s < COUNT; s++) {
      int scout = s;
      Parallel.checkInterrupt();
      double[] values = node.parents().stream().mapToDouble(p -> position(p, scout)).toArray();
      CompiledRow row =
          rows.get(node.cases().position(selector -> (int) position(selector, scout)));
      try {
        Law law = row.law(values);
        if (node.observed().isPresent()) {
          astray.set(s, astray.get(s) || contradicts(law, node.observed().getAsDouble()));
          continue;
        }
        DoubleUnaryOperator quantiles =
            row.isConstant()
                ? constantRows.computeIfAbsent(row, unused -> law.roughQuantiles())
                : law.roughQuantiles();
        found[s] = quantiles.applyAsDouble(scores.get(s));
        lowest = Math.min(lowest, quantiles.applyAsDouble(-LOOKOUT));
        highest = Math.max(highest, quantiles.applyAsDouble(LOOKOUT));
      } catch (IllegalArgumentException invalid) {
        if (!astray.get(s)) {
          throw invalidAt(node, values, invalid);
        }
        found[s] = Double.NaN;
      }
    }
    if (node.observed().isEmpty()) {
      settle(node, found, lowest, highest);
    }
  }

  private double position(Variable variable, int scout) {
    return requireNonNull(positions.get(variable))[scout];
  }

  private static boolean contradicts(Law law, double value) {
    return !(law.logKernel(value) > NEGATIVE_INFINITY);
  }

  private static IllegalArgumentException invalidAt(Node node, double[] values, Exception cause) {
    return new IllegalArgumentException(
        node.owner() + ": " + cause.getMessage() + Conditioned.place(node.parents(), values),
        cause);
  }

  /** Brings the scouts into what the evidence allows, and lays a grid over them. */
  private void settle(Node node, double[] found, double lowest, double highest) {
    Support support = node.support();
    double range = Math.min(support.upper() - support.lower(), (highest - lowest) / (2 * LOOKOUT));
    double reach = range > 0 && range < POSITIVE_INFINITY ? range : 0;
    for (int s = 0; s < COUNT; s++) {
      if (node.excludes(found[s])
          || !(found[s] >= support.lower() && found[s] <= support.upper())
          || Double.isInfinite(found[s])) {
        astray.set(s);
        found[s] = inside(support, found[s], reach * (s + 0.5) / COUNT);
      }
    }
    positions.put(node.variable(), found);
    double[] sorted = Arrays.stream(found).sorted().toArray();
    placements.put(
        node.variable(),
        layout
            .place(
                support, sorted, Math.min(lowest, sorted[0]), Math.max(highest, sorted[COUNT - 1]))
            .orElseThrow(() -> new NoAnswer(new Breakdown("the range of " + node.owner()))));
  }

  private static double inside(Support support, double stray, double depth) {
    if (support.fill() == Support.Fill.NOTHING) {
      return stray > support.upper() ? support.upper() : support.lower();
    }
    boolean fromTop = stray >= support.upper() || support.lower() == NEGATIVE_INFINITY;
    double point = fromTop ? support.upper() - depth : support.lower() + depth;
    double finite = Double.isFinite(point) ? point : Math.max(support.lower(), 0) + depth;
    return support.fill() == Support.Fill.INTEGERS ? Math.rint(finite) : finite;
  }
}
