package dev.lff.inference.internal.refine;

import static dev.lff.network.Conditionals.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.tree.Cost;
import dev.lff.inference.internal.tree.TreeCache;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** The clock of these tests moves a millisecond whenever the model's formula is evaluated. */
class SolverTest {
  private static final Continuous X = Variable.real("X");
  private static final Continuous Y = Variable.real("Y");
  private static final Continuous Z = Variable.real("Z");

  /** The millisecond at which a query must have ended, after its limit. */
  private static final long GRACE = 2000;

  private final AtomicLong millis = new AtomicLong();

  /** Given Z = 6, X is normal with the mean 2. */
  private Query query() {
    Expression slow =
        Expression.lambda(
            Y,
            y -> {
              millis.incrementAndGet();
              return y;
            });
    Network network =
        Network.builder().add(X, normal(0, 1)).add(Y, normal(X, 1)).add(Z, normal(slow, 1)).build();
    Settings settings = new Settings(1e-6, Duration.ofHours(1), done -> {});
    return new Query(network, Evidence.of(Z, 6), List.of(X), settings, new TreeCache());
  }

  private Solution solve(long limit, int slowdown) {
    millis.set(0);
    Deadline deadline =
        Deadline.after(Duration.ofMillis(limit), () -> 1_000_000L * slowdown * millis.get());
    Query query = query();
    return Solver.solve(query, new Budget(query, deadline), Double.POSITIVE_INFINITY).orElseThrow();
  }

  @Test
  void withTimeEnoughTheAnswerConverges() {
    Solution solution = solve(3_600_000, 1);
    assertThat(solution.errorEstimate()).isLessThan(1e-6);
    assertThat(solution.beliefs().get(X).mean()).isCloseTo(2, within(1e-6));
    assertThat(solution.warnings()).isEmpty();
  }

  @Test
  void withoutAFirstAnswerTheErrorSaysWhatToDo() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solve(0, 100))
        .withMessageContainingAll("before there was a first answer", "Raise the time limit");
    assertThat(100 * millis.get()).isLessThan(GRACE);
  }

  @Test
  void whereverTheLimitFallsTheAnswerIsInTimeAndHonest() {
    solve(3_600_000, 1);
    long whole = millis.get();
    int unconverged = 0;
    for (long limit = whole / 4; limit < whole; limit += whole / 16) {
      Solution solution = solve(limit, 1);
      assertThat(millis.get()).isLessThan(limit + GRACE);
      double error = Math.abs(solution.beliefs().get(X).mean() - 2);
      assertThat(error).isLessThan(solution.errorEstimate());
      if (solution.errorEstimate() > 1e-6) {
        unconverged++;
        assertThat(solution.warnings().get(0)).contains("not converged", "time limit");
      }
    }
    assertThat(unconverged).isPositive();
  }

  @Test
  void aCapOnTheWorkEndsTheSameWayOnEveryRun() {
    Query query = query();
    Plan plan = Solver.plan(query);
    assertThatThrownBy(() -> Solver.solve(query, plan, 1e3)).isInstanceOf(NoAnswer.class);
    Solution capped = Solver.solve(query, plan, 2e6).orElseThrow();
    assertThat(capped.warnings().get(0)).contains("not converged", "too much work");
    assertThat(capped.beliefs().get(X).mean()).isCloseTo(2, within(capped.errorEstimate()));
    assertThat(Solver.solve(query, 2e6).orElseThrow().logEvidence())
        .isEqualTo(capped.logEvidence());
    assertThat(Solver.solve(query, plan, 3e8).orElseThrow().errorEstimate()).isLessThan(1e-6);
  }

  @Test
  void theCostOfAPassIsKnownWithoutEvaluatingTheModel() {
    Cost cost = Solver.firstPassCost(query());
    assertThat(cost.widest()).containsExactlyInAnyOrder(X, Y);
    assertThat(cost.work()).isBetween(1e3, 1e6);
    assertThat(millis).hasValue(0);
  }
}
