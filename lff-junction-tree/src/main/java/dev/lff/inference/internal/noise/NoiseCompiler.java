package dev.lff.inference.internal.noise;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Sum;
import dev.lff.inference.internal.compile.LawFormula;
import dev.lff.inference.internal.compile.LogDensities;
import dev.lff.inference.internal.compile.Translation;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.network.Evidence;
import dev.lff.network.Family;
import dev.lff.network.Finding;
import dev.lff.network.Network;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the variables of a query as formulas of noises, and its evidence as a weight. */
public final class NoiseCompiler {
  /** It is 0 where its argument is defined. */
  private record Defined() implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] x) {
      return Double.isNaN(x[0]) ? x[0] : 0;
    }
  }

  private final Circuit circuit = new Circuit();
  private final Map<Variable, Formula> values = new HashMap<>();

  /** For each variable, the guards of itself and of its ancestors. */
  private final Map<Variable, Set<Formula>> guards = new HashMap<>();

  private final List<Formula> signs = new ArrayList<>();
  private final Translation translation =
      new Translation(circuit, variable -> requireNonNull(values.get(variable)), signs::add);
  private final LogDensities densities = new LogDensities(circuit, unused -> {});
  private List<Branch> branches =
      List.of(new Branch(circuit, circuit.constant(0), Map.of(), Map.of(), List.of(), 0));

  private NoiseCompiler() {}

  /**
   * Compiles some variables, which must include their ancestors and come after them. Observed
   * values of formulas are left as equations.
   *
   * @param valued those whose values are kept
   * @throws Unsuitable if a conditional is Java code or an LFF, or the cases are too many
   */
  public static List<Branch> compile(
      Network network, Evidence evidence, List<Variable> variables, Collection<Variable> valued) {
    NoiseCompiler compiler = new NoiseCompiler();
    for (Variable variable : variables) {
      compiler.add(network, variable, evidence.findings().get(variable));
    }
    Map<Variable, Formula> values = Maps.toMap(valued, v -> requireNonNull(compiler.values.get(v)));
    Map<Variable, Formula> guards = Maps.toMap(valued, compiler::guard);
    return compiler.branches.stream()
        .map(
            b ->
                new Branch(
                    b.circuit(), b.logWeight(), values, guards, b.equations(), b.densities()))
        .toList();
  }

  /** Returns those of some variables whose own parameters are not sure to be valid. */
  public static List<Variable> guarded(Network network, List<Variable> variables) {
    NoiseCompiler compiler = new NoiseCompiler();
    variables.forEach(variable -> compiler.add(network, variable, null));
    Set<Formula> seen = new HashSet<>();
    return variables.stream()
        .filter(v -> seen.addAll(requireNonNull(compiler.guards.get(v))))
        .toList();
  }

  private void add(Network network, Variable variable, @Nullable Finding finding) {
    signs.clear();
    LawFormula law = certain(translation.of(variable, network.conditional(variable)));
    Set<Formula> own = new LinkedHashSet<>();
    network.parents(variable).forEach(parent -> own.addAll(requireNonNull(guards.get(parent))));
    NoiseValues.Guarded drawn = NoiseValues.of(circuit, densities, law);
    own.addAll(drawn.guard().terms());
    if (drawn.guard().isConstant() && !drawn.guard().isConstant(0)) {
      own.add(drawn.guard());
    }
    // A formula in a row that is not chosen may be undefined, so only the value tells.
    if (signs.stream().anyMatch(sign -> !sign.range().isNonNegative())) {
      own.add(circuit.call(new Defined(), List.of(drawn.value())));
    }
    guards.put(variable, own);
    values.put(
        variable,
        finding instanceof Finding.Value seen && !isMetByRays(law)
            ? circuit.constant(seen.value())
            : drawn.value());
    if (finding != null) {
      Formula guard = guard(variable);
      branches =
          branches.stream()
              .flatMap(branch -> given(branch.times(guard), finding, law, drawn.value()))
              .filter(Branch::isPossible)
              .toList();
      Cases.checkCount(branches.size());
    }
  }

  /** A state whose probability is always 0 or 1 needs no noise. */
  private LawFormula certain(LawFormula law) {
    if (!(law instanceof LawFormula.Member member && member.family().hasStates())) {
      return law;
    }
    List<Formula> p = member.parameters();
    if (member.family() == Family.BERNOULLI) {
      return Structure.isPosition(p.get(0), 2) ? new LawFormula.Point(p.get(0)) : law;
    }
    boolean asksOneFormula =
        member.family() == Family.CATEGORICAL
            && IntStream.range(0, p.size())
                .allMatch(
                    k ->
                        p.get(k).function() == Operator.EQUAL
                            && p.get(k).operand(0).equals(p.get(0).operand(0))
                            && p.get(k).operand(1).isConstant(k));
    return asksOneFormula && Structure.isPosition(p.get(0).operand(0), p.size())
        ? new LawFormula.Point(p.get(0).operand(0))
        : law;
  }

  /** A search meets such a value only nearly, so children that compare with it need its formula. */
  private static boolean isMetByRays(LawFormula law) {
    return law instanceof LawFormula.Point point
        && Structure.continuousNoises(point.value()).length >= Rays.FEWEST;
  }

  private Formula guard(Variable variable) {
    Sum sum = circuit.sum();
    requireNonNull(guards.get(variable)).forEach(sum::plus);
    return sum.build();
  }

  private Stream<Branch> given(Branch branch, Finding finding, LawFormula law, Formula value) {
    if (finding instanceof Finding.Value seen) {
      return observed(branch, law, circuit.constant(seen.value()));
    }
    if (finding instanceof Finding.Between interval) {
      return Stream.of(
          beyond(beyond(branch, value, interval.above(), 1), value, interval.below(), -1));
    }
    if (finding instanceof Finding.Likelihood likelihood) {
      List<Formula> logs =
          Lists.transform(likelihood.weights(), w -> circuit.constant(Math.log(w)));
      return Stream.of(branch.times(circuit.select(value, logs)));
    }
    throw new Unsuitable("a likelihood is Java code");
  }

  /**
   * Returns the part of a branch where a value is on one side of a bound. An inclusive bound comes
   * as the double next to it, which a comparison here would take for a tie.
   */
  private Branch beyond(Branch branch, Formula value, double bound, int side) {
    if (Double.isInfinite(bound)) {
      return branch;
    }
    double next = Math.nextAfter(bound, side * POSITIVE_INFINITY);
    boolean isInclusive =
        next == 0
            || BigDecimal.valueOf(next).precision() + 1 < BigDecimal.valueOf(bound).precision();
    Operator comparison = isInclusive ? Operator.GREATER_OR_EQUAL : Operator.GREATER;
    Formula limit = circuit.constant(isInclusive ? next : bound);
    return side > 0
        ? branch.where(value, comparison, limit)
        : branch.where(limit, comparison, value);
  }

  private Stream<Branch> observed(Branch branch, LawFormula law, Formula seen) {
    if (law instanceof LawFormula.Point point) {
      Formula miss = circuit.sum().plusTermsOf(1, point.value()).minus(seen).build();
      return Stream.of(
          Structure.isDiscrete(point.value())
              ? branch.where(point.value(), Operator.EQUAL, seen)
              : branch.withEquations(NoiseValues.prepended(miss, branch.equations())));
    }
    if (law instanceof LawFormula.Choice choice && !hasDensity(law) && !hasMasses(law)) {
      return IntStream.range(0, choice.options().size())
          .boxed()
          .flatMap(
              k ->
                  observed(
                      branch.times(circuit.log(choice.weights().get(k))),
                      choice.options().get(k),
                      seen));
    }
    LogDensities.Density density = densities.of(law, seen, false);
    Sum log = circuit.sum().plusTermsOf(1, density.log());
    density.normal().ifPresent(normal -> log.plusTermsOf(1, normal.log(circuit)));
    Branch weighted = branch.times(log.build());
    return Stream.of(hasDensity(law) ? weighted.withDensity() : weighted);
  }

  private static boolean hasDensity(LawFormula law) {
    return allMembers(law, family -> !family.isCount() && !family.hasStates());
  }

  private static boolean hasMasses(LawFormula law) {
    return allMembers(law, family -> family.isCount() || family.hasStates());
  }

  private static boolean allMembers(LawFormula law, Predicate<Family> test) {
    return law instanceof LawFormula.Choice choice
        ? choice.options().stream().allMatch(option -> allMembers(option, test))
        : law instanceof LawFormula.Member member && test.test(member.family());
  }
}
