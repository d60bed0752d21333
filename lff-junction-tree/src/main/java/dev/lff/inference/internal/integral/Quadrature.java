package dev.lff.inference.internal.integral;

import static java.lang.Double.NEGATIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.noise.Branch;
import dev.lff.inference.internal.noise.Independence;
import dev.lff.inference.internal.noise.Structure;
import dev.lff.inference.internal.score.OfScores;
import dev.lff.inference.internal.score.Step;
import dev.lff.inference.internal.score.Transport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Integrates a request by a {@link Line} within a line for each noise. */
public final class Quadrature {
  /** About the points of one continuous level, and of a count. */
  private static final double PER_LINE = 70;

  private static final double PER_COUNT = 25;

  private static final double FIRST_ERROR = 1e-2;
  private static final int MOST_PASSES = 4;

  /** A request with a larger tolerance than this may take one pass, which no other checks. */
  private static final double LOOSE = 4e-3;

  /** Evidence that is less probable than this may lie beyond the usual reach. */
  private static final double REMOTE = -400;

  private static final double LONG_REACH = 1e4;

  /** For each branch, the factor with the figures, and then those that are independent of it. */
  private final List<List<Integrand>> integrands = new ArrayList<>();

  private final Request request;
  private final Work work;

  /**
   * Writes the integrands, and allows about some nanoseconds for them. Only this uses the circuit.
   */
  public Quadrature(List<Branch> branches, Request request, double mostWork) {
    this.request = request;
    for (Branch branch : branches) {
      List<Formula> figures =
          request.figures().stream().map(f -> f.formula().apply(branch)).toList();
      List<Integrand> factors = new ArrayList<>();
      for (Branch factor : Independence.factors(branch.defining(request.variables()), figures)) {
        factors.add(Integrand.nested(factor, factors.isEmpty() ? figures : List.of()));
      }
      integrands.add(factors);
    }
    work =
        new Work(
            mostWork / largest(i -> 100 + 5 * i.length + i.tape.cost(Math.max(0, i.levels - 1))));
  }

  private double largest(ToDoubleFunction<Integrand> measure) {
    return integrands.stream().flatMap(List::stream).mapToDouble(measure).max().orElse(1);
  }

  /** Returns about how many nanoseconds a pass takes for figures of some variables. */
  public static double cost(List<Branch> branches, List<Variable> variables) {
    double sum = 0;
    for (Branch branch : branches) {
      List<Formula> values = Lists.transform(variables, branch::value);
      List<Branch> factors = Independence.factors(branch.defining(variables), values);
      for (int k = 0; k < factors.size(); k++) {
        sum += cost(factors.get(k), k == 0 ? values : List.of());
      }
    }
    return sum;
  }

  private static double cost(Branch branch, List<Formula> values) {
    List<Formula> formulas =
        ImmutableList.copyOf(
            Iterables.concat(values, branch.equations(), List.of(branch.logWeight())));
    // A search for roots takes about half the points of a line.
    double points =
        Math.pow(PER_LINE, branch.noises(values).length) / (1 + branch.equations().size());
    for (Formula step : Structure.steps(formulas)) {
      double count = step.range().upper() + 1;
      points *= (step.function() == Step.STATES ? count : Math.min(count, PER_COUNT)) / PER_LINE;
    }
    return points * pointCost(formulas, points > PER_LINE);
  }

  /** More formulas also have more features, and so take more points. */
  private static double pointCost(List<Formula> formulas, boolean isNested) {
    double cost = 100;
    List<Formula> parts = Formula.reachable(formulas, f -> !f.isConstant());
    for (Formula part : parts) {
      boolean isSolved =
          part.function() instanceof Transport
              && part.operands().stream().skip(1).anyMatch(f -> !f.isConstant());
      boolean isScore = part.function() instanceof Transport.Score;
      cost +=
          part.function() instanceof OfScores
              ? 3000
              : isSolved || isScore ? 300 : 4 + parts.size() / (isNested ? 20.0 : 200.0);
    }
    return cost;
  }

