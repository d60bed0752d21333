package dev.lff.io.network;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import dev.lff.io.InputException;
import java.util.function.Supplier;

/** Text with a name. Places in it are offsets, which become lines and columns only in errors. */
record Source(String name, String text) {
  /** Also what word processors and web pages put between words. */
  static final CharMatcher BLANK = CharMatcher.whitespace().or(CharMatcher.anyOf("\u200B\uFEFF"));

  /** The most that is read in any format, so no writer goes on past it. */
  static final long MAX_BYTES = Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 8);

  private static final int QUOTED_LENGTH = 60;
  private static final int PROBLEM_LENGTH = 2000;

  /** Returns text that came from no file. */
  static Source of(String text) {
    return new Source("<text>", text);
  }

  /** Quotes a user's text for a message, cut short and without what would steer a terminal. */
  static String quote(String text) {
    String shown = Ascii.truncate(text, QUOTED_LENGTH, "...");
    return "'" + CharMatcher.javaIsoControl().replaceFrom(shown, '?') + "'";
  }

  int line(int offset) {
    int line = 1;
    for (int i = text.indexOf('\n'); i >= 0 && i < offset; i = text.indexOf('\n', i + 1)) {
      line++;
    }
    return line;
  }

  InputException error(int offset, String problem) {
    int lineStart = text.lastIndexOf('\n', offset - 1) + 1;
    return new InputException(
        name, line(offset), 1 + text.codePointCount(lineStart, offset), shown(problem));
  }

  // A problem may repeat names from the file, which can be of any length and hold any character.
  static String shown(String problem) {
    int half = PROBLEM_LENGTH / 2;
    String cut =
        problem.length() <= PROBLEM_LENGTH
            ? problem
            : problem.substring(0, half) + "..." + problem.substring(problem.length() - half);
    return CharMatcher.javaIsoControl().replaceFrom(cut, '?');
  }

  /** Returns the result of a step, and gives its complaint a place if it has none yet. */
  <T> T at(int offset, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw error(offset, String.valueOf(e.getMessage()));
    }
  }

  /** As {@link #at}, for a step with no result. */
  void check(int offset, Runnable step) {
    at(
        offset,
        () -> {
          step.run();
          return true;
        });
  }

  /** Returns the token that ends the text, placed after its last visible character. */
  Token end() {
    return new Token(Token.Kind.END, "", text.stripTrailing().length());
  }

  /** Returns the offset of the end of the line. */
  int endOfLine(int offset) {
    int end = text.indexOf('\n', offset);
    return end < 0 ? text.length() : end;
  }

  /** Returns the offset of the double quote that closes the one at {@code open}. */
  int closingQuote(int open) {
    for (int i = open + 1; i < text.length() && text.charAt(i) != '\n'; i++) {
      if (text.charAt(i) == '"') {
        return i;
      }
    }
    throw error(open, "this quote is not closed on its line");
  }
}
