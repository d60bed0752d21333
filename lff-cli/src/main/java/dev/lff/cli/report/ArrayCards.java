package dev.lff.cli.report;

import dev.lff.cli.display.Digits;
import dev.lff.cli.display.Family;
import dev.lff.cli.display.Figures;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.Posterior;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Shows an array by index: intervals for numbers, and a strip of probabilities for states. */
final class ArrayCards {
  private static final double HEIGHT = 190;
  private static final double STRIP_HEIGHT = 110;

  /** Okabe and Ito's colours, which readers who confuse red and green can tell apart. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#555555");

  private final Posterior posterior;
  private final Figures figures;
  private final Digits digits;

  ArrayCards(Figures figures) {
    this.figures = figures;
    posterior = figures.posterior();
    digits = figures.digits();
  }

  /** Adds a card and returns it. The elements of an observed array are predictions. */
  Element add(Element cards, Family array, List<Variable> elements, boolean isObserved) {
    IndexAxis index = new IndexAxis(elements);
    Element card = Page.card(cards, array.name(), index.isWide() ? "card whole-row" : "card");
    Element legend = card.add("p", "legend");
    legend
        .add("span")
        .text(
            Family.size(elements.size(), isObserved)
                + (index.step() == 1 ? "" : ", of which one in " + index.step() + " is shown"));
    if (!figures.isKnown()) {
      card.add("p", "note").text(MarginalCards.NO_PICTURE);
    } else if (array.states().isEmpty()) {
      drawIntervals(card, array, index);
    } else {
      for (int s = 0; s < array.states().size(); s++) {
        Page.key(legend, "swatch", Labels.isolated(array.states().get(s))).set("fill", colour(s));
      }
      drawStrip(card, array, index);
    }
    Element holder = card;
    if (index.isWide()) {
      holder = card.add("details");
      holder.add("summary").text("Figures");
    }
    List<String> columns = array.states().isEmpty() ? figures.headings() : array.states();
    Element table = Page.table(holder, Stream.concat(Stream.of(""), columns.stream()).toList());
    for (Variable element : index.shown()) {
      Page.row(table, IndexAxis.index(element), figures.summary(element));
    }
    if (figures.levels().hasMeans() && array.states().isEmpty()) {
      Element tails =
          Page.table(holder, Stream.concat(Stream.of(""), Figures.TAILS.stream()).toList());
      for (Variable element : index.shown()) {
        figures.tails(element).forEach(row -> Page.row(tails, IndexAxis.index(element), row));
      }
    }
    return card;
  }

  private void drawIntervals(Element card, Family array, IndexAxis index) {
    List<double[]> quantiles =
        index.shown().stream()
            .map(element -> posterior.marginal((Continuous) element))
            .map(each -> DoubleStream.of(0.05, 0.25, 0.5, 0.75, 0.95).map(each::quantile).toArray())
            .toList();
    if (!quantiles.stream().flatMapToDouble(DoubleStream::of).allMatch(Double::isFinite)) {
      card.add("p", "warning").text("There is no picture, because some quantiles are not finite.");
      return;
    }
    Scale range =
        Scale.of(
            quantiles.stream().mapToDouble(q -> q[0]).min().orElseThrow(),
            quantiles.stream().mapToDouble(q -> q[4]).max().orElseThrow());
    Plot plot =
        new Plot(
            card,
            "The intervals of " + array.name(),
            index.axis(),
            new Plot.Axis(range.widened(), ""),
            index.width(),
            HEIGHT);
    double thickness = Math.min(6, 0.55 * index.width() / quantiles.size());
    for (int k = 0; k < quantiles.size(); k++) {
      double[] q = quantiles.get(k);
      double spread = q[4] - q[0];
      plot.interval(index.position(k), q, thickness)
          .tooltip(
              "%s: median %s, 90%% from %s to %s"
                  .formatted(
                      Labels.isolated(index.shown().get(k).name()),
                      digits.number(q[2], spread),
                      digits.number(q[0], spread),
                      digits.number(q[4], spread)));
    }
  }

  private void drawStrip(Element card, Family array, IndexAxis index) {
    Plot plot =
        new Plot(
            card,
            "The probabilities of the states of " + array.name(),
            index.axis(),
            new Plot.Axis(Scale.of(0, 1), "probability"),
            index.width(),
            STRIP_HEIGHT);
    double half = index.step() * (index.isWide() ? 0.5 : 0.4);
    for (int k = 0; k < index.shown().size(); k++) {
      Discrete element = (Discrete) index.shown().get(k);
      double[] probabilities = posterior.marginal(element).probabilities();
      double below = 0;
      for (int s = 0; s < probabilities.length; s++) {
        double p = probabilities[s];
        if (p * STRIP_HEIGHT >= 0.01) {
          plot.rectangle(
                  "cell", index.position(k) - half, index.position(k) + half, below, below + p)
              .set("fill", colour(s))
              .tooltip(
                  "%s = %s: %s"
                      .formatted(
                          Labels.isolated(element.name()),
                          Labels.isolated(array.states().get(s)),
                          digits.probability(p)));
        }
        below += p;
      }
    }
  }

  private static String colour(int state) {
    return COLOURS.get(state % COLOURS.size());
  }
}
