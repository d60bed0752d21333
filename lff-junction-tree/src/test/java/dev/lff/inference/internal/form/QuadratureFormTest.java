package dev.lff.inference.internal.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import dev.lff.core.Variable;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.compile.Latent;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuadratureFormTest {
  private static final int SHIFTS = 64;

  /** The integrand exp(shape u - rate exp(u)) is skewed, and far from the guess of 0 and 1. */
  @ParameterizedTest
  @CsvSource({"0.5, 1", "3, 1e-4", "40, 1e5", "1e5, 2"})
  void shiftedRulesAverageToTheIntegral(double shape, double rate) {
    Circuit c = new Circuit();
    Formula u = c.newInput(Range.ALL);
    Formula log = c.sum().plus(shape, u).plus(-rate, c.exp(u)).build();
    Form form =
        new QuadratureForm(
            new Latent(Variable.real("u"), u, 0, c.constant(0), c.constant(1), true),
            new Scope(c, input -> true, log, List.of(), List.of()),
            0,
            List.of(0));
    Batch batch = new Batch(SHIFTS, 1);
    batch.start(SHIFTS, Resolution.FIRST.deeper());
    batch.shift(0, i -> (i + 0.5) / SHIFTS);
    double[] logs = new double[SHIFTS];
    Function<Formula, double[]> none = f -> new double[0];
    new Scope(c, input -> true, c.constant(0), List.of(form), List.of())
        .bind(batch, none, none)
        .logDensity(logs);

    double exact = Gamma.logGamma(shape) - shape * Math.log(rate);
    Stats ratios = Stats.of(Arrays.stream(logs).map(found -> Math.exp(found - exact)));
    assertThat(ratios.mean()).isCloseTo(1, within(1e-7));
    assertThat(ratios.populationStandardDeviation()).isLessThan(0.02);
  }
}
