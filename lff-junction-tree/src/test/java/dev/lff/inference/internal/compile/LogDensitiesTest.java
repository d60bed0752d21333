package dev.lff.inference.internal.compile;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lff.core.Variable;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Program;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.law.Law;
import dev.lff.inference.internal.law.LawType;
import dev.lff.network.Family;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the formulas of each family to its {@link Law}, which is written apart from them. */
class LogDensitiesTest {
  private final Circuit circuit = new Circuit();

  /** The value of each of the circuit's inputs. */
  private final List<Double> inputs = new ArrayList<>();

  private static double[] parameters(Family family) {
    return switch (family) {
      case NORMAL, CAUCHY, DOUBLE_EXPONENTIAL, LOGISTIC, LOGNORMAL -> new double[] {0.4, 1.7};
      case STUDENT_T -> new double[] {4.5, 0.4, 1.7};
      case GAMMA, WEIBULL, BETA -> new double[] {2.6, 1.3};
      case EXPONENTIAL, POISSON -> new double[] {2.2};
      case UNIFORM -> new double[] {-0.5, 3.5};
      case TRIANGULAR -> new double[] {-0.5, 0.6, 3.5};
      case BINOMIAL -> new double[] {5, 0.3};
      case BERNOULLI -> new double[] {0.3};
      case CATEGORICAL -> new double[] {0.2, 0.5, 0.3};
      case CATEGORICAL_LOGIT -> new double[] {-1, 2, 0.5};
    };
  }

  private Formula input(double value) {
    inputs.add(value);
    return circuit.newInput(Range.ALL);
  }

  private double value(Formula formula) {
    Program.Frame frame =
        new Program(circuit, List.of(formula), input -> true)
            .frame(f -> new double[] {inputs.get(f.number())}, 1);
    frame.run(1);
    return frame.values(formula)[0];
  }

  private LawFormula.Member member(
      Family family, double[] p, boolean varies, double lower, double upper) {
    return new LawFormula.Member(
        family,
        Arrays.stream(p).mapToObj(v -> varies ? input(v) : circuit.constant(v)).toList(),
        circuit.constant(lower),
        circuit.constant(upper));
  }

  private Formula log(LawFormula law, Formula y, boolean inside) {
    LogDensities.Density density = new LogDensities(circuit, sign -> {}).of(law, y, inside);
    return density
        .normal()
        .map(n -> circuit.plus(density.log(), n.log(circuit)))
        .orElse(density.log());
  }

