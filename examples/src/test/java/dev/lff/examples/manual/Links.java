package dev.lff.examples.manual;

import dev.lff.examples.manual.Page.Line;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows the relative links of a page. */
final class Links {
  private static final Pattern LINK = Pattern.compile("\\]\\((?!\\w+:)([^)#]*)(?:#([^)]*))?\\)");
  private static final Pattern HEADING = Pattern.compile("#+ (.*)");

  private Links() {}

  /** Returns the place and target of each link whose file or heading does not exist. */
  static List<String> broken(Page page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (Line line : page.prose()) {
      Matcher link = LINK.matcher(line.text().replaceAll("`[^`]*`", ""));
      while (link.find()) {
        Path file =
            link.group(1).isEmpty() ? page.file() : page.file().resolveSibling(link.group(1));
        String anchor = link.group(2);
        if (!Files.exists(file) || (anchor != null && !anchors(Page.read(file)).contains(anchor))) {
          broken.add(page.place(line.number()) + ": " + link.group().substring(1));
        }
      }
    }
    return broken;
  }

  /** Names the headings as GitHub does, which numbers those that repeat. */
  private static Set<String> anchors(Page page) {
    Set<String> anchors = new HashSet<>();
    for (Line line : page.prose()) {
      Matcher heading = HEADING.matcher(line.text());
      if (heading.matches()) {
        String words = heading.group(1).strip().toLowerCase(Locale.ROOT);
        String stem = words.replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-');
        String anchor = stem;
        for (int repeat = 1; !anchors.add(anchor); repeat++) {
          anchor = stem + "-" + repeat;
        }
      }
    }
    return anchors;
  }
}
