package dev.lff.inference.internal.compile;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Op;
import dev.lff.inference.internal.circuit.Sum;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes a query's joint density. Observed values and deterministic variables go into the formulas
 * of their children. A target on which nothing depends is not integrated over, but only read out.
 */
public final class Compiler {
  private final Network network;
  private final Map<Variable, Finding> findings;
  private final Set<Variable> settled;
  private final Circuit circuit = new Circuit();
  private final Translation translation;
  private final LogDensities densities;
  private final Sum log;
  private final Map<Integer, Latent> latents = new LinkedHashMap<>();
  private final List<NormalFactor> normals = new ArrayList<>();
  private final Map<Variable, Formula> values = new HashMap<>();
  private final Map<Variable, Readout> predictions = new HashMap<>();
  private final Map<Variable, Formula> guards = new LinkedHashMap<>();
  private final Map<Variable, Formula> equations = new LinkedHashMap<>();

  /** What must not be negative for the present variable's parameters to be valid. */
  private final List<Formula> signs = new ArrayList<>();

  private Compiler(Network network, Evidence evidence) {
    this.network = network;
    Censoring.Restated restated = Censoring.restate(network, evidence);
    findings = restated.findings();
    settled = restated.settled();
    translation = new Translation(circuit, v -> requireNonNull(values.get(v)), signs::add);
    densities = new LogDensities(circuit, signs::add);
    log = circuit.sum();
  }

  /**
   * Compiles some variables, which must include their ancestors and come after them.
   *
   * @param valued targets that need a value even if nothing depends on them
   * @throws Unsuitable if they have no joint density that can be written
   * @throws Contradiction if a finding is plainly impossible
   */
  public static JointDensity compile(
      Network network,
      Evidence evidence,
      List<Variable> variables,
      List<Variable> targets,
      Set<Variable> valued) {
    Compiler compiler = new Compiler(network, evidence);
    Set<Variable> parents = new HashSet<>(valued);
    variables.forEach(variable -> parents.addAll(network.parents(variable)));
    Set<Variable> wanted = Set.copyOf(targets);
    variables.forEach(
        variable -> compiler.add(variable, parents.contains(variable), wanted.contains(variable)));
    return Equations.solve(compiler.density(targets), compiler.equations);
  }

  private JointDensity density(List<Variable> targets) {
    List<NormalFactor> merged = RowMerging.merge(circuit, normals, log);
    return new JointDensity(
        circuit,
        latents,
        log.build(),
        merged,
        Maps.toMap(
            targets,
            target ->
                predictions.containsKey(target)
                    ? predictions.get(target)
                    : Readout.of(circuit, requireNonNull(values.get(target)))),
        values,
        guards);
  }

  private void add(Variable variable, boolean hasChildren, boolean isTarget) {
    signs.clear();
    LawFormula law = translation.of(variable, network.conditional(variable));
    Finding finding = findings.get(variable);
    if (finding instanceof Finding.Value seen && settled.contains(variable)) {
      values.put(variable, circuit.constant(seen.value()));
    } else if (law instanceof LawFormula.Point point) {
      addFunction(variable, point.value(), finding);
    } else if (finding instanceof Finding.Value seen) {
      if (!(law instanceof LawFormula.Member)) {
        // It refuses a mixture of densities and point masses, whose likelihoods do not compare.
        Bounds.of(circuit, variable, law);
      }
      values.put(variable, circuit.constant(seen.value()));
      addDensity(variable, densities.of(law, circuit.constant(seen.value()), false));
    } else if (finding == null && !hasChildren && isReadable(law)) {
      predictions.put(variable, new Readout(components(law, circuit.constant(1))));
    } else if (finding instanceof Finding.Between interval && !hasChildren && !isTarget) {
      densities
          .ofInterval(law, interval)
          .ifPresentOrElse(
              probability -> addFactor(variable, probability),
              () -> addLatent(variable, law, finding));
    } else {
      addLatent(variable, law, finding);
    }
    addLikelihood(variable, finding);
    Sum guard = circuit.sum();
    signs.forEach(sign -> guard.plus(circuit.guard(sign)));
    Formula built = guard.build();
    if (!built.isConstant(0)) {
      guards.put(variable, built);
    }
  }

