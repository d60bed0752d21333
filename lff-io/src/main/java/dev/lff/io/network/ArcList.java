package dev.lff.io.network;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Arcs as people type them: {@code A -> B -> C}, {@code A, B -> C} or a lone name on each line. */
final class ArcList {
  private static final Pattern PIECE =
      Pattern.compile(
          "\\h*+(?:(?<arrow>--?>|→)|(?<comma>,)|(?<end>[\\n;]|#[^\\n]*+|\\z)"
              + "|[\"“](?<quoted>[^\"”\\n]++)[\"”]|(?<plain>(?:(?!--?>|<-)[^\"“”,;#→\\n])++))");

  private ArcList() {}

  static void read(Source source, Sketch sketch) {
    List<String> parents = List.of();
    List<String> names = new ArrayList<>();
    boolean needsName = false;
    Matcher piece = PIECE.matcher(source.text() + "\n");
    for (int at = 0; at <= source.text().length(); at = piece.end()) {
      if (!piece.region(at, source.text().length() + 1).lookingAt()) {
        throw source.error(
            at, "expected 'Parent -> Child'; put a name with other signs in double quotes");
      }
      String name = piece.group("quoted") != null ? piece.group("quoted") : piece.group("plain");
      if (name != null) {
        if (!names.isEmpty() && !needsName) {
          throw source.error(at, "expected '->' or ',' before " + Source.quote(name));
        }
        String child = sketch.add(name, at);
        for (String parent : parents) {
          sketch.arc(parent, child, at);
        }
        names.add(child);
        needsName = false;
        continue;
      }
      boolean ends = piece.group("end") != null;
      if (needsName || (names.isEmpty() && !ends)) {
        throw source.error(at, "expected the name of a variable");
      }
      // A table of edges would otherwise give a network with no arc at all.
      if (ends && parents.isEmpty() && names.size() > 1) {
        throw source.error(at, "these names have no arrow between them; write 'Parent -> Child'");
      }
      needsName = !ends;
      if (piece.group("comma") == null) {
        parents = ends ? List.of() : names;
        names = new ArrayList<>();
      }
    }
  }
}
