package dev.lff.io.network;

import dev.lff.io.network.BnSyntax.Reference;
import dev.lff.io.network.BnSyntax.Statement;
import dev.lff.io.network.BnSyntax.Term;
import dev.lff.io.network.Token.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses a decision process: the statements of {@link BnParser}, and four more.
 *
 * <pre>
 * line = statement | primed statement | "discount" number | "action" name "{" states "}" | "reward" term
 * </pre>
 */
final class MdpParser {
  /** A process as it was written, before any name has a meaning. */
  record Syntax(
      Token discount,
      Action action,
      Term reward,
      List<Statement> starts,
      List<Statement> transitions) {}

  /** {@code action name {states}}. */
  record Action(Token name, List<Token> states) {}

  private final Source source;
  private final Tokens tokens;
  private final BnParser statements;
  private final Map<String, Token> settings = new HashMap<>();
  private final List<Statement> starts = new ArrayList<>();
  private final List<Statement> transitions = new ArrayList<>();
  private @Nullable Token discount;
  private @Nullable Action action;
  private @Nullable Term reward;

  private MdpParser(Source source) {
    this.source = source;
    tokens = new Tokens(source, new BnLexer(source)::next);
    statements = new BnParser(tokens);
  }

  static Syntax parse(Source source) {
    return new MdpParser(source).process();
  }

  private Syntax process() {
    statements.forEachLine(this::line);
    return new Syntax(
        required(discount, "discount", "0.95"),
        required(action, "action", "Move {left, right}"),
        required(reward, "reward", "2 * X"),
        starts,
        transitions);
  }

  private void line() {
    if (statements.atSetting()) {
      setting(tokens.take());
    } else if (tokens.at(Kind.PRIMED)) {
      transitions.add(statements.statement(new Reference(tokens.take(), List.of())));
    } else {
      starts.add(
          statements.statement(
              new Reference(statements.name("the name of a variable"), List.of())));
    }
  }

  private void setting(Token keyword) {
    Token earlier = settings.put(keyword.text(), keyword);
    if (earlier != null) {
      throw tokens.error(
          keyword,
          "a process has one %s, and it is already on line %d"
              .formatted(keyword.text(), source.line(earlier.offset())));
    }
    switch (keyword.text()) {
      case "discount" -> discount = discount();
      case "action" ->
          action =
              new Action(statements.name("the name of the action"), statements.declaredStates());
      default -> reward = new BnTermParser(tokens).term();
    }
  }

  private Token discount() {
    Term term = new BnTermParser(tokens).term();
    if (term instanceof BnSyntax.Numeral) {
      return term.start();
    }
    throw tokens.error(term.start(), "the discount must be a plain number, such as 0.95");
  }

  private <T> T required(@Nullable T setting, String keyword, String example) {
    if (setting != null) {
      return setting;
    }
    String advice = "a line such as: " + keyword + " " + example;
    for (Statement start : starts) {
      if (start.name().is(keyword)) {
        throw tokens.error(
            start.name(),
            "this defines a variable, so the process has no " + keyword + "; write " + advice);
      }
    }
    throw tokens.error(source.end(), "the process has no " + keyword + "; add " + advice);
  }
}
