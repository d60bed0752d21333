package dev.lff.examples;

import static dev.lff.examples.PumpLine.PUMPS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.planning.Policy;
import dev.lff.planning.State;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Checks the plan against value iteration on a table. Bit k of a state says that pump k runs. */
class PumpLineTest {
  private static final int STATES = 1 << PUMPS.size();
  private static final double[] OPTIMAL = valueIteration();
  private static final Policy POLICY = PumpLine.plan();

  @Test
  void everyValueAndActionIsOptimal() {
    for (int state = 0; state < STATES; state++) {
      Map<Variable, Integer> point = new HashMap<>();
      for (int pump = 0; pump < PUMPS.size(); pump++) {
        point.put(PUMPS.get(pump), runs(state, pump) ? 1 : 0);
      }
      assertThat(POLICY.valueFunction().evaluate(point)).isCloseTo(OPTIMAL[state], within(1e-4));
      int action = PumpLine.MEND.indexOf(POLICY.action(State.of(point)));
      assertThat(actionValue(OPTIMAL, state, action)).isCloseTo(OPTIMAL[state], within(1e-4));
    }
  }

  @Test
  void aPumpsWorthIsTheMeanDifferenceThatItMakes() {
    Lff value = POLICY.valueFunction();
    for (int pump = 0; pump < PUMPS.size(); pump++) {
      double difference = 0;
      for (int state = 0; state < STATES; state++) {
        difference += runs(state, pump) ? OPTIMAL[state] : -OPTIMAL[state];
      }
      assertThat(PumpLine.worth(value, PUMPS.get(pump)))
          .isCloseTo(2 * difference / STATES, within(1e-4));
    }
    PumpLine.main(new String[0]);
  }

  private static double[] valueIteration() {
    double[] values = new double[STATES];
    for (int sweep = 0; sweep < 200; sweep++) {
      Arrays.setAll(
          values,
          state ->
              IntStream.rangeClosed(0, PUMPS.size())
                  .mapToDouble(action -> actionValue(values, state, action))
                  .max()
                  .orElseThrow());
    }
    return values;
  }

  private static double actionValue(double[] values, int state, int mended) {
    double expected = 0;
    for (int next = 0; next < STATES; next++) {
      double probability = 1;
      for (int pump = 0; pump < PUMPS.size(); pump++) {
        double survives = pump == 0 || runs(state, pump - 1) ? 0.95 : 0.65;
        double running = pump == mended ? 1 : runs(state, pump) ? survives : 0;
        probability *= runs(next, pump) ? running : 1 - running;
      }
      expected += probability * values[next];
    }
    return Integer.bitCount(state) - (mended < PUMPS.size() ? 0.5 : 0) + 0.9 * expected;
  }

  private static boolean runs(int state, int pump) {
    return (state >> pump & 1) == 1;
  }
}
