package dev.lff.inference.internal.sample;

import static java.lang.Double.NEGATIVE_INFINITY;

import com.google.common.primitives.Doubles;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.internal.law.Law;
import dev.lff.inference.internal.law.PointLaw;
import dev.lff.inference.internal.law.Variates;
import dev.lff.inference.internal.model.Conditioned;
import dev.lff.network.Conditional;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import dev.lff.network.Given;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves a draw from the grids by steps that leave the exact posterior as it is: slice sampling
 * (Neal 2003) for numbers, and Gibbs steps for states. That restores what lies between the nodes,
 * such as narrow noise. A variable whose law is a point follows its parents. Each number moves once
 * alone, and once with its descendants in tow, which follows ridges and funnels (Yu and Meng 2011).
 */
final class Polish {
  private static final int MOST_STEPS_OUT = 8;
  private static final int MOST_SHRINKS = 100;
  private static final int GENERATIONS_CARRIED = 4;

  private final Network network;
  private final List<Conditioned> members;
  private final Map<Variable, Finding> findings;
  private final ToDoubleFunction<Variable> scales;

  /**
   * One variable's move.
   *
   * @param affected those whose terms it can change, in order, from the variable itself on
   * @param carried those among them that keep their place within their own law, and so move along
   */
  private record Move(List<Conditioned> affected, Set<Variable> carried) {}

  private final List<Move> moves = new ArrayList<>();

  /** Takes the evidence's ancestors in topological order, and the width of each one's posterior. */
  Polish(
      Network network,
      List<Conditioned> members,
      Evidence evidence,
      ToDoubleFunction<Variable> scales) {
    this.network = network;
    this.members = members;
    this.scales = scales;
    findings = evidence.findings();
    for (int m = 0; m < members.size(); m++) {
      if (!isObserved(members.get(m))) {
        moves.add(move(m, 0));
        Move joint = move(m, GENERATIONS_CARRIED);
        if (members.get(m).variable() instanceof Continuous && !joint.carried().isEmpty()) {
          moves.add(joint);
        }
      }
    }
  }

  private Move move(int first, int generations) {
    Map<Variable, Integer> depths = new HashMap<>(Map.of(members.get(first).variable(), 0));
    List<Conditioned> affected = new ArrayList<>(List.of(members.get(first)));
    Set<Variable> carried = new HashSet<>();
    for (Conditioned later : members.subList(first + 1, members.size())) {
      Variable variable = later.variable();
      OptionalInt above =
          network.parents(variable).stream()
              .filter(depths::containsKey)
              .mapToInt(depths::get)
              .min();
      if (above.isEmpty()) {
        continue;
      }
      affected.add(later);
      if (!isObserved(later) && variable instanceof Continuous && above.getAsInt() < generations) {
        carried.add(variable);
        depths.put(variable, above.getAsInt() + 1);
      } else if (!isObserved(later) && mayBePoint(network.conditional(variable))) {
        depths.put(variable, above.getAsInt());
      }
    }
    return new Move(affected, carried);
  }

  private static boolean mayBePoint(Conditional conditional) {
    return conditional instanceof Conditional.Deterministic
        || (conditional instanceof Given given
            && Stream.concat(given.rows().values().stream(), given.fallback().stream())
                .anyMatch(Polish::mayBePoint));
  }

  private boolean isObserved(Conditioned member) {
    return findings.get(member.variable()) instanceof Finding.Value;
  }

  /** Sets the variables that follow their parents, and returns whether the values are possible. */
  boolean settle(double[] values) {
    return logDensity(members, values, Map.of()) > NEGATIVE_INFINITY;
  }

  /** Takes the places within their laws of those that are carried, and counts their Jacobians. */
  private double logDensity(
      List<Conditioned> terms, double[] values, Map<Variable, Double> places) {
    double sum = 0;
    for (int t = 0; t < terms.size() && sum > NEGATIVE_INFINITY; t++) {
      sum += logTerm(terms.get(t), values, places.get(terms.get(t).variable()));
    }
    return Double.isNaN(sum) ? NEGATIVE_INFINITY : sum;
  }

