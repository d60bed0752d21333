package dev.lff.inference.internal.circuit;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import dev.lff.core.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CircuitTest {
  private static final int POINTS = 19;

  /** A formula, and the same in plain Java. */
  private record Twin(Formula formula, DoubleBinaryOperator plain) {
    double at(double x, double y) {
      return plain.applyAsDouble(x, y);
    }
  }

  private final Circuit c = new Circuit();
  private final Formula x = c.newInput(Range.ALL);
  private final Formula y = c.newInput(new Range(0.5, 2));
  private final Random random = new Random(1);
  private final double[] xs = random.doubles(POINTS, -2, 2).toArray();
  private final double[] ys = random.doubles(POINTS, 0.5, 2).toArray();

  /** Returns formulas that share their parts, and stay of a size at which rounding is small. */
  private List<Twin> randomFormulas() {
    List<Twin> pool =
        new ArrayList<>(
            List.of(
                new Twin(x, (u, v) -> u),
                new Twin(y, (u, v) -> v),
                new Twin(c.constant(0.7), (u, v) -> 0.7)));
    while (pool.size() < 40) {
      Twin next =
          combine(pool.get(random.nextInt(pool.size())), pool.get(random.nextInt(pool.size())));
      if (Arrays.stream(expected(next)).map(Math::abs).allMatch(v -> v > 1e-3 && v < 30)) {
        pool.add(next);
      }
    }
    return pool;
  }

  private Twin combine(Twin a, Twin b) {
    Formula f = a.formula;
    Formula g = b.formula;
    double k = random.nextDouble(-2, 2);
    return switch (random.nextInt(17)) {
      case 0 -> twin(c.sum().plus(k, f).plus(g).plus(k).build(), a, b, (p, q) -> k * p + q + k);
      case 1 -> twin(c.times(k, f), a, b, (p, q) -> k * p);
      case 2 -> twin(c.times(f, g), a, b, (p, q) -> p * q);
      case 3 -> twin(c.divide(f, g), a, b, (p, q) -> p / q);
      case 4 -> twin(c.square(f), a, b, (p, q) -> p * p);
      case 5 -> twin(c.sqrt(f), a, b, (p, q) -> Math.sqrt(p));
      case 6 -> twin(c.exp(f), a, b, (p, q) -> Math.exp(p));
      case 7 -> twin(c.log(f), a, b, (p, q) -> Math.log(p));
      case 8 -> twin(c.power(f, g), a, b, (p, q) -> p > 0 ? Math.pow(p, q) : Double.NaN);
      case 9 -> twin(c.softplus(f), a, b, (p, q) -> Math.log1p(Math.exp(p)));
      case 10 -> twin(c.invLogit(f), a, b, (p, q) -> 1 / (1 + Math.exp(-p)));
      case 11 -> twin(c.max(f, g), a, b, Math::max);
      case 12 -> twin(c.min(f, g), a, b, Math::min);
      case 13 -> twin(c.apply(Operator.ABS, f), a, b, (p, q) -> Math.abs(p));
      case 14 ->
          twin(c.logSumExp(List.of(f, g)), a, b, (p, q) -> Math.log(Math.exp(p) + Math.exp(q)));
      case 15 -> twin(c.minus(f, g), a, b, (p, q) -> p - q);
      default ->
          new Twin(
              c.select(c.apply(Operator.GREATER, y, c.constant(1)), List.of(f, g)),
              (u, v) -> (v > 1 ? b : a).at(u, v));
    };
  }

  private static Twin twin(Formula formula, Twin a, Twin b, DoubleBinaryOperator operation) {
    return new Twin(formula, (u, v) -> operation.applyAsDouble(a.at(u, v), b.at(u, v)));
  }

  private double[] expected(Twin twin) {
    return IntStream.range(0, POINTS).mapToDouble(i -> twin.at(xs[i], ys[i])).toArray();
  }

  /** Runs a program in x alone, whose imports come from a second one. */
  private Program.Frame run(List<Formula> wanted) {
    Program inner = new Program(c, wanted, input -> input == x.number());
    Program.Frame outer =
        new Program(c, inner.imports(), input -> true).frame(f -> f.equals(x) ? xs : ys, POINTS);
    Program.Frame frame = inner.frame(outer::values, POINTS);
    outer.run(POINTS);
    frame.run(POINTS);
    return frame;
  }

  private double[] values(Formula formula) {
    return run(List.of(formula)).values(formula);
  }

  @Test
  void programsAgreeWithPlainJavaAndStayInTheirRanges() {
    for (int round = 0; round < 100; round++) {
      // With few outputs, registers are handed on.
      List<Twin> wanted = randomFormulas().subList(30, 40);
      Program.Frame frame = run(wanted.stream().map(Twin::formula).toList());
      for (Twin twin : wanted) {
        assertThat(frame.values(twin.formula)).containsExactly(expected(twin), within(1e-8));
        Stats stats = Stats.of(expected(twin));
        assertThat(twin.formula.range().lower()).isLessThan(stats.min() + 1e-9);
        assertThat(twin.formula.range().upper()).isGreaterThan(stats.max() - 1e-9);
      }
    }
  }

  @Test
  void substitutionWorksOutTheSameNumbers() {
    for (int round = 0; round < 30; round++) {
      Substitution point = new Substitution(c, Map.of(x, c.constant(xs[0]), y, c.constant(ys[0])));
      for (Twin twin : randomFormulas()) {
        assertThat(point.apply(twin.formula).constant())
            .isCloseTo(twin.at(xs[0], ys[0]), within(1e-8));
      }
    }
  }

  @Test
  void whatIsCalledAffineOrConcaveIsSo() {
    int affine = 0;
    int curved = 0;
    for (int round = 0; round < 100; round++) {
      for (Twin twin : randomFormulas()) {
        Optional<Affine> form = Affine.of(c, twin.formula, input -> input == 0);
        if (form.isPresent() && twin.formula.dependsOn(0)) {
          affine++;
          Formula slope = form.get().slopes().getOrDefault(0, c.constant(0));
          assertThat(slope.dependsOn(0) || form.get().offset().dependsOn(0)).isFalse();
          assertThat(values(c.plus(c.times(slope, x), form.get().offset())))
              .containsExactly(expected(twin), within(1e-8));
        } else if (form.isEmpty() && Curvature.isConcave(twin.formula, input -> input == 0)) {
          curved++;
          assertThat(2 * twin.at(0.5 * (xs[0] + xs[1]), ys[0]))
              .isGreaterThan(twin.at(xs[0], ys[0]) + twin.at(xs[1], ys[0]) - 1e-9);
        }
      }
    }
    assertThat(Math.min(affine, curved)).isGreaterThan(10);
  }

  @Test
  void equalFormulasAreOneNode() {
    assertThat(c.times(c.plus(x, y), c.exp(x))).isSameAs(c.times(c.exp(x), c.plus(y, x)));
    assertThat(c.minus(c.plus(x, y), y)).isSameAs(x);
  }

  @Test
  void logarithmsDoNotUnderflow() {
    Formula far = c.sum().plus(x).plus(-5000).build();
    double[] expected = Arrays.stream(xs).map(v -> v - 5000).toArray();
    for (Formula tiny :
        List.of(
            c.exp(far), c.invLogit(far), c.minus(c.constant(1), c.invLogit(c.times(-1, far))))) {
      assertThat(values(c.log(tiny))).containsExactly(expected, within(1e-9));
    }
    Formula thrice = c.minus(c.logSumExp(List.of(far, far, far)), c.constant(Math.log(3)));
    assertThat(values(thrice)).containsExactly(expected, within(1e-9));
  }

  @Test
  void aDeepRecursionNeedsNoStackAndFewRegisters() {
    Formula state = x;
    double[] expected = xs.clone();
    for (int step = 0; step < 10_000; step++) {
      state = c.plus(c.apply(Operator.SIN, c.times(0.5, state)), y);
      Arrays.setAll(expected, i -> Math.sin(0.5 * expected[i]) + ys[i]);
    }
    assertThat(values(state)).containsExactly(expected, within(1e-12));
    assertThat(new Program(c, List.of(state), input -> true).registers()).isLessThan(10);
  }

  @Test
  void exponentialsKeepTheirRelativeErrorAndTheirLimits() {
    double[] arguments = random.doubles(5000, -660, 709).toArray();
    double[] found = new double[arguments.length];
    Exponentials.exp(arguments, found, found.length);
    assertThat(
            IntStream.range(0, found.length)
                .mapToDouble(i -> Math.abs(found[i] / Math.exp(arguments[i]) - 1))
                .max()
                .orElseThrow())
        .isLessThan(1e-12);

    double[] ends = {NEGATIVE_INFINITY, -1e300, -800, 0, 711, 1e300, POSITIVE_INFINITY, Double.NaN};
    double[] limits = Arrays.stream(ends).map(Math::exp).toArray();
    Exponentials.exp(ends, ends, ends.length);
    assertThat(Arrays.toString(ends)).isEqualTo(Arrays.toString(limits));
  }
}
