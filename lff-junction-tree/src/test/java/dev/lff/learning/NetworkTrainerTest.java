package dev.lff.learning;

import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.categoricalLogit;
import static dev.lff.network.Conditionals.gamma;
import static dev.lff.network.Conditionals.mixture;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.inference.JunctionTree;
import dev.lff.inference.Posterior;
import dev.lff.inference.Samples;
import dev.lff.network.Conditional;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import dev.lff.regression.Dataset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NetworkTrainerTest {
  private static final Continuous X = Variable.real("X");
  private static final Continuous Y = Variable.real("Y");
  private static final Discrete A = Variable.discrete("A", "low", "mid", "high");
  private static final Discrete B = Variable.discrete("B", "no", "yes");
  private static final NetworkTrainer TRAINER = NetworkTrainer.builder().build();

  private static Dataset draw(Network network, int rows, long seed, double blank) {
    Samples samples = JunctionTree.compile(network).sample(Evidence.none(), rows, seed);
    Random random = new Random(seed);
    Dataset.Builder data = Dataset.builder();
    network
        .variables()
        .forEach(
            v ->
                data.add(
                    v,
                    Arrays.stream(samples.values(v))
                        .map(x -> random.nextDouble() < blank ? Double.NaN : x)
                        .toArray()));
    return data.build();
  }

  private static Network learn(Network truth, int rows, double blank) {
    return TRAINER.fit(draw(truth, rows, 1, blank), Structure.of(truth, List.of())).network();
  }

  /** Returns the mean log-likelihood that is lost on new rows. */
  private static double loss(Network truth, Network learned) {
    Samples samples = JunctionTree.compile(truth).sample(Evidence.none(), 300, 2);
    List<Evidence> rows =
        IntStream.range(0, samples.size())
            .mapToObj(
                row ->
                    Evidence.allOf(
                        truth.variables().stream()
                            .map(v -> finding(v, samples.values(v)[row]))
                            .toList()))
            .toList();
    ToDoubleFunction<Network> score =
        network ->
            Stats.meanOf(
                JunctionTree.compile(network).inferEach(rows, List.of(), Posterior::logEvidence));
    return score.applyAsDouble(truth) - score.applyAsDouble(learned);
  }

  private static Evidence finding(Variable variable, double value) {
    return variable instanceof Discrete discrete
        ? Evidence.of(discrete, discrete.states().get((int) value))
        : Evidence.of((Continuous) variable, value);
  }

  private static Network pair(Conditional child) {
    return Network.builder().add(X, normal(0, 1)).add(Y, child).build();
  }

  static Stream<Named<Network>> shapes() {
    return Stream.of(
        Named.of("a curved mean", pair(normal(Expression.sin(X.times(2)), 0.3))),
        Named.of("a changing spread", pair(normal(0, Expression.exp(X.times(0.7))))),
        Named.of("skew", pair(gamma(3, Expression.exp(X.times(0.3))))),
        Named.of("two modes", pair(mixture(0.5, normal(X.plus(3), 0.4), normal(X.negate(), 0.4)))),
        Named.of(
            "a discrete child",
            Network.builder()
                .add(X, normal(0, 1))
                .add(B, bernoulli(Expression.invLogit(X.pow(2).times(3).minus(2))))
                .build()));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  @Tag("slow")
  void aShapeIsRecovered(Network truth) {
    assertThat(loss(truth, learn(truth, 1500, 0))).isLessThan(0.1);
  }

  @Test
  @Tag("slow")
  void aLearnedDensityIntegratesToOneAndHasTails() {
    JunctionTree tree = JunctionTree.compile(learn(pair(normal(Expression.abs(X), 0.3)), 500, 0));
    for (double x : new double[] {-1, 0.2, 4}) {
      double parent = tree.infer(Evidence.of(X, x), List.of()).logEvidence();
      List<Evidence> line =
          IntStream.range(-200, 250).mapToObj(i -> Evidence.of(X, x).and(Y, 0.05 * i)).toList();
      List<Double> logs = tree.inferEach(line, List.of(), Posterior::logEvidence);
      assertThat(logs).allMatch(Double::isFinite);
      assertThat(logs.stream().mapToDouble(log -> 0.05 * Math.exp(log - parent)).sum())
          .isCloseTo(1, within(1e-6));
    }
  }

  @Test
  void countsGetThePriorAndDeclaredZerosStay() {
    Dataset data = Dataset.builder().add(A, 0, 0, 0, 1).build();
    Network open = TRAINER.fit(data, Structure.builder().add(A).build()).network();
    assertThat(prior(open))
        .containsExactly(new double[] {10 / 15.0, 4 / 15.0, 1 / 15.0}, within(1e-12));
    Network declared = Network.builder().add(A, table(List.of(), 0.5, 0.5, 0)).build();
    assertThat(prior(TRAINER.fit(data, Structure.of(declared, List.of())).network()))
        .containsExactly(new double[] {0.7, 0.3, 0}, within(1e-12));
  }

  private static double[] prior(Network network) {
    return JunctionTree.compile(network).infer(Evidence.none()).marginal(A).probabilities();
  }

  @Test
  void aFamilyFarLargerThanTheDataIsFactored() {
    Network.Builder truth = Network.builder();
    List<Discrete> parents =
        IntStream.range(0, 5)
            .mapToObj(
                k ->
                    Variable.discrete(
                        "P" + k, IntStream.range(0, 20).mapToObj(s -> "s" + s).toList()))
            .toList();
    parents.forEach(parent -> truth.add(parent, categoricalLogit(new double[20])));
    Expression score = parents.get(0).above(9.5).times(5).minus(2.5);
    Network network =
        truth
            .add(
                B,
                bernoulli(
                    Expression.invLogit(
                        parents.stream()
                            .<Expression>map(p -> p.times(1e-9))
                            .reduce(score, Expression::plus))))
            .build();
    Network learned = learn(network, 1000, 0);
    assertThat(learned.parents(B)).containsExactly(parents.get(0));
    assertThat(loss(network, learned)).isLessThan(0.12);
  }

  @Test
  void gapsThatDependOnWhatIsSeenLeaveNoBias() {
    Dataset full = draw(pair(normal(X.times(2), 1)), 2000, 1, 0);
    double[] xs = full.values("X");
    double[] ys = full.values("Y");
    Arrays.setAll(xs, row -> ys[row] > 0 && row % 4 > 0 ? Double.NaN : xs[row]);
    Dataset gappy = Dataset.builder().add(X, xs).add(Y, ys).build();
    Network learned = TRAINER.fit(gappy, Structure.builder().arc("X", "Y").build()).network();
    // The complete rows alone have a mean of -0.43.
    assertThat(JunctionTree.compile(learned).infer(Evidence.none()).marginal(X).mean())
        .isCloseTo(0, within(0.08));
  }

  @Test
  void aWrittenConditionalStaysAndNeedsNoColumn() {
    Conditional written = bernoulli(Expression.invLogit(X));
    Network learned =
        TRAINER
            .fit(
                draw(pair(normal(X, 1)), 200, 1, 0),
                Structure.builder().arc("X", "Y").add(B, written).build())
            .network();
    assertThat(learned.conditional(B)).isEqualTo(written);
    assertThat(learned.parents(Y)).containsExactly(X);
  }

  @Test
  @Tag("slow")
  void theResultDoesNotDependOnTheThreads() throws Exception {
    Network truth = pair(normal(Expression.abs(X), 0.3));
    Network alone = new ForkJoinPool(1).submit(() -> learn(truth, 600, 0.2)).get();
    Network together = new ForkJoinPool(4).submit(() -> learn(truth, 600, 0.2)).get();
    assertThat(together.conditional(Y)).isEqualTo(alone.conditional(Y));
  }

  @Test
  void faultsAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Structure.builder().arc("X", "Y").arc("Y", "X").build())
        .withMessageContaining("cycle");
    Dataset data = Dataset.builder().add("Heat", 1, 2).add("Empty", Double.NaN, Double.NaN).build();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TRAINER.fit(data, Structure.builder().add("Haet").build()))
        .withMessageContaining("Heat");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TRAINER.fit(data, Structure.builder().arc("Heat", "Empty").build()))
        .withMessageContaining("Empty");
  }
}
