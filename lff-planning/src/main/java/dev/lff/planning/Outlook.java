package dev.lff.planning;

import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * All that a Bellman backup needs of some states: each action's reward, and the expectation of
 * every factor one step later. It serves any value function over the same dictionary.
 */
final class Outlook {
  private final Dynamics dynamics;
  private final List<Factors> dictionary;
  private final int size;
  private final double[][] rewards;
  private final double[][] continuations;

  /** By variable, form of its transition, function and state. */
  private final double[][][][] expected;

  Outlook(Dynamics dynamics, List<Factors> dictionary, double[][] states) {
    this.dynamics = dynamics;
    this.dictionary = dictionary;
    size = states.length;
    rewards = dynamics.payoffs().rewards(states);
    continuations = dynamics.payoffs().continuations(states);
    expected = new double[dictionary.size()][][][];
    Arrays.setAll(expected, k -> integrate(k, states));
  }

  /** Keeps what another outlook of the same states has worked out. */
  Outlook(Outlook known, List<Factors> dictionary, double[][] states) {
    this.dictionary = dictionary;
    dynamics = known.dynamics;
    size = known.size;
    rewards = known.rewards;
    continuations = known.continuations;
    expected = new double[dictionary.size()][][][];
    for (int k = 0; k < expected.length; k++) {
      Factors factors = dictionary.get(k);
      expected[k] =
          factors.extendsOn(known.dictionary.get(k))
              ? Arrays.stream(known.expected[k]).map(factors::completed).toArray(double[][][]::new)
              : integrate(k, states);
    }
  }

  private double[][][] integrate(int variable, double[][] states) {
    Transition transition = dynamics.transitions().get(variable);
    return IntStream.range(0, transition.variants().forms().size())
        .mapToObj(form -> dictionary.get(variable).after(transition, form, states))
        .toArray(double[][][]::new);
  }

  /** Returns about how many numbers an outlook holds for each state. */
  static long numbersPerState(Dynamics dynamics, List<Factors> dictionary) {
    long numbers = 2L * dynamics.actions();
    for (int k = 0; k < dictionary.size(); k++) {
      numbers +=
          dictionary.get(k).size() * (1L + dynamics.transitions().get(k).variants().forms().size());
    }
    return numbers;
  }

  /** Returns the value of each action, by action and state. */
  double[][] actionValues(ValueFunction function) {
    double[][] values = expectations(function);
    for (int action = 0; action < values.length; action++) {
      Vectors.multiply(continuations[action], values[action]);
      Vectors.axpy(1, rewards[action], values[action]);
    }
    return values;
  }

  /** Returns the first action of the highest value in each state. */
  static int[] best(double[][] actionValues) {
    int[] best = new int[actionValues[0].length];
    for (int action = 1; action < actionValues.length; action++) {
      for (int i = 0; i < best.length; i++) {
        if (actionValues[action][i] > actionValues[best[i]][i]) {
          best[i] = action;
        }
      }
    }
    return best;
  }

  /**
   * Returns the function's expectation one step later, by action and state. Each term is found once
   * for the commonest forms, and again only for the actions that change one of its variables.
   */
  double[][] expectations(ValueFunction function) {
    double[][] sums = new double[dynamics.actions()][size];
    double[][][][] byAction = new double[sums.length][expected.length][][];
    for (int action = 0; action < sums.length; action++) {
      for (int k = 0; k < expected.length; k++) {
        byAction[action][k] = expected[k][form(k, action)];
      }
    }
    double[][][] commonest =
        Arrays.stream(expected).map(forms -> forms[0]).toArray(double[][][]::new);
    double[] shared = new double[size];
    PartialProducts products = new PartialProducts(commonest, size);
    double[] changed = new double[size];
    BitSet actions = new BitSet();
    for (int t = 0; t < function.terms().size(); t++) {
      Term term = function.terms().get(t);
      double weight = function.weight(t);
      double[] usual = products.start(term);
      Vectors.axpy(weight, usual, shared);
      actions.clear();
      term.factors()
          .forEach(
              factor ->
                  dynamics.transitions().get(factor.variable()).variants().addUnusual(actions));
      for (int action = actions.nextSetBit(0);
          action >= 0;
          action = actions.nextSetBit(action + 1)) {
        products.vary(byAction[action], changed);
        addDifference(weight, changed, usual, sums[action]);
      }
    }
    Arrays.stream(sums).forEach(sum -> Vectors.axpy(1, shared, sum));
    return sums;
  }

  private static void addDifference(double weight, double[] plus, double[] minus, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * (plus[i] - minus[i]);
    }
  }

  /** Returns each term's discounted expectation after an action for each state, a row a term. */
  double[] discountedTerms(List<Term> terms, int[] actions) {
    double[][][] chosen = new double[expected.length][][];
    for (int k = 0; k < chosen.length; k++) {
      chosen[k] = new double[expected[k][0].length][size];
      for (int i = 0; i < size; i++) {
        double[][] functions = expected[k][form(k, actions[i])];
        for (int j = 0; j < functions.length; j++) {
          chosen[k][j][i] = functions[j][i];
        }
      }
    }
    double[] scales = new double[size];
    Arrays.setAll(scales, i -> continuations[actions[i]][i]);
    return Matrices.scaleColumns(Term.matrix(terms, chosen, size), scales);
  }

  private int form(int variable, int action) {
    return dynamics.transitions().get(variable).variants().of(action);
  }

  /** Returns the rewards, with the 0 that follows an episode's end if there can be one. */
  DoubleStream payments() {
    boolean ends =
        Arrays.stream(continuations)
            .flatMapToDouble(Arrays::stream)
            .anyMatch(share -> share < dynamics.payoffs().discount());
    return DoubleStream.concat(
        Arrays.stream(rewards).flatMapToDouble(Arrays::stream),
        ends ? DoubleStream.of(0) : DoubleStream.empty());
  }
}
