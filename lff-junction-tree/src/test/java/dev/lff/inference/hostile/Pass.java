package dev.lff.inference.hostile;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import dev.lff.core.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One integration of a model. Drawn states and counts are enumerated outermost. Within, each drawn
 * real is integrated adaptively between the breakpoints that it has given the earlier ones.
 */
final class Pass {
  /**
   * How finely to integrate. Two resolutions share no panel, no end of a tail and no window.
   *
   * @param splits the most bisections of one integral
   * @param window the half-width of an {@link Observation.Window}, over its scale
   */
  record Resolution(double tolerance, int panels, int splits, double reach, double window) {
    static final Resolution ROUGH = new Resolution(2e-2, 4, 25, 0.96, 1e-4);
    static final Resolution TAILS = new Resolution(1e-3, 4, 300, 0.98, 1e-4);
    static final Resolution FINE = new Resolution(8e-7, 5, 300, 0.96, 1e-4);
    static final Resolution FINER = new Resolution(2e-7, 7, 300, 1, 4e-5);
  }

  /** What a function is the integrand of. A first moment is followed by its second. */
  enum Kind {
    PROBABILITY,
    FIRST_MOMENT,
    SECOND_MOMENT
  }

  /** A function to integrate, and a size against which its error is small in any case. */
  record Statistic(Kind kind, ToDoubleFunction<double[]> function, double floor) {}

  /** The integrals cannot be had within the budget. */
  static final class Unresolved extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final int BUDGET = 4_000_000;
  private static final double NARROWEST = 1e-11;

  /** Where an inner coordinate is held while an outer one is searched for breakpoints. */
  private static final double[] INNER_PLACES = {0.01, -2.2, 2.2};

  private final List<Model.Node> nodes;
  private final @Nullable Observation[] observations;
  private final List<ToDoubleFunction<double[]>> edges;
  private final Resolution resolution;
  private final List<Statistic> statistics;
  private final boolean[] divergent;
  private final double[] values;
  private int evaluations;

  /** The first statistic is the constant 1. {@code more} has the edges of the statistics. */
  Pass(
      Model model,
      Map<Variable, Observation> evidence,
      Resolution resolution,
      List<Statistic> statistics,
      List<ToDoubleFunction<double[]>> more) {
    this.resolution = resolution;
    this.statistics = statistics;
    nodes = model.nodes();
    observations =
        nodes.stream().map(node -> evidence.get(node.variable())).toArray(Observation[]::new);
    edges = new ArrayList<>(model.edges());
    IntStream.range(0, nodes.size()).forEach(this::addEdges);
    edges.addAll(more);
    divergent = new boolean[statistics.size()];
    values = new double[nodes.size()];
  }

  /** Returns the integral of each statistic, which is NaN for a moment that does not settle. */
  double[] integrals() {
    double[] sums = new double[statistics.size()];
    enumerate(0, sums);
    Arrays.setAll(sums, c -> divergent[c] ? NaN : sums[c]);
    return sums;
  }

  private void addEdges(int i) {
    Observation seen = observations[i];
    Model.Node node = nodes.get(i);
    if (seen instanceof Observation.Interval interval) {
      DoubleStream.of(interval.above(), interval.below())
          .filter(Double::isFinite)
          .forEach(bound -> edges.add(v -> v[i] - bound));
    } else if (seen instanceof Observation.Window window) {
      double half = resolution.window * window.scale();
      edges.add(v -> v[i] - window.value() - half);
      edges.add(v -> v[i] - window.value() + half);
    } else if (seen instanceof Observation.Drawn && node.size() == 0) {
      // The likelihood peaks, or ends, where the value is at the law's centre or at one of its
      // ends.
      edges.add(v -> node.law().apply(v).at(NEGATIVE_INFINITY) - v[i]);
      edges.add(v -> node.law().apply(v).at(POSITIVE_INFINITY) - v[i]);
      edges.add(
          v -> {
            Distribution law = node.law().apply(v);
            return law.at(law.corner()) - v[i];
          });
    }
  }

  private void enumerate(int i, double[] sums) {
    if (i == nodes.size()) {
      double[] part = from(0, 1);
      Arrays.setAll(sums, c -> sums[c] + part[c]);
    } else if (observations[i] instanceof Observation.Drawn drawn) {
      values[i] = drawn.value();
      enumerate(i + 1, sums);
    } else {
      for (int state = 0; state < max(1, nodes.get(i).size()); state++) {
        values[i] = state;
        enumerate(i + 1, sums);
      }
    }
  }

  private boolean isIntegrated(int i) {
    Model.Node node = nodes.get(i);
    return node.formula() == null
        && node.size() == 0
        && !(observations[i] instanceof Observation.Drawn);
  }

  /** Integrates over the nodes from one on, given the values and the weight of those before. */
  private double[] from(int first, double before) {
    spend();
    double[] result = new double[statistics.size()];
    double weight = before;
    for (int i = first; i < nodes.size() && weight != 0; i++) {
      Model.Node node = nodes.get(i);
      if (node.formula() != null) {
        values[i] = node.formula().applyAsDouble(values);
      } else if (isIntegrated(i)) {
        Distribution law = node.law().apply(values);
        if (!law.isPoint()) {
          return integrate(i, law, weight);
        }
        values[i] = law.at(0);
      } else {
        weight *= node.law().apply(values).density().applyAsDouble(values[i]);
      }
      if (Double.isNaN(values[i]) || !Double.isFinite(weight)) {
        // Overflow is harmless only where next to no mass is left.
        if (before > 1e-40 * statistics.get(0).floor && statistics.get(0).floor > 0) {
          throw new Unresolved();
        }
        return result;
      }
      weight *= likelihood(i);
    }
    for (int c = 0; c < result.length && weight != 0; c++) {
      result[c] = weight * statistics.get(c).function.applyAsDouble(values);
    }
    return result;
  }

