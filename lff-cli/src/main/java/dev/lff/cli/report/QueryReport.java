package dev.lff.cli.report;

import com.google.common.collect.Maps;
import dev.lff.cli.display.Digits;
import dev.lff.cli.display.Figures;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.ContinuousMarginal;
import dev.lff.inference.Diagnostics;
import dev.lff.inference.DiscreteMarginal;
import dev.lff.inference.Posterior;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The page for a query: its graph, each variable's prior and posterior, and their accuracy. */
public final class QueryReport {
  /** More variables than this are too many to take in, and are ranked. */
  private static final int FEW = 24;

  private final Network network;
  private final Posterior posterior;
  private final double tolerance;
  private final Map<Variable, Mark> marks = new LinkedHashMap<>();
  private final Map<Variable, String> anchors = new LinkedHashMap<>();

  /**
   * Prepares a report.
   *
   * @param network as it was written, before any intervention
   * @param forced the variables among the posterior's evidence that were set by force
   */
  public QueryReport(Network network, Set<Variable> forced, Posterior posterior, double tolerance) {
    this.network = network;
    this.posterior = posterior;
    this.tolerance = tolerance;
    posterior
        .evidence()
        .findings()
        .forEach(
            (variable, finding) ->
                marks.put(variable, Mark.of(variable, finding, forced.contains(variable))));
    posterior.variables().forEach(variable -> anchors.put(variable, "v" + anchors.size()));
  }

  /**
   * Returns the page.
   *
   * @param prior infers the posterior's variables without evidence; the page tells if it fails
   */
  public String html(String name, Supplier<Posterior> prior) {
    Element body = new Element("body");
    addHeader(body, name);
    Element warnings = body.add("div").set("id", "warnings");
    if (!posterior.converged()) {
      warn(warnings, "The posterior has not converged: " + missedTolerance(posterior));
    }
    posterior.warnings().forEach(warning -> warn(warnings, warning));
    List<MarginalCards.Source> sources = new ArrayList<>();
    if (!marks.isEmpty() && !posterior.variables().isEmpty()) {
      Attempt<Posterior> attempt = Attempt.of(prior);
      warnOfPrior(warnings, attempt);
      attempt.result().ifPresent(answer -> sources.add(source("prior", answer)));
    }
    sources.add(source("posterior", posterior));
    NetworkSection.fill(Page.section(body, "network", "Network"), network, marks, anchors);
    addMarginals(Page.section(body, "marginals", "Variables"), sources);
    addAccuracy(Page.section(body, "accuracy", "Accuracy"), sources);
    return Page.html("Query of " + name, body);
  }

  private MarginalCards.Source source(String role, Posterior answer) {
    return new MarginalCards.Source(role, answer, Digits.of(tolerance, answer.errorEstimate()));
  }

  private void addHeader(Element body, String name) {
    Element header = body.add("header");
    header.add("h1").text("Query of " + Labels.isolated(name));
    Element findings = header.add("p", "findings");
    if (marks.isEmpty()) {
      findings.text("There is no evidence, so the posterior is the prior.");
    }
    marks
        .values()
        .forEach(mark -> findings.add("span", mark.kind().cssClass()).text(mark.statement()));
    header
        .add("p", "note")
        .text(
            "Log evidence %s, estimated error %s, "
                .formatted(
                    Digits.of(tolerance, posterior.errorEstimate())
                        .absolute(posterior.logEvidence()),
                    Digits.error(posterior.errorEstimate())))
        .add("a")
        .set("href", "#accuracy")
        .text(posterior.converged() ? "converged" : "not converged");
  }

  private void warnOfPrior(Element warnings, Attempt<Posterior> attempt) {
    if (attempt.result().isEmpty()) {
      warn(warnings, "The prior could not be computed, and is left out: " + attempt.failure());
      return;
    }
    Posterior prior = attempt.result().get();
    if (!prior.converged()) {
      warn(warnings, "The prior has not converged: " + missedTolerance(prior));
    }
    prior.warnings().forEach(warning -> warn(warnings, "Of the prior: " + warning));
  }

