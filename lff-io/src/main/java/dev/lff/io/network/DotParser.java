package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the nodes and edges of a DOT digraph. Attributes and clusters carry no meaning here. */
final class DotParser {
  private static final String GAP = "(?:[\\s\\h]++|//[^\\n]*+|#[^\\n]*+|/\\*(?s:.*?)\\*/)*+";
  private static final Pattern START =
      Pattern.compile(GAP + "(?i:strict\\s++)?(?i:(?:di)?graph)\\b[^\\n>{]*+\\s*+\\{");
  private static final Pattern TOKEN =
      Pattern.compile(
          GAP
              + "(?:\"(?<quoted>(?:[^\"\\\\]++|\\\\(?s:.))*+)\"|(?<word>-?[\\w.\\P{ASCII}&&\\H]++)|(?<symbol>->|\\S)|\\z)");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\"\\\\n])|&amp;");
  private static final Set<String> DEFAULTS = Set.of("graph", "node", "edge");
  private static final int MAX_DEPTH = 100;

  private final Source source;
  private final Sketch sketch;
  private final Tokens tokens;
  private int offset;

  private DotParser(Source source, Sketch sketch) {
    this.source = source;
    this.sketch = sketch;
    Matcher matcher = TOKEN.matcher(source.text());
    tokens = new Tokens(source, () -> next(matcher));
  }

  static boolean recognises(Source source) {
    return START.matcher(source.text()).lookingAt();
  }

  static void read(Source source, Sketch sketch) {
    new DotParser(source, sketch).graph();
  }

  private Token next(Matcher matcher) {
    checkState(matcher.region(offset, source.text().length()).lookingAt());
    offset = matcher.end();
    if (matcher.group("quoted") != null) {
      return new Token(
          Token.Kind.QUOTED, unescape(matcher.group("quoted")), matcher.start("quoted") - 1);
    }
    if (matcher.group("word") != null) {
      return new Token(Token.Kind.WORD, matcher.group("word"), matcher.start("word"));
    }
    return matcher.group("symbol") == null
        ? source.end()
        : new Token(Token.Kind.SYMBOL, matcher.group("symbol"), matcher.start("symbol"));
  }

  private static String unescape(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                code.group(1) == null
                    ? "&"
                    : Matcher.quoteReplacement(code.group(1).replace('n', '\n')));
  }

  private void graph() {
    skipKeyword("strict");
    if (!skipKeyword("digraph")) {
      throw tokens.expected("'digraph', since arcs need a direction");
    }
    block(0);
    if (!tokens.at(Token.Kind.END)) {
      throw tokens.expected("the end of the file");
    }
  }

  /** Reads an optional name and statements in braces, and returns the nodes in them. */
  private List<String> block(int depth) {
    if (tokens.peek().isName()) {
      tokens.take();
    }
    Token open = tokens.expect("{");
    if (depth > MAX_DEPTH) {
      throw tokens.error(open, "braces are nested more than " + MAX_DEPTH + " deep");
    }
    List<String> nodes = new ArrayList<>();
    while (!tokens.at("}") && !tokens.at(Token.Kind.END)) {
      if (!tokens.skip(";") && !tokens.skip(",")) {
        statement(depth, nodes);
      }
    }
    tokens.close(open, "}");
    return nodes;
  }

  private void statement(int depth, List<String> nodes) {
    if (tokens.peekSecond().is("=")) {
      attribute();
    } else if (DEFAULTS.stream().noneMatch(this::skipKeyword)) {
      List<String> tails = List.of();
      do {
        int place = tokens.peek().offset();
        List<String> heads =
            skipKeyword("subgraph") || tokens.at("{") ? block(depth + 1) : List.of(node());
        tails.forEach(tail -> heads.forEach(head -> sketch.arc(tail, head, place)));
        nodes.addAll(heads);
        tails = heads;
      } while (tokens.skip("->"));
    }
    while (tokens.at("[")) {
      Token open = tokens.take();
      while (!tokens.at("]") && !tokens.at(Token.Kind.END)) {
        tokens.take();
      }
      tokens.close(open, "]");
    }
  }

  private void attribute() {
    tokens.take();
    tokens.expect("=");
    tokens.take();
  }

  private String node() {
    if (!tokens.peek().isName()) {
      throw tokens.expected("the name of a variable");
    }
    Token name = tokens.take();

    while (tokens.skip(":")) {
      tokens.take();
    }
    return sketch.add(name.text(), name.offset());
  }

  private boolean skipKeyword(String keyword) {
    return tokens.at(Token.Kind.WORD)
        && Ascii.equalsIgnoreCase(tokens.peek().text(), keyword)
        && tokens.skip(tokens.peek().text());
  }
}
