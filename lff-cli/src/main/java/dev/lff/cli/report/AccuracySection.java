package dev.lff.cli.report;

import dev.lff.cli.display.Digits;
import dev.lff.cli.display.Figures;
import dev.lff.cli.display.Parts;
import dev.lff.inference.Posterior;
import java.util.List;
import java.util.function.Supplier;

/** Shows how accurate the answers are, and how the posterior was found. */
final class AccuracySection {
  private AccuracySection() {}

  static void addErrors(Element section, List<MarginalCards.Source> sources, double tolerance) {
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
                + " mean or sd in units of that sd. It does not cover densities and quantiles."
                + (sources.get(sources.size() - 1).figures().digits().holdsTails()
                    ? " In the posterior, the probability of each state, and that beyond each quantile in its table, is within 1% of itself."
                    : ""));
  }

  static void addParts(Element section, Posterior posterior) {
    addTable(
        section.add("div", "parts"),
        "Parts",
        Parts.HEADINGS,
        () -> Parts.of(posterior.parts()).stream().map(Parts::row).toList());
  }

  static void addBases(Element section, Posterior posterior) {
    addTable(section, "Bases", Figures.BASIS, () -> Figures.bases(posterior.diagnostics()));
  }

  private static void addTable(
      Element section, String title, List<String> headings, Supplier<List<List<String>>> rows) {
    Attempt<List<List<String>>> attempt = Attempt.of(rows);
    if (attempt.result().isEmpty()) {
      section.add("p", "warning").text(title + " could not be listed: " + attempt.failure());
    } else if (!attempt.result().get().isEmpty()) {
      section.add("h3").text(title + " of the posterior");
      Element table = Page.table(section, headings);
      for (List<String> cells : attempt.result().get()) {
        Page.row(table, cells.get(0), cells.subList(1, cells.size()));
      }
    }
  }
}