  private double logTerm(Conditioned term, double[] values, @Nullable Double place) {
    try {
      Law law = term.law(values);
      if (law instanceof PointLaw && !isObserved(term)) {
        values[term.position()] = law.centre();
      } else if (place != null) {
        values[term.position()] = law.centre() + place * width(law);
      }
      double x = values[term.position()];
      return law.logDensity(x)
          + logLikelihood(findings.get(term.variable()), x)
          + (place == null ? 0 : Math.log(width(law)));
    } catch (IllegalArgumentException invalidParameter) {
      return NEGATIVE_INFINITY;
    }
  }

  private static double width(Law law) {
    return law.coreUpper() - law.coreLower();
  }

  private static Map<Variable, Double> places(Move move, double[] values) {
    Map<Variable, Double> places = new HashMap<>();
    for (Conditioned term : move.affected()) {
      Law law = term.law(values);
      if (move.carried().contains(term.variable()) && !law.isDiscrete()) {
        places.put(term.variable(), (values[term.position()] - law.centre()) / width(law));
      }
    }
    return places;
  }

  private static double logLikelihood(@Nullable Finding finding, double x) {
    if (finding instanceof Finding.Between interval) {
      return interval.contains(x) ? 0 : NEGATIVE_INFINITY;
    }
    if (finding instanceof Finding.Likelihood soft) {
      return Math.log(soft.weights().get((int) x));
    }
    return finding instanceof Finding.LikelihoodFunction soft
        ? Math.log(soft.function().applyAsDouble(x))
        : 0;
  }

  /** Makes each move once. */
  void sweep(double[] values, boolean movesStates, RandomGenerator random) {
    for (Move move : moves) {
      List<Conditioned> affected = move.affected();
      Conditioned member = affected.get(0);
      Map<Variable, Double> places = move.carried().isEmpty() ? Map.of() : places(move, values);
      Law law = member.law(values);
      DoubleUnaryOperator along =
          x -> {
            values[member.position()] = law.isDiscrete() ? Math.floor(x) : x;
            return logDensity(affected, values, places);
          };
      double x = values[member.position()];
      if (member.variable() instanceof Discrete discrete) {
        x = movesStates && keepsKinds(affected) ? gibbs(along, discrete.size(), random) : x;
      } else if (!(law instanceof PointLaw)) {
        double width = 2 * scales.applyAsDouble(member.variable());
        x =
            law.isDiscrete()
                ? Math.floor(slice(along, x + random.nextDouble(), 1 + width, random))
                : slice(along, x, width, random);
      }
      values[member.position()] = x;
      logDensity(
          affected, values, places); // Those that follow it were last set for a rejected value.
    }
  }

  // A state may choose between a point and a density, whose terms cannot be compared.
  private boolean keepsKinds(List<Conditioned> affected) {
    return affected.stream()
        .map(term -> network.conditional(term.variable()))
        .noneMatch(conditional -> conditional instanceof Given && mayBePoint(conditional));
  }

  private static double gibbs(DoubleUnaryOperator logDensity, int states, RandomGenerator random) {
    double[] logs = IntStream.range(0, states).mapToDouble(logDensity::applyAsDouble).toArray();
    double largest = Doubles.max(logs);
    return Variates.pick(Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray(), random);
  }

  private static double slice(
      DoubleUnaryOperator logDensity, double x, double width, RandomGenerator random) {
    double level = logDensity.applyAsDouble(x) - random.nextExponential();
    double low = x - width * random.nextDouble();
    double high = low + width;
    int down = random.nextInt(MOST_STEPS_OUT + 1);
    for (int step = 0; step < down && logDensity.applyAsDouble(low) > level; step++) {
      low -= width;
    }
    for (int step = down; step < MOST_STEPS_OUT && logDensity.applyAsDouble(high) > level; step++) {
      high += width;
    }
    for (int shrink = 0; shrink < MOST_SHRINKS; shrink++) {
      double next = low + (high - low) * random.nextDouble();
      if (logDensity.applyAsDouble(next) > level) {
        return next;
      }
      low = next < x ? next : low;
      high = next < x ? high : next;
    }
    return x;
  }
}
