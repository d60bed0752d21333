package dev.lff.io.network;

/** A piece of a {@link Source}. The text of a quoted token is what stood between the quotes. */
record Token(Kind kind, String text, int offset) {
  enum Kind {
    WORD,
    QUOTED,
    /** A name with a prime after it. The text is the name alone. */
    PRIMED,
    NUMBER,
    SYMBOL,
    NEWLINE,
    END
  }

  /** Returns whether this is the given symbol or keyword, which quoted text never is. */
  boolean is(String expected) {
    return kind != Kind.QUOTED && kind != Kind.PRIMED && text.equals(expected);
  }

  boolean isName() {
    return kind == Kind.WORD || kind == Kind.QUOTED;
  }

  String describe() {
    return switch (kind) {
      case NEWLINE -> "the end of the line";
      case END -> "the end of the file";
      case PRIMED -> Source.quote(text + "'");
      default -> Source.quote(text);
    };
  }
}
