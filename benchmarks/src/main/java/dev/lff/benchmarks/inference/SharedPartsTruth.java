package dev.lff.benchmarks.inference;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.abs;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.lff.core.Continuous;
import dev.lff.core.Variable;
import dev.lff.inference.ContinuousMarginal;
import dev.lff.inference.Posterior;
import dev.lff.network.Evidence;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Simulates a system forwards, from randomly shifted Sobol points (Cranley and Patterson, 1976).
 * The spread between the shifts gives each figure's standard error.
 */
final class SharedPartsTruth {
  private static final int SHIFTS = 16;

  /** What is known of the top event's time. */
  enum Known {
    NOTHING,
    TIME,
    INTERVAL
  }

  private final SharedParts system;
  private final int size;
  private final double time;
  private final double above;
  private final double below;

  /** By what is known and by shift: the log evidence, then each mean and standard deviation. */
  private final ListMultimap<Known, double[]> figures = ArrayListMultimap.create();

  SharedPartsTruth(SharedParts system, int pointsPerShift) {
    this.system = system;
    size = system.variables.size();
    SplittableRandom random = new SplittableRandom(1);
    double[] tops =
        DoubleStream.generate(
                () -> system.derive(draw(random.doubles(SharedParts.PARTS).toArray())))
            .limit(1000)
            .sorted()
            .toArray();
    time = Math.rint(10 * tops[300]) / 10;
    above = Math.rint(10 * tops[600]) / 10;
    below = Math.rint(10 * tops[900]) / 10;
    for (int shift = 0; shift < SHIFTS; shift++) {
      simulate(random.doubles(SharedParts.PARTS).toArray(), pointsPerShift);
    }
  }

  Evidence evidence(Known known) {
    Continuous top = system.top();
    return switch (known) {
      case NOTHING -> Evidence.none();
      case TIME -> Evidence.of(top, time);
      case INTERVAL -> Evidence.between(top, above, below);
    };
  }

  /** Returns a posterior's largest error, after allowing each figure some standard errors. */
  double errorOf(Known known, Posterior posterior, double allowance) {
    double worst =
        abs(posterior.logEvidence() - mean(known, 0)) - allowance * standardError(known, 0);
    for (Variable variable : posterior.variables()) {
      ContinuousMarginal marginal = posterior.marginal((Continuous) variable);
      double[] found = {marginal.mean(), marginal.standardDeviation()};
      int first = 1 + 2 * system.variables.indexOf(variable);
      for (int k = 0; k < 2; k++) {
        worst =
            max(
                worst,
                (abs(found[k] - mean(known, first + k))
                        - allowance * standardError(known, first + k))
                    / unit(known, first));
      }
    }
    return Double.isNaN(worst) ? POSITIVE_INFINITY : max(0, worst);
  }

  /** Returns the largest standard error on some variables, in the measure of the tolerance. */
  double ownError(Known known, List<? extends Variable> variables) {
    return variables.stream()
        .mapToInt(variable -> 1 + 2 * system.variables.indexOf(variable))
        .mapToDouble(
            first ->
                max(standardError(known, first), standardError(known, first + 1))
                    / unit(known, first))
        .reduce(standardError(known, 0), Math::max);
  }

  /** Returns the answer as {@code lff query --json} prints one, with standard errors. */
  String json(Known known) {
    return IntStream.range(0, size)
        .mapToObj(
            i ->
                String.format(
                    Locale.ROOT,
                    "\"%s\": {\"mean\": %.8g, \"sd\": %.8g, \"mean_se\": %.2g, \"sd_se\": %.2g}",
                    system.variables.get(i),
                    mean(known, 1 + 2 * i),
                    mean(known, 2 + 2 * i),
                    standardError(known, 1 + 2 * i),
                    standardError(known, 2 + 2 * i)))
        .collect(
            Collectors.joining(
                ",\n",
                String.format(
                    Locale.ROOT,
                    "{\"log_evidence\": %.8g, \"log_evidence_se\": %.2g, \"marginals\": {\n",
                    mean(known, 0),
                    standardError(known, 0)),
                "}}\n"));
  }

  private double unit(Known known, int first) {
    double deviation = mean(known, first + 1);
    return deviation == 0 ? 1 : deviation;
  }

  private double mean(Known known, int figure) {
    return figures.get(known).stream().mapToDouble(shift -> shift[figure]).sum() / SHIFTS;
  }

  private double standardError(Known known, int figure) {
    double mean = mean(known, figure);
    return sqrt(
        figures.get(known).stream().mapToDouble(shift -> pow(shift[figure] - mean, 2)).sum()
            / (SHIFTS * (SHIFTS - 1)));
  }

  private void simulate(double[] shift, int points) {
    double[] prior = new double[1 + 2 * size];
    double[] within = new double[prior.length];
    double[] exactly = new double[prior.length];
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(SharedParts.PARTS);
    double[] moved = new double[size];
    for (int n = 0; n < points; n++) {
      double[] u = sobol.nextVector();
      Arrays.setAll(u, i -> u[i] + shift[i] - Math.floor(u[i] + shift[i]));
      double[] times = draw(u);
      double top = system.derive(times);
      add(prior, 1, times);
      add(within, top > above && top < below ? 1 : 0, times);
      // The density of the top event sums, over the deciding parts, that of ending just then.
      for (int part : system.deciding) {
        System.arraycopy(times, 0, moved, 0, SharedParts.PARTS);
        moved[part] = time - system.start(part, times);
        if (abs(system.derive(moved) - time) < 1e-13 * time) {
          add(exactly, system.parts.get(part).density().applyAsDouble(moved[part]), moved);
        }
      }
    }
    figures.put(Known.NOTHING, summary(prior, points));
    figures.put(Known.INTERVAL, summary(within, points));
    figures.put(Known.TIME, summary(exactly, points));
  }

  private double[] draw(double[] u) {
    double[] times = new double[size];
    for (int i = 0; i < u.length; i++) {
      times[i] = system.parts.get(i).quantile().applyAsDouble(u[i]);
    }
    return times;
  }

  /** Sums about the observed time, so that a variable which it fixes has no variance. */
  private void add(double[] sums, double weight, double[] times) {
    sums[0] += weight;
    for (int i = 0; i < size && weight > 0; i++) {
      double distance = times[i] - time;
      sums[1 + 2 * i] += weight * distance;
      sums[2 + 2 * i] += weight * distance * distance;
    }
  }

  private double[] summary(double[] sums, int points) {
    double[] summary = new double[sums.length];
    summary[0] = log(sums[0] / points);
    for (int first = 1; first < sums.length; first += 2) {
      double shift = sums[first] / sums[0];
      double deviation = sqrt(max(0, sums[first + 1] / sums[0] - shift * shift));
      summary[first] = time + shift;
      summary[first + 1] = deviation < 1e-12 * time ? 0 : deviation;
    }
    return summary;
  }
}
