package dev.lff.cli;

import dev.lff.cli.display.Family;
import dev.lff.cli.display.Figures;
import dev.lff.cli.display.TextWidth;
import dev.lff.core.Variable;
import dev.lff.network.Evidence;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prints a table for each array, with a row for each element.
 *
 * @param data tells which arrays are observed, so that their other elements are predictions
 * @param isAbridged whether a long array shows only its two ends
 */
record ArrayText(Evidence data, boolean isAbridged) {
  private static final int LONG = 30;
  private static final int END = 5;

  void print(Figures figures, PrintWriter out) {
    Predicate<Family> isObserved = Family.containingAnyOf(data.findings().keySet());
    Family.arrays(figures.posterior().variables())
        .forEach(
            (array, elements) -> {
              int size = elements.size();
              boolean isCut = shown(elements).size() < size;
              List<String> columns = array.states().isEmpty() ? figures.headings() : array.states();
              String heading = array.name() + ": " + Family.size(size, isObserved.test(array));
              List<List<String>> rows =
                  shown(elements).parallelStream()
                      .map(each -> row(each.name(), figures.summary(each)))
                      .toList();
              List<String> lines =
                  TextTable.lines(
                      row(heading, columns),
                      "l" + "r".repeat(columns.size()),
                      withPointsAligned(rows));
              for (int i = 0; i < lines.size(); i++) {
                out.println(lines.get(i));
                if (isCut && i == END) {
                  out.println(
                      "... %s more; --target %s prints all"
                          .formatted(size - 2 * END, TextWidth.printable(array.name())));
                }
              }
              out.println();
            });
  }

  List<Variable> shown(List<Variable> elements) {
    int size = elements.size();
    return isAbridged && size > LONG
        ? Stream.concat(elements.stream().limit(END), elements.stream().skip(size - END)).toList()
        : elements;
  }

  /** Each element has the digits that its own spread calls for, so some rows are padded. */
  private static List<List<String>> withPointsAligned(List<List<String>> rows) {
    int[] longest = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(longest, k -> Math.max(longest[k], fraction(row.get(k))));
    }
    return rows.stream()
        .map(
            row ->
                row(
                    row.get(0),
                    IntStream.range(1, row.size())
                        .mapToObj(k -> row.get(k) + " ".repeat(longest[k] - fraction(row.get(k))))
                        .toList()))
        .toList();
  }

  private static int fraction(String figure) {
    int point = figure.indexOf('.');
    return point < 0 ? 0 : figure.length() - point;
  }

  private static List<String> row(String name, List<String> figures) {
    return Stream.concat(Stream.of(name), figures.stream()).toList();
  }
}
