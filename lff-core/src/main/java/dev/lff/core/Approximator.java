package dev.lff.core;

import com.google.common.primitives.Doubles;
import dev.lff.core.internal.train.Cross;
import dev.lff.core.internal.train.Products;
import dev.lff.core.internal.train.TermSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;

/**
 * Approximates a lambda: sweeps a {@link Cross} until it passes a {@link Check}, writes the train
 * as terms, and checks those at points that played no part in either.
 */
final class Approximator {
  /** The most terms in a result. */
  private static final int MAX_TERMS = 10_000;

  /** No sweep starts after this many calls of the lambda. */
  private static final long MAX_CALLS = 10_000_000;

  private static final int MAX_SWEEPS = 24;

  /** The highest rank between two variables, and between more, where a core has r² lines. */
  private static final int MAX_MATRIX_RANK = 400;

  private static final int MAX_RANK = 48;

  /** Sweeps in a row that may fail to halve the error while nothing else gives hope. */
  private static final int MAX_STALLS = 3;

  // Shares of the tolerance. The errors are nearly orthogonal, which leaves room for the check's
  // own.
  private static final double CROSS_SHARE = 0.25;
  private static final double TERMS_SHARE = 0.6;
  private static final double FREQUENCY_SHARE = 0.2;

  /** No further sweep helps once the largest basis leaves this many times the goal unresolved. */
  private static final double HOPELESS = 100;

  private static final long SEED = 1;

  private final List<Line> lines;
  private final Target target;
  private final DoubleConsumer progress;
  private final SplittableRandom random = new SplittableRandom(SEED);

  private record Attempt(Interpolant interpolant, double error) {}

  /** Prepares for a function of at least one variable. */
  Approximator(List<Line> lines, ToDoubleFunction<double[]> function, DoubleConsumer progress) {
    this.lines = lines;
    target = new Target(lines, function);
    this.progress = progress;
  }

  /** Returns a function within a relative tolerance, or the closest found. */
  Outcome run(double tolerance, int maxTerms) {
    Attempt attempt = interpolate(CROSS_SHARE * tolerance);
    // Terms that are more exact than the train would only be more.
    double reachable = Math.max(tolerance, Math.min(1.5 * attempt.error(), 0.5));
    int cap = Math.min(maxTerms, MAX_TERMS);
    Products terms =
        TermSearch.of(
            attempt.interpolant().train(),
            TERMS_SHARE * reachable,
            cap,
            done -> progress.accept(0.5 + 0.45 * done));
    Lff function = assemble(attempt.interpolant(), terms, FREQUENCY_SHARE * reachable);
    double measured = new Check(lines, target, random).error(function);
    String remedy =
        terms.error <= TERMS_SHARE * reachable
            ? Outcome.diagnose(lines)
            : maxTerms < MAX_TERMS
                ? "allow more terms"
                : "the function needs too many terms for this tolerance";
    progress.accept(1);
    return new Outcome(function, Doubles.max(measured, terms.error, attempt.error()), remedy);
  }

  private Attempt interpolate(double goal) {
    Cross cross =
        new Cross(
            lines.size(),
            new LineSampler(lines, target),
            lines.size() == 2 ? MAX_MATRIX_RANK : MAX_RANK,
            random);
    Check first = new Check(lines, target, random);
    double[] zero = new double[first.points.length];
    List<double[]> hints = first.worst(zero);
    double threshold = goal / (4 * lines.size());
    Attempt best = null;
    int stalls = 0;
    for (int sweep = 1; ; sweep++) {
      int ranks = cross.rankSum();
      Interpolant interpolant = new Interpolant(cross.sweep(hints, threshold), lines);
      Check check = new Check(lines, target, random);
      double[] values = interpolant.evaluate(check.points);
      double unresolved = Line.mostUnresolved(lines);
      // Random points can miss a narrow singularity that the coefficients show.
      double error = Math.max(check.error(values), unresolved);
      boolean missedAll = error == 0 && first.error(interpolant.evaluate(first.points)) > goal;
      error = missedAll ? 1 : error;
      boolean growing = cross.rankSum() > 1.1 * ranks && unresolved == 0;
      boolean stalled = best != null && error > best.error() / 2 && !growing;
      stalls = stalled ? stalls + 1 : 0;
      best = best == null || error <= best.error() ? new Attempt(interpolant, error) : best;
      double spent = Math.max((double) sweep / MAX_SWEEPS, (double) target.calls() / MAX_CALLS);
      progress.accept(0.5 * Math.min(1, spent));
      boolean hopeless = unresolved > HOPELESS * goal;
      if (error <= goal
          || hopeless
          || spent >= 1
          || stalls > (unresolved > goal ? 0 : MAX_STALLS)) {
        return best;
      }
      hints = missedAll ? hints : check.worst(values);
      threshold /= growing ? 1 : 8;
      if (stalled) {
        lines.forEach(Line::refine);
      }
    }
  }

  /** Builds the function, without the highest frequencies that a relative error can pay for. */
  private static Lff assemble(Interpolant interpolant, Products terms, double allowance) {
    List<Axis> axes = new ArrayList<>();
    List<double[]> coefficients = new ArrayList<>();
    for (int k = 0; k < terms.factors.size(); k++) {
      Axis axis = interpolant.nodes().get(k).axis;
      axes.add(axis);
      coefficients.add(Orthonormal.from(axis.basis(), terms.factors.get(k)));
    }
    double[] weights =
        Arrays.stream(terms.weights).map(w -> Math.scalb(w, interpolant.exponent())).toArray();
    Lff function = Lff.of(axes, weights, coefficients);
    int[] sizes = interpolant.train().leadingSizes(allowance);
    for (int k = 0; k < sizes.length; k++) {
      if (axes.get(k).basis() instanceof SpectralBasis) {
        function = function.lowPass(axes.get(k).variable(), sizes[k]);
      }
    }
    return function;
  }
}
