package dev.lff.planning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Interval;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import dev.lff.network.InvalidNetworkException;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable factored Markov decision process. At each step an action is chosen, a reward is paid
 * on the state and the action, and each state variable takes its next value, independently of the
 * others' next values. The aim is the largest expected sum of discounted rewards.
 */
public final class DecisionProcess {
  private static final int MOST_VARIABLES = 1000;
  private static final int MOST_VALUES = 1000;

  private final double discount;
  private final Discrete action;
  private final Network start;
  private final Map<Variable, Conditional> transitions;
  private final Expression reward;
  private final Expression ending;
  private final Dynamics dynamics;

  private DecisionProcess(Builder builder, Discrete action, Expression reward) {
    this.action = action;
    this.reward = reward;
    discount = builder.discount;
    ending = builder.ending;
    transitions = ImmutableMap.copyOf(builder.transitions);
    start = builder.start.build();
    check();
    dynamics =
        new Dynamics(
            start,
            action,
            transitions,
            new Payoffs(start.variables(), action, reward, ending, discount));
  }

  /** Returns an empty builder. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns a state variable one step later: its name with a prime. Messages use it, and it is the
   * child of a transition that is {@link dev.lff.network.Factored}.
   */
  public static Variable next(Variable variable) {
    String name = variable.name() + "'";
    return variable instanceof Discrete discrete
        ? Variable.discrete(name, discrete.states())
        : Variable.real(name);
  }

  static double checkDiscount(double discount) {
    checkArgument(
        discount >= 0 && discount < 1,
        "the discount must be at least 0 and below 1, so that values are finite, but is %s",
        discount);
    return discount;
  }

  private void check() {
    List<Variable> present = new ArrayList<>(variables());
    checkArgument(!present.isEmpty(), "a decision process needs a state variable");
    checkArgument(
        present.size() <= MOST_VARIABLES,
        "there are %s state variables, and the limit is %s",
        present.size(),
        MOST_VARIABLES);
    present.add(action);
    Set<String> names = new HashSet<>();
    for (Variable variable : present) {
      if (!names.add(variable.name()) || !names.add(next(variable).name())) {
        throw new InvalidNetworkException(variable, "the name " + variable + " is used twice");
      }
      if (variable instanceof Discrete discrete && discrete.size() > MOST_VALUES) {
        throw new InvalidNetworkException(
            variable,
            "%s has %s values, and the limit is %s"
                .formatted(variable, discrete.size(), MOST_VALUES));
      }
    }
    Set<Variable> known = Set.copyOf(present);
    transitions.forEach(
        (variable, transition) -> {
          transition.checkFor(next(variable));
          checkNames(next(variable), transition.parents(), known);
        });
    checkNames(Variable.real("the reward"), reward.variables(), known);
    checkNames(Variable.real("the ending"), ending.variables(), known);
  }

  private static void checkNames(Variable user, List<Variable> used, Set<Variable> known) {
    for (Variable variable : used) {
      if (!known.contains(variable)) {
        throw new InvalidNetworkException(
            user,
            "%s depends on %s, which is neither a state variable before the step nor the action"
                .formatted(user, variable));
      }
    }
  }

  /** Returns the factor, from 0 to below 1, by which each step lessens the worth of a reward. */
  public double discount() {
    return discount;
  }

  /** Returns the variable whose states are the actions. */
  public Discrete action() {
    return action;
  }

  /** Returns the state variables, in the order in which they were added. */
  public List<Variable> variables() {
    return start.variables();
  }

  /** Returns the distribution of an episode's first state. */
  public Network start() {
    return start;
  }

  /** Returns the distribution of a state variable's next value, given the state and the action. */
  public Conditional transition(Variable variable) {
    Conditional transition = transitions.get(variable);
    checkArgument(transition != null, "the process has no state variable %s", variable);
    return transition;
  }

  /** Returns the reward, in terms of the state and the action before a step. */
  public Expression reward() {
    return reward;
  }

  /** Returns the probability that a step is an episode's last, in the same terms. */
  public Expression ending() {
    return ending;
  }

  /** Returns the bounds within which a numeric state variable lies after any step. */
  public Interval domain(Continuous variable) {
    Span span = dynamics.spans().get(dynamics.position(variable));
    return new Interval(span.lower(), span.upper());
  }

  /**
   * Returns the expectation of a function of the next state, with no discount and no ending.
   *
   * <p>The next values are independent, so a term's expectation is the product of one expectation
   * for each variable. For d variables, m terms and M basis functions this takes O(d m M), beside
   * one sum or one-dimensional quadrature a variable. The relative error is about 1e-8 for smooth
   * bases, and 1e-5 for those with kinks.
   *
   * @param function of some or all state variables, under their own names, on bases that cover
   *     their {@linkplain #domain domains}
   * @throws IllegalArgumentException if it is not, or if a transition is invalid in this state
   */
  public double expectation(Lff function, State state, String action) {
    ValueFunction sum = ValueFunction.of(function, dynamics);
    Outlook outlook = new Outlook(dynamics, sum.dictionary(), new double[][] {dynamics.row(state)});
    return outlook.expectations(sum)[this.action.indexOf(action)][0];
  }

  Dynamics dynamics() {
    return dynamics;
  }

  @Override
  public String toString() {
    return "Decision process of "
        + variables().size()
        + " variables and "
        + action.size()
        + " actions";
  }

  /** Collects the parts of a process, in any order. It is not safe to share between threads. */
  public static final class Builder {
    private final Network.Builder start = Network.builder();
    private final Map<Variable, Conditional> transitions = new LinkedHashMap<>();
    private double discount = Double.NaN;
    private @Nullable Discrete action;
    private @Nullable Expression reward;
    private Expression ending = Expression.constant(0);

    private Builder() {}

    /** Sets the discount, which must be at least 0 and below 1. */
    public Builder discount(double discount) {
      this.discount = checkDiscount(discount);
      return this;
    }

    /** Sets the variable whose states are the actions, of which there may be up to 1,000. */
    public Builder action(Discrete action) {
      this.action = action;
      return this;
    }

    /**
     * Adds a state variable, of which there may be up to 1,000.
     *
     * @param start its distribution when an episode starts, which may name other state variables
     * @param transition the distribution of its next value, which may name the action and any state
     *     variable before the step; for a number it must be bounded or truncated
     */
    public Builder add(Variable variable, Conditional start, Conditional transition) {
      this.start.add(variable, start);
      transitions.put(variable, transition);
      return this;
    }

    /** Sets the reward, in terms of the state and the action before a step. */
    public Builder reward(Expression reward) {
      this.reward = reward;
      return this;
    }

    /**
     * Sets the probability that a step is an episode's last, in terms of the state and the action
     * before it. That step's reward is still paid. By default no episode ends.
     */
    public Builder ending(Expression probability) {
      this.ending = probability;
      return this;
    }

    /**
     * Returns the process.
     *
     * @throws InvalidNetworkException if a variable's definition is at fault, as when it is
     *     unbounded
     * @throws IllegalArgumentException if a part is missing
     */
    public DecisionProcess build() {
      checkArgument(!Double.isNaN(discount), "a decision process needs a discount");
      checkArgument(action != null, "a decision process needs an action");
      checkArgument(reward != null, "a decision process needs a reward");
      return new DecisionProcess(this, action, reward);
    }
  }
}
