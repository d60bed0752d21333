package dev.lff.io.network;

import dev.lff.io.network.BnSyntax.Branch;
import dev.lff.io.network.BnSyntax.Item;
import dev.lff.io.network.BnSyntax.Loop;
import dev.lff.io.network.BnSyntax.Observation;
import dev.lff.io.network.BnSyntax.Reference;
import dev.lff.io.network.BnSyntax.Term;
import dev.lff.io.network.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Parses a network: the statements of {@link BnParser}, and three more. Their first words are not
 * reserved, since what follows tells them from a variable.
 *
 * <pre>
 * item   = statement | "for" range block | branch | "observe" variable relation term
 * branch = "if" term block ["else" (block | branch)]
 * block  = "{" {item} "}"
 * </pre>
 */
final class BnBlockParser {
  private static final int MAX_NESTING = 50;
  private static final Set<String> RELATIONS = Set.of("=", "<", "<=", ">", ">=");

  private final Tokens tokens;
  private final BnParser statements;
  private final BnTermParser terms;
  private int nesting;

  /** Whether the search for an {@code else} has gone past the end of the last item's line. */
  private boolean lineEnded;

  private BnBlockParser(Source source) {
    tokens = new Tokens(source, new BnLexer(source)::next);
    statements = new BnParser(tokens);
    terms = new BnTermParser(tokens);
  }

  static List<Item> parse(Source source) {
    return new BnBlockParser(source).items();
  }

  private List<Item> items() {
    List<Item> items = new ArrayList<>();
    for (statements.skipNewlines(); !atEndOfItems(); statements.skipNewlines()) {
      items.add(item());
      if (!lineEnded && !tokens.at(Kind.NEWLINE) && !atEndOfItems()) {
        throw tokens.expected("the end of the line");
      }
      lineEnded = false;
    }
    return items;
  }

  private boolean atEndOfItems() {
    return tokens.at(Kind.END) || (nesting > 0 && tokens.at("}"));
  }

  private Item item() {
    if (tokens.at(Kind.PRIMED) || statements.atSetting()) {
      throw tokens.error(
          tokens.peek(),
          "a network needs a plain name and then '~' or '='; if this is a decision process, end the file's name in .mdp and use 'lff plan'");
    }
    if (atKeyword("for")) {
      return new Loop(tokens.take(), terms.range(), block());
    }
    if (atKeyword("if")) {
      return branch();
    }
    if (atKeyword("observe")) {
      return observation();
    }
    if (tokens.at("else") && tokens.peekSecond().is("{")) {
      throw tokens.error(
          tokens.peek(), "this 'else' follows no 'if'; as a name it needs double quotes");
    }
    return statements.statement(statements.variable());
  }

  private boolean atKeyword(String word) {
    return tokens.at(word) && !statements.atDefinition();
  }

  private Branch branch() {
    tokens.take();
    Term condition = terms.term();
    if (tokens.at("=")) {
      throw tokens.expected("'==' to compare");
    }
    List<Item> chosen = block();
    lineEnded = tokens.at(Kind.NEWLINE);
    statements.skipNewlines();
    if (!tokens.skip("else")) {
      return new Branch(condition, chosen, List.of());
    }
    lineEnded = false;
    if (!tokens.at("if")) {
      return new Branch(condition, chosen, block());
    }
    descend();
    Branch next = branch();
    nesting--;
    return new Branch(condition, chosen, List.of(next));
  }

  private List<Item> block() {
    statements.skipNewlines();
    descend();
    Token open = tokens.expect("{");
    List<Item> items = items();
    tokens.close(open, "}");
    nesting--;
    return items;
  }

  private void descend() {
    if (++nesting > MAX_NESTING) {
      throw tokens.error(
          tokens.peek(), "'for' and 'if' are nested more than " + MAX_NESTING + " levels deep");
    }
  }

  private Observation observation() {
    tokens.take();
    Reference variable = statements.variable();
    if (RELATIONS.stream().noneMatch(tokens::at)) {
      throw tokens.expected("one of = < <= > >= after the observed variable");
    }
    return new Observation(variable, tokens.take(), terms.term());
  }
}
