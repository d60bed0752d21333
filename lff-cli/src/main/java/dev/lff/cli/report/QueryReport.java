package dev.lff.cli.report;

import com.google.common.collect.Maps;
import dev.lff.cli.display.Digits;
import dev.lff.cli.display.Family;
import dev.lff.cli.display.Figures;
import dev.lff.cli.display.Levels;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.ContinuousMarginal;
import dev.lff.inference.DiscreteMarginal;
import dev.lff.inference.Posterior;
import dev.lff.inference.Samples;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The page for a query: its graph, each variable's prior and posterior, and their accuracy. */
public final class QueryReport {
  /** More variables than this are too many to take in, and are ranked. */
  private static final int FEW = 24;

  private final Network network;
  private final Figures figures;
  private final Posterior posterior;
  private final double tolerance;
  private final Marks marks;
  private final boolean hasData;
  private final Predicate<Family> isObserved;
  private final List<Variable> scalars;
  private final Map<Family, String> anchors = new LinkedHashMap<>();

  /** The further inference that a page may need. The page tells if any of it fails. */
  public interface Queries {
    /**
     * Infers some variables without evidence or interventions, with their tails held if those are
     * shown.
     */
    Posterior prior(List<Variable> targets, Levels levels);

    /** Draws from the posterior. */
    Samples draws();
  }

  /**
   * Prepares a report.
   *
   * @param network as it was written, before any intervention
   * @param forced the variables among the posterior's evidence that were set by force
   * @param data the part of that evidence that came from the model and its tables
   */
  public QueryReport(
      Network network, Set<Variable> forced, Evidence data, Figures figures, double tolerance) {
    this.network = network;
    this.figures = figures;
    posterior = figures.posterior();
    this.tolerance = tolerance;
    marks = new Marks(posterior.evidence(), forced, data);
    hasData = !data.findings().isEmpty();
    isObserved = Family.containingAnyOf(data.findings().keySet());
    scalars = Family.scalars(posterior.variables());
    posterior
        .variables()
        .forEach(each -> anchors.putIfAbsent(Family.of(each), "v" + anchors.size()));
  }

  /** Returns the page. */
  public String html(String name, Queries queries) {
    Element body = new Element("body");
    addHeader(body, name);
    Element warnings = body.add("div").set("id", "warnings");
    if (!(posterior.errorEstimate() <= tolerance)) {
      warn(warnings, "The posterior has not converged: " + missedTolerance(posterior));
    }
    posterior.warnings().forEach(warning -> warn(warnings, warning));
    List<MarginalCards.Source> sources = new ArrayList<>();
    // The priors of a model with data are mostly vague: slow to find, and flat beside a posterior.
    if (!hasData && !marks.families().isEmpty() && !scalars.isEmpty()) {
      Attempt<Posterior> attempt = Attempt.of(() -> queries.prior(scalars, figures.levels()));
      warnOfPrior(warnings, attempt);
      attempt
          .result()
          .ifPresent(
              answer ->
                  sources.add(
                      new MarginalCards.Source(
                          "prior",
                          Figures.of(
                              answer, tolerance, figures.levels(), figures.levels().hasMeans()))));
    }
    sources.add(new MarginalCards.Source("posterior", figures));
    NetworkSection.fill(Page.section(body, "network", "Network"), network, marks, anchors);
    if (posterior.variables().isEmpty()) {
      Page.section(body, "marginals", "Variables")
          .add("p", "note")
          .text("Every target is observed, so none has a posterior.");
    } else if (!scalars.isEmpty()) {
      addScalars(Page.section(body, "marginals", "Variables"), sources);
    }
    if (scalars.size() < posterior.variables().size()) {
      addArrays(Page.section(body, "arrays", "Arrays"));
    }
    if (hasData && figures.isKnown()) {
      PairSection.addTo(body, network, posterior, isObserved, queries::draws);
    }
    Element accuracy = Page.section(body, "accuracy", "Accuracy");
    AccuracySection.addErrors(accuracy, sources, tolerance);
    // Asking a discrete network how it was solved would take another pass, and find only tables.
    if (network.variables().stream().anyMatch(Continuous.class::isInstance)) {
      AccuracySection.addParts(accuracy, posterior);
      AccuracySection.addBases(accuracy, posterior);
    }
    return Page.html("Query of " + name, body);
  }

  private void addHeader(Element body, String name) {
    Element header = body.add("header");
    header.add("h1").text("Query of " + Labels.isolated(name));
    Element findings = header.add("p", "findings");
    if (marks.families().isEmpty()) {
      findings.text("There is no evidence, so the posterior is the prior.");
    }
    marks.list(findings);
    header
        .add("p", "note")
        .text(
            "Log evidence %s, estimated error %s, "
                .formatted(
                    figures.digits().absolute(posterior.logEvidence()),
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
    if (!(prior.errorEstimate() <= tolerance)) {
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

  private void addArrays(Element section) {
    Map<Family, List<Variable>> arrays = Family.arrays(posterior.variables());
    if (arrays.keySet().stream().anyMatch(array -> array.states().isEmpty())) {
      section
          .add("p", "note")
          .text(
              "A dot is the median, a thick line the central 50%, and a thin one the central 90%.");
    }
    ArrayCards charts = new ArrayCards(figures);
    Element cards = section.add("div", "cards");
    arrays.forEach(
        (array, elements) ->
            charts
                .add(cards, array, elements, isObserved.test(array))
                .set("id", anchors.getOrDefault(array, "")));
  }

  private void addScalars(Element section, List<MarginalCards.Source> sources) {
    if (sources.size() > 1) {
      Element legend = section.add("p", "legend");
      Page.key(legend, "prior", "prior: without evidence or interventions");
      Page.key(legend, "posterior", "posterior");
    }
    List<Variable> variables = new ArrayList<>(scalars);
    if (sources.size() > 1 && variables.size() > FEW) {
      section.add("p", "note").text("Those that changed most come first.");
      Map<Variable, Double> changes =
          Maps.toMap(variables, variable -> change(variable, sources.get(0).answer()));
      variables.sort(Comparator.comparing(changes::get).reversed());
    }
    Element cards = section.add("div", "cards");
    for (Variable variable : variables) {
      Element card =
          Page.card(cards, variable.name())
              .set("id", anchors.getOrDefault(Family.of(variable), ""));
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
}