  /**
   * Returns the best estimate that the work and the time allow, unless no pass ends with any
   * weight.
   */
  public Optional<Estimate> refine(Deadline deadline) {
    int length = request.figures().size() + 1;
    double reach = Precision.USUAL_REACH;
    boolean isLoose = request.tolerance() > LOOSE;
    double error = isLoose ? 0.3 * request.tolerance() : FIRST_ERROR;
    Optional<Sums> last = pass(Precision.relative(length, error, reach, 30), deadline);
    if (last.isPresent() && !(last.get().logTotal() > REMOTE)) {
      reach = LONG_REACH;
      last = pass(Precision.relative(length, error, reach, 60), deadline);
    }
    if (last.isEmpty() || !Double.isFinite(last.get().logTotal())) {
      return Optional.empty();
    }
    Sums sums = last.get();
    Estimate best = estimate(sums);
    if (isLoose && request.misfit(best) <= 1) {
      return Optional.of(best);
    }
    for (int k = 1;
        k < MOST_PASSES && Arrays.stream(best.means()).allMatch(Double::isFinite);
        k++) {
      Optional<Sums> next = pass(precision(sums, k, reach), deadline);
      if (next.isEmpty() || !Double.isFinite(next.get().logTotal())) {
        break;
      }
      Estimate before = estimate(sums);
      sums = next.get();
      best = estimate(sums).against(before);
      if (request.misfit(best) <= 1) {
        break;
      }
    }
    return Optional.of(best);
  }

  private Precision precision(Sums whole, int pass, double reach) {
    double[] allowed = request.allowed(estimate(whole));
    double share = Math.pow(0.1, pass - 1) / largest(i -> i.levels + 1);
    double[] relative = new double[allowed.length];
    double[] logFloors = new double[allowed.length];
    for (int j = 0; j < allowed.length; j++) {
      double error = share * allowed[j] * whole.values[0];
      relative[j] =
          Math.max(
              1e-13, error < FIRST_ERROR * whole.sizes[j] ? error / whole.sizes[j] : FIRST_ERROR);
      logFloors[j] = whole.scale + Math.log(error / integrands.size());
    }
    return new Precision(relative, logFloors, reach, 0.13 * pass, 100 * pass);
  }

  private Optional<Sums> pass(Precision precision, Deadline deadline) {
    try {
      return deadline.attempt(
          () -> {
            Sums total = new Sums(request.figures().size() + 1);
            for (List<Integrand> factors : integrands) {
              double log = 0;
              double error = 0;
              for (Integrand other : factors.subList(1, factors.size())) {
                Sums factor = integral(other, precision.ofWeightAlone(), 0);
                log += factor.logTotal();
                error += factor.errors[0] / factor.values[0];
              }
              if (log > NEGATIVE_INFINITY) {
                Sums part = integral(factors.get(0), precision, log);
                for (int j = 0; j < part.errors.length; j++) {
                  part.errors[j] += error * part.sizes[j];
                }
                total.add(part, log);
              }
            }
            return total;
          });
    } catch (Work.Exhausted exhausted) {
      return Optional.empty();
    }
  }

  private Sums integral(Integrand integrand, Precision precision, double logOthers) {
    Sums sums = new Sums(integrand.length);
    if (integrand.levels == 0) {
      integrand.read(integrand.tape.newValues(), sums);
    } else {
      Line.outermost(integrand, precision, work).integrate(logOthers, sums);
    }
    return sums;
  }

  private static Estimate estimate(Sums sums) {
    double total = sums.values[0];
    double logError = sums.errors[0] / total;
    double[] means = new double[sums.values.length - 1];
    double[] errors = new double[means.length];
    Arrays.setAll(means, j -> sums.values[j + 1] / total);
    Arrays.setAll(errors, j -> sums.errors[j + 1] / total + Math.abs(means[j]) * logError);
    return new Estimate(sums.logTotal(), logError, means, errors);
  }
}
