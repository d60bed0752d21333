package dev.lff.io.network;

import com.google.common.collect.Maps;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.core.internal.Names;
import dev.lff.io.network.BnSyntax.Statement;
import dev.lff.planning.DecisionProcess;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns the statements of a {@code .mdp} file into a decision process. */
final class MdpResolver {
  private final Source source;
  private final Declarations declarations;

  private MdpResolver(Source source) {
    this.source = source;
    declarations = new Declarations(source);
  }

  static DecisionProcess read(Source source) {
    return new MdpResolver(source).process(MdpParser.parse(source));
  }

  private DecisionProcess process(MdpParser.Syntax syntax) {
    Token action = syntax.action().name();
    declarations.declare(action, syntax.action().states());
    syntax.starts().forEach(start -> declarations.declare(start.name(), start.states()));
    ProcessDraft draft = new ProcessDraft(source, declarations, action);
    Token discount = syntax.discount();
    draft.discount(
        discount.offset(), source.at(discount.offset(), () -> Decimals.parse(discount.text())));
    Map<String, Statement> transitions = transitions(syntax);
    BnTermResolver terms = new BnTermResolver(new BnScope(source, declarations, ModelData.none()));
    BnResolver definitions = new BnResolver(terms);
    for (Statement start : syntax.starts()) {
      Variable variable = declarations.variable(start.name());
      Statement transition = transitions.get(variable.name());
      if (transition == null) {
        throw source.error(
            start.name().offset(),
            "%s has no transition; add a statement for %s', such as %s' = %s if it never changes, or its distribution again if it is drawn afresh"
                .formatted(variable, variable, variable, variable));
      }
      draft.add(
          start.name(),
          definitions.conditional(variable, start.definition()),
          transition.name().offset(),
          definitions.conditional(DecisionProcess.next(variable), transition.definition()));
    }
    return draft.build(terms.withoutSelectors(syntax.reward()), Expression.constant(0));
  }

  /** Returns the transitions by the name of their state variable. */
  private Map<String, Statement> transitions(MdpParser.Syntax syntax) {
    Map<String, Statement> starts = Maps.uniqueIndex(syntax.starts(), start -> start.name().text());
    Map<String, Statement> transitions = new HashMap<>();
    for (Statement transition : syntax.transitions()) {
      String name = transition.name().text();
      int place = transition.name().offset();
      if (name.equals(syntax.action().name().text())) {
        throw source.error(place, name + " is the action, which is chosen and has no transition");
      }
      Statement start = starts.get(name);
      if (start == null) {
        throw source.error(
            place,
            "%s' has no start: no statement defines %s without a prime%s"
                .formatted(name, name, Names.suggestion(name, withoutTransition(syntax))));
      }
      if (!transition.states().isEmpty() && !states(transition).equals(states(start))) {
        throw source.error(
            place,
            "%s' must have the states of %s on line %d; they can be left out here"
                .formatted(name, name, source.line(start.name().offset())));
      }
      Statement earlier = transitions.put(name, transition);
      if (earlier != null) {
        throw source.error(
            place,
            name + " already has a transition on line " + source.line(earlier.name().offset()));
      }
    }
    return transitions;
  }

  private static Set<String> withoutTransition(MdpParser.Syntax syntax) {
    Set<String> names = new LinkedHashSet<>();
    syntax.starts().forEach(start -> names.add(start.name().text()));
    syntax.transitions().forEach(transition -> names.remove(transition.name().text()));
    return names;
  }

  private static List<String> states(Statement statement) {
    return statement.states().stream().map(Token::text).toList();
  }
}
