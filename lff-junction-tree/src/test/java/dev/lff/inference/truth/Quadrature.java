package dev.lff.inference.truth;

import com.google.common.collect.ListMultimap;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sums and integrates over a network's variables in the order of their declaration. Each range is
 * split where the integrand is not smooth, and each piece takes a double exponential rule (Takahasi
 * and Mori, 1974), which copes with poles at its ends and with heavy tails.
 */
final class Quadrature {
  private static final double AGREEMENT = 1e-7;
  private static final long MOST_POINTS = 12_000_000;
  private static final double REACH = 4;

  private record Point(double x, double weight) {}

  /**
   * One variable.
   *
   * @param cuts values at which the integrand bends, jumps or peaks
   * @param crossings zero where two cuts of a later variable meet, which bends its integral
   */
  private record Level(
      Function<double[], Law> law,
      List<ToDoubleFunction<double[]>> cuts,
      List<ToDoubleFunction<double[]>> crossings) {}

  private final List<Variable> variables;
  private final Evidence evidence;
  private final List<Level> levels = new ArrayList<>();
  private final double[] values;
  private final double[] noVariances;
  private Tally tally;
  private double step;
  private double negligible;
  private long points;

  Quadrature(Network network, Evidence evidence, ListMultimap<Variable, Expression> cuts) {
    this.evidence = evidence;
    variables = network.variables();
    values = new double[variables.size()];
    noVariances = new double[variables.size()];
    Interpreter interpreter = new Interpreter(variables);
    for (Variable variable : variables) {
      List<Expression> own = cuts.get(variable);
      levels.add(
          new Level(
              interpreter.law(network.conditional(variable)),
              own.stream().map(interpreter::number).toList(),
              new ArrayList<>()));
      for (int i = 0; i < own.size(); i++) {
        for (int j = 0; j < i; j++) {
          Expression gap = own.get(i).minus(own.get(j));
          gap.variables().stream()
              .mapToInt(variables::indexOf)
              .max()
              .ifPresent(last -> levels.get(last).crossings.add(interpreter.number(gap)));
        }
      }
    }
  }

  /** Shrinks the step until two rules agree; returns nothing if they do not within the budget. */
  Optional<Answer> solve() {
    Answer previous = null;
    for (step = 0.25; step > 1e-3; step /= 1.6) {
      tally = new Tally(variables);
      visit(0, 1);
      Answer answer = tally.answer(evidence, 0);
      if (points > MOST_POINTS || !(answer.logEvidence() > -400)) {
        break;
      }
      if (previous != null && answer.errorOf(previous).size() < AGREEMENT) {
        return Optional.of(answer);
      }
      previous = answer;
      negligible = 1e-40 * Math.min(1, Math.exp(answer.logEvidence()));
    }
    return Optional.empty();
  }

  private void visit(int level, double weight) {
    if (weight <= negligible || ++points > MOST_POINTS) {
      return;
    }
    if (level == values.length) {
      tally.add(weight, values, noVariances);
      return;
    }
    Law law = levels.get(level).law.apply(values);
    Finding finding = evidence.findings().get(variables.get(level));
    if (finding instanceof Finding.Value value) {
      values[level] = value.value();
      visit(level + 1, weight * law.density(value.value()));
      return;
    }
    for (Point point : points(level, law)) {
      values[level] = point.x;
      double likelihood = likelihood(finding, point.x);
      if (likelihood > 0) {
        visit(level + 1, weight * point.weight * likelihood * law.density(point.x));
      }
    }
  }

  private static double likelihood(Finding finding, double x) {
    if (finding instanceof Finding.Between interval) {
      return interval.above() < x && x < interval.below() ? 1 : 0;
    }
    return finding instanceof Finding.Likelihood soft ? soft.weights().get((int) x) : 1;
  }

  private List<Point> points(int level, Law law) {
    if (law.lower() == law.upper()) {
      return List.of(new Point(law.lower(), 1));
    }
    if (law.whole()) {
      return IntStream.rangeClosed((int) law.lower(), (int) law.upper())
          .mapToObj(k -> new Point(k, 1))
          .toList();
    }
    TreeSet<Double> ends = new TreeSet<>(List.of(law.lower(), law.centre(), law.upper()));
    levels.get(level).cuts.forEach(cut -> ends.add(cut.applyAsDouble(values)));
    List<Point> rule = rule(ends, law);
    if (levels.get(level).crossings.isEmpty()) {
      return rule;
    }
    for (var crossing : levels.get(level).crossings) {
      for (int i = 1; i < rule.size(); i++) {
        double left = rule.get(i - 1).x;
        double right = rule.get(i).x;
        boolean sign = isPositive(crossing, level, left);
        if (sign != isPositive(crossing, level, right) && law.density(left) * law.width() > 1e-12) {
          for (int halving = 0; halving < 55; halving++) {
            double middle = (left + right) / 2;
            if (isPositive(crossing, level, middle) == sign) {
              left = middle;
            } else {
              right = middle;
            }
          }
          ends.add(left);
        }
      }
    }
    return rule(ends, law);
  }

  private boolean isPositive(ToDoubleFunction<double[]> function, int level, double x) {
    values[level] = x;
    return function.applyAsDouble(values) > 0;
  }

  /** Returns the points of all pieces, in ascending order. */
  private List<Point> rule(NavigableSet<Double> ends, Law law) {
    List<Point> rule = new ArrayList<>();
    int count = (int) (REACH / step);
    double from = law.lower();
    for (double to : ends.subSet(law.lower(), false, law.upper(), true)) {
      for (int k = -count; k <= count; k++) {
        Point point = point(from, to, law.width(), k * step);
        if (point.x > from && point.x < to) {
          rule.add(point);
        }
      }
      from = to;
    }
    return rule;
  }

  private Point point(double from, double to, double width, double t) {
    double u = Math.PI / 2 * Math.sinh(t);
    double du = Math.PI / 2 * Math.cosh(t) * step;
    if (Double.isInfinite(to - from)) {
      boolean upwards = Double.isInfinite(to);
      double distance = width * Math.exp(upwards ? u : -u);
      return new Point(upwards ? from + distance : to - distance, distance * du);
    }
    double share = 1 / (1 + Math.exp(2 * Math.abs(u)));
    double distance = (to - from) * share;
    return new Point(t < 0 ? from + distance : to - distance, 2 * distance * (1 - share) * du);
  }
}
