package dev.lff.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Accuracy;
import dev.lff.core.Axis;
import dev.lff.core.Continuous;
import dev.lff.core.CosineBasis;
import dev.lff.core.Discrete;
import dev.lff.core.LegendreBasis;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.core.testing.LffArbitraries;
import dev.lff.core.testing.ReferenceRule;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;

/**
 * Property tests to copy: name your axes, draw random functions on them, and compare a closed form
 * with brute force. The generators and {@link ReferenceRule} are in lff-core's test-jar.
 */
@PropertyDefaults(tries = 30)
class AlgebraPropertiesTest {
  private static final Continuous DOSE = Variable.real("Dose");
  private static final Continuous AGE = Variable.real("Age");
  private static final Discrete GROUP = Variable.discrete("Group", "control", "treated");
  private static final Axis DOSES = Axis.of(DOSE, CosineBasis.of(0, 5, 4));
  private static final Axis AGES = Axis.of(AGE, LegendreBasis.of(20, 80, 3));

  @Provide
  Arbitrary<Lff> functions() {
    return LffArbitraries.functions(List.of(DOSES, AGES, Axis.of(GROUP)));
  }

  @Provide
  Arbitrary<Map<Variable, Double>> points() {
    return Combinators.combine(
            Arbitraries.doubles().between(0, 5),
            Arbitraries.doubles().between(20, 80),
            Arbitraries.of(0.0, 1.0))
        .as(AlgebraPropertiesTest::point);
  }

  @Property(seed = "1")
  void aProductIsPointWise(
      @ForAll("functions") Lff f,
      @ForAll("functions") Lff g,
      @ForAll("points") Map<Variable, Double> point) {
    assertThat(f.times(g).evaluate(point))
        .isCloseTo(f.evaluate(point) * g.evaluate(point), within(1e-8));
  }

  @Property(seed = "1")
  void aMarginalMatchesQuadrature(
      @ForAll("functions") Lff f, @ForAll("points") Map<Variable, Double> point) {
    double expected =
        ReferenceRule.of(DOSES.basis(), 2)
            .integral(dose -> f.evaluate(point(dose, point.get(AGE), point.get(GROUP))));
    assertThat(f.integrate(DOSE).evaluate(point)).isCloseTo(expected, within(1e-8));
  }

  @Property(seed = "1")
  void anInnerProductMatchesQuadrature(@ForAll("functions") Lff f, @ForAll("functions") Lff g) {
    assertThat(f.inner(g)).isCloseTo(average(p -> f.evaluate(p) * g.evaluate(p)), within(1e-8));
  }

  @Property(seed = "1")
  void compressionKeepsItsTolerance(@ForAll("functions") Lff f) {
    Lff small = f.compress(Accuracy.relative(0.1));
    double squaredError = average(p -> Math.pow(f.evaluate(p) - small.evaluate(p), 2));
    double squaredNorm = average(p -> Math.pow(f.evaluate(p), 2));
    assertThat(Math.sqrt(squaredError)).isLessThanOrEqualTo(0.1 * Math.sqrt(squaredNorm) + 1e-12);
  }

  private static Map<Variable, Double> point(double dose, double age, double group) {
    return Map.of(DOSE, dose, AGE, age, GROUP, group);
  }

  /** Averages under the axes' measures, which weigh both groups alike. */
  private static double average(ToDoubleFunction<Map<Variable, Double>> f) {
    ReferenceRule doses = ReferenceRule.of(DOSES.basis(), 2);
    ReferenceRule ages = ReferenceRule.of(AGES.basis(), 1);
    double sum = 0;
    for (double group : new double[] {0, 1}) {
      sum += doses.average(dose -> ages.average(age -> f.applyAsDouble(point(dose, age, group))));
    }
    return sum / 2;
  }
}