  private String missedTolerance(Posterior answer) {
    return "its estimated error is %s, and the tolerance %s."
        .formatted(Digits.error(answer.errorEstimate()), Digits.exact(tolerance));
  }

  private static void warn(Element warnings, String warning) {
    warnings.add("p", "warning").text(warning);
  }

  private void addMarginals(Element section, List<MarginalCards.Source> sources) {
    if (posterior.variables().isEmpty()) {
      section.add("p", "note").text("Every target is observed, so none has a posterior.");
      return;
    }
    if (sources.size() > 1) {
      Element legend = section.add("p", "legend");
      Page.key(legend, "prior", "prior: without evidence or interventions");
      Page.key(legend, "posterior", "posterior");
    }
    List<Variable> variables = new ArrayList<>(posterior.variables());
    if (sources.size() > 1 && variables.size() > FEW) {
      section.add("p", "note").text("Those that changed most come first.");
      Map<Variable, Double> changes =
          Maps.toMap(variables, variable -> change(variable, sources.get(0).answer()));
      variables.sort(Comparator.comparing(changes::get).reversed());
    }
    Element cards = section.add("div", "cards");
    for (Variable variable : variables) {
      Element card =
          Page.card(cards, variable.name()).set("id", anchors.getOrDefault(variable, ""));
      MarginalCards.fill(card, variable, sources);
    }
  }

  /** Returns the largest change in the probability of a state, or of lying below a decile. */
  private double change(Variable variable, Posterior prior) {
    DoubleStream changes;
    if (variable instanceof Discrete discrete) {
      DiscreteMarginal before = prior.marginal(discrete);
      DiscreteMarginal after = posterior.marginal(discrete);
      changes =
          discrete.states().stream()
              .mapToDouble(state -> after.probability(state) - before.probability(state));
    } else {
      ContinuousMarginal before = prior.marginal((Continuous) variable);
      ContinuousMarginal after = posterior.marginal((Continuous) variable);
      changes =
          IntStream.range(1, 10)
              .mapToDouble(decile -> after.quantile(decile / 10.0))
              .map(x -> after.cdf(x) - before.cdf(x));
    }
    // Rounding keeps noise from shuffling the variables that did not change.
    return Math.rint(changes.map(Math::abs).max().orElseThrow() / tolerance);
  }

  private void addAccuracy(Element section, List<MarginalCards.Source> sources) {
    Element table = Page.table(section, List.of("", "converged", "estimated error", "tolerance"));
    for (MarginalCards.Source source : sources) {
      Page.row(
          table,
          source.role(),
          List.of(
              source.answer().converged() ? "yes" : "no",
              Digits.error(source.answer().errorEstimate()),
              Digits.exact(tolerance)));
    }
    section
        .add("p", "note")
        .text(
            "The error is the largest of any state's probability, of the log evidence, and of any"
                + " mean or sd in units of that sd. It does not cover densities and quantiles.");
    // Asking a discrete network for its bases would take another pass, and find none.
    if (network.variables().stream().anyMatch(Continuous.class::isInstance)) {
      addBases(section, Attempt.of(posterior::diagnostics));
    }
  }

  private static void addBases(Element section, Attempt<Diagnostics> attempt) {
    if (attempt.result().isEmpty()) {
      warn(section, "The bases could not be listed: " + attempt.failure());
    } else if (!attempt.result().get().resolutions().isEmpty()) {
      section.add("h3").text("Bases of the posterior");
      Element table = Page.table(section, Figures.BASIS);
      for (Diagnostics.Resolution basis : attempt.result().get().resolutions()) {
        List<String> cells = Figures.basis(basis);
        Page.row(table, cells.get(0), cells.subList(1, cells.size()));
      }
    }
  }
}
