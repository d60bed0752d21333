package dev.lff.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Strings;
import dev.lff.planning.DecisionProcess;
import dev.lff.planning.Plan;
import dev.lff.planning.Returns;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** What {@code lff plan} prints. The seconds are those of planning alone. */
record PlanSummary(Plan plan, double seconds, Optional<Returns> returns) {
  void printText(Path saved, PrintWriter out) {
    DecisionProcess process = plan.policy().process();
    line(out, "variables", "%d", process.variables().size());
    line(out, "actions", "%d", process.action().size());
    line(out, "terms", "%d", plan.policy().valueFunction().termCount());
    line(out, "residual", "%.2g rms, %.2g largest", plan.residual(), plan.largestResidual());
    line(out, "error", "%.2g, with a tolerance of %.2g", plan.errorEstimate(), plan.tolerance());
    line(out, "converged", "%s", plan.converged() ? "yes" : "no");
    line(out, "seconds", "%.2f", seconds);
    returns.ifPresent(
        earned ->
            line(
                out,
                "return",
                "%.6g, with a standard error of %.2g",
                earned.mean(),
                earned.standardError()));
    line(out, "saved", "%s", saved);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one method.
  private static void line(PrintWriter out, String label, String format, Object... values) {
    out.println(Strings.padEnd(label, 11, ' ') + String.format(Locale.ROOT, format, values));
  }

  void printJson(PrintWriter out) {
    DecisionProcess process = plan.policy().process();
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("variables", process.variables().size())
            .put("actions", process.action().size())
            .put("terms", plan.policy().valueFunction().termCount())
            .put("residual_rms", plan.residual())
            .put("residual_largest", plan.largestResidual())
            .put("error_estimate", plan.errorEstimate())
            .put("converged", plan.converged())
            .put("seconds", seconds);
    returns.ifPresent(
        earned ->
            json.put("return_mean", earned.mean())
                .put("return_standard_error", earned.standardError()));
    out.println(json.toPrettyString());
  }
}
