package dev.lff.cli.report;

import dev.lff.cli.display.Figures;
import dev.lff.cli.display.Shape;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.Posterior;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shows one variable's marginals side by side, as a picture and as figures. */
final class MarginalCards {
  static final String NO_PICTURE = "There is no picture, because no digit of the answer holds.";

  private static final int BARS_HEIGHT = 18;
  private static final int ROW_CHARACTERS = 34;

  /**
   * The marginals of one query.
   *
   * @param role "prior" or "posterior", which is its CSS class too
   */
  record Source(String role, Figures figures) {
    Posterior answer() {
      return figures.posterior();
    }
  }

  private MarginalCards() {}

  static void fill(Element card, Variable variable, List<Source> sources) {
    if (variable instanceof Discrete discrete) {
      addStates(card, discrete, sources);
    } else {
      addNumbers(card, (Continuous) variable, sources);
    }
  }

  private static void addStates(Element card, Discrete variable, List<Source> sources) {
    Element table =
        Page.table(
            card,
            Stream.concat(Stream.of("state", ""), sources.stream().map(Source::role)).toList());
    int thickness = BARS_HEIGHT / sources.size();
    List<List<String>> written =
        sources.stream().map(source -> source.figures().summary(variable)).toList();
    for (String state : variable.states()) {
      List<String> figures = written.stream().map(all -> all.get(variable.indexOf(state))).toList();
      Element picture = Page.pictureRow(table, state, figures);
      Page.bar(picture, "track", 0, 1, 0, BARS_HEIGHT);
      for (int s = 0; s < sources.size(); s++) {
        Source source = sources.get(s);
        Page.bar(
            picture,
            source.role(),
            0,
            probability(source, variable, state),
            s * thickness,
            thickness);
      }
    }
  }

  private static double probability(Source source, Discrete variable, String state) {
    return source.figures().isKnown() ? source.answer().marginal(variable).probability(state) : 0;
  }

  private static void addNumbers(Element card, Continuous variable, List<Source> sources) {
    List<DistributionChart.Series> series =
        sources.stream()
            .filter(source -> source.figures().isKnown())
            .map(
                source ->
                    new DistributionChart.Series(
                        source.role(),
                        Shape.of(source.answer().marginal(variable)),
                        source.figures().digits().withoutTails()))
            .toList();
    Figures posterior = sources.get(sources.size() - 1).figures();
    if (posterior.isKnown()) {
      DistributionChart.draw(card, variable.name(), series);
    } else {
      card.add("p", "note").text(NO_PICTURE);
    }
    addFigures(
        card,
        posterior.headings(),
        sources.stream().map(Source::role).toList(),
        sources.stream().map(source -> source.figures().summary(variable)).toList());
    if (posterior.levels().hasMeans()) {
      Element table = Page.table(card, Figures.TAILS);
      posterior
          .tails(variable)
          .forEach(row -> Page.row(table, row.get(0), row.subList(1, row.size())));
    }
  }

  /** Long figures go down the card, because one that is cut off would read as another number. */
  private static void addFigures(
      Element card, List<String> headings, List<String> roles, List<List<String>> figures) {
    boolean fits =
        figures.stream().allMatch(row -> String.join("", row).length() <= ROW_CHARACTERS);
    Element table =
        Page.table(card, Stream.concat(Stream.of(""), (fits ? headings : roles).stream()).toList());
    if (fits) {
      IntStream.range(0, roles.size()).forEach(i -> Page.row(table, roles.get(i), figures.get(i)));
    } else {
      IntStream.range(0, headings.size())
          .forEach(
              k ->
                  Page.row(
                      table, headings.get(k), figures.stream().map(row -> row.get(k)).toList()));
    }
  }
}
