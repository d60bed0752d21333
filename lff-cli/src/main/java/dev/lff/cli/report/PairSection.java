package dev.lff.cli.report;

import static java.util.stream.Collectors.toSet;

import dev.lff.cli.display.Family;
import dev.lff.core.Continuous;
import dev.lff.core.Variable;
import dev.lff.inference.Part;
import dev.lff.inference.Posterior;
import dev.lff.inference.Samples;
import dev.lff.network.Network;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Shows how the main parameters of a model with data go together. */
final class PairSection {
  private static final int MOST_VARIABLES = 6;

  /** A longer array holds the effects of groups or rows, and not the model's coefficients. */
  private static final int SHORT = 30;

  private PairSection() {}

  /** Adds nothing if there are no two parameters. */
  static void addTo(
      Element body,
      Network network,
      Posterior posterior,
      Predicate<Family> isObserved,
      Supplier<Samples> draws) {
    List<Variable> parameters = parameters(network, posterior, isObserved);
    if (parameters.size() < 2) {
      return;
    }
    Element section = Page.section(body, "pairs", "Pairs");
    Attempt<Samples> attempt = Attempt.of(draws);
    if (attempt.result().isEmpty()) {
      section.add("p", "warning").text("The pairs are left out: " + attempt.failure());
      return;
    }
    Samples samples = attempt.result().get();
    samples.warnings().forEach(text -> section.add("p", "warning").text("Of the draws: " + text));
    List<Variable> shown = parameters.stream().limit(MOST_VARIABLES).toList();
    section
        .add("p", "note")
        .text(
            samples.size()
                + " independent draws from the posterior, and the correlations of those draws."
                + (shown.size() < parameters.size()
                    ? " These are %s of %s parameters; targets come first."
                        .formatted(shown.size(), parameters.size())
                    : ""));
    new PairPlot(
            shown.stream().map(Variable::name).toList(),
            shown.stream().map(samples::values).toList())
        .addTo(section);
  }

  /** Returns the hub, or if that is no pair, the scalars and then the elements of short arrays. */
  private static List<Variable> parameters(
      Network network, Posterior posterior, Predicate<Family> isObserved) {
    Set<Variable> inHub =
        Attempt.of(posterior::parts).result().orElse(List.of()).stream()
            .filter(part -> part.form() == Part.Form.LOW_RANK)
            .flatMap(part -> part.variables().stream())
            .collect(toSet());
    List<Variable> hub =
        network.variables().stream()
            .filter(variable -> variable instanceof Continuous && inHub.contains(variable))
            .toList();
    Stream<Variable> others =
        Family.group(posterior.variables()).entrySet().stream()
            .filter(each -> each.getKey().states().isEmpty() && !isObserved.test(each.getKey()))
            .map(Map.Entry::getValue)
            .filter(members -> members.size() <= SHORT)
            .sorted(Comparator.comparingInt(List::size))
            .flatMap(List::stream);
    Set<Variable> targets = Set.copyOf(posterior.variables());
    return (hub.size() >= 2 ? hub.stream() : Stream.concat(others, hub.stream()).distinct())
        .sorted(Comparator.comparing(variable -> !targets.contains(variable)))
        .toList();
  }
}
