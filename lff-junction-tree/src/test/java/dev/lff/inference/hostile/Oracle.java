package dev.lff.inference.hostile;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/** Answers a question by quadrature that shares no code with the engine, and checks itself. */
record Oracle(Model model, Map<Variable, Observation> evidence) {
  /** How near two resolutions must be, in the measure of the tolerance. */
  static final double AGREEMENT = 2e-6;

  /** The values of a variable on one side of a bound, for a probability of about {@code size}. */
  record Tail(Variable variable, double bound, boolean upper, double size) {}

  /** Returns the answer if two resolutions agree on it. Moments on which they differ are NaN. */
  Optional<Truth> truth(List<Variable> targets) {
    try {
      Truth rough =
          pass(targets, Pass.Resolution.ROUGH, new Truth(NEGATIVE_INFINITY, Map.of(), Map.of()));
      if (!(abs(rough.logEvidence()) < 200)) {
        return Optional.empty();
      }
      Truth fine = pass(targets, Pass.Resolution.FINE, rough);
      Truth finer = pass(targets, Pass.Resolution.FINER, fine);
      finer.moments().replaceAll((name, m) -> agreed(fine.moments().getOrDefault(name, m), m));
      Truth rest = finer.withoutMoments(name -> true);
      boolean agree =
          rest.errorOf(fine).size() < AGREEMENT && rest.relativeErrorOf(fine).size() < 1e-4;
      return agree ? Optional.of(finer) : Optional.empty();
    } catch (Pass.Unresolved e) {
      return Optional.empty();
    }
  }

  /** Returns the tails' posterior probabilities, or nothing if they cannot be had. */
  Optional<double[]> probabilities(
      List<Tail> tails, double logEvidence, Pass.Resolution resolution) {
    double total = exp(logEvidence);
    List<Pass.Statistic> statistics = new ArrayList<>(List.of(probability(v -> 1, total)));
    List<ToDoubleFunction<double[]>> edges = new ArrayList<>();
    for (Tail tail : tails) {
      int i = model.indexOf(tail.variable);
      var noise = model.nodes().get(i).noise();
      edges.add(v -> v[i] - tail.bound);
      statistics.add(
          probability(
              v ->
                  beyond(
                      tail.upper ? v[i] - tail.bound : tail.bound - v[i], noise.applyAsDouble(v)),
              total * tail.size));
    }
    try {
      double[] sums = new Pass(model, evidence, resolution, statistics, edges).integrals();
      return Optional.of(Arrays.stream(sums).skip(1).map(sum -> sum / sums[0]).toArray());
    } catch (Pass.Unresolved e) {
      return Optional.empty();
    }
  }

  /** Returns by how much windows blur a variable's values. */
  double blur(double deviation) {
    return hasWindow() ? 1e-3 * deviation : 0;
  }

  private boolean hasWindow() {
    return evidence.values().stream().anyMatch(Observation.Window.class::isInstance);
  }

  private static double beyond(double distance, double noise) {
    if (noise == 0 || !(abs(distance) < 30 * noise)) {
      return distance > 0 ? 1 : 0;
    }
    return Erf.erfc(-distance / noise / sqrt(2)) / 2;
  }

  private double[] agreed(double[] fine, double[] finer) {
    double gap = max(abs(fine[0] - finer[0]), abs(fine[1] - finer[1]));
    double shrinkage = Pass.Resolution.FINER.window() / Pass.Resolution.FINE.window();
    // A deviation that shrinks with the window is that of a variable which the evidence fixes.
    boolean fixed =
        finer[1] <= 1e-14 * abs(finer[0])
            || (hasWindow() && abs(finer[1] / fine[1] - shrinkage) < 1e-3);
    if (fixed && abs(fine[0] - finer[0]) + 1e-15 * abs(finer[0]) < AGREEMENT) {
      return new double[] {finer[0], 0};
    }
    // A deviation near the last digits of its mean is beyond doubles, for the engine too.
    return gap < AGREEMENT * finer[1] && finer[1] > 1e-9 * abs(finer[0])
        ? finer
        : new double[] {NaN, NaN};
  }

  /** Integrates once. An earlier answer gives the centres of the moments, and the sizes of all. */
  private Truth pass(List<Variable> targets, Pass.Resolution resolution, Truth earlier) {
    double total = exp(earlier.logEvidence());
    List<Pass.Statistic> statistics = new ArrayList<>(List.of(probability(v -> 1, total)));
    for (Variable target : targets) {
      int i = model.indexOf(target);
      if (target instanceof Discrete discrete) {
        double[] p = earlier.states().getOrDefault(target.name(), new double[discrete.size()]);
        IntStream.range(0, p.length)
            .forEach(
                k -> statistics.add(probability(v -> v[i] == k ? 1 : 0, total * max(p[k], 1e-14))));
      } else {
        double[] m = earlier.moments().getOrDefault(target.name(), new double[2]);
        var noise = model.nodes().get(i).noise();
        ToDoubleFunction<double[]> square =
            v -> pow(v[i] - m[0], 2) + pow(noise.applyAsDouble(v), 2);
        statistics.add(new Pass.Statistic(Pass.Kind.FIRST_MOMENT, v -> v[i] - m[0], 0));
        statistics.add(new Pass.Statistic(Pass.Kind.SECOND_MOMENT, square, total * m[1] * m[1]));
      }
    }
    double[] sums = new Pass(model, evidence, resolution, statistics, List.of()).integrals();
    Truth found = new Truth(log(sums[0]), new LinkedHashMap<>(), new LinkedHashMap<>());
    int c = 1;
    for (Variable target : targets) {
      if (target instanceof Discrete discrete) {
        found
            .states()
            .put(
                target.name(),
                Arrays.stream(sums, c, c + discrete.size()).map(sum -> sum / sums[0]).toArray());
        c += discrete.size();
      } else {
        double centre = earlier.moments().getOrDefault(target.name(), new double[2])[0];
        double shift = sums[c] / sums[0];
        double deviation = sqrt(max(0, sums[c + 1] / sums[0] - shift * shift));
        found
            .moments()
            .put(
                target.name(),
                Double.isFinite(deviation)
                    ? new double[] {centre + shift, deviation}
                    : new double[] {NaN, NaN});
        c += 2;
      }
    }
    return found;
  }

  private static Pass.Statistic probability(ToDoubleFunction<double[]> function, double size) {
    return new Pass.Statistic(Pass.Kind.PROBABILITY, function, size);
  }
}
