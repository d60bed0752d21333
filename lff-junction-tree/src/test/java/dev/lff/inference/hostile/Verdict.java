package dev.lff.inference.hostile;

import static java.lang.Double.NaN;

import dev.lff.inference.ImpossibleEvidenceException;
import dev.lff.inference.Posterior;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * How the engine did on one case, at its default tolerance.
 *
 * @param error the true error, in the measure of the tolerance
 * @param details where the errors are, and what the engine gave
 */
public record Verdict(
    Set<Fault> faults, double seconds, double estimate, double error, String details) {
  static final double TOLERANCE = 1e-4;

  /** Tails are held to 1% of themselves, and the oracle has them to a tenth of that. */
  static final double TAIL_TOLERANCE = 0.011;

  /** What can go wrong. */
  public enum Fault {
    CRASHED,
    CALLED_IMPOSSIBLE,
    /** Converged, with an error above three tolerances. */
    WRONG,
    /** Converged, with a small probability that is off by more than 1%. */
    WRONG_TAIL,
    NOT_CONVERGED,
    /** Not converged, with an estimate below the error. */
    UNCOVERED,
    PROPERTY_BROKEN
  }

  /** Asks the engine, compares with the truth, and tries some properties on a converged answer. */
  public static Verdict of(
      HostileCase hostile, Duration timeLimit, boolean quantiles, Set<Invariance> properties) {
    long start = System.nanoTime();
    Posterior posterior;
    Truth found;
    try {
      posterior = hostile.question().ask(timeLimit);
      found = Truth.of(posterior);
      for (String name : found.moments().keySet()) {
        hostile
            .question()
            .levels()
            .forEach(posterior.marginal(hostile.question().network().continuous(name))::quantile);
      }
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      Fault fault =
          e instanceof ImpossibleEvidenceException ? Fault.CALLED_IMPOSSIBLE : Fault.CRASHED;
      return new Verdict(
          EnumSet.of(fault), (System.nanoTime() - start) / 1e9, NaN, NaN, describe(e));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    Set<Fault> faults = EnumSet.noneOf(Fault.class);
    Truth.Miss error = hostile.errorOf(found);
    List<String> details = new ArrayList<>(List.of(error.place(), "gave: " + found));
    details.addAll(posterior.warnings());
    if (!posterior.converged()) {
      faults.add(Fault.NOT_CONVERGED);
      if (error.size() > posterior.errorEstimate() + Oracle.AGREEMENT) {
        faults.add(Fault.UNCOVERED);
      }
    } else if (error.size() > 3 * TOLERANCE) {
      faults.add(Fault.WRONG);
    } else {
      Truth.Miss tail = hostile.solution().truth().relativeErrorOf(found);
      tail = quantiles ? tail.or(Quantiles.errorOf(hostile, posterior, TAIL_TOLERANCE)) : tail;
      if (tail.size() > TAIL_TOLERANCE) {
        faults.add(Fault.WRONG_TAIL);
        details.set(0, tail.place());
      }
      for (Invariance property : properties) {
        property
            .breach(hostile, found, timeLimit)
            .ifPresent(
                breach -> {
                  faults.add(Fault.PROPERTY_BROKEN);
                  details.add(property + ": " + breach);
                });
      }
    }
    return new Verdict(
        faults, seconds, posterior.errorEstimate(), error.size(), String.join("\n", details));
  }

  static String describe(Throwable thrown) {
    return thrown
        + Arrays.stream(thrown.getStackTrace())
            .limit(4)
            .map(frame -> "\n  at " + frame)
            .collect(Collectors.joining());
  }

  /** Returns whether the answer, if there was one, claimed the tolerance. */
  public boolean converged() {
    return Collections.disjoint(
        faults, EnumSet.of(Fault.CRASHED, Fault.CALLED_IMPOSSIBLE, Fault.NOT_CONVERGED));
  }

  /** Returns a line with the verdict, then the case, then what the engine gave. */
  public String report(long seed, HostileCase hostile) {
    return String.format(
        Locale.ROOT,
        "seed %d %s %.2f s, estimate %.1e, error %.1e\n%s\n%s\n",
        seed,
        faults,
        seconds,
        estimate,
        error,
        hostile,
        details);
  }
}
