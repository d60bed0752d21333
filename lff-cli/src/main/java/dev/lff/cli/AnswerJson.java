package dev.lff.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.base.Stopwatch;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.lff.cli.display.Digits;
import dev.lff.cli.display.Levels;
import dev.lff.cli.display.Parts;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.ContinuousMarginal;
import dev.lff.inference.Diagnostics;
import dev.lff.inference.MostProbable;
import dev.lff.inference.Posterior;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** Prints an answer for a program. */
final class AnswerJson {
  private final JsonGenerator json;

  /** Whether any digit of the answer holds. If none does, its figures are null. */
  private final boolean isKnown;

  private AnswerJson(JsonGenerator json, boolean isKnown) {
    this.json = json;
    this.isKnown = isKnown;
  }

  static void print(Answer answer, Levels levels, Stopwatch work, PrintWriter out)
      throws IOException {
    Posterior posterior = answer.posterior();
    // Quantiles are found on demand, so they are part of the work that is timed.
    Map<Variable, Map<String, Map<String, Double>>> tails =
        posterior.variables().parallelStream()
            .filter(Continuous.class::isInstance)
            .collect(
                toMap(
                    variable -> variable,
                    variable -> tails(posterior.marginal((Continuous) variable), levels)));
    double seconds = work.elapsed().toNanos() / 1e9;
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter();
      new AnswerJson(json, Digits.anyHold(posterior.errorEstimate())).write(answer, tails, seconds);
    }
    out.println();
  }

  /** Returns the figures at each level, under their keys. */
  private static Map<String, Map<String, Double>> tails(
      ContinuousMarginal marginal, Levels levels) {
    Map<String, Double> quantiles = at(levels.byKey(), marginal::quantile);
    return levels.hasMeans()
        ? ImmutableMap.of(
            "quantiles",
            quantiles,
            "mean_above",
            at(quantiles, marginal::meanAbove),
            "mean_below",
            at(quantiles, marginal::meanBelow))
        : Map.of("quantiles", quantiles);
  }

  private static Map<String, Double> at(Map<String, Double> values, DoubleUnaryOperator function) {
    return ImmutableMap.copyOf(
        Maps.transformValues(values, x -> Double.isNaN(x) ? x : function.applyAsDouble(x)));
  }

  private void write(
      Answer answer, Map<Variable, Map<String, Map<String, Double>>> tails, double seconds)
      throws IOException {
    Posterior posterior = answer.posterior();
    json.writeStartObject();
    figure("log_evidence", posterior.logEvidence());
    json.writeBooleanField("converged", posterior.converged());
    number("error_estimate", posterior.errorEstimate());
    number("seconds", seconds);
    json.writeObjectFieldStart("marginals");
    for (Variable variable : posterior.variables()) {
      json.writeObjectFieldStart(variable.name());
      if (variable instanceof Discrete discrete) {
        numbers(Maps.toMap(discrete.states(), posterior.marginal(discrete)::probability));
      } else {
        marginal(posterior.marginal((Continuous) variable), requireNonNull(tails.get(variable)));
      }
      json.writeEndObject();
    }
    json.writeEndObject();
    if (answer.correlations().isPresent()) {
      correlations(answer.correlations().get());
    }
    if (answer.joint().isPresent()) {
      joint(answer.joint().get());
    }
    if (answer.mostProbable().isPresent()) {
      mostProbable(answer.mostProbable().get());
    }
    if (answer.method().isPresent()) {
      parts(answer.method().get().parts());
      diagnostics(answer.method().get().panels());
    }
    json.writeEndObject();
  }

  private void correlations(Correlations correlations) throws IOException {
    List<String> names = correlations.variables();
    json.writeObjectFieldStart("correlations");
    for (int a = 0; a < names.size(); a++) {
      json.writeObjectFieldStart(names.get(a));
      for (int b = 0; b < names.size(); b++) {
        figure(names.get(b), correlations.rows().get(a).get(b));
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private void parts(List<Parts> groups) throws IOException {
    json.writeArrayFieldStart("parts");
    for (Parts parts : groups) {
      json.writeStartObject();
      json.writeStringField("form", parts.form());
      String[] names = parts.variables().stream().map(Variable::name).toArray(String[]::new);
      json.writeFieldName("variables");
      json.writeArray(names, 0, names.length);
      json.writeNumberField("count", parts.count());
      json.writeNumberField("rank", parts.rank());
      json.writeNumberField("points", parts.points());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void joint(JointStates joint) throws IOException {
    json.writeArrayFieldStart("joint");
    for (Map.Entry<List<String>, Double> cell : joint.probabilities().entrySet()) {
      jointState(joint.variables(), cell.getKey(), cell.getValue());
    }
    json.writeEndArray();
  }

  private void mostProbable(MostProbable best) throws IOException {
    json.writeFieldName("most_probable");
    jointState(
        best.states().keySet().stream().map(Discrete::name).toList(),
        List.copyOf(best.states().values()),
        best.probability());
  }

  private void jointState(List<String> variables, List<String> states, double probability)
      throws IOException {
    json.writeStartObject();
    json.writeObjectFieldStart("states");
    for (int k = 0; k < states.size(); k++) {
      json.writeStringField(variables.get(k), states.get(k));
    }
    json.writeEndObject();
    figure("probability", probability);
    json.writeEndObject();
  }

  private void diagnostics(Diagnostics diagnostics) throws IOException {
    json.writeObjectFieldStart("resolutions");
    for (Diagnostics.Resolution resolution : diagnostics.resolutions()) {
      json.writeObjectFieldStart(resolution.variable());
      number("lower", resolution.lower());
      number("upper", resolution.upper());
      json.writeNumberField("panels", resolution.panels());
      json.writeNumberField("functions", resolution.functions());
      number("apparent_error", resolution.apparentError());
      json.writeEndObject();
    }
    json.writeEndObject();
    json.writeArrayFieldStart("messages");
    for (Diagnostics.Message message : diagnostics.messages()) {
      json.writeStartObject();
      json.writeFieldName("variables");
      json.writeArray(message.variables().toArray(String[]::new), 0, message.variables().size());
      json.writeNumberField("terms", message.terms());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void marginal(ContinuousMarginal marginal, Map<String, Map<String, Double>> tails)
      throws IOException {
    figure("mean", marginal.mean());
    figure("sd", marginal.standardDeviation());
    for (Map.Entry<String, Map<String, Double>> entry : tails.entrySet()) {
      json.writeObjectFieldStart(entry.getKey());
      numbers(entry.getValue());
      json.writeEndObject();
    }
  }

  private void numbers(Map<String, Double> values) throws IOException {
    for (Map.Entry<String, Double> entry : values.entrySet()) {
      figure(entry.getKey(), entry.getValue());
    }
  }

  private void figure(String key, double value) throws IOException {
    number(key, isKnown ? value : Double.NaN);
  }

  // JSON has no NaN and no infinity.
  private void number(String key, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(key, value);
    } else {
      json.writeNullField(key);
    }
  }
}
