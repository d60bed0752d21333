package dev.lff.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.base.Stopwatch;
import com.google.common.collect.Maps;
import dev.lff.cli.display.Figures;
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

/** Prints an answer for a program. */
final class AnswerJson {
  private AnswerJson() {}

  static void print(Answer answer, Stopwatch work, PrintWriter out) throws IOException {
    Posterior posterior = answer.posterior();
    // Quantiles are found on demand, so they are part of the work that is timed.
    Map<Variable, Map<Double, Double>> quantiles =
        posterior.variables().parallelStream()
            .filter(Continuous.class::isInstance)
            .collect(
                toMap(
                    variable -> variable,
                    variable ->
                        Maps.toMap(
                            Figures.LEVELS, posterior.marginal((Continuous) variable)::quantile)));
    double seconds = work.elapsed().toNanos() / 1e9;
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter();
      json.writeStartObject();
      number(json, "log_evidence", posterior.logEvidence());
      json.writeBooleanField("converged", posterior.converged());
      number(json, "error_estimate", posterior.errorEstimate());
      number(json, "seconds", seconds);
      json.writeObjectFieldStart("marginals");
      for (Variable variable : posterior.variables()) {
        json.writeObjectFieldStart(variable.name());
        if (variable instanceof Discrete discrete) {
          numbers(json, Maps.toMap(discrete.states(), posterior.marginal(discrete)::probability));
        } else {
          marginal(
              json,
              posterior.marginal((Continuous) variable),
              requireNonNull(quantiles.get(variable)));
        }
        json.writeEndObject();
      }
      json.writeEndObject();
      if (answer.correlations().isPresent()) {
        correlations(json, answer.correlations().get());
      }
      if (answer.joint().isPresent()) {
        joint(json, answer.joint().get());
      }
      if (answer.mostProbable().isPresent()) {
        mostProbable(json, answer.mostProbable().get());
      }
      if (answer.method().isPresent()) {
        parts(json, answer.method().get().parts());
        diagnostics(json, answer.method().get().panels());
      }
      json.writeEndObject();
    }
    out.println();
  }

  private static void correlations(JsonGenerator json, Correlations correlations)
      throws IOException {
    List<String> names = correlations.variables();
    json.writeObjectFieldStart("correlations");
    for (int a = 0; a < names.size(); a++) {
      json.writeObjectFieldStart(names.get(a));
      for (int b = 0; b < names.size(); b++) {
        number(json, names.get(b), correlations.rows().get(a).get(b));
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private static void parts(JsonGenerator json, List<Parts> groups) throws IOException {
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

  private static void joint(JsonGenerator json, JointStates joint) throws IOException {
    json.writeArrayFieldStart("joint");
    for (Map.Entry<List<String>, Double> cell : joint.probabilities().entrySet()) {
      jointState(json, joint.variables(), cell.getKey(), cell.getValue());
    }
    json.writeEndArray();
  }

  private static void mostProbable(JsonGenerator json, MostProbable best) throws IOException {
    json.writeFieldName("most_probable");
    jointState(
        json,
        best.states().keySet().stream().map(Discrete::name).toList(),
        List.copyOf(best.states().values()),
        best.probability());
  }

  private static void jointState(
      JsonGenerator json, List<String> variables, List<String> states, double probability)
      throws IOException {
    json.writeStartObject();
    json.writeObjectFieldStart("states");
    for (int k = 0; k < states.size(); k++) {
      json.writeStringField(variables.get(k), states.get(k));
    }
    json.writeEndObject();
    number(json, "probability", probability);
    json.writeEndObject();
  }

  private static void diagnostics(JsonGenerator json, Diagnostics diagnostics) throws IOException {
    json.writeObjectFieldStart("resolutions");
    for (Diagnostics.Resolution resolution : diagnostics.resolutions()) {
      json.writeObjectFieldStart(resolution.variable());
      number(json, "lower", resolution.lower());
      number(json, "upper", resolution.upper());
      json.writeNumberField("panels", resolution.panels());
      json.writeNumberField("functions", resolution.functions());
      number(json, "apparent_error", resolution.apparentError());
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

  private static void marginal(
      JsonGenerator json, ContinuousMarginal marginal, Map<Double, Double> quantiles)
      throws IOException {
    number(json, "mean", marginal.mean());
    number(json, "sd", marginal.standardDeviation());
    json.writeObjectFieldStart("quantiles");
    numbers(json, quantiles);
    json.writeEndObject();
  }

  private static void numbers(JsonGenerator json, Map<?, Double> values) throws IOException {
    for (Map.Entry<?, Double> entry : values.entrySet()) {
      number(json, entry.getKey().toString(), entry.getValue());
    }
  }

  // JSON has no NaN and no infinity.
  private static void number(JsonGenerator json, String key, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(key, value);
    } else {
      json.writeNullField(key);
    }
  }
}