  private void addFunction(Variable variable, Formula value, @Nullable Finding finding) {
    values.put(variable, value);
    if (finding instanceof Finding.Between interval) {
      addInterval(variable, value, interval);
    } else if (finding instanceof Finding.Value seen) {
      Formula observed = circuit.constant(seen.value());
      values.put(variable, observed);
      if (value.dependsOn(input -> !requireNonNull(latents.get(input)).hasStates())) {
        equations.put(variable, circuit.sum().plusTermsOf(1, value).minus(observed).build());
      } else {
        addFactor(variable, circuit.log(circuit.apply(Operator.EQUAL, value, observed)));
      }
    }
  }

  private void addLatent(Variable variable, LawFormula law, @Nullable Finding finding) {
    Bounds bounds = Bounds.of(circuit, variable, law);
    if (finding instanceof Finding.Between interval) {
      boolean whole = bounds.isWhole();
      bounds =
          bounds.within(
              circuit,
              circuit.constant(whole ? Math.floor(interval.above()) + 1 : interval.above()),
              circuit.constant(whole ? Math.ceil(interval.below()) - 1 : interval.below()));
    }
    Coordinate coordinate = Coordinate.of(circuit, variable, law, bounds);
    latents.put(coordinate.latent().number(), coordinate.latent());
    values.put(variable, coordinate.value());
    addDensity(variable, densities.of(law, coordinate.value(), coordinate.isInside()));
    addFactor(variable, coordinate.logJacobian());
    if (finding instanceof Finding.Between && !coordinate.isInside()) {
      addFactor(variable, circuit.logAtLeast(bounds.upper(), coordinate.value()));
    }
  }

  private void addInterval(Variable variable, Formula value, Finding.Between interval) {
    if (Double.isFinite(interval.above())) {
      addFactor(
          variable,
          circuit.log(circuit.apply(Operator.GREATER, value, circuit.constant(interval.above()))));
    }
    if (Double.isFinite(interval.below())) {
      addFactor(
          variable,
          circuit.log(circuit.apply(Operator.LESS, value, circuit.constant(interval.below()))));
    }
  }

  private void addLikelihood(Variable variable, @Nullable Finding finding) {
    if (finding instanceof Finding.Likelihood likelihood) {
      List<Formula> logs =
          likelihood.weights().stream().map(w -> circuit.constant(Math.log(w))).toList();
      addFactor(variable, circuit.select(translation.of(variable), logs));
    } else if (finding instanceof Finding.LikelihoodFunction likelihood) {
      addFactor(
          variable,
          circuit.log(
              circuit.call(
                  x -> likelihood.function().applyAsDouble(x[0]),
                  List.of(translation.of(variable)))));
    }
  }

  private void addDensity(Variable variable, LogDensities.Density density) {
    addFactor(variable, density.log());
    density.normal().ifPresent(normals::add);
  }

  private void addFactor(Variable variable, Formula factor) {
    if (factor.isConstant() && !Double.isFinite(factor.constant())) {
      Parameters.checkConstant(network, variable, values);
      if (factor.isConstant(NEGATIVE_INFINITY)) {
        throw new Contradiction(variable);
      }
      throw new Unsuitable("the density of " + variable + " is not finite");
    }
    log.plusTermsOf(1, factor);
  }

  /** Returns whether the law's moments have a closed form. */
  private static boolean isReadable(LawFormula law) {
    return law instanceof LawFormula.Choice choice
        ? choice.options().stream().allMatch(Compiler::isReadable)
        : law instanceof LawFormula.Point
            || (law instanceof LawFormula.Member member && !member.isTruncated());
  }

  private List<Readout.Component> components(LawFormula law, Formula weight) {
    List<Readout.Component> components = new ArrayList<>();
    if (law instanceof LawFormula.Choice choice) {
      for (int k = 0; k < choice.options().size(); k++) {
        signs.add(choice.weights().get(k));
        components.addAll(
            components(choice.options().get(k), circuit.times(weight, choice.weights().get(k))));
      }
    } else if (law instanceof LawFormula.Member member) {
      densities.guard(member.family(), member.parameters());
      if (!member.family().hasStates()) {
        return List.of(
            new Readout.Component(weight, Optional.of(member.family()), member.parameters()));
      }
      for (Formula state : densities.logProbabilities(member.family(), member.parameters())) {
        Formula probability = state.op() == Op.LOG ? state.operand(0) : circuit.exp(state);
        components.add(
            Readout.Component.point(
                circuit.times(weight, probability), circuit.constant(components.size())));
      }
    } else {
      components.add(Readout.Component.point(weight, ((LawFormula.Point) law).value()));
    }
    return components;
  }
}
