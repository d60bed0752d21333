package dev.lff.inference;

import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Threads, interruption and time limits, on a model that is large enough to run in parallel. */
class HubControlTest {
  private final Model model = new Model();
  private final List<Continuous> coefficients =
      Stream.generate(() -> model.add(normal(0, 2))).limit(3).toList();

  HubControlTest() {
    Random random = new Random(1);
    for (int i = 0; i < 150; i++) {
      Expression score = Expression.constant(0);
      for (Continuous coefficient : coefficients) {
        score = score.plus(coefficient.times(random.nextGaussian()));
      }
      model.observe(bernoulli(Expression.invLogit(score)), random.nextInt(2));
    }
  }

  private double[] figures(int threads) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return pool.submit(
              () -> {
                Posterior posterior = model.infer(1e-5);
                ContinuousMarginal first = posterior.marginal(coefficients.get(0));
                double drawn = model.tree().sample(model.evidence(), 300, 1).row(299)[0];
                return new double[] {
                  posterior.logEvidence(),
                  posterior.errorEstimate(),
                  first.mean(),
                  first.standardDeviation(),
                  first.quantile(0.1),
                  drawn
                };
              })
          .join();
    } finally {
      pool.shutdown();
    }
  }

  @Test
  @Tag("slow")
  void anyNumberOfThreadsGivesTheSameBits() {
    assertThat(figures(4)).isEqualTo(figures(1));
  }

  @Test
  void anInterruptionBetweenPassesCancelsAndStaysSet() {
    JunctionTree tree =
        model.tree().withTolerance(1e-12).withProgress(done -> Thread.currentThread().interrupt());
    try {
      assertThatThrownBy(() -> tree.infer(model.evidence()))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  /** Which of the two happens depends on the machine. */
  @Test
  void noTimeGivesARoughAnswerThatSaysSoOrARefusal() {
    Posterior careful = model.infer(1e-5);
    Posterior rough;
    try {
      rough =
          model.tree().withTolerance(1e-12).withTimeLimit(Duration.ZERO).infer(model.evidence());
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal).hasMessageContaining("time limit");
      return;
    }
    assertThat(rough.converged()).isFalse();
    assertThat(rough.warnings()).anyMatch(warning -> warning.contains("time limit"));
    assertThat(rough.logEvidence())
        .isCloseTo(careful.logEvidence(), within(rough.errorEstimate() + 1e-5));
  }
}