  private void check(Family family, double lower, double upper, Law law) {
    double[] values =
        family.hasStates()
            ? new double[] {0, 1}
            : family.isCount()
                ? new double[] {-1, 0, 1, 2, 2.5, 5, 6}
                : new double[] {-2, 0.1, 0.45, 0.9, 2, 7};
    for (double y : values) {
      for (boolean varies : new boolean[] {false, true}) {
        Formula log =
            log(
                member(family, parameters(family), varies, lower, upper),
                circuit.constant(y),
                false);
        boolean impossible = family.isCount() && y != Math.rint(y);
        assertThat(Math.exp(value(log)))
            .as("at %s", y)
            .isCloseTo(impossible ? 0 : Math.exp(law.logDensity(y)), withinPercentage(1e-6));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void theFormulaIsTheLawsDensity(Family family) {
    check(family, NEGATIVE_INFINITY, POSITIVE_INFINITY, LawType.of(family).of(parameters(family)));
  }

  static Stream<Family> overNumbers() {
    return Arrays.stream(Family.values()).filter(family -> !family.hasStates());
  }

  @ParameterizedTest
  @MethodSource("overNumbers")
  void soIsThatOfATruncation(Family family) {
    for (double[] bounds :
        new double[][] {{0.3, 2.5}, {0.3, POSITIVE_INFINITY}, {NEGATIVE_INFINITY, 0.95}}) {
      double[] all =
          DoubleStream.concat(Arrays.stream(parameters(family)), Arrays.stream(bounds)).toArray();
      check(family, bounds[0], bounds[1], LawType.of(family).truncated().of(all));
    }
  }

  static Stream<Family> continuous() {
    return overNumbers().filter(family -> !family.isCount());
  }

  /** Bounds, coordinate, Jacobian and density together must give the law's mass and mean. */
  @ParameterizedTest
  @MethodSource("continuous")
  void theCoordinateCoversTheLaw(Family family) {
    LawFormula law =
        member(family, parameters(family), false, NEGATIVE_INFINITY, POSITIVE_INFINITY);
    Variable variable = Variable.real("x");
    Coordinate coordinate =
        Coordinate.of(circuit, variable, law, Bounds.of(circuit, variable, law));
    Formula log =
        circuit.plus(log(law, coordinate.value(), coordinate.isInside()), coordinate.logJacobian());
    double step = 1e-3;
    double reach = coordinate.latent().isBounded() ? 4 : 20;
    double[] u =
        IntStream.range(0, (int) (2 * reach / step))
            .mapToDouble(i -> Math.sinh(i * step - reach))
            .toArray();
    Program.Frame frame =
        new Program(circuit, List.of(log, coordinate.value()), input -> true)
            .frame(f -> u, u.length);
    frame.run(u.length);
    double[] y = frame.values(coordinate.value());
    double[] sums = new double[3];
    for (int i = 0; i < u.length; i++) {
      double mass = step * Math.hypot(1, u[i]) * Math.exp(frame.values(log)[i]);
      sums[0] += mass;
      sums[1] += mass * y[i];
      sums[2] += mass * y[i] * y[i];
    }
    assertThat(sums[0]).isCloseTo(1, within(1e-6));
    Law.Moments moments = LawType.of(family).of(parameters(family)).moments();
    if (family == Family.CAUCHY) {
      assertThat(Double.isFinite(moments.mean()) || Double.isFinite(moments.variance())).isFalse();
    } else {
      assertThat(moments.mean()).isCloseTo(sums[1], withinPercentage(1e-4));
      assertThat(moments.variance()).isCloseTo(sums[2] - sums[1] * sums[1], withinPercentage(1e-4));
    }
  }

  static Stream<Family> counts() {
    return overNumbers().filter(Family::isCount);
  }

  @ParameterizedTest
  @MethodSource("counts")
  void theMomentsOfACountAreItsSums(Family family) {
    Law law = LawType.of(family).of(parameters(family));
    IntToDoubleFunction moment =
        k ->
            IntStream.range(0, 100)
                .mapToDouble(y -> Math.pow(y, k) * Math.exp(law.logDensity(y)))
                .sum();
    double mean = moment.applyAsDouble(1);
    assertThat(law.moments().mean()).isCloseTo(mean, within(1e-10));
    assertThat(law.moments().variance())
        .isCloseTo(moment.applyAsDouble(2) - mean * mean, within(1e-10));
  }

  @ParameterizedTest
  @EnumSource(value = Family.class, mode = EnumSource.Mode.EXCLUDE, names = "CATEGORICAL_LOGIT")
  void anInvalidParameterGivesNoDensity(Family family) {
    double[] p = parameters(family);
    p[p.length - 1] = -1;
    Formula log =
        log(
            member(family, p, true, NEGATIVE_INFINITY, POSITIVE_INFINITY),
            circuit.constant(family.isCount() || family.hasStates() ? 1 : 0.5),
            false);
    assertThat(value(log) > NEGATIVE_INFINITY).isFalse();
  }

  @Test
  void aMixtureAddsItsOptionsWithinTheirOwnBounds() {
    LawFormula law =
        new LawFormula.Choice(
            List.of(input(0.25), input(0.75)),
            List.of(
                member(
                    Family.NORMAL, new double[] {1, 2}, true, NEGATIVE_INFINITY, POSITIVE_INFINITY),
                member(
                    Family.GAMMA,
                    new double[] {3, 2},
                    true,
                    NEGATIVE_INFINITY,
                    POSITIVE_INFINITY)));
    for (double y : new double[] {1.5, -1}) {
      double expected =
          0.25 * new NormalDistribution(1, 2).density(y)
              + 0.75 * new GammaDistribution(3, 0.5).density(y);
      assertThat(value(log(law, circuit.constant(y), false)))
          .as("observed at %s", y)
          .isCloseTo(Math.log(expected), within(1e-10));
      assertThat(value(log(law, input(y), false)))
          .as("latent at %s", y)
          .isCloseTo(Math.log(expected), within(1e-10));
    }
  }

  @Test
  void mergedRowsKeepTheirSumOfSquares() {
    Random random = new Random(1);
    Formula a = input(0.3);
    Formula b = input(-1.2);
    Formula sd = input(1.5);
    List<NormalFactor> rows = new ArrayList<>();
    double expected = 0;
    for (int i = 0; i < 200; i++) {
      double x = 1e6 + random.nextGaussian();
      double y = 0.3 - 1.2 * x + random.nextGaussian();
      rows.add(new NormalFactor(circuit.sum().plus(y).minus(a).plus(-x, b).build(), sd));
      expected -= 0.5 * Math.pow((y - 0.3 + 1.2 * x) / 1.5, 2);
    }
    var log = circuit.sum();
    List<NormalFactor> merged = RowMerging.merge(circuit, rows, log);
    merged.forEach(row -> log.plus(row.log(circuit)));
    assertThat(merged).hasSize(2);
    assertThat(value(log.build())).isCloseTo(expected, within(1e-6));
  }
}
