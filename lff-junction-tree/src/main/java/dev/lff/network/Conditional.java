package dev.lff.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import java.util.List;

/**
 * The distribution of a variable given its parents. It is immutable data that holds no numerics,
 * and is most easily made by {@link Conditionals}.
 */
public sealed interface Conditional
    permits Conditional.Parametric,
        Conditional.Deterministic,
        Conditional.Truncated,
        Conditional.NoisyOr,
        Custom,
        Factored,
        Given,
        Mixture,
        ProbabilityTable {

  /** Returns the variables that this distribution depends on, each once, in the order named. */
  List<Variable> parents();

  /**
   * Checks that this can be the distribution of a variable: that it suits the variable's kind and
   * states, covers every case, and has no constant parameter that is invalid. {@link
   * Network.Builder#build} does so for every variable.
   *
   * @throws InvalidNetworkException if it cannot
   */
  default void checkFor(Variable variable) {
    ConditionalChecks.check(variable, this);
  }

  /**
   * Returns this distribution cut to {@code [lower, upper]} and renormalised. An infinite constant
   * leaves that side open.
   *
   * @throws IllegalArgumentException if this is a point mass or a distribution over named states
   */
  default Conditional truncated(Expression lower, Expression upper) {
    return new Truncated(this, lower, upper);
  }

  /** As {@link #truncated(Expression, Expression)}. */
  default Conditional truncated(double lower, Expression upper) {
    return truncated(Expression.constant(lower), upper);
  }

  /** As {@link #truncated(Expression, Expression)}. */
  default Conditional truncated(Expression lower, double upper) {
    return truncated(lower, Expression.constant(upper));
  }

  /** As {@link #truncated(Expression, Expression)}. */
  default Conditional truncated(double lower, double upper) {
    return truncated(Expression.constant(lower), Expression.constant(upper));
  }

  /** A member of a family, whose parameters may be any functions of the parents. */
  record Parametric(Family family, List<Expression> parameters) implements Conditional {
    /** Checks the number of parameters. */
    public Parametric {
      parameters = List.copyOf(parameters);
      family.checkCount(parameters.size());
    }

    @Override
    public List<Variable> parents() {
      return Expressions.variables(parameters);
    }
  }

  /** A point mass: the variable equals a function of its parents, or a number. */
  record Deterministic(Expression value) implements Conditional {
    @Override
    public List<Variable> parents() {
      return value.variables();
    }
  }

  /**
   * A distribution cut to inclusive bounds and renormalised. {@code inner} is always a {@link
   * Parametric} over numbers, and an absent bound is an infinite constant.
   */
  record Truncated(Conditional inner, Expression lower, Expression upper) implements Conditional {
    /** Checks that the distribution can be truncated. */
    public Truncated {
      checkArgument(
          inner instanceof Parametric parametric && !parametric.family().hasStates(),
          "only a continuous or count distribution can be truncated");
    }

    @Override
    public List<Variable> parents() {
      return Expressions.variables(Iterables.concat(inner.parents(), List.of(lower, upper)));
    }

    @Override
    public Conditional truncated(Expression from, Expression to) {
      return new Truncated(inner, Expression.max(lower, from), Expression.min(upper, to));
    }
  }

  /**
   * The noisy OR of Pearl (1988). The second of two states has probability {@code 1 - (1 - leak) *
   * product(1 - strength)}, over the causes that are in the second of their two states.
   */
  record NoisyOr(Expression leak, List<Discrete> causes, List<Expression> strengths)
      implements Conditional {
    /** Checks that the causes are distinct and binary, and that each has a strength. */
    public NoisyOr {
      causes = List.copyOf(causes);
      strengths = List.copyOf(strengths);
      checkArgument(
          causes.size() == strengths.size(),
          "noisy_or has %s causes but %s strengths",
          causes.size(),
          strengths.size());
      States.checkDistinct(causes);
      for (Discrete cause : causes) {
        checkArgument(
            cause.size() == 2,
            "a cause of noisy_or needs 2 states, but %s has %s",
            cause,
            cause.size());
      }
    }

    /** Returns this with one more cause, which alone has the effect with the given probability. */
    public NoisyOr cause(Discrete cause, Expression strength) {
      return new NoisyOr(
          leak,
          ImmutableList.<Discrete>builder().addAll(causes).add(cause).build(),
          ImmutableList.<Expression>builder().addAll(strengths).add(strength).build());
    }

    /** As {@link #cause(Discrete, Expression)}. */
    public NoisyOr cause(Discrete cause, double strength) {
      return cause(cause, Expression.constant(strength));
    }

    @Override
    public List<Variable> parents() {
      return Expressions.variables(Iterables.concat(causes, List.of(leak), strengths));
    }
  }
}
