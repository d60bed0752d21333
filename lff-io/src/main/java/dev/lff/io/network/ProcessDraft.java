package dev.lff.io.network;

import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import dev.lff.network.InvalidNetworkException;
import dev.lff.planning.DecisionProcess;
import java.util.HashMap;
import java.util.Map;

/** The parts of a decision process in a file, each with its place for the sake of errors. */
final class ProcessDraft {
  private final Source source;
  private final Declarations declarations;
  private final Discrete action;
  private final DecisionProcess.Builder builder = DecisionProcess.builder();

  /** Where each variable is defined, by its name before or after a step. */
  private final Map<String, Integer> places = new HashMap<>();

  /** Takes declarations that hold the action and the state variables. */
  ProcessDraft(Source source, Declarations declarations, Token action) {
    this.source = source;
    this.declarations = declarations;
    this.action = declarations.discrete(action);
    builder.action(this.action);
    places.put(action.text(), action.offset());
  }

  void discount(int place, double discount) {
    source.check(place, () -> builder.discount(discount));
  }

  void add(Token name, Conditional start, int transitionPlace, Conditional transition) {
    Variable variable = declarations.variable(name);
    if (start.parents().contains(action)) {
      throw source.error(
          name.offset(),
          "the start of %s depends on the action %s, which is chosen only afterwards; its transition is written %s'"
              .formatted(variable, action, variable));
    }
    builder.add(variable, start, transition);
    places.put(variable.name(), name.offset());
    places.put(DecisionProcess.next(variable).name(), transitionPlace);
  }

  DecisionProcess build(Expression reward, Expression ending) {
    try {
      return builder.reward(reward).ending(ending).build();
    } catch (IllegalArgumentException e) {
      int place =
          e instanceof InvalidNetworkException invalid
              ? places.getOrDefault(invalid.variableName(), 0)
              : 0;
      throw source.error(place, String.valueOf(e.getMessage()));
    }
  }
}
