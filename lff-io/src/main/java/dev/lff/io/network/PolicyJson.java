package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.io.internal.FileKinds;
import dev.lff.io.internal.json.LffText;
import dev.lff.planning.DecisionProcess;
import dev.lff.planning.Plan;
import dev.lff.planning.Policy;
import java.util.List;

/** The JSON form of a plan. See docs/policy-files.md. */
final class PolicyJson {
  private static final int VERSION = 1;

  private PolicyJson() {}

  static String write(Plan plan) {
    DefinitionJsonWriter json = new DefinitionJsonWriter(FileKinds.POLICY_FORMAT, VERSION);
    ImmutableMap.of(
            "residual",
            plan.residual(),
            "largest_residual",
            plan.largestResidual(),
            "error",
            plan.errorEstimate(),
            "tolerance",
            plan.tolerance())
        .forEach(
            (key, figure) -> {
              checkArgument(isFigure(figure), "the plan's %s is %s", key, figure);
              json.put(key, Expression.constant(figure));
            });
    DecisionProcess process = plan.policy().process();
    json.put("discount", Expression.constant(process.discount()));
    json.declare("action", process.action());
    json.variables(
        process.variables(),
        variable ->
            ImmutableMap.of(
                "start",
                process.start().conditional(variable),
                "transition",
                process.transition(variable)));
    json.put("reward", process.reward());
    json.put("ending", process.ending());
    json.putPacked("function", plan.policy().valueFunction());
    return json.finish();
  }

  static Plan read(Source source) {
    JsonValue root = JsonValue.parse(source);
    root.requireFormat("policy", FileKinds.POLICY_FORMAT, VERSION);
    root.allowOnly(
        "format",
        "version",
        "residual",
        "largest_residual",
        "error",
        "tolerance",
        "discount",
        "action",
        "variables",
        "reward",
        "ending",
        "function");
    DecisionProcess process = process(source, root);
    JsonValue function = root.get("function");
    return new Plan(
        source.at(function.offset(), () -> Policy.of(process, LffText.parse(function.json()))),
        figure(root.get("residual")),
        figure(root.get("largest_residual")),
        figure(root.get("error")),
        figure(root.get("tolerance")));
  }

  private static DecisionProcess process(Source source, JsonValue root) {
    Declarations declarations = new Declarations(source);
    DefinitionJson definitions = new DefinitionJson(source, declarations);
    JsonValue action = root.get("action");
    action.allowOnly("name", "states");
    definitions.declare(action);
    List<JsonValue> entries = root.get("variables").elements();
    for (JsonValue entry : entries) {
      entry.allowOnly("name", "states", "start", "transition");
      definitions.declare(entry);
    }
    ProcessDraft draft = new ProcessDraft(source, declarations, action.get("name").string());
    draft.discount(root.get("discount").offset(), root.get("discount").number());
    for (JsonValue entry : entries) {
      Token name = entry.get("name").string();
      Variable variable = declarations.variable(name);
      JsonValue transition = entry.get("transition");
      draft.add(
          name,
          definitions.conditional(variable, entry.get("start")),
          transition.offset(),
          definitions.conditional(DecisionProcess.next(variable), transition));
    }
    return draft.build(
        definitions.expression(root.get("reward")), definitions.expression(root.get("ending")));
  }

  private static double figure(JsonValue value) {
    if (!isFigure(value.number())) {
      throw value.error("expected a number that is 0 or more");
    }
    return value.number();
  }

  private static boolean isFigure(double value) {
    return value >= 0 && Double.isFinite(value);
  }
}
