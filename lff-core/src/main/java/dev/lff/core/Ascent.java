package dev.lff.core;

import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Maximises a function by global searches along one variable at a time, from several starts. */
final class Ascent {
  private static final int SAMPLES = 1024;

  /** Starts of each kind: the best random points, and the best peaks of single terms. */
  private static final int STARTS = 8;

  private static final int MAX_PEAKS = 64;
  private static final int MAX_SWEEPS = 200;
  private static final double STALL = 1e-14;

  private final Form form;
  private final List<Axis> axes;

  private Ascent(Form form) {
    this.form = form;
    axes = form.axes();
  }

  static double[] argmax(Form form) {
    Ascent ascent = new Ascent(form);
    if (form.axes().size() <= 1) {
      return ascent.sweep(ascent.randomPoints(1).get(0));
    }
    return Stream.concat(ascent.best(ascent.randomPoints(SAMPLES)), ascent.best(ascent.termPeaks()))
        .map(ascent::climb)
        .max(Comparator.comparingDouble(form::evaluate))
        .orElseThrow();
  }

  private Stream<double[]> best(List<double[]> points) {
    double[] values = points.stream().mapToDouble(form::evaluate).toArray();
    return highest(values, STARTS).map(points::get);
  }

  private static Stream<Integer> highest(double[] values, int count) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -values[i]))
        .limit(count);
  }

  private List<double[]> randomPoints(int count) {
    SplittableRandom random = new SplittableRandom(0);
    double[][] points = new double[count][axes.size()];
    for (int k = 0; k < axes.size(); k++) {
      Basis basis = axes.get(k).basis();
      DoubleUnaryOperator place =
          basis instanceof KroneckerBasis
              ? u -> Math.floor(u * basis.size())
              : Chart.of(basis)::fromUnit;
      for (double[] point : points) {
        point[k] = place.applyAsDouble(random.nextDouble());
      }
    }
    return List.of(points);
  }

  /** Finds narrow peaks, which random points miss in many variables. */
  private List<double[]> termPeaks() {
    Terms terms = form.toTerms();
    double[] sizes = Arrays.stream(terms.weights).map(Math::abs).toArray();
    for (int k = 0; k < axes.size(); k++) {
      int size = axes.get(k).size();
      for (int term = 0; term < sizes.length; term++) {
        sizes[term] *= Vectors.maxAbs(terms.factors.get(k), term * size, size);
      }
    }
    return highest(sizes, MAX_PEAKS).map(term -> peak(terms, term)).toList();
  }

  private double[] peak(Terms terms, int term) {
    double[] point = new double[axes.size()];
    for (int k = 0; k < point.length; k++) {
      Axis axis = axes.get(k);
      double[] factor = Matrices.selectRows(terms.factors.get(k), axis.size(), new int[] {term});
      double top = LineSearch.argmax(axis.basis(), factor);
      double bottom = LineSearch.argmax(axis.basis(), Vectors.scaled(-1, factor));
      double excess =
          Vectors.dot(factor, axis.valuesAt(top)) + Vectors.dot(factor, axis.valuesAt(bottom));
      point[k] = excess >= 0 ? top : bottom;
    }
    return point;
  }

  private double[] climb(double[] start) {
    double[] point = start;
    double[] earlier = start;
    for (int sweeps = 0; sweeps < MAX_SWEEPS; sweeps++) {
      double value = form.evaluate(point);
      double[] swept = sweep(point);
      if (form.evaluate(swept) <= value + STALL * Math.abs(value)) {
        break;
      }
      point = extrapolate(earlier, swept);
      earlier = swept;
    }
    return point;
  }

  private double[] sweep(double[] start) {
    double[] point = start.clone();
    Map<Variable, double[]> held = new HashMap<>();
    for (int k = 0; k < point.length; k++) {
      held.put(axes.get(k).variable(), axes.get(k).valuesAt(point[k]));
    }
    for (int k = 0; k < point.length; k++) {
      Axis axis = axes.get(k);
      held.remove(axis.variable());
      point[k] = LineSearch.argmax(axis.basis(), form.contract(held).toTable().cells);
      held.put(axis.variable(), axis.valuesAt(point[k]));
    }
    return point;
  }

  /** Strides on along a ridge, which moves along the axes would only zigzag up. */
  private double[] extrapolate(double[] from, double[] to) {
    double[] best = to;
    for (double stride = 1; ; stride *= 2) {
      double[] next = to.clone();
      for (int k = 0; k < next.length; k++) {
        Interval domain = axes.get(k).basis().domain();
        if (domain.isBounded()) {
          double x = to[k] + stride * (to[k] - from[k]);
          next[k] = Doubles.constrainToRange(x, domain.lower(), domain.upper());
        }
      }
      if (!(form.evaluate(next) > form.evaluate(best))) {
        return best;
      }
      best = next;
    }
  }
}
