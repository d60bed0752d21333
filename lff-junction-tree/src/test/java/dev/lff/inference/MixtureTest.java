package dev.lff.inference;

import static dev.lff.network.Conditionals.mixture;
import static dev.lff.network.Conditionals.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixtureTest {
  private static final Continuous X = Variable.real("X");
  private static final Continuous Y = Variable.real("Y");
  private static final Continuous Z = Variable.real("Z");
  private static final Network GATED =
      Network.builder()
          .add(X, normal(0, 1))
          .add(Y, mixture(Expression.invLogit(X.times(3)), normal(X.plus(2), 0.5), normal(-1, 0.8)))
          .build();

  private static double density(double x, double mean, double sd) {
    return Math.exp(-0.5 * Math.pow((x - mean) / sd, 2)) / (sd * Math.sqrt(2 * Math.PI));
  }

  private static double moment(int order, double y) {
    return IntStream.rangeClosed(-900, 900)
        .mapToDouble(
            i -> {
              double x = 0.01 * i;
              double share = 1 / (1 + Math.exp(-3 * x));
              return 0.01
                  * Math.pow(x, order)
                  * density(x, 0, 1)
                  * (share * density(y, x + 2, 0.5) + (1 - share) * density(y, -1, 0.8));
            })
        .sum();
  }

  @ParameterizedTest
  @ValueSource(doubles = {-4, 0.7, 3})
  void theParentOfAnObservedMixtureMatchesQuadrature(double y) {
    Posterior posterior = JunctionTree.compile(GATED).infer(Evidence.of(Y, y));
    assertThat(posterior.converged()).isTrue();
    assertThat(posterior.logEvidence()).isCloseTo(Math.log(moment(0, y)), within(1e-4));
    assertThat(posterior.marginal(X).mean()).isCloseTo(moment(1, y) / moment(0, y), within(1e-4));
  }

  @Test
  void drawsHaveTheMeanOfTheMarginal() {
    JunctionTree tree = JunctionTree.compile(GATED);
    assertThat(Stats.meanOf(tree.sample(Evidence.none(), 20_000, 1).values(Y)))
        .isCloseTo(tree.infer(Evidence.none()).marginal(Y).mean(), within(0.05));
  }

  @Test
  void aShareOutsideTheUnitIntervalIsRefused() {
    Network network =
        Network.builder()
            .add(X, normal(0, 1))
            .add(Y, mixture(X, normal(0, 1), normal(1, 1)))
            .build();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> JunctionTree.compile(network).infer(Evidence.none()))
        .withMessageContaining("must be from 0 to 1");
  }

  /** Returns a tree of 2^depth leaves whose gates take the parents in turn. */
  private static Conditional tree(List<Continuous> parents, int depth, double level) {
    return depth == 0
        ? normal(X.times(0.4).plus(level), 0.7)
        : mixture(
            Expression.invLogit(parents.get(depth % parents.size()).minus(level).times(2)),
            tree(parents, depth - 1, level + 0.2 * depth),
            tree(parents, depth - 1, level - 0.2 * depth));
  }

  @Test
  @Tag("slow")
  void rowsThatShareWorkGetTheAnswersOfSingleQueries() {
    Continuous w = Variable.real("W");
    Continuous seen = Variable.real("Seen");
    Network network =
        Network.builder()
            .add(X, normal(0, 1))
            .add(Y, tree(List.of(X), 3, 0))
            .add(Z, tree(List.of(X, Y), 4, 0))
            .add(w, tree(List.of(X, Y, Z), 4, 0))
            .add(seen, tree(List.of(X, Y, Z, w), 4, 0))
            .build();
    // The last value lies where no shared grid reaches.
    List<Evidence> rows =
        DoubleStream.concat(IntStream.range(-30, 30).mapToDouble(i -> 0.1 * i), DoubleStream.of(14))
            .mapToObj(value -> Evidence.of(seen, value))
            .toList();
    JunctionTree tree = JunctionTree.compile(network);
    List<Posterior> together = tree.inferEach(rows, List.of(X), posterior -> posterior);
    for (int row : new int[] {0, 33, 60}) {
      Posterior alone = tree.infer(rows.get(row), List.of(X));
      assertThat(together.get(row).converged()).isTrue();
      assertThat(together.get(row).logEvidence()).isCloseTo(alone.logEvidence(), within(1e-4));
      assertThat(together.get(row).marginal(X).mean())
          .isCloseTo(alone.marginal(X).mean(), within(1e-4));
    }
    assertThat(together.get(33).errorEstimate())
        .as("an estimate from shared grids")
        .isNotEqualTo(tree.infer(rows.get(33), List.of(X)).errorEstimate());
  }
}
