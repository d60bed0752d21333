package dev.lff.examples.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown file, split into its prose and its fenced blocks. */
record Page(Path file, List<Line> prose, List<Block> blocks) {
  /** Maven runs tests in the module's folder. */
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private static final Pattern FENCE = Pattern.compile("\\s*(`{3,}|~{3,})\\s*(\\w*).*");

  record Line(int number, String text) {}

  record Block(String language, List<Line> lines) {}

  /** Returns the README, the guide for contributors and every page under docs. */
  static List<Page> all() throws IOException {
    List<Page> pages = new ArrayList<>();
    pages.add(read(ROOT.resolve("README.md")));
    pages.add(read(ROOT.resolve("CONTRIBUTING.md")));
    try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
      for (Path file : files.filter(f -> f.toString().endsWith(".md")).sorted().toList()) {
        pages.add(read(file));
      }
    }
    return pages;
  }

  static Page read(Path file) throws IOException {
    List<Line> prose = new ArrayList<>();
    List<Block> blocks = new ArrayList<>();
    String openFence = null;
    int number = 0;
    for (String text : Files.readAllLines(file)) {
      Line line = new Line(++number, text);
      Matcher fence = FENCE.matcher(text);
      if (openFence == null && fence.matches()) {
        openFence = fence.group(1);
        blocks.add(new Block(fence.group(2), new ArrayList<>()));
      } else if (openFence == null) {
        prose.add(line);
      } else if (text.strip().equals(openFence)) {
        openFence = null;
      } else {
        blocks.get(blocks.size() - 1).lines().add(line);
      }
    }
    if (openFence != null) {
      throw new AssertionError(file + ": the last block is never closed");
    }
    return new Page(file, prose, blocks);
  }

  /** Returns the lines of all blocks in a language, in order. */
  List<Line> code(String language) {
    return blocks.stream()
        .filter(block -> block.language().equalsIgnoreCase(language))
        .flatMap(block -> block.lines().stream())
        .toList();
  }

  String place(int line) {
    return this + ":" + line;
  }

  @Override
  public String toString() {
    return (file.startsWith(ROOT) ? ROOT.relativize(file) : file.getFileName()).toString();
  }
}
