package dev.lff.inference.internal.summary;

import static dev.lff.core.Expression.min;
import static dev.lff.network.Conditionals.cauchy;
import static dev.lff.network.Conditionals.lognormal;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.studentT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.inference.internal.integral.Integrals;
import dev.lff.network.Conditional;
import dev.lff.network.Evidence;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class PowerTailsTest {
  private static int moments(Conditional prior, UnaryOperator<Expression> formula) {
    Integrals model = new Integrals();
    Continuous target = model.let(formula.apply(model.add(prior)));
    Routes routes =
        new Routes(Forms.of(model.compile(Evidence.none(), target), 1e-4).get(0), List.of(target));
    MomentReading reading =
        MomentReading.of(target, 1e-4, routes.sampling.cloud(List.of(target), 2048, 0, 0), 0);
    return PowerTails.moments(List.of(reading), routes, Integrals.unhurried())[0];
  }

  @Test
  void aStudentHasTheMomentsBelowItsDegreesOfFreedom() {
    assertThat(moments(cauchy(0, 1), x -> x)).isZero();
    assertThat(moments(studentT(1.5, 0, 1), x -> x)).isEqualTo(1);
    assertThat(moments(studentT(2, 0, 1), x -> x)).isEqualTo(1);
    assertThat(moments(studentT(2.5, 0, 1), x -> x)).isEqualTo(2);
  }

  @Test
  void oneHeavySideIsEnough() {
    assertThat(moments(cauchy(0, 1), x -> min(x, 0))).isZero();
  }

  @Test
  void theReciprocalOfANormalHasNoMean() {
    assertThat(moments(normal(1, 1), x -> Expression.constant(1).dividedBy(x))).isZero();
  }

  @Test
  void aWideLognormalIsNoPowerLaw() {
    assertThat(moments(lognormal(0, 3), x -> x)).isEqualTo(2);
    assertThat(moments(lognormal(0, 6), x -> x)).isEqualTo(2);
  }

  @Test
  void aRareLargeLossIsNoPowerLaw() {
    assertThat(moments(normal(0, 1), x -> x.plus(x.above(4).times(1e9)))).isEqualTo(2);
  }
}
