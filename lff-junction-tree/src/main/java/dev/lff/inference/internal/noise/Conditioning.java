package dev.lff.inference.internal.noise;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.lff.core.Operator;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Op;
import dev.lff.inference.internal.circuit.Substitution;
import dev.lff.inference.internal.circuit.Sum;
import dev.lff.inference.internal.score.Transport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Turns inequalities of the evidence into bounds on single noises, so that every point meets them
 * and the weight is smooth. This is the separation of variables of Genz (1992).
 */
public final class Conditioning {
  /** A score at which any bounded variable has reached its bound. */
  private static final double REMOTE = 1e3;

  private Conditioning() {}

  /** Returns a branch with the same integrals. */
  public static Branch of(Branch branch) {
    Circuit circuit = branch.circuit();
    Formula weight = branch.logWeight();
    Sum rest = circuit.sum().plusTermsOf(1, weight);
    List<Formula> inequalities = new ArrayList<>();
    for (int i = 0; i < weight.terms().size(); i++) {
      Formula term = weight.terms().get(i);
      if (term.op() == Op.LOG && Margins.ofCondition(circuit, term).isPresent()) {
        rest.plus(-weight.coefficient(i), term);
        addConjuncts(circuit, term.operand(0), inequalities);
      }
    }
    List<Formula> margins =
        inequalities.stream().map(truth -> Margins.ofTruth(circuit, truth).orElseThrow()).toList();
    List<Integer> order = order(branch, margins);
    ListMultimap<Integer, Inversion.Bound> bounds = ArrayListMultimap.create();
    for (int i = 0; i < inequalities.size(); i++) {
      Formula margin = Margins.ofTruth(circuit, inequalities.get(i)).orElseThrow();
      Optional<Integer> first = order.stream().filter(margin::dependsOn).findFirst();
      Optional<Inversion.Bound> bound =
          first.flatMap(noise -> Inversion.bound(circuit, margin, noise));
      if (bound.isPresent()) {
        bounds.put(first.orElseThrow(), bound.get());
        implied(circuit, margin, first.orElseThrow(), bound.get()).ifPresent(inequalities::add);
      } else {
        rest.plus(circuit.log(inequalities.get(i)));
      }
    }
    Branch result = branch.withLogWeight(rest.build());
    for (int noise : order) {
      result = bounds.containsKey(noise) ? bounded(result, noise, bounds.get(noise)) : result;
    }
    return result;
  }

  /**
   * A noise's bounds name only those after it. So the strongest come first, unless they have bounds
   * of their own, which others could contradict.
   */
  private static List<Integer> order(Branch branch, List<Formula> margins) {
    List<Formula> joint =
        margins.stream()
            .filter(m -> m.inputs().length > 1)
            .filter(m -> Structure.continuousParts(m).stream().noneMatch(Structure::isExtremum))
            .toList();
    return IntStream.concat(
            Arrays.stream(Influence.strongestFirst(branch.circuit(), joint)),
            margins.stream().flatMapToInt(m -> Arrays.stream(Structure.continuousNoises(m))))
        .distinct()
        .filter(noise -> branch.equations().stream().noneMatch(e -> e.dependsOn(noise)))
        .boxed()
        .sorted(
            Comparator.comparing(
                noise ->
                    margins.stream().anyMatch(m -> m.inputs().length == 1 && m.dependsOn(noise))))
        .toList();
  }

  /**
   * Takes apart a product of truths, and a minimum that must be large or a maximum that must not.
   */
  private static void addConjuncts(Circuit circuit, Formula truth, List<Formula> found) {
    if (truth.op() == Op.PRODUCT || truth.function() == Operator.EQUAL) {
      truth.operands().stream()
          .filter(f -> !f.isConstant())
          .forEach(f -> addConjuncts(circuit, f, found));
      return;
    }
    Formula margin = Margins.ofTruth(circuit, truth).orElseThrow();
    boolean isStrict = truth.function() == Operator.GREATER || truth.function() == Operator.LESS;
    List<Formula> extrema = margin.terms().stream().filter(Structure::isExtremum).toList();
    if (extrema.size() == 1) {
      Formula extremum = extrema.get(0);
      double multiple = margin.coefficient(margin.terms().indexOf(extremum));
      if ((extremum.function() == Operator.MIN) == (multiple > 0) && margin.terms().size() <= 2) {
        Formula level = circuit.sum().plus(multiple, extremum).minus(margin).build();
        for (Formula operand : extremum.operands()) {

          Formula conjunct =
              circuit.apply(
                  isStrict ? Operator.GREATER : Operator.GREATER_OR_EQUAL,
                  circuit.times(multiple, operand),
                  level);

          if (!conjunct.isConstant()) {
            addConjuncts(circuit, conjunct, found);
          } else if (!conjunct.equals(circuit.constant(1))) {
            found.add(truth);
          }
        }
        return;
      }
    }
    found.add(truth);
  }

  /** If a noise can do only so much for a margin, the other noises must do the rest. */
  private static Optional<Formula> implied(
      Circuit circuit, Formula margin, int noise, Inversion.Bound bound) {
    DoubleFunction<Formula> at =
        z ->
            new Substitution(
                    circuit,
                    Map.of(circuit.input(noise), circuit.constant(bound.isLower() ? z : -z)))
                .apply(margin);
    Formula best = at.apply(REMOTE);
    return best.isConstant() || !best.equals(at.apply(2 * REMOTE))
        ? Optional.empty()
        : Optional.of(circuit.apply(Operator.GREATER, best, circuit.constant(0)));
  }

  private static Branch bounded(Branch branch, int noise, List<Inversion.Bound> bounds) {
    Circuit circuit = branch.circuit();
    Formula from = circuit.constant(NEGATIVE_INFINITY);
    Formula to = circuit.constant(POSITIVE_INFINITY);
    for (Inversion.Bound bound : bounds) {
      from = bound.isLower() ? circuit.max(from, bound.value()) : from;
      to = bound.isLower() ? to : circuit.min(to, bound.value());
    }
    Formula input = circuit.input(noise);
    Formula within = circuit.call(new Transport.Within(), List.of(input, from, to));
    return branch
        .substituted(new Substitution(circuit, Map.of(input, within)))
        .times(circuit.call(new Transport.LogMass(), List.of(from, to)));
  }
}
