package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.common.primitives.Doubles;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads evidence from JSON, token by token, so that every complaint has a place. */
final class JsonEvidence {
  private final JsonParser json;

  private JsonEvidence(JsonParser json) {
    this.json = json;
  }

  static Evidence read(Network network, Source source) {
    return JsonText.read(
        source, json -> new JsonEvidence(json).findings(new NetworkNames(network)));
  }

  private Evidence findings(NetworkNames names) throws IOException {
    checkArgument(
        json.nextToken() == JsonToken.START_OBJECT,
        "expected a JSON object, such as {\"Rain\": \"yes\"}");
    Map<Variable, Evidence> findings = new LinkedHashMap<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      Variable variable = names.variable(json.currentName());
      findings.merge(variable, finding(variable), Evidence::and);
    }
    checkArgument(json.nextToken() == null, "nothing can follow the object");
    return Evidence.allOf(findings.values());
  }

  private Evidence finding(Variable variable) throws IOException {
    JsonToken start = json.nextToken();
    if (start != JsonToken.START_OBJECT) {
      checkArgument(
          start.isScalarValue() && start != JsonToken.VALUE_NULL,
          "expected a state, a number or an object for %s; leave out what was not observed",
          variable);
      return EvidenceFormat.value(variable, json.getText());
    }
    Evidence finding = Evidence.none();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      finding = finding.and(part(variable, json.currentName()));
    }
    checkArgument(!finding.findings().isEmpty(), "the evidence on %s is empty", variable);
    return finding;
  }

  private Evidence part(Variable variable, String key) throws IOException {
    return switch (key) {
      case "above" -> Evidence.above(EvidenceFormat.bounded(variable), nextNumber());
      case "below" -> Evidence.below(EvidenceFormat.bounded(variable), nextNumber());
      case "likelihood" -> likelihood(variable);
      default ->
          throw new IllegalArgumentException(
              "expected \"above\", \"below\" or \"likelihood\", but found " + Source.quote(key));
    };
  }

  private Evidence likelihood(Variable variable) throws IOException {
    if (!(variable instanceof Discrete discrete)) {
      throw new IllegalArgumentException(
          "a likelihood needs a variable with named states, and " + variable + " has none");
    }
    checkArgument(
        json.nextToken() == JsonToken.START_ARRAY,
        "expected an array with a weight for each state");
    List<Double> weights = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      weights.add(Decimals.parse(json.getText()));
    }
    return Evidence.likelihood(discrete, Doubles.toArray(weights));
  }

  private double nextNumber() throws IOException {
    json.nextToken();
    return Decimals.parse(json.getText());
  }
}
