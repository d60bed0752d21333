package dev.lff.cli.report;

import dev.lff.cli.display.Digits;
import dev.lff.core.Variable;
import dev.lff.regression.Explanation;
import dev.lff.regression.Explanation.Effect;
import dev.lff.regression.Explanation.Interaction;
import dev.lff.regression.RegressionModel;
import java.util.List;
import java.util.function.DoubleConsumer;

/** The page for a regression model: importances, partial dependence and interactions. */
public final class ModelReport {
  private static final int MOST_CURVES = 12;

  /** A smaller share of the variance is not worth a picture. */
  private static final double NEGLIGIBLE = 0.001;

  private final String target;
  private final Explanation explanation;
  private final HeldInputs held;

  /** Takes a model with its own explanation. */
  public ModelReport(RegressionModel model, Explanation explanation) {
    this.target = model.target();
    this.explanation = explanation;
    held = new HeldInputs(model, explanation);
  }

  /**
   * Returns the page.
   *
   * @param measure tells the reader how the inputs vary
   * @param progress is told the share of the work that is done
   */
  public String html(String name, String measure, DoubleConsumer progress) {
    Element body = new Element("body");
    Element header = body.add("header");
    header.add("h1").text("Explanation of " + Labels.isolated(name));
    double sd = explanation.standardDeviation();
    header
        .add("p")
        .text(
            "Predictions of %s have mean %s and sd %s. Shares are of their variance."
                .formatted(
                    Labels.isolated(target),
                    Digits.FOUR.number(explanation.mean(), sd),
                    Digits.FOUR.number(sd, sd)));
    header.add("p", "note").text(measure);
    addImportances(Page.section(body, "importance", "Importance"));
    addDependence(Page.section(body, "dependence", "Partial dependence"), progress);
    addInteractions(Page.section(body, "interactions", "Interactions"));
    return Page.html("Explanation of " + name, body);
  }

  private void addImportances(Element section) {
    Element legend = section.add("p", "legend");
    Page.key(legend, "alone", "explained by the input alone");
    Page.key(legend, "shared", "explained together with others");
    Element table =
        Page.table(section.add("div", "shares"), List.of("input", "", "importance", "alone"));
    for (Effect effect : explanation.effects()) {
      Element picture =
          Page.pictureRow(
              table,
              effect.input().name(),
              List.of(Digits.percent(effect.importance()), Digits.percent(effect.alone())));
      Page.bar(picture, "track", 0, 1, 0, 18);
      Page.bar(picture, "shared", 0, effect.importance(), 0, 18);
      Page.bar(picture, "alone", 0, effect.alone(), 0, 18);
    }
  }

  private void addDependence(Element section, DoubleConsumer progress) {
    List<Effect> effects =
        explanation.effects().stream()
            .filter(effect -> effect.importance() >= NEGLIGIBLE)
            .limit(MOST_CURVES)
            .toList();
    if (effects.isEmpty()) {
      section.add("p", "note").text("The predictions depend on no input.");
      return;
    }
    Element legend = section.add("p", "legend");
    Page.key(legend, "mean", "mean prediction with one input held");
    Page.key(legend, "band", "90% of new targets");
    section
        .add("p", "note")
        .text(
            ("A band holds the effects of any other inputs, the noise and the model's error, and is"
                    + " estimated from %s draws. It is not a confidence band for the mean. Marks on"
                    + " an axis are training values.")
                .formatted(HeldInputs.DRAWS));
    DependenceCards.add(section.add("div", "cards"), target, effects, held, progress);
    if (effects.size() < explanation.effects().size()) {
      section
          .add("p", "note")
          .text(
              "These are the most important %s of %s inputs. 'lff explain --json' has every curve."
                  .formatted(effects.size(), explanation.effects().size()));
    }
  }

  private void addInteractions(Element section) {
    List<Interaction> pairs =
        explanation.interactions().stream().filter(pair -> pair.share() >= NEGLIGIBLE).toList();
    if (pairs.isEmpty()) {
      section
          .add("p", "note")
          .text(
              explanation.effects().size() == 1
                  ? "A model with one input has no interactions."
                  : "No pair of the most important inputs adds %s to what each explains alone."
                      .formatted(Digits.percent(NEGLIGIBLE)));
      return;
    }
    Element table = Page.table(section.add("div", "shares"), List.of("pair", "", "share"));
    for (Interaction pair : pairs) {
      Element picture = Page.pictureRow(table, name(pair), List.of(Digits.percent(pair.share())));
      Page.bar(picture, "shared", 0, pair.share() / pairs.get(0).share(), 0, 18);
    }
    section.add("h3").text("The strongest: " + name(pairs.get(0)));
    addHeatMaps(section, pairs.get(0));
  }

  private void addHeatMaps(Element section, Interaction pair) {
    InputAxis first = axis(pair.first());
    InputAxis second = axis(pair.second());
    // Names of categories read best down the side.
    InputAxis across = first.isCategorical() ? second : first;
    InputAxis up = first.isCategorical() ? first : second;
    double[][] means = held.means(across.effect(), across.points(), up.effect(), up.points());
    double[][] added = new double[across.size()][up.size()];
    for (int i = 0; i < across.size(); i++) {
      for (int j = 0; j < up.size(); j++) {
        added[i][j] =
            (means[i][j] - across.points().get(i).prediction())
                - (up.points().get(j).prediction() - explanation.mean());
      }
    }
    Element cards = section.add("div", "cards wide");
    HeatMap map = new HeatMap(across, up);
    map.drawLevels(Page.card(cards, "Mean prediction with both held"), target, means);
    map.drawDifferences(
        Page.card(cards, "What the pair adds to the effects of each alone"),
        "change in " + Labels.isolated(target),
        added);
    across.addNote(section);
    up.addNote(section);
  }

  private InputAxis axis(Variable input) {
    return InputAxis.of(
        explanation.effects().stream()
            .filter(effect -> effect.input().equals(input))
            .findFirst()
            .orElseThrow());
  }

  private static String name(Interaction pair) {
    return Labels.isolated(pair.first().name()) + " × " + Labels.isolated(pair.second().name());
  }
}
