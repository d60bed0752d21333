package dev.lff.inference.hostile;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.abs;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.ContinuousMarginal;
import dev.lff.inference.Posterior;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The log evidence and a summary of each marginal, by the variable's name.
 *
 * @param states the probabilities of named states
 * @param moments the mean and the standard deviation, which are NaN if they are not established
 */
public record Truth(double logEvidence, Map<String, double[]> states, Map<String, double[]> moments)
    implements Serializable {
  /** An error, and where it is. */
  public record Miss(double size, String place) {
    static final Miss NONE = new Miss(0, "");

    static Miss of(String what, double truth, double found, double scale) {
      double size = abs(found - truth) / scale;
      return new Miss(
          Double.isNaN(size) ? POSITIVE_INFINITY : size,
          String.format(Locale.ROOT, "%s is %.9g, not %.9g", what, truth, found));
    }

    Miss or(Miss other) {
      return other.size > size ? other : this;
    }
  }

  /** Returns what the engine says. */
  public static Truth of(Posterior posterior) {
    Truth found = new Truth(posterior.logEvidence(), new LinkedHashMap<>(), new LinkedHashMap<>());
    for (Variable variable : posterior.variables()) {
      if (variable instanceof Discrete discrete) {
        found.states.put(variable.name(), posterior.marginal(discrete).probabilities());
      } else {
        ContinuousMarginal marginal = posterior.marginal((Continuous) variable);
        found.moments.put(
            variable.name(), new double[] {marginal.mean(), marginal.standardDeviation()});
      }
    }
    return found;
  }

  /** Returns another answer's error in the measure of the tolerance, on the variables of both. */
  public Miss errorOf(Truth other) {
    Miss worst =
        Miss.of("log evidence", logEvidence, other.logEvidence, 1).or(stateError(other, false));
    for (var entry : moments.entrySet()) {
      double[] truth = entry.getValue();
      double[] found = other.moments.get(entry.getKey());
      for (int i = 0; i < 2 && found != null && !Double.isNaN(truth[1]); i++) {
        worst =
            worst.or(
                Miss.of(
                    entry.getKey() + (i == 0 ? ".mean" : ".sd"),
                    truth[i],
                    found[i],
                    truth[1] == 0 ? 1 : truth[1]));
      }
    }
    return worst;
  }

  /** Returns the largest error of a state's probability above 1e-15, as a share of itself. */
  Miss relativeErrorOf(Truth other) {
    return stateError(other, true);
  }

  /** Returns this without the moments of some variables. */
  Truth withoutMoments(Predicate<String> names) {
    Map<String, double[]> kept = new LinkedHashMap<>(moments);
    kept.keySet().removeIf(names);
    return new Truth(logEvidence, states, kept);
  }

  private Miss stateError(Truth other, boolean relative) {
    Miss worst = Miss.NONE;
    for (var entry : states.entrySet()) {
      double[] truth = entry.getValue();
      double[] found = other.states.get(entry.getKey());
      for (int i = 0; i < truth.length && found != null; i++) {
        if (!relative || truth[i] > 1e-15) {
          worst =
              worst.or(
                  Miss.of(
                      entry.getKey() + "[" + i + "]", truth[i], found[i], relative ? truth[i] : 1));
        }
      }
    }
    return worst;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("log evidence " + logEvidence);
    states.forEach((name, p) -> text.append("\n  " + name + " " + Arrays.toString(p)));
    moments.forEach((name, m) -> text.append("\n  " + name + " mean " + m[0] + ", sd " + m[1]));
    return text.toString();
  }
}
