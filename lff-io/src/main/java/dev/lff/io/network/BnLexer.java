package dev.lff.io.network;

import dev.lff.io.network.Token.Kind;
import java.util.List;
import java.util.regex.Matcher;

/** Cuts the model language into tokens. A line that ends inside ( ) or [ ] yields no newline. */
final class BnLexer {
  private static final List<String> PAIRS = List.of("<=", ">=", "==", "!=");
  private static final String SYMBOLS = "~=,:(){}[]+-*/^<>";

  private final Source source;
  private final String text;
  private final Matcher number;
  private int position;
  private int openBrackets;
  private boolean startsLine = true;

  BnLexer(Source source) {
    this.source = source;
    this.text = source.text();
    this.number = Decimals.UNSIGNED.matcher(text);
  }

  Token next() {
    Token token = unprimed();
    if (token.isName() && atPrime()) {
      if (!startsLine) {
        throw source.error(
            token.offset(),
            token.text()
                + "' is a value after the step, so it can only start a transition; a formula may name only the state before the step, and the action");
      }
      position++;
      token = new Token(Kind.PRIMED, token.text(), token.offset());
    }
    startsLine = token.kind() == Kind.NEWLINE;
    return token;
  }

  // An apostrophe within a word is no prime, but a name that lacks its quotes.
  private boolean atPrime() {
    return text.startsWith("'", position) && endOfName(position + 1) == position + 1;
  }

  private Token unprimed() {
    skipBlanks();
    if (position == text.length()) {
      return source.end();
    }
    int first = text.codePointAt(position);
    if (first == '\n') {
      return cut(Kind.NEWLINE, position + 1);
    }
    if (first == '"') {
      int open = position;
      position = source.closingQuote(open) + 1;
      return new Token(Kind.QUOTED, text.substring(open + 1, position - 1), open);
    }
    if (number.region(position, text.length()).lookingAt()) {
      return number();
    }
    if (Character.isLetter(first) || first == '_' || first == '.') {
      return cut(Kind.WORD, endOfName(position));
    }
    return symbol(first);
  }

  private void skipBlanks() {
    while (position < text.length()) {
      char next = text.charAt(position);
      if (next == '#') {
        position = source.endOfLine(position);
      } else if (next == '\n' ? openBrackets > 0 : Source.BLANK.matches(next)) {
        position++;
      } else {
        return;
      }
    }
  }

  private Token number() {
    int end = endOfName(number.end());
    if (end > number.end()) {
      throw source.error(
          position,
          Source.quote(text.substring(position, end))
              + " is not a number; write * for a product, and quotes round a name that starts with a digit");
    }
    return cut(Kind.NUMBER, end);
  }

  private Token symbol(int first) {
    for (String pair : PAIRS) {
      if (text.startsWith(pair, position)) {
        return cut(Kind.SYMBOL, position + 2);
      }
    }
    if (SYMBOLS.indexOf(first) < 0) {
      String shown = Character.isISOControl(first) ? "" : "'" + Character.toString(first) + "' ";
      throw source.error(position, "unexpected character %s(U+%04X)".formatted(shown, first));
    }
    if (first == '(' || first == '[') {
      openBrackets++;
    } else if (first == ')' || first == ']') {
      openBrackets--;
    }
    return cut(Kind.SYMBOL, position + 1);
  }

  private int endOfName(int start) {
    int end = start;
    while (end < text.length() && continuesName(text.codePointAt(end))) {
      end = text.offsetByCodePoints(end, 1);
    }
    return end;
  }

  // Many scripts write their vowels as combining marks, which Java does not count as letters.
  private static boolean continuesName(int character) {
    return character == '.'
        || (Character.isUnicodeIdentifierPart(character)
            && !Character.isIdentifierIgnorable(character))
        || Character.isLetter(character);
  }

  private Token cut(Kind kind, int end) {
    Token token = new Token(kind, text.substring(position, end), position);
    position = end;
    return token;
  }
}
