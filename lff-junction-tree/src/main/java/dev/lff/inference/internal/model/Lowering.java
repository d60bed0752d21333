package dev.lff.inference.internal.model;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.core.internal.Parallel;
import dev.lff.network.Evidence;
import dev.lff.network.Factored;
import dev.lff.network.Finding;
import dev.lff.network.Mixture;
import dev.lff.network.Network;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a network and its evidence into a {@link Model}. Observed values go in exactly. */
public final class Lowering {
  /** Inlining stops at this size of formula, which would otherwise grow along a chain. */
  private static final int LARGEST_INLINED = 200;

  /**
   * One of several exact ways to write the same integral.
   *
   * @param inlinedParents a deterministic variable with at most this many parents is replaced by
   *     its formula in its children
   * @param splitting whether and how wide conditionals are taken apart
   */
  public record Style(int inlinedParents, Optional<SplitOrder> splitting) {}

  private final Network network;
  private final Map<Variable, Finding> findings;
  private final Style style;
  private final ModelBuilder model;
  private final Map<Variable, Expression> known = new HashMap<>();

  private Lowering(Network network, Evidence evidence, Style style) {
    this.network = network;
    this.findings = evidence.findings();
    this.style = style;
    this.model = new ModelBuilder(network.variables());
  }

  /** Returns the model for some variables, which must include their own ancestors, in order. */
  public static Model lower(
      Network network, Evidence evidence, List<Variable> topologicalOrder, Style style) {
    Lowering lowering = new Lowering(network, evidence, style);
    topologicalOrder.forEach(lowering::add);
    return lowering.model.build();
  }

  private void add(Variable variable) {
    Parallel.checkInterrupt();
    Finding finding = findings.get(variable);
    if (finding instanceof Finding.Value value) {
      known.put(variable, Expression.constant(value.value()));
    }
    if (network.conditional(variable) instanceof Factored factored) {
      model.add(variable, variable, LffTerms.outline(factored), finding, true);
      LffTerms.addTo(model, factored, known);
    } else if (network.conditional(variable) instanceof Mixture mixture) {
      add(variable, MixtureTerms.addTo(model, variable, mixture, known), finding);
    } else {
      add(variable, Cases.of(variable, network.conditional(variable), known), finding);
    }
    if (finding instanceof Finding.Likelihood likelihood) {
      model.addWeight(Expression.lambda(variable, x -> likelihood.weights().get((int) x)));
    } else if (finding instanceof Finding.LikelihoodFunction likelihood) {
      model.addWeight(Expression.lambda(variable, x -> checked(variable, likelihood, x)));
    }
  }

  private void add(Variable variable, Cases cases, @Nullable Finding finding) {
    if (NoisyOrTerms.suits(cases)) {
      model.add(variable, variable, cases, finding, true);
      NoisyOrTerms.addTo(model, variable, cases.rows().get(0), finding);
      return;
    }
    Cases narrow =
        style
            .splitting()
            .map(order -> new Splitting(model, variable, order).split(cases, finding))
            .orElse(cases);
    model.add(variable, variable, narrow, finding, false);
    if (isInlined(cases)) {
      known.putIfAbsent(variable, cases.rows().get(0).arguments().get(0));
    }
  }

  private static double checked(
      Variable variable, Finding.LikelihoodFunction likelihood, double x) {
    double value = likelihood.function().applyAsDouble(x);
    checkArgument(
        value >= 0 && value < POSITIVE_INFINITY,
        "the likelihood of %s is %s at %s",
        variable,
        value,
        x);
    return value;
  }

  private boolean isInlined(Cases cases) {
    Row row = cases.rows().get(0);
    return cases.selectors().isEmpty()
        && row.isPoint()
        && row.variables().size() <= style.inlinedParents()
        && Formulas.size(row.arguments().get(0)) <= LARGEST_INLINED;
  }
}
