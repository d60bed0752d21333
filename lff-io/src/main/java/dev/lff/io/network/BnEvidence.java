package dev.lff.io.network;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.io.network.BnSyntax.Observation;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import dev.lff.network.Network;
import java.util.LinkedHashMap;
import java.util.Map;

/** Collects what a model's data and its {@code observe} statements say of its variables. */
final class BnEvidence {
  private final Network network;
  private final BnTermResolver terms;
  private final Source source;
  private final BnLabels labels;
  private final Map<Variable, Evidence> findings = new LinkedHashMap<>();

  BnEvidence(Network network, BnTermResolver terms) {
    this.network = network;
    this.terms = terms;
    source = terms.scope().source();
    labels = new BnLabels(terms.scope());
  }

  void add(Token name, Variable variable, Datum datum) {
    if (variable instanceof Discrete discrete) {
      addState(name, discrete, labels.position(discrete, datum, name));
    } else if (datum.word() != null) {
      throw source.error(
          name.offset(),
          "%s is a number, but the data have the word %s; for words, list its states, as in {no, yes}"
              .formatted(variable, Source.quote(datum.word())));
    } else {
      source.check(
          name.offset(),
          () -> add(variable, Evidence.of(network, (Continuous) variable, datum.number())));
    }
  }

  void add(Observation observation) {
    Token name = terms.references().name(observation.variable());
    Variable variable = terms.scope().declarations().variable(name);
    Token relation = observation.relation();
    if (variable instanceof Discrete discrete) {
      if (!relation.is("=")) {
        throw source.error(
            relation.offset(), variable + " has named states, so it is observed with '='");
      }
      addState(name, discrete, terms.observedState(discrete, observation.value()));
    } else {
      double value = terms.fixed(observation.value());
      source.check(
          name.offset(), () -> add(variable, finding((Continuous) variable, relation, value)));
    }
  }

  private Evidence finding(Continuous variable, Token relation, double value) {
    if (relation.text().endsWith("=") && isKnownToBe(variable, value)) {
      return Evidence.none(); // As a strict bound, it would contradict that value.
    }
    return switch (relation.text()) {
      case "=" -> Evidence.of(network, variable, value);
      case ">" -> Evidence.above(variable, value);
      case "<" -> Evidence.below(variable, value);
      case ">=" -> Evidence.atLeast(network, variable, value);
      default -> Evidence.atMost(network, variable, value);
    };
  }

  private boolean isKnownToBe(Variable variable, double value) {
    return findings.getOrDefault(variable, Evidence.none()).findings().get(variable)
            instanceof Finding.Value known
        && known.value() == value;
  }

  private void addState(Token name, Discrete variable, int state) {
    source.check(
        name.offset(), () -> add(variable, Evidence.of(variable, variable.states().get(state))));
  }

  private void add(Variable variable, Evidence finding) {
    findings.merge(variable, finding, Evidence::and);
  }

  Evidence all() {
    return Evidence.allOf(findings.values());
  }
}
