package dev.lff.core;

import static dev.lff.core.RandomFunctions.S;
import static dev.lff.core.RandomFunctions.X;
import static dev.lff.core.RandomFunctions.Y;
import static dev.lff.core.RandomFunctions.Z;
import static dev.lff.core.RandomFunctions.cosines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The steps of compression, on functions whose answers are known. */
class ReductionTest {
  private static final List<Axis> AXES = List.of(cosines(X, 4), cosines(Y, 4), cosines(Z, 4));

  /** Returns Σ aᵢ φᵢ(x) φᵢ(y) φᵢ(z), whose terms are orthonormal. */
  private static Lff diagonal(double... weights) {
    double[] identity =
        Arrays.copyOf(BasisDefaults.diagonalMatrix(Vectors.ones(4)), 4 * weights.length);
    return Lff.of(AXES, weights, Collections.nCopies(3, identity));
  }

  private static UnitTerms unit(Lff f) {
    return UnitTerms.of(f.form().toTerms());
  }

  @Test
  void theLargestOrthogonalTermsArePickedFirst() {
    UnitTerms f = unit(diagonal(0.25, -1, 0.5));
    TermSelection selection = new TermSelection(f, f.selfOverlap());
    assertThat(selection.first(9).toTerms().weights).containsExactly(-1, 0.5, 0.25);
    assertThat(selection.first(1).toTerms().weights).containsExactly(-1);
  }

  @Test
  void pickedTermsGetTheirLeastSquaresWeights() {
    Lff f = new RandomFunctions(1).terms(AXES, 8);
    UnitTerms terms = unit(f);
    UnitTerms picked = new TermSelection(terms, terms.selfOverlap()).first(4);
    Lff residual = f.minus(new Lff(picked.toTerms()));
    for (int term = 0; term < 4; term++) {
      assertThat(residual.inner(new Lff(picked.select(new int[] {term}).toTerms())))
          .isCloseTo(0, within(1e-12));
    }
  }

  @Test
  void termsInTheSpanOfOthersAreNotPicked() {
    Lff f = new RandomFunctions(2).terms(AXES, 3);
    UnitTerms twice = unit(f.plus(f.times(3)));
    assertThat(new TermSelection(twice, twice.selfOverlap()).first(6).count()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"0.2,1", "0.05,2", "0.005,3", "0.0005,4", "1e-9,4"})
  void theSearchFindsTheFewestOrthogonalTerms(double tolerance, int terms) {
    Lff f = diagonal(0.01, 1, 0.001, 0.1);
    for (Lff form : List.of(f, Lff.ofTable(AXES, f.table()))) {
      List<Double> reports = new ArrayList<>();
      Approximation result = form.tryCompress(Accuracy.relative(tolerance), reports::add);
      assertThat(result.orElseThrow().termCount()).isEqualTo(terms);
      assertThat(result.errorEstimate())
          .isCloseTo(result.function().minus(f).norm() / f.norm(), within(1e-7));
      assertThat(reports).isSorted().doesNotHaveDuplicates().allMatch(done -> done > 0);
    }
  }

  @Test
  void sweepsMendABadStart() {
    UnitTerms f = unit(new RandomFunctions(3).terms(AXES, 3));
    UnitTerms start = unit(new RandomFunctions(4).terms(AXES, 3));
    AlternatingLeastSquares fitter = new AlternatingLeastSquares(f, f.selfOverlap());
    assertThat(fitter.fit(start, 1e-5, false).error()).isBetween(1e-7, 1e-5);
    assertThat(fitter.fit(start, 99, false).terms()).isSameAs(start);
  }

  @Test
  void noErrorIsReportedBelowTheNoiseOfAGramMatrix() {
    UnitTerms f = unit(diagonal(1, 1, 1, 1));
    // Each of 4 terms brings 2 d + √m = 8 roundings, and the fit as many again.
    assertThat(f.selfOverlap().noise).isEqualTo(32 * Math.ulp(1.0));
    assertThat(f.selfOverlap().leastNorm()).isLessThan(2).isCloseTo(2, within(1e-14));
    assertThat(new AlternatingLeastSquares(f, f.selfOverlap()).fit(f, 1, false).error())
        .isEqualTo(Math.sqrt(64 * Math.ulp(1.0)));
    assertThat(f.rounding()).isEqualTo(24 * Math.ulp(1.0));
  }

  @Test
  void theNoiseCountsEveryPairOfManyCancellingTerms() {
    double[] weights = IntStream.range(0, 400).mapToDouble(i -> i % 2 == 0 ? 0.5 : -1).toArray();
    UnitTerms f = unit(Lff.of(List.of(cosines(X, 1)), weights, List.of(Vectors.ones(400))));
    assertThat(f.selfOverlap().squaredNorm).isEqualTo(100 * 100);
    assertThat(f.selfOverlap().noise).isEqualTo(22 * 300 * 300 * Math.ulp(1.0));
  }

