package dev.lff.inference.internal.integral;

import static dev.lff.core.Expression.max;
import static dev.lff.network.Conditionals.exponential;
import static dev.lff.network.Conditionals.normal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.network.Conditional;
import dev.lff.network.Evidence;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

class SamplingTest {
  private final Integrals model = new Integrals();

  private Continuous total(Conditional part) {
    return model.let(
        model.addMany(6, part).stream()
            .map(Expression.class::cast)
            .reduce(Expression::plus)
            .orElseThrow());
  }

  @Test
  void findsTheRareSideOfAJump() {
    Continuous loss = model.let(total(normal(0, 1)).above(6 * Math.sqrt(6)).times(1e9).plus(1));
    Estimate found = Integrals.byPoints(model.solved(Evidence.none(), loss), 1e-2, loss);
    Integrals.check(found, 1e-2, 1, 1 + 1e9 * Integrals.tail(6));
  }

  @Test
  void findsALikelihoodFarFromThePrior() {
    Continuous x = model.add(normal(0, 1));
    Evidence seen = Evidence.of(model.add(normal(x, 0.1)), 8);
    double sd = Math.sqrt(1.01);
    Integrals.check(
        Integrals.byPoints(model.solved(seen, x), 1e-3, x),
        1e-3,
        Integrals.bell(8 / sd) / sd,
        8 / 1.01);
  }

  @Test
  void givesTheSameDigitsOnOneThreadAndOnTwo() throws Exception {
    Continuous excess = model.let(max(total(exponential(1)).minus(12), 0));
    List<Estimate> found = new ArrayList<>();
    for (int threads = 1; threads <= 2; threads++) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      try {
        found.add(
            pool.submit(
                    () -> Integrals.byPoints(model.solved(Evidence.none(), excess), 1e-2, excess))
                .get());
      } finally {
        pool.shutdown();
      }
    }
    Integrals.check(
        found.get(0),
        1e-2,
        1,
        6 * Gamma.regularizedGammaQ(7, 12) - 12 * Gamma.regularizedGammaQ(6, 12));
    assertThat(found.get(1)).usingRecursiveComparison().isEqualTo(found.get(0));
  }
}
