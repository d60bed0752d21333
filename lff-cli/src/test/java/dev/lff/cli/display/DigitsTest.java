package dev.lff.cli.display;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsTest {
  @ParameterizedTest
  @CsvSource({
    "1000000.00123, 0.002, 1000000.001230",
    "-1e-9, 1, 0.000",
    "0.5, 0.999999, 0.500",
    "123456.7, 20000, 123460",
    "1.23456e-8, 1e-9, 1.2346e-08",
    "1.23456e20, 1e20, 1.235e+20",
    "2.5, 0, 2.5",
    "NaN, 1, none"
  })
  void showsNumbersAsFinelyAsTheirSpread(double value, double spread, String shown) {
    assertThat(Digits.FOUR.number(value, spread)).isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource({
    "1e-4, 1e-9, 0.1235, 12.346",
    "1e-2, 1e-9, 0.12, 12.3",
    "1e-7, 1e-9, 0.1234568, 12.345679",
    "1e-7, 3e-3, 0.12, 12.3",
    "1e-4, 0.5, 0.1, 12",
    "1e-4, 5, ?, ?",
    "1e-4, Infinity, ?, ?",
    "1e-4, NaN, ?, ?"
  })
  void theLargerOfToleranceAndErrorDecides(
      double tolerance, double error, String probability, String number) {
    Digits digits = Digits.of(tolerance, error);
    assertThat(digits.probability(0.123456789)).isEqualTo(probability);
    assertThat(digits.number(12.3456789, 2)).isEqualTo(number);
  }

  @Test
  void aTinyProbabilityIsShownOnlyIfItIsKnown() {
    assertThat(Digits.of(1e-4, 1e-12).probability(3.14e-20)).isEqualTo("3.14e-20");
    assertThat(Digits.of(1e-4, 1e-9).probability(3.14e-6)).isEqualTo("3.14e-06");
    assertThat(Digits.of(1e-4, 1e-5).probability(3.14e-6)).isEqualTo("<1e-04");
    assertThat(Digits.of(1e-4, 1e-12).jointProbability(3.1416e-20)).isEqualTo("3.142e-20");
    assertThat(Digits.of(1e-4, 1e-5).jointProbability(3.1416e-20)).isEqualTo("<1e-04");
    assertThat(Digits.of(1e-4, 1e-4).probability(9e-5)).isEqualTo("<2e-04");
    assertThat(Digits.of(1e-4, 1e-5).withTails().probability(3.14e-9)).isEqualTo("3.14e-09");
    assertThat(Digits.of(1e-4, 1e-5).withTails().probability(3.14e-20)).isEqualTo("<1e-15");
  }

  @Test
  void onlyACertainStateReadsAsOne() {
    Digits exact = Digits.of(1e-4, 1e-12);
    assertThat(exact.probabilities(new double[] {1, 0})).containsExactly("1", "0");
    assertThat(exact.probabilities(new double[] {1, 2e-20}))
        .containsExactly("1-2.00e-20", "2.00e-20");
    assertThat(Digits.of(1e-4, 1e-5).probabilities(new double[] {1, 0}))
        .containsExactly(">1-1e-04", "<1e-04");
  }
}
