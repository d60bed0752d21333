package dev.lff.core;

import static dev.lff.core.RandomFunctions.S;
import static dev.lff.core.RandomFunctions.X;
import static dev.lff.core.RandomFunctions.Y;
import static dev.lff.core.RandomFunctions.Z;
import static dev.lff.core.RandomFunctions.cosines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

class CompressionTest {
  private static final List<Axis> THREE = List.of(cosines(X, 7), cosines(Y, 6), Axis.of(S));

  /** Subtracts cell by cell, which has none of the cancellation of a Gram matrix. */
  private static double trueError(Lff f, Lff g) {
    Lff difference = f.minus(g);
    double error = Lff.ofTable(difference.axes(), difference.table()).norm();
    return error == 0 ? 0 : error / Lff.ofTable(f.axes(), f.table()).norm();
  }

  @Property(tries = 300, seed = "1")
  @Tag("slow")
  void theReportedErrorBoundsTheTrueOne(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int digits) {
    RandomFunctions random = new RandomFunctions(seed);
    Lff f = random.any().times(random.any()).plus(random.any().times(1e-4));
    double tolerance = 3 * Math.pow(10, -digits);
    Approximation result = f.tryCompress(Accuracy.relative(tolerance));
    assertThat(result.errorEstimate()).isLessThanOrEqualTo(tolerance);
    assertThat(trueError(f, result.function())).isLessThanOrEqualTo(result.errorEstimate() + 1e-13);
    assertThat(result.function().termCount()).isLessThanOrEqualTo(f.termCount());
  }

  @Property(tries = 100, seed = "2")
  void aCapHoldsAndItsErrorIsExact(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int cap) {
    RandomFunctions random = new RandomFunctions(seed);
    Lff f = random.any().plus(random.any());
    Approximation result = f.tryCompress(Accuracy.terms(cap));
    assertThat(result.orElseThrow().termCount()).isLessThanOrEqualTo(cap);
    assertThat(result.errorEstimate()).isCloseTo(trueError(f, result.function()), within(1e-5));
  }

  @Example
  void twoVariablesKeepTheLargestSingularValues() {
    Lff f =
        Lff.ofTable(
            List.of(cosines(X, 3), cosines(Y, 3)), new double[] {0, 0, 12, 3, 0, 0, 0, 4, 0});
    assertThat(f.tryCompress(Accuracy.terms(1)).errorEstimate()).isCloseTo(5.0 / 13, within(1e-14));
    assertThat(f.compress(Accuracy.relative(3.01 / 13)).termCount()).isEqualTo(2);
    assertThat(f.compress(Accuracy.relative(2.99 / 13)).termCount()).isEqualTo(3);
  }

  @Example
  void hiddenLowRankIsFound() {
    RandomFunctions random = new RandomFunctions(3);
    Lff f = random.terms(THREE, 2);
    Lff product = f.times(f).times(f);
    assertThat(product.termCount()).isEqualTo(8);
    assertThat(product.compress(Accuracy.relative(1e-6)).termCount()).isEqualTo(4);
  }

  @Example
  void frequenciesAreCutToo() {
    Lff f = Lff.of(cosines(X, 5), 1, 1e-2, 1e-4, 1e-6, 1e-8);
    Approximation result = f.tryCompress(Accuracy.relative(1e-5));
    assertThat(result.function().axis(X).size()).isEqualTo(3);
    assertThat(result.errorEstimate()).isCloseTo(1e-6, within(1e-9));
  }

  @Example
  void aDifferenceOfEqualsHasNoTerms() {
    Lff f = new RandomFunctions(4).terms(THREE, 5);
    assertThat(f.minus(f).compress(Accuracy.relative(1e-6)).termCount()).isZero();
    assertThat(f.minus(f).norm()).isZero();
  }

  @Example
  void cancellationIsSeenThroughDifferentTerms() {
    RandomFunctions random = new RandomFunctions(9);
    for (int count = 1; count <= 3; count++) {
      Lff f = random.terms(THREE.subList(0, count), 3);
      Lff zero = f.minus(Lff.ofTable(f.axes(), f.table()));
      assertThat(zero.compress(Accuracy.relative(1e-6)).termCount()).isZero();
      assertThat(zero.compress(Accuracy.terms(2)).termCount()).isZero();
      Lff small = random.terms(f.axes(), 1).times(1e-9);
      Lff left = zero.plus(small).compress(Accuracy.relative(1e-4));
      assertThat(left.termCount()).isEqualTo(1);
      assertThat(trueError(small, left)).isLessThan(1e-4);
    }
  }

  @Example
  void termsAreCutBelowWhatGramMatricesSee() {
    Lff density = commonCause(3, 400);
    Approximation result = density.tryCompress(Accuracy.relative(1e-10));
    assertThat(result.orElseThrow().termCount()).isLessThan(300);
    assertThat(trueError(density, result.function())).isLessThan(result.errorEstimate() + 1e-13);
  }

  @Example
  void gaussianKernelsAreCompressedUnderTheirOwnGramMatrix() {
    Basis kernels = GaussianBasis.of(-3, 3, 12);
    List<Axis> axes = List.of(Axis.of(X, kernels), Axis.of(Y, kernels), Axis.of(Z, kernels));
    for (int count = 2; count <= 3; count++) {
      Lff f = new RandomFunctions(10).terms(axes.subList(0, count), 12);
      Approximation result = f.tryCompress(Accuracy.terms(3));
      assertThat(result.errorEstimate()).isCloseTo(trueError(f, result.function()), within(1e-8));
    }
  }

