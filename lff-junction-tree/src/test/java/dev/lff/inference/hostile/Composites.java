package dev.lff.inference.hostile;

import static dev.lff.core.Expression.constant;
import static dev.lff.network.Conditionals.deterministic;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Operator;
import dev.lff.network.Conditional;
import dev.lff.network.Family;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Variables made of three to eight drawn parts, whose distribution is known. The oracle draws the
 * whole first and one part given the whole, and so needs two integrals at most.
 */
record Composites(Sketch sketch) {
  /** Adds a whole, and with it perhaps its first part. */
  void add(boolean withPart) {
    int size = sketch.random.nextInt(3, 9);
    double unit = new Priors(sketch).unit();
    switch (sketch.random.nextInt(6)) {
      case 0, 1 -> normals(size, unit, withPart);
      case 2 -> gammas(size, unit, withPart);
      case 3 -> gate(size, 1, true, unit, withPart);
      default -> {
        int parts = min(size, 5);
        gate(parts, sketch.random.nextInt(2, parts + 1), false, unit, withPart);
      }
    }
  }

  /** A sum of normals, or a product of lognormals. */
  private void normals(int size, double unit, boolean withPart) {
    boolean product = sketch.chance(0.25);
    double scale = product ? 0.4 : unit;
    Family family = product ? Family.LOGNORMAL : Family.NORMAL;
    double[] means =
        IntStream.range(0, size)
            .mapToDouble(i -> Sketch.rounded(scale * sketch.oneOf(-2, 0, 1, 5)))
            .toArray();
    double[] sds =
        IntStream.range(0, size)
            .mapToDouble(i -> Sketch.rounded(scale * sketch.size(0.2, 2)))
            .toArray();
    List<Continuous> parts = parts(size, family, means, sds);
    double mean = Arrays.stream(means).sum();
    double variance = Arrays.stream(sds).map(sd -> sd * sd).sum();
    Continuous whole = sketch.real("S");
    sketch.model.add(whole, 0, law(family, mean, sqrt(variance)));
    show(whole, fold(product ? Operator.MULTIPLY : Operator.ADD, parts), product);
    if (withPart) {
      double share = sds[0] * sds[0] / variance;
      Expression centre =
          (product ? Expression.log(whole) : whole).minus(mean).times(share).plus(means[0]);
      sketch.model.add(
          parts.get(0),
          0,
          new Conditional.Parametric(family, List.of(centre, constant(sds[0] * sqrt(1 - share)))));
      reveal(parts.get(0));
    }
  }

  /** A sum of gammas with one rate, of which a part's share is beta and independent. */
  private void gammas(int size, double rate, boolean withPart) {
    double[] shapes = IntStream.range(0, size).mapToDouble(i -> sketch.size(0.5, 5)).toArray();
    List<Continuous> parts =
        parts(size, Family.GAMMA, shapes, DoubleStream.generate(() -> rate).limit(size).toArray());
    double shape = Arrays.stream(shapes).sum();
    Continuous whole = sketch.real("S");
    sketch.model.add(whole, 0, law(Family.GAMMA, shape, rate));
    show(whole, fold(Operator.ADD, parts), true);
    if (withPart) {
      Continuous share = sketch.real("Share");
      sketch.model.add(share, 0, law(Family.BETA, shapes[0], shape - shapes[0]));
      sketch.draw();
      sketch.model.add(parts.get(0), 0, deterministic(whole.times(share)));
      reveal(parts.get(0));
    }
  }

  /** The time at which k of some Weibull or exponential lives have ended. */
  private void gate(int size, int k, boolean exponential, double unit, boolean withPart) {
    double[] shapes =
        IntStream.range(0, size).mapToDouble(i -> exponential ? 1 : sketch.size(0.7, 3)).toArray();
    double[] rates =
        IntStream.range(0, size)
            .mapToDouble(i -> Sketch.rounded(sketch.size(0.3, 3) / unit))
            .toArray();
    double[] scales =
        Arrays.stream(rates)
            .map(rate -> exponential ? 1 / rate : Sketch.rounded(1 / rate))
            .toArray();
    List<Continuous> parts =
        exponential
            ? parts(size, Family.EXPONENTIAL, rates)
            : parts(size, Family.WEIBULL, shapes, scales);
    Lives lives = new Lives(shapes, scales, k);
    List<Expression> cutSets =
        IntStream.range(0, 1 << size)
            .filter(set -> Integer.bitCount(set) == k)
            .mapToObj(
                set ->
                    fold(
                        Operator.MAX,
                        IntStream.range(0, size)
                            .filter(i -> (set >> i & 1) == 1)
                            .mapToObj(parts::get)
                            .toList()))
            .toList();
    Continuous whole = sketch.real("T");
    int time = sketch.model.nodes().size();
    Distribution law = lives.system(unit);
    sketch.model.add(whole, 0, values -> law);
    show(whole, fold(Operator.MIN, cutSets), true);
    if (withPart) {
      Discrete order = sketch.discrete("Order", 3);
      sketch.model.add(order, 3, values -> lives.orderOfFirst(values[time]));
      sketch.draw();
      Discrete cause = sketch.discrete("Cause", 2);
      sketch.model.add(cause, 0, deterministic(Operator.EQUAL.of(order, constant(1))));
      sketch.show(cause, deterministic(Operator.EQUAL.of(whole, parts.get(0))));
      sketch.model.add(
          parts.get(0), 0, values -> lives.first(values[time], (int) values[time + 1]));
      reveal(parts.get(0));
    }
  }

  private List<Continuous> parts(int size, Family family, double[]... parameters) {
    List<Continuous> parts = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      int at = i;
      parts.add(sketch.real("P"));
      sketch.conditionals.put(
          parts.get(i), law(family, Arrays.stream(parameters).mapToDouble(p -> p[at]).toArray()));
    }
    return parts;
  }

  private void show(Continuous whole, Expression value, boolean positive) {
    sketch.show(whole, deterministic(value));
    sketch.dense.add(whole);
    if (positive) {
      sketch.positive.add(whole);
    }
  }

  private void reveal(Continuous part) {
    sketch.known.add(part);
    sketch.draw();
  }

  private static Conditional law(Family family, double... parameters) {
    return new Conditional.Parametric(
        family, Arrays.stream(parameters).mapToObj(Expression::constant).toList());
  }

  private static Expression fold(Operator operator, List<? extends Expression> operands) {
    return operands.stream().map(Expression.class::cast).reduce(operator::of).orElseThrow();
  }
}
