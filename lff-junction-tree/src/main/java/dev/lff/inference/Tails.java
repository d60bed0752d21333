package dev.lff.inference;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.refine.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The tails that a query holds to a relative error: each target's states, or its quantiles. */
final class Tails {
  private Tails() {}

  /** Returns the largest error of an answer that knows the error of each tail. */
  static double largestError(Query query, Answer answer) {
    return of(query).parallelStream().mapToDouble(tail -> tail.error(answer)).max().orElse(0);
  }

  static List<Tail> of(Query query) {
    List<Tail> tails = new ArrayList<>();
    for (Variable target : query.targets()) {
      if (target instanceof Discrete discrete) {
        IntStream.range(0, discrete.size()).forEach(state -> tails.add(new State(discrete, state)));
      } else {
        query
            .settings()
            .levels()
            .forEach(level -> tails.add(new Level((Continuous) target, level)));
      }
    }
    return tails;
  }

  /** Returns the warning for an answer whose tails are not held. */
  static String warning(Query query, Answer answer) {
    Tail worst = Collections.max(of(query), Comparator.comparingDouble(tail -> tail.error(answer)));
    double error = answer.tailError();
    return "not converged: "
        + worst.describe()
        + (error < 1
            ? " may be off by " + (int) Math.ceil(100 * error) + "% of itself, where 1% is allowed."
            : " is not known to any digit.");
  }

  /** One probability that is held. */
  sealed interface Tail {
    double error(Answer answer);

    String describe();
  }

  record State(Discrete target, int state) implements Tail {
    @Override
    public double error(Answer answer) {
      double p = Math.max(Settings.LEAST_HELD, answer.probabilities(target)[state]);
      return Math.min(answer.tailError(target, state), answer.error() / p);
    }

    @Override
    public String describe() {
      return "the probability of " + target + "=" + target.states().get(state);
    }
  }

  record Level(Continuous target, double level) implements Tail {
    @Override
    public double error(Answer answer) {
      return answer.tailError(target, level);
    }

    @Override
    public String describe() {
      return "the probability beyond the " + level + " quantile of " + target;
    }
  }
}
