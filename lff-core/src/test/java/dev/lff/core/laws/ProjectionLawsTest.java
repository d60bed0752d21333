package dev.lff.core.laws;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lff.core.Accuracy;
import dev.lff.core.Approximation;
import dev.lff.core.Axis;
import dev.lff.core.CosineBasis;
import dev.lff.core.Interval;
import dev.lff.core.Lff;
import dev.lff.core.Projection;
import dev.lff.core.SmoothBasis;
import dev.lff.core.SpectralBasis;
import dev.lff.core.Warp;
import dev.lff.core.testing.ReferenceRule;
import dev.lff.core.testing.Sample;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Filters, changes of basis and compression: what they keep, and the errors that they report. */
class ProjectionLawsTest extends Laws {
  @Property(seed = SEED)
  void lowPassIsIdempotent(
      @ForAll("smooth") Sample s, @ForAll @IntRange(min = 1, max = 4) int size) {
    Lff once = s.f().lowPass(s.x(), size);
    assertAgree(s, once.lowPass(s.x(), size), once);
  }

  @Property(seed = SEED)
  void lowPassIsSelfAdjoint(@ForAll("any") Sample s, @ForAll @IntRange(min = 1, max = 4) int size) {
    Lff g = s.f().times(0).plus(s.g());
    assertClose(s.f().lowPass(size).inner(g), s.f().inner(g.lowPass(size)));
  }

  @Property(seed = SEED)
  void lowPassLeavesAnOrthogonalResidual(
      @ForAll("any") Sample s, @ForAll @IntRange(min = 1, max = 4) int size) {
    Lff kept = s.f().lowPass(size);
    assertClose(kept.inner(s.f()), kept.inner(kept));
    assertAgree(
        s, s.f().lowPass(s.f().axes().stream().mapToInt(Axis::size).max().orElseThrow()), s.f());
  }

  @Property(seed = SEED)
  void theLowestFrequencyIsTheAverage(@ForAll("smooth") Sample s) {
    Assume.that(s.axis().basis() instanceof SpectralBasis);
    assertAgree(s, s.f().lowPass(s.x(), 1), s.f().average(s.x()));
  }

  @Property(seed = SEED)
  void restrictionKeepsTheValues(@ForAll("smooth") Sample s) {
    Interval domain = s.axis().basis().domain();
    double lower = Math.max(domain.lower(), coordinate(s) - 0.3);
    double upper = Math.min(domain.upper(), coordinate(s) + 0.5);
    Lff part = Projection.restrict(s.f(), s.x(), lower, upper);
    assertThat(part.axis(s.x()).basis().domain()).isEqualTo(new Interval(lower, upper));
    assertAgree(s, part, s.f());
  }

  @Property(seed = SEED)
  void aProjectionReportsItsTrueError(
      @ForAll("single") Sample s, @ForAll @IntRange(min = 1, max = 6) int size) {
    Assume.that(s.axis().basis() instanceof SmoothBasis && s.f().norm() > 0.01);
    Axis target = Axis.of(s.x(), CosineBasis.of(0.6, 1.9, size, Warp.log()));
    Approximation moved = Projection.onto(s.f(), target, 0.1);
    DoubleUnaryOperator f = line(s.f(), s);
    DoubleUnaryOperator g = line(moved.function(), s);
    ReferenceRule rule = rule(target);
    double error =
        Math.sqrt(
            rule.average(x -> Math.pow(f.applyAsDouble(x) - g.applyAsDouble(x), 2))
                / rule.average(x -> Math.pow(f.applyAsDouble(x), 2)));
    assertClose(moved.errorEstimate(), error, 1e-6);
    assertClose(
        rule.average(x -> f.applyAsDouble(x) * g.applyAsDouble(x)),
        moved.function().inner(moved.function()));
  }

  @Property(seed = SEED)
  void compressionMeetsItsToleranceAndBoundsItsError(
      @ForAll("any") Sample s, @ForAll @IntRange(min = 1, max = 9) int digits) {
    Lff f = s.f().plus(s.g().times(1e-3));
    double tolerance = 3 * Math.pow(10, -digits);
    Approximation compressed = f.tryCompress(Accuracy.relative(tolerance));
    assertThat(compressed.errorEstimate()).isLessThanOrEqualTo(tolerance);
    assertThat(compressed.function().termCount()).isLessThanOrEqualTo(f.termCount());
    assertBoundsItsError(compressed, f);
  }

  @Property(seed = SEED)
  void aCapHoldsAndItsErrorIsReported(
      @ForAll("any") Sample s, @ForAll @IntRange(min = 1, max = 3) int cap) {
    Approximation compressed = s.f().tryCompress(Accuracy.terms(cap));
    assertThat(compressed.function().termCount()).isLessThanOrEqualTo(cap);
    assertBoundsItsError(compressed, s.f());
    assertThat(compressed.errorEstimate()).isLessThanOrEqualTo(1 + ROUNDING);
  }

  @Property(seed = SEED)
  void compressionCopesWithAnyScale(@ForAll("any") Sample s, @ForAll boolean huge) {
    double scale = huge ? 1e290 : 1e-290;
    Lff back = s.f().times(scale).compress(Accuracy.relative(1e-3)).times(1 / scale);
    assertThat(distance(back, s.f())).isLessThanOrEqualTo(1e-3 * s.f().norm() + 1e-12);
  }

  @Property(seed = SEED)
  void aFunctionIsRecoveredFromItsValues(@ForAll("bounded") Sample s) {
    Assume.that(s.f().norm() > 0.01);
    Approximation found = Lff.approximate(s.f().axes(), s.f()::evaluate, Accuracy.relative(1e-4));
    assertThat(found.converged()).isTrue();
    assertThat(distance(found.function(), s.f())).isLessThanOrEqualTo(1e-4 * s.f().norm());
  }

  private static void assertBoundsItsError(Approximation approximation, Lff f) {
    double norm = distance(f, f.times(0));
    assertThat(distance(approximation.function(), f))
        .isLessThanOrEqualTo(
            approximation.errorEstimate() * norm * (1 + ROUNDING) + 1e-12 * (1 + norm));
  }

  /** Subtracts in a table, which resolves errors far below what the Gram matrix of terms can. */
  private static double distance(Lff a, Lff b) {
    Lff difference = a.minus(b);
    return Lff.ofTable(difference.axes(), difference.table()).norm();
  }
}