  private double likelihood(int i) {
    Observation seen = observations[i];
    double x = values[i];
    if (seen instanceof Observation.Interval interval) {
      boolean above = x > interval.above() || interval.above() == NEGATIVE_INFINITY;
      return above && (x < interval.below() || interval.below() == POSITIVE_INFINITY) ? 1 : 0;
    }
    if (seen instanceof Observation.Window window) {
      double half = resolution.window * window.scale();
      return abs(x - window.value()) < half ? 0.5 / half : 0;
    }
    if (seen instanceof Observation.Atom atom) {
      return x == atom.value() ? 1 : 0;
    }
    return seen instanceof Observation.Weights soft ? soft.weights().get((int) x) : 1;
  }

  private double[] integrate(int i, Distribution law, double weight) {
    DoubleFunction<double[]> integrand =
        s -> {
          values[i] = law.value().applyAsDouble(s);
          double seen = likelihood(i);
          return from(i + 1, seen == 0 ? 0 : weight * law.weight().applyAsDouble(s) * seen);
        };
    List<Panel> panels = new ArrayList<>();
    double start = law.start(resolution.reach);
    for (double cut : cuts(i, law)) {
      if (cut - start > NARROWEST) {
        panels.add(Panel.of(integrand, divergent.length, start, cut));
        start = cut;
      }
    }
    for (int split = 0; ; split++) {
      double[] sums = total(panels, Panel::sums);
      int c = worst(sums, total(panels, Panel::errors));
      if (c < 0 || (split >= resolution.splits && resolution.equals(Resolution.ROUGH))) {
        return sums;
      }
      Panel panel = Collections.max(panels, Comparator.comparingDouble(p -> p.errors()[c]));
      if (panel.end() - panel.start() > NARROWEST
          && split < resolution.splits
          && Double.isFinite(sums[c])) {
        double middle = (panel.start() + panel.end()) / 2;
        panels.remove(panel);
        panels.add(Panel.of(integrand, sums.length, panel.start(), middle));
        panels.add(Panel.of(integrand, sums.length, middle, panel.end()));
      } else if (statistics.get(c).kind != Kind.PROBABILITY) {
        divergent[c] = true;
        split = min(split, resolution.splits / 2);
      } else if (split < resolution.splits && Double.isFinite(sums[c])) {
        panel.errors()[c] = 0;
      } else {
        throw new Unresolved();
      }
    }
  }

  private Set<Double> cuts(int i, Distribution law) {
    double start = law.start(resolution.reach);
    double end = law.end(resolution.reach);
    Set<Double> cuts = new TreeSet<>(List.of(law.corner()));
    for (int k = 1; k < resolution.panels; k++) {
      cuts.add(start + (end - start) * k / resolution.panels);
    }
    boolean innermost = IntStream.range(i + 1, nodes.size()).noneMatch(this::isIntegrated);
    for (int k = 0; k < (innermost ? 1 : INNER_PLACES.length) && !edges.isEmpty(); k++) {
      double inner = INNER_PLACES[k];
      var search =
          new Breakpoints(
              s -> probe(i, law.at(s), inner),
              start,
              end,
              (innermost ? 8 : 40) * resolution.panels);
      edges.forEach(edge -> cuts.addAll(search.of(edge)));
    }
    cuts.removeIf(cut -> !(cut > start && cut < end));
    cuts.add(end);
    return cuts;
  }

  private double[] probe(int first, double value, double inner) {
    spend();
    double[] probed = values.clone();
    probed[first] = value;
    for (int i = first + 1; i < probed.length; i++) {
      if (nodes.get(i).formula() != null || isIntegrated(i)) {
        probed[i] = nodes.get(i).law().apply(probed).at(inner);
      }
    }
    return probed;
  }

  private double[] total(List<Panel> panels, Function<Panel, double[]> part) {
    double[] total = new double[divergent.length];
    for (Panel panel : panels) {
      double[] terms = part.apply(panel);
      for (int c = 0; c < total.length; c++) {
        total[c] += terms[c];
      }
    }
    return total;
  }

  /** Returns the statistic that is farthest beyond its tolerance, or -1 if none is. */
  private int worst(double[] sums, double[] errors) {
    int worst = -1;
    double most = resolution.tolerance;
    for (int c = 0; c < sums.length; c++) {
      boolean first = statistics.get(c).kind == Kind.FIRST_MOMENT;
      if (divergent[c] || (first && divergent[c + 1])) {
        continue;
      }
      double excess =
          errors[c] / (first ? sqrt(size(sums, 0)) * sqrt(size(sums, c + 1)) : size(sums, c));
      if (!Double.isFinite(sums[c])) {
        return c;
      }
      if (excess > most) {
        most = excess;
        worst = c;
      }
    }
    return worst;
  }

  private double size(double[] sums, int c) {
    return max(1e-290, max(sums[c], 0.1 * statistics.get(c).floor));
  }

  private void spend() {
    if (++evaluations > BUDGET) {
      throw new Unresolved();
    }
  }
}
