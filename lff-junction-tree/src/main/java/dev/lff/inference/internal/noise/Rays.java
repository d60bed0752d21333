package dev.lff.inference.internal.noise;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Substitution;
import dev.lff.inference.internal.law.Special;
import dev.lff.inference.internal.score.Scores;
import dev.lff.inference.internal.score.Transport;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Meets evidence on a monotone formula of many noises, such as a system's lifetime or a project's
 * end, by moving each point along the formula's mean gradient. No point is wasted, and no path is
 * listed. This is line sampling (Koutsourelakis, Pradlwarter and Schuëller 2004).
 */
public final class Rays {
  /** With fewer noises, solving for one of them does as well. */
  public static final int FEWEST = 5;

  private static final int POINTS = 96;
  private static final int ROUNDS = 2;

  /** Every noise moves at least this fast, so that each part of an extremum does. */
  private static final double SLOWEST = 0.03;

  private final Circuit circuit;
  private final int[] noises;
  private final double[] direction;

  private Rays(Circuit circuit, Formula formula) {
    this.circuit = circuit;
    noises = formula.inputs();
    double[] signs = new double[noises.length];
    for (int k = 0; k < noises.length; k++) {
      int own = noises[k];
      Monotony.Trend trend = Monotony.along(formula, noise -> noise == own ? 1 : 0);
      signs[k] = trend.isMonotone() ? trend.sign() : 0;
    }
    double[] found = unit(signs);
    Tape tape = Tape.drawn(circuit, List.of(formula), noises);
    for (int round = 0; round < ROUNDS && Vectors.dot(signs, signs) > 0; round++) {
      double[] gradient = meanGradient(tape, found);
      double least = SLOWEST * Math.sqrt(Vectors.dot(gradient, gradient)) + 1e-100;
      Arrays.setAll(gradient, k -> signs[k] * Math.max(least, signs[k] * gradient[k]));
      found = unit(gradient);
    }
    direction = found;
  }

  private static double[] unit(double[] vector) {
    return Vectors.scaled(1 / Math.sqrt(Vectors.dot(vector, vector) + Double.MIN_NORMAL), vector);
  }

  /** Averages the unit normals at roots, by the root of their densities so that many count. */
  private static double[] meanGradient(Tape tape, double[] direction) {
    Ray ray = new Ray(tape, direction, 1);
    SplittableRandom random = new SplittableRandom(0);
    double[] values = tape.newValues();
    double[] sum = new double[direction.length];
    for (int point = 0; point < POINTS; point++) {
      double[] z = random.doubles(sum.length).map(Scores::of).toArray();
      double root = ray.applyAsDouble(z);
      double shift = root - Vectors.dot(z, direction);
      Arrays.setAll(z, k -> z[k] + shift * direction[k]);
      tape.runAll(values, z);
      double here = tape.output(values, 0);
      double[] gradient = new double[z.length];
      for (int k = 0; k < z.length; k++) {
        z[k] += 0.1;
        tape.runAll(values, z);
        z[k] -= 0.1;
        gradient[k] = tape.output(values, 0) - here;
      }
      double[] normal = unit(gradient);
      if (Double.isFinite(Vectors.sum(normal))) {
        Arrays.setAll(sum, k -> sum[k] + Math.exp(-0.25 * root * root) * normal[k]);
      }
    }
    return sum;
  }

  /**
   * Returns the branch with its only equation solved, if that is strictly monotone in many noises.
   */
  public static Optional<Branch> ofEquation(Branch branch) {
    if (branch.equations().size() != 1
        || Structure.continuousNoises(branch.equations().get(0)).length < FEWEST) {
      return Optional.empty();
    }
    Circuit circuit = branch.circuit();
    Formula equation = branch.equations().get(0);
    Rays rays = new Rays(circuit, equation);
    Monotony.Trend trend = rays.trend(equation);
    if (!trend.isMonotone()
        || !trend.isStrict()
        || equation.range().lower() >= 0
        || equation.range().upper() <= 0) {
      return Optional.empty();
    }
    Ray ray = rays.ray(equation, 1);
    Formula root = circuit.call(ray, rays.inputs());
    List<Formula> arguments =
        ImmutableList.<Formula>builder().addAll(rays.inputs()).add(root).build();
    Formula slope = circuit.call(x -> ray.slopeAt(x, x[x.length - 1]), arguments);
    Formula logDensity =
        circuit
            .sum()
            .plus(-Special.LOG_ROOT_TWO_PI)
            .plus(-0.5, circuit.square(root))
            .minus(circuit.log(slope))
            .build();
    return Optional.of(
        rays.moved(branch.withEquations(List.of()), root).times(logDensity).withDensity());
  }

  /**
   * Returns the branch with the inequalities met that are monotone along the widest one's gradient.
   */
  public static Optional<Branch> ofInequalities(Branch branch) {
    Circuit circuit = branch.circuit();
    Map<Formula, Formula> margins = new LinkedHashMap<>();
    branch
        .logWeight()
        .terms()
        .forEach(
            term ->
                Margins.ofCondition(circuit, term).ifPresent(margin -> margins.put(term, margin)));
    Optional<Formula> widest =
        margins.values().stream().max(Comparator.comparingInt(margin -> margin.inputs().length));
    if (!branch.equations().isEmpty()
        || widest.filter(margin -> margin.inputs().length >= FEWEST - 1).isEmpty()) {
      return Optional.empty();
    }
    Rays rays = new Rays(circuit, widest.orElseThrow());
    Formula from = circuit.constant(NEGATIVE_INFINITY);
    Formula to = circuit.constant(POSITIVE_INFINITY);
    Branch rest = branch;
    for (Map.Entry<Formula, Formula> entry : margins.entrySet()) {
      Monotony.Trend trend = rays.trend(entry.getValue());
      if (trend.isMonotone()
          && trend.isStrict()
          && Arrays.equals(entry.getValue().inputs(), rays.noises)) {
        Formula root = circuit.call(rays.ray(entry.getValue(), trend.sign()), rays.inputs());
        from = trend.sign() > 0 ? circuit.max(from, root) : from;
        to = trend.sign() > 0 ? to : circuit.min(to, root);
        rest = rest.without(entry.getKey());
      }
    }
    if (from.isConstant() && to.isConstant()) {
      return Optional.empty();
    }
    Formula place = circuit.call(new Transport.Within(), List.of(rays.along(), from, to));
    return Optional.of(
        rays.moved(rest, place).times(circuit.call(new Transport.LogMass(), List.of(from, to))));
  }

  private Monotony.Trend trend(Formula formula) {
    return Monotony.along(
        formula,
        noise -> Ints.contains(noises, noise) ? direction[Ints.indexOf(noises, noise)] : 0);
  }

  private Ray ray(Formula formula, double sign) {
    return new Ray(Tape.drawn(circuit, List.of(formula), noises), direction, sign);
  }

  private List<Formula> inputs() {
    return Arrays.stream(noises).mapToObj(circuit::input).toList();
  }

  private Formula along() {
    return circuit.call(z -> Vectors.dot(direction, z), inputs());
  }

  private Branch moved(Branch branch, Formula place) {
    // A call keeps this one term in each of the sums below.
    Formula shift = circuit.call(x -> x[0] - x[1], List.of(place, along()));
    Map<Formula, Formula> places = new HashMap<>();
    for (int k = 0; k < noises.length; k++) {
      Formula noise = circuit.input(noises[k]);
      places.put(noise, circuit.sum().plus(noise).plus(direction[k], shift).build());
    }
    return branch.substituted(new Substitution(circuit, places));
  }
}
