package dev.lff.inference.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Axis;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random products of tables, against the enumeration of all their states. */
class SweepsTest {
  private static final List<Discrete> VARIABLES =
      IntStream.range(0, 6)
          .mapToObj(i -> Variable.discrete("X" + i, List.of("a", "b", "c").subList(0, 2 + i % 2)))
          .toList();

  private final List<Scaled> factors = new ArrayList<>();
  private final List<List<Variable>> scopes = new ArrayList<>();
  private List<Map<Variable, Integer>> states = List.of(Map.of());

  static IntStream seeds() {
    return IntStream.range(0, 25);
  }

  private JoinTree draw(int seed) {
    Random random = new Random(seed);
    for (int f = 0; f <= seed % 8; f++) {
      List<Discrete> scope = new ArrayList<>(VARIABLES);
      Collections.shuffle(scope, random);
      List<Axis> axes = scope.subList(0, random.nextInt(4)).stream().map(Axis::of).toList();
      int cells = axes.stream().mapToInt(Axis::size).reduce(1, Math::multiplyExact);
      factors.add(new Scaled(Lff.ofTable(axes, random.doubles(cells).toArray()), 0));
      scopes.add(factors.get(f).function().variables());
    }
    for (Variable variable : scopes.stream().flatMap(List::stream).distinct().toList()) {
      List<Map<Variable, Integer>> longer = new ArrayList<>();
      for (Map<Variable, Integer> known : states) {
        for (int state = 0; state < ((Discrete) variable).size(); state++) {
          longer.add(new HashMap<>(known));
          longer.get(longer.size() - 1).put(variable, state);
        }
      }
      states = longer;
    }
    return Planner.attempt(scopes, v -> ((Discrete) v).size(), seed);
  }

  private static double at(Lff table, Map<Variable, Integer> state) {
    int cell = 0;
    for (Axis axis : table.axes()) {
      cell = cell * axis.size() + state.get(axis.variable());
    }
    return table.table()[cell];
  }

  private double product(Map<Variable, Integer> state) {
    return factors.stream().mapToDouble(f -> at(f.function(), state)).reduce(1, (a, b) -> a * b);
  }

  private double mass(Predicate<Map<Variable, Integer>> event) {
    return states.stream().filter(event).mapToDouble(this::product).sum();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theRootIsTheSumAndMarginalsAreItsShares(int seed) {
    Propagation propagation = new Propagation(draw(seed), factors);
    double total = mass(state -> true);
    assertThat(propagation.logIntegral()).isCloseTo(Math.log(total), within(1e-12));
    List<Request.Marginal> requests =
        states.get(0).keySet().stream().map(Request.Marginal::new).toList();
    Map<Request, Lff> answers = propagation.answer(requests);
    for (Request.Marginal request : requests) {
      Lff marginal = answers.get(request);
      assertThat(marginal.table()[1] / marginal.integral())
          .isCloseTo(mass(state -> state.get(request.variable()) == 1) / total, within(1e-12));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aFactorTimesTheRestIsTheJointOnItsScope(int seed) {
    Propagation propagation = new Propagation(draw(seed), factors);
    List<Request.Without> requests =
        IntStream.range(0, factors.size())
            .mapToObj(f -> new Request.Without(f, Set.copyOf(scopes.get(f))))
            .toList();
    Map<Request, Lff> rests = propagation.answer(requests);
    Map<Variable, Integer> point = states.get(states.size() / 3);
    for (Request.Without request : requests) {
      Lff joint = propagation.factor(request.factor()).times(rests.get(request));
      double expected =
          mass(state -> request.keep().stream().allMatch(v -> state.get(v).equals(point.get(v))));
      assertThat(at(joint, point) / joint.integral())
          .isCloseTo(expected / mass(state -> true), within(1e-12));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void maximisingFindsTheLargestProduct(int seed) {
    draw(seed);
    double largest = states.stream().mapToDouble(this::product).max().orElseThrow();
    MaxProduct.Peak peak = MaxProduct.of(factors, cost -> {});
    assertThat(peak.logValue()).isCloseTo(Math.log(largest), within(1e-12));
    assertThat(product(peak.states())).isEqualTo(largest);
  }
}
