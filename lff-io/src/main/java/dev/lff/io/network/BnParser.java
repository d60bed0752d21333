package dev.lff.io.network;

import dev.lff.io.network.BnSyntax.Argument;
import dev.lff.io.network.BnSyntax.Assignment;
import dev.lff.io.network.BnSyntax.Bounds;
import dev.lff.io.network.BnSyntax.Cases;
import dev.lff.io.network.BnSyntax.Definition;
import dev.lff.io.network.BnSyntax.Distribution;
import dev.lff.io.network.BnSyntax.Reference;
import dev.lff.io.network.BnSyntax.Row;
import dev.lff.io.network.BnSyntax.Statement;
import dev.lff.io.network.BnSyntax.Term;
import dev.lff.io.network.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Parses the statements of the model language.
 *
 * <pre>
 * statement    = variable ["{" states "}"] ("=" term | "~" (distribution | cases))
 * cases        = "given" variable {"," variable} "{" {states ":" distribution} ["else" ":" distribution] "}"
 * distribution = word "(" argument {"," argument} ")" ["T" "[" [term] "," [term] "]"]
 * argument     = [variable ":"] term
 * variable     = name [indices]
 * </pre>
 */
final class BnParser {
  private static final List<String> KEYWORDS = List.of("pi", "given", "else");
  private static final List<String> SETTINGS = List.of("discount", "action", "reward");

  private final Tokens tokens;
  private final BnTermParser terms;

  BnParser(Tokens tokens) {
    this.tokens = tokens;
    this.terms = new BnTermParser(tokens);
  }

  /** Runs a parser of one statement at the start of each, to the end of the text. */
  void forEachLine(Runnable statement) {
    for (skipNewlines(); !tokens.at(Kind.END); skipNewlines()) {
      statement.run();
      if (!tokens.at(Kind.NEWLINE) && !tokens.at(Kind.END)) {
        throw tokens.expected("the end of the line");
      }
    }
  }

  /** The words that start a setting are not reserved: what follows tells it from a variable. */
  boolean atSetting() {
    return SETTINGS.stream().anyMatch(tokens::at) && !atDefinition();
  }

  boolean atDefinition() {
    Token second = tokens.peekSecond();
    return second.is("~") || second.is("=") || second.is("{") || second.is("[");
  }

  /** Parses what follows a variable's name. */
  Statement statement(Reference variable) {
    List<Token> states = tokens.at("{") ? declaredStates() : List.of();
    return new Statement(variable, states, definition(variable.start()));
  }

  List<Token> declaredStates() {
    Token open = tokens.expect("{");
    List<Token> states =
        separated(
            () -> {
              skipNewlines();
              Token state = state();
              skipNewlines();
              return state;
            });
    tokens.close(open, "}");
    return states;
  }

  private Definition definition(Token name) {
    if (tokens.skip("=")) {
      return new Assignment(terms.term());
    }
    if (!tokens.skip("~")) {
      throw tokens.expected("'~' or '=' after " + name.describe());
    }
    return tokens.skip("given") ? cases() : distribution();
  }

  private Cases cases() {
    List<Reference> selectors = separated(this::variable);
    skipNewlines();
    Token open = tokens.expect("{");
    List<Row> rows = new ArrayList<>();
    for (skipNewlines(); startsRow(); skipNewlines()) {
      if (!rows.isEmpty() && rows.get(rows.size() - 1).states().isEmpty()) {
        throw tokens.error(tokens.peek(), "no row can follow the row 'else'");
      }
      Token start = tokens.peek();
      List<Token> states = tokens.skip("else") ? List.of() : separated(this::state);
      tokens.expect(":");
      rows.add(new Row(start, states, distribution()));
    }
    tokens.close(open, "}");
    return new Cases(selectors, rows);
  }

  // Recognising the next statement lets a forgotten brace be reported as such.
  private boolean startsRow() {
    if (tokens.at("}") || tokens.at(Kind.END) || atDefinition()) {
      return false;
    }
    return !atSetting() || tokens.peekSecond().is(":") || tokens.peekSecond().is(",");
  }

  private Distribution distribution() {
    if (!tokens.at(Kind.WORD) || tokens.at("given")) {
      throw tokens.expected("a distribution, such as normal(0, 1)");
    }
    Token name = tokens.take();
    Token open = tokens.expect("(");
    List<Argument> arguments = tokens.at(")") ? List.of() : separated(this::argument);
    tokens.close(open, ")");
    boolean truncated = tokens.at("T") && tokens.peekSecond().is("[");
    return new Distribution(name, arguments, truncated ? Optional.of(bounds()) : Optional.empty());
  }

  private Argument argument() {
    if (tokens.peek().isName() && tokens.peekSecond().is(":")) {
      Reference label = new Reference(name("the name of a cause"), List.of());
      tokens.take();
      return new Argument(Optional.of(label), terms.term());
    }
    Term first = terms.term();
    return first instanceof Reference element && tokens.skip(":")
        ? new Argument(Optional.of(element), terms.term())
        : new Argument(Optional.empty(), first);
  }

  private Bounds bounds() {
    Token start = tokens.take();
    Token open = tokens.take();
    Optional<Term> lower = termUnless(",");
    tokens.expect(",");
    Optional<Term> upper = termUnless("]");
    tokens.close(open, "]");
    return new Bounds(start, lower, upper);
  }

  private Optional<Term> termUnless(String symbol) {
    return tokens.at(symbol) ? Optional.empty() : Optional.of(terms.term());
  }

  private Token state() {
    if ((tokens.at("-") || tokens.at("+")) && tokens.peekSecond().kind() == Kind.NUMBER) {
      Token sign = tokens.take();
      return new Token(Kind.NUMBER, sign.text() + tokens.take().text(), sign.offset());
    }
    return tokens.at(Kind.NUMBER) ? tokens.take() : name("the name of a state");
  }

  Reference variable() {
    return terms.reference(name("the name of a variable"));
  }

  Token name(String what) {
    Token name = tokens.peek();
    if (!name.isName()) {
      throw tokens.expected(what);
    }
    if (KEYWORDS.stream().anyMatch(name::is)) {
      throw tokens.error(name, name.describe() + " needs double quotes to be " + what);
    }
    return tokens.take();
  }

  private <T> List<T> separated(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (tokens.skip(","));
    return items;
  }

  void skipNewlines() {
    while (tokens.at(Kind.NEWLINE)) {
      tokens.take();
    }
  }
}
