package dev.lff.core;

import static dev.lff.core.ApproximationTest.cube;
import static dev.lff.core.ApproximationTest.trueError;
import static dev.lff.core.RandomFunctions.S;
import static dev.lff.core.RandomFunctions.X;
import static dev.lff.core.RandomFunctions.Y;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class UnivariatesTest {
  private static final Accuracy ACCURACY = Accuracy.relative(1e-8);

  private static Univariates each(int variables, DoubleUnaryOperator function) {
    List<Domain> domains = cube(variables, 0, 1);
    Univariates parts = Univariates.of(domains.get(0), function);
    for (Domain domain : domains.subList(1, variables)) {
      parts = parts.and(domain, function);
    }
    return parts;
  }

  @Test
  void aSumHasATermForEachVariable() {
    Lff f = each(30, Math::sin).sum(ACCURACY).orElseThrow();
    assertThat(f.termCount()).isEqualTo(30);
    assertThat(trueError(p -> Arrays.stream(p).map(Math::sin).sum(), f)).isLessThan(1e-8);
  }

  @Test
  void aProductHasOneTerm() {
    Lff f = each(30, Math::exp).product(ACCURACY).orElseThrow();
    assertThat(f.termCount()).isEqualTo(1);
    assertThat(f.integral() / Math.pow(Math.E - 1, 30)).isCloseTo(1, within(1e-8));
  }

  @Test
  void aProductKeepsValuesThatAreFarAboveItsNorm() {
    // The norm of the product is below the least double, and its value here is not.
    Lff f = each(50, x -> 1e-6 * Math.pow(x, 8)).product(ACCURACY).orElseThrow();
    assertThat(f.evaluate(Vectors.ones(50)) / 1e-300).isCloseTo(1, within(1e-8));
  }

  @Test
  @Tag("slow")
  void aFunctionOfASumNeedNotBeFlatAtItsEnds() {
    for (int variables : new int[] {1, 2, 12}) {
      Lff f = each(variables, x -> x * x).ofSum(Math::log1p, ACCURACY).orElseThrow();
      assertThat(trueError(p -> Math.log1p(Arrays.stream(p).map(x -> x * x).sum()), f))
          .isLessThan(1e-8);
    }
  }

  @Test
  void statesMayBeSummands() {
    Univariates parts = Univariates.of(Domain.of(X, 0, 1), x -> -x).and(Domain.of(S), s -> s * s);
    assertThat(parts.ofSum(Math::tanh, ACCURACY).orElseThrow().evaluate(0.25, 1))
        .isCloseTo(Math.tanh(0.75), within(1e-7));
  }

  @Test
  void whatIsNotResolvedIsReported() {
    assertThatThrownBy(each(2, x -> x).ofSum(s -> Math.abs(s - 1), ACCURACY)::orElseThrow)
        .hasMessageContaining("not smooth enough");
    assertThatThrownBy(each(4, Math::sin).sum(ACCURACY.withMaxTerms(1))::orElseThrow)
        .hasMessageContaining("allow more terms");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> each(2, x -> -x).ofSum(Math::sqrt, ACCURACY))
        .withMessageContaining("the outer function is NaN at -");
  }

  @Test
  void anOddNumberOfSummandsWillDo() {
    Lff f = each(3, x -> Math.sin(9 * x)).ofSum(Math::exp, Accuracy.relative(1e-5)).orElseThrow();
    assertThat(f.evaluate(0.1, 0.2, 0.9))
        .isCloseTo(Math.exp(Math.sin(0.9) + Math.sin(1.8) + Math.sin(8.1)), withinPercentage(1e-2));
  }

  @Test
  void theErrorsOfFactorsCompound() {
    // A constant misses x by half of its norm.
    Univariates parts = Univariates.of(constant(X), x -> x).and(constant(Y), y -> y);
    assertThat(parts.product(ACCURACY).errorEstimate()).isCloseTo(1.5 * 1.5 - 1, within(1e-2));
    assertThatThrownBy(parts.sum(ACCURACY)::orElseThrow)
        .hasMessageEndingWith("let the bases be found");
  }

  private static Axis constant(Continuous variable) {
    return Axis.of(variable, LegendreBasis.of(0, 1, 1));
  }

  @Test
  void aSumWhosePartsCancelIsBuiltAgainMoreFinely() {
    Univariates parts =
        Univariates.of(Domain.of(X, 0, 1), x -> Math.exp(3 * x) + 300)
            .and(Domain.of(Y, 0, 1), y -> Math.sin(5 * y) - 307);
    Lff f = parts.sum(Accuracy.relative(1e-4)).orElseThrow();
    assertThat(f.evaluate(0.3, 0.6)).isCloseTo(Math.exp(0.9) + Math.sin(3) - 7, within(1e-3));
    assertThat(f.axis(X).size()).isLessThan(10);
  }

  @Test
  void aCapAddsItsErrorToThatOfTheParts() {
    Approximation result = each(2, x -> 2 * x - 1).sum(Accuracy.terms(1));
    assertThat(result.errorEstimate()).isCloseTo(Math.sqrt(0.5), within(1e-9));
    assertThat(each(2, x -> x).sum(Accuracy.terms(2)).function().weights()).containsExactly(1, 1);
  }

  @Test
  void badFunctionsOfASumAreRefused() {
    assertThatThrownBy(() -> each(41, x -> x).ofSum(s -> s, ACCURACY))
        .hasMessageContaining("at most 40 variables, not 41");
    assertThatThrownBy(() -> each(1, x -> x).ofSum(s -> Double.NaN, ACCURACY))
        .hasMessageContaining("the outer function is NaN");
    Univariates states =
        Univariates.of(
            Domain.of(
                Variable.discrete(
                    "n", IntStream.range(0, 300).mapToObj(Integer::toString).toList())),
            n -> n);
    assertThatThrownBy(states.ofSum(s -> s % 2, ACCURACY)::orElseThrow)
        .hasMessageContaining("not smooth enough");
  }
}
