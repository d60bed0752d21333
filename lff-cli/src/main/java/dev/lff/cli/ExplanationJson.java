package dev.lff.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lff.core.Discrete;
import dev.lff.regression.Explanation;
import java.io.PrintWriter;

/** Prints an explanation for a program. */
final class ExplanationJson {
  private ExplanationJson() {}

  static void print(String target, String measure, Explanation explanation, PrintWriter out) {
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("target", target)
            .put("measure", measure)
            .put("mean", explanation.mean())
            .put("sd", explanation.standardDeviation());
    ArrayNode inputs = root.putArray("inputs");
    explanation.effects().forEach(effect -> write(effect, inputs.addObject()));
    ArrayNode interactions = root.putArray("interactions");
    for (Explanation.Interaction pair : explanation.interactions()) {
      ObjectNode node = interactions.addObject();
      node.putArray("inputs").add(pair.first().name()).add(pair.second().name());
      node.put("share", pair.share());
    }
    out.println(root.toPrettyString());
  }

  private static void write(Explanation.Effect effect, ObjectNode node) {
    node.put("name", effect.input().name())
        .put("importance", effect.importance())
        .put("alone", effect.alone());
    ArrayNode curve = node.putArray("partial_dependence");
    for (Explanation.Point point : effect.curve()) {
      ObjectNode entry = curve.addObject();
      if (effect.input() instanceof Discrete discrete) {
        entry.put("value", discrete.states().get((int) point.value()));
      } else {
        entry.put("value", point.value());
      }
      entry.put("share", point.share()).put("prediction", point.prediction());
    }
  }
}
