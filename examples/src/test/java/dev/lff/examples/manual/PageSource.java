package dev.lff.examples.manual;

import dev.lff.examples.manual.Page.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A page's Java blocks as one class, in whose one method they follow each other.
 *
 * @param lines the source, each line with the number that it has on the page
 */
record PageSource(List<Line> lines) {
  static final String CLASS = "PageBlocks";

  private static final String COMMON_IMPORTS =
      """
      import static dev.lff.core.Expression.*; import static dev.lff.network.Conditionals.*;
      import dev.lff.core.*; import dev.lff.core.testing.*; import dev.lff.examples.*;
      import dev.lff.inference.*; import dev.lff.learning.*; import dev.lff.network.*;
      import dev.lff.planning.*; import dev.lff.regression.*;
      import dev.lff.regression.bayesian.*; import dev.lff.regression.greedy.*;
      import dev.lff.io.*; import dev.lff.io.model.*; import dev.lff.io.network.*;
      import dev.lff.io.table.*;
      import java.nio.file.*; import java.time.*; import java.util.*;
      import org.apache.commons.math3.distribution.*;
      """
          .replace('\n', ' ');

  private static final String OPENING =
      "public class "
          + CLASS
          + " { public static void run(java.nio.file.Path $folder,"
          + " java.util.function.BiConsumer<Object, String> $check) throws Exception {";

  /** A comment after a statement that starts like a value. */
  private static final Pattern CLAIM = Pattern.compile(";\\s*// (-?\\d|\"|true\\b|false\\b)");

  private static final Pattern RESULT =
      Pattern.compile(
          "\\s*(?<declaration>[\\w.<>]+ (?<name>\\w+) = )?(?<expression>[^;]+);\\s*// "
              + "(?:(?<value>-?\\d+(?:\\.\\d+)?|true|false)|\"(?<text>[^\"]*)\")(?:[:,] .*)?");

  static PageSource of(Page page) {
    List<Line> imports = new ArrayList<>();
    List<Line> statements = new ArrayList<>();
    for (Line line : page.code("java")) {
      if (line.text().startsWith("import ")) {
        imports.add(line);
      } else {
        String text = withCheck(page, line).replaceAll("\\bPath\\.of\\(", "\\$folder.resolve(");
        statements.add(new Line(line.number(), text));
      }
    }
    // A page that shows its imports promises that they are enough.
    List<Line> lines = new ArrayList<>(imports);
    int first = statements.get(0).number();
    lines.add(new Line(first, (imports.isEmpty() ? COMMON_IMPORTS : "") + OPENING));
    lines.addAll(statements);
    lines.add(new Line(statements.get(statements.size() - 1).number(), "}}"));
    return new PageSource(lines);
  }

  private static String withCheck(Page page, Line line) {
    if (!CLAIM.matcher(line.text()).find()) {
      return line.text();
    }
    Matcher result = RESULT.matcher(line.text());
    if (!result.matches()) {
      throw new AssertionError(
          page.place(line.number()) + ": state a result as 'statement; // 0.25: remark'");
    }
    String stated = result.group("value") != null ? result.group("value") : result.group("text");
    String check = "$check.accept(%s, \"%s\");";
    return result.group("declaration") == null
        ? check.formatted(result.group("expression"), stated)
        : result.group("declaration")
            + result.group("expression")
            + "; "
            + check.formatted(result.group("name"), stated);
  }

  List<String> text() {
    return lines.stream().map(Line::text).toList();
  }

  int lineOnPage(long lineInSource) {
    return lines.get((int) Math.max(0, lineInSource - 1)).number();
  }
}