  @Test
  void axesShareTheBudgetForFrequenciesAndPassOnWhatTheyLeave() {
    Lff f =
        Lff.of(cosines(X, 3), 1, 1e-2, 1e-3)
            .times(Lff.of(Axis.of(S), 1, 1, 1))
            .times(Lff.of(cosines(Y, 3), 1, 1e-2, 2e-3));
    assertThat(sizesWithin(f, 1.3e-3)).containsExactly(3, 3, 3);
    assertThat(sizesWithin(f, 2.1e-3)).containsExactly(2, 3, 3);
    assertThat(sizesWithin(f, 2.3e-3)).containsExactly(2, 3, 2);
    assertThat(sizesWithin(f, 1.1e-2)).containsExactly(2, 3, 1);
    assertThat(sizesWithin(f, 0.9)).containsExactly(1, 3, 1);
  }

  private static List<Integer> sizesWithin(Lff f, double tolerance) {
    return f.compress(Accuracy.relative(tolerance)).axes().stream().map(Axis::size).toList();
  }

  @Test
  void cancellationHiddenFromAGramMatrixIsCutUnderACap() {
    Lff large = new RandomFunctions(5).terms(AXES, 2);
    Lff f = large.minus(Lff.ofTable(AXES, large.table())).plus(diagonal(4e-7, 3e-7));
    Approximation result = f.tryCompress(Accuracy.terms(1));
    assertThat(result.errorEstimate()).isCloseTo(0.6, within(1e-6));
    assertThat(result.function().norm()).isCloseTo(4e-7, within(1e-12));
  }

  @Test
  void constantsAddUp() {
    Lff sum = Lff.of(List.of(), new double[] {2, -5}, List.of());
    assertThat(sum.compress(Accuracy.terms(1)).weights()).containsExactly(-3);
  }

  @Test
  void onlyTermsThatAgreeInEveryFactorAreMerged() {
    Terms terms =
        Forms.terms(
            List.of(cosines(X, 2)),
            new double[] {1, 2, 4, 8, -2},
            List.of(new double[] {1, 2, 1, 3, 5, 2, 1, 2, 1, 3}));
    assertThat(RepeatedTerms.merge(terms).weights).containsExactly(9, 4);
  }

  @Test
  void termsOfNoSizeAreLeftOutAndHugeWeightsDoNotOverflow() {
    Lff f =
        Lff.of(
            List.of(cosines(X, 2)),
            new double[] {1.5e308, 1},
            List.of(new double[] {1.9e-300, 1.9e-300, 0, 0}));
    assertThat(unit(f).count()).isOne();
    assertThat(f.norm()).isCloseTo(2.85e8 * Math.sqrt(2), withinPercentage(1e-12));
  }

  @Test
  void aFrequencyIsWorthWhatAllTermsTogetherHaveThere() {
    // The terms agree along z and are orthogonal along x, so their last waves of y do not cancel.
    Lff f =
        Lff.of(
            List.of(cosines(X, 2), cosines(Y, 2), cosines(Z, 1)),
            new double[] {1, 1},
            List.of(
                new double[] {1, 0, 0, 1}, new double[] {1, 3e-3, 1, -4e-3}, new double[] {1, 1}));
    FrequencyCut cut = FrequencyCut.within(unit(f), 0.1);
    assertThat(cut.terms().axes().get(1).size()).isOne();
    assertThat(unit(f).unscale(cut.error())).isCloseTo(5e-3, within(1e-12));
  }

  @Test
  void aFrequencyThatCancelsStillCostsItsRounding() {
    Lff f =
        Lff.of(
            List.of(cosines(X, 2), cosines(Y, 1)),
            new double[] {1, 1},
            List.of(new double[] {1, 1, 1, -1}, new double[] {1, 1}));
    double error = unit(f).unscale(FrequencyCut.within(unit(f), 0.1).error());
    assertThat(error).isCloseTo(Math.sqrt(2 * 2 * 2 * Math.ulp(1.0)), withinPercentage(1e-6));
  }

  @Test
  void aHopelessFitIsGivenUpEarly() {
    UnitTerms f = unit(new RandomFunctions(3).terms(AXES, 9));
    AlternatingLeastSquares fitter = new AlternatingLeastSquares(f, f.selfOverlap());
    UnitTerms start = new TermSelection(f, f.selfOverlap()).first(3);
    assertThat(fitter.fit(start, 1e-9, true).error())
        .isGreaterThan(1.001 * fitter.fit(start, 1e-9, false).error());
  }
}
