package dev.lff.planning;

import dev.lff.core.internal.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Episodes that run in step with each other, so that a policy can decide for all at once. */
final class Episodes {
  private final DecisionProcess process;
  private final Dynamics dynamics;
  private final Rule rule;
  private final RandomGenerator random;
  private final double[][] states;
  private final double[] returns;
  private int[] running;

  Episodes(DecisionProcess process, Rule rule, int count, RandomGenerator random) {
    this.process = process;
    this.rule = rule;
    this.random = random;
    dynamics = process.dynamics();
    states = new double[count][];
    returns = new double[count];
    running = IntStream.range(0, count).toArray();
  }

  void run(int steps, Thread caller) {
    Arrays.setAll(states, episode -> dynamics.drawStart(random));
    double worth = 1;
    for (int step = 0; step < steps && running.length > 0; step++) {
      Parallel.checkInterrupt(caller);
      step(worth);
      worth *= process.discount();
    }
  }

  private void step(double worth) {
    int[] actions =
        choose(
            Arrays.stream(running).mapToObj(episode -> dynamics.state(states[episode])).toList());
    IntStream.Builder goOn = IntStream.builder();
    for (int i = 0; i < running.length; i++) {
      double[] state = states[running[i]];
      returns[running[i]] += worth * dynamics.payoffs().reward(state, actions[i]);
      if (random.nextDouble() >= dynamics.payoffs().ending(state, actions[i])) {
        states[running[i]] = dynamics.drawNext(state, actions[i], random);
        goOn.add(running[i]);
      }
    }
    running = goOn.build().toArray();
  }

  private int[] choose(List<State> present) {
    Stream<String> names =
        rule instanceof Policy policy
            ? policy.actions(present)
            : present.stream().map(rule::action);
    return names.mapToInt(process.action()::indexOf).toArray();
  }

  double[] returns() {
    return returns;
  }

  int ended() {
    return returns.length - running.length;
  }
}