  @Example
  void progressRisesToOne() {
    List<Double> reports = new ArrayList<>();
    commonCause(4, 100).tryCompress(Accuracy.relative(1e-3), reports::add);
    assertThat(reports).hasSizeGreaterThan(2).isSorted().endsWith(1.0);
  }

  @Example
  void termsWithAZeroFactorAreDropped() {
    Lff f = new RandomFunctions(4).terms(THREE, 5).times(Lff.of(Axis.of(S), 0, 0, 0));
    assertThat(f.compress(Accuracy.terms(2)).termCount()).isZero();
  }

  @Example
  void scaleDoesNotMatter() {
    Lff f = new RandomFunctions(5).terms(THREE, 9);
    double error = f.tryCompress(Accuracy.terms(3)).errorEstimate();
    for (double scale : new double[] {1e-300, 1e300}) {
      assertThat(trueError(f.times(scale), f.times(scale).compress(Accuracy.terms(3))))
          .isCloseTo(error, within(1e-9));
    }
  }

  @Example
  void aNormTooSmallForADoubleLosesNoValue() {
    // Each factor is 1 at the lower end and has a norm of 0.45, so the whole has one of 1e-344.
    List<Axis> axes = manyAxes(1000, 3);
    double[] peak = Vectors.scaled(1 / (1 + 2 * Math.sqrt(2)), Vectors.ones(3));
    Lff f = Lff.of(axes, new double[] {3}, Collections.nCopies(axes.size(), peak));
    Lff compressed = f.compress(Accuracy.relative(1e-6));
    assertThat(compressed.evaluate(new double[axes.size()])).isCloseTo(3, within(1e-11));
  }

  @Example
  void frequenciesStayWhereCuttingThemWouldTakeTooMuchMemory() {
    int count = 4097;
    double[] factors = Matrices.repeatRow(new double[] {1, 0}, count);
    UnitTerms many =
        UnitTerms.of(Forms.terms(manyAxes(1, 2), Vectors.ones(count), List.of(factors)));
    assertThat(FrequencyCut.within(many, 1).terms().axes().get(0).size()).isEqualTo(2);
    assertThat(FrequencyCut.within(many.select(new int[] {0, 1}), 1).terms().axes().get(0).size())
        .isEqualTo(1);
  }

  private static List<Axis> manyAxes(int count, int size) {
    return IntStream.range(0, count)
        .mapToObj(k -> Axis.of(Variable.real("x" + k), CosineBasis.of(0, 1, size)))
        .toList();
  }

  @Example
  void errorsAreMeasuredUnderTheBasesOwnMeasures() {
    List<Axis> axes = List.of(Axis.of(X, new Monomials(4)), Axis.of(Y, new Hats(5)), cosines(Z, 3));
    for (int count = 2; count <= 3; count++) {
      Lff f = new RandomFunctions(6).table(axes.subList(0, count));
      Approximation result = f.tryCompress(Accuracy.terms(2));
      assertThat(result.errorEstimate()).isCloseTo(trueError(f, result.function()), within(1e-9));
    }
  }

  @Example
  void aCapThatDefeatsTheToleranceIsReported() {
    Lff f = new RandomFunctions(7).terms(THREE, 9);
    Accuracy accuracy = Accuracy.relative(1e-3).withMaxTerms(2);
    assertThat(f.tryCompress(accuracy).converged()).isFalse();
    assertThatThrownBy(() -> f.compress(accuracy))
        .isInstanceOf(ArithmeticException.class)
        .hasMessageContainingAll("0.001 with at most 2 terms", "allow more terms");
  }

  @Example
  void aCorrelatedDensityLosesMostOfItsTerms() {
    Lff density = commonCause(4, 200);
    Lff compressed = density.compress(Accuracy.relative(1e-4));
    assertThat(compressed.termCount()).isLessThan(25);
    assertThat(trueError(density, compressed)).isLessThan(1e-4);
  }

  @Example
  void compressionCanBeInterrupted() {
    Lff f = new RandomFunctions(8).terms(THREE, 9);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> f.compress(Accuracy.terms(2)))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  /** Returns normals around a shared normal cause, with a term for each value of the cause. */
  private static Lff commonCause(int variables, int terms) {
    int size = 20;
    double[] weights = new double[terms];
    double[] factor = new double[terms * size];
    for (int term = 0; term < terms; term++) {
      double cause = 8.0 * term / terms - 4;
      weights[term] = Math.exp(-cause * cause / 2);
      for (int j = 0; j < size; j++) {
        double frequency = j * Math.PI / 12;
        factor[term * size + j] =
            (j == 0 ? 1 : Math.sqrt(2))
                * Math.cos(frequency * (0.8 * cause + 6))
                * Math.exp(-0.18 * frequency * frequency);
      }
    }
    List<Axis> axes = new ArrayList<>();
    for (int k = 0; k < variables; k++) {
      axes.add(Axis.of(Variable.real("x" + k), CosineBasis.of(-6, 6, size)));
    }
    return Lff.of(axes, weights, Collections.nCopies(variables, factor));
  }
}
