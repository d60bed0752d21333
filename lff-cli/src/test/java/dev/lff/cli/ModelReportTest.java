package dev.lff.cli;

import static dev.lff.cli.ReportPage.card;
import static dev.lff.cli.ReportPage.middle;
import static dev.lff.cli.ReportPage.points;
import static dev.lff.cli.ReportPage.rows;
import static dev.lff.cli.Run.lff;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lff.cli.ReportPage.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelReportTest {
  @TempDir Path folder;

  private Document report(String header, int rows, IntFunction<String> row) throws IOException {
    Path data =
        Files.write(
            folder.resolve("data.csv"),
            Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row)).toList());
    Path model = folder.resolve("model.json");
    assertThat(lff("fit", data, "-o", model).status()).isZero();
    Path file = folder.resolve("report.html");
    assertThat(lff("explain", model, "--report", file)).isEqualTo(lff("explain", model));
    return ReportPage.read(file);
  }

  private static double value(Element cell) {
    return Double.parseDouble(cell.expectFirst("title").text().replaceFirst(".*: ", ""));
  }

  private static int colourDistance(Element a, Element b) {
    int first = Integer.decode(a.attr("fill"));
    int second = Integer.decode(b.attr("fill"));
    return IntStream.of(0, 8, 16)
        .map(shift -> Math.abs(((first >> shift) & 0xff) - ((second >> shift) & 0xff)))
        .sum();
  }

  @Test
  void aProductHasTheCurvesBandsAndHeatMapsOfArithmetic() throws IOException {
    // The sides run from 1 to 6 and 1 to 4. A bonus of 8 comes one time in four, so it averages 2.
    Document page =
        report(
            "w,h,bonus,area",
            96,
            i -> {
              int w = 1 + i % 6;
              int h = 1 + i / 6 % 4;
              return i < 24 ? w + "," + h + ",<b>," + (w * h + 8) : w + "," + h + ",no," + w * h;
            });
    double alone = 2.5 * 2.5 * 35 / 12;
    double together = 1.25 * 35 / 12;
    double variance = alone + 3.5 * 3.5 * 1.25 + together + 12;
    Element first = page.expectFirst("#importance tbody tr");
    assertThat(first.text()).isEqualTo("w 44.5% 37.1%");
    assertThat(ReportPage.number(first.expectFirst(".alone"), "width"))
        .isCloseTo(100 * alone / variance, within(0.2));

    Element card = card(page, "w");
    assertThat(points(card.expectFirst(".mean")))
        .hasSize(6)
        .allSatisfy(point -> assertThat(point.y()).isCloseTo(2.5 * point.x() + 2, within(0.05)));
    // The least target, w, has 3 chances in 16. The top 5% lie among 3w + 8 and 4w + 8.
    List<Point> band = points(card.expectFirst(".band"));
    assertThat(band.subList(0, 6))
        .allSatisfy(point -> assertThat(point.y()).isBetween(3 * point.x() + 7, 4 * point.x() + 9));
    assertThat(band.subList(6, 12))
        .allSatisfy(point -> assertThat(point.y()).isCloseTo(point.x(), within(0.5)));
    assertThat(rows(card(page, "bonus")))
        .satisfiesExactly(
            row -> assertThat(row).matches("no \\S+ 8\\.7\\d \\S+"),
            row -> assertThat(row).matches("<b> \\S+ 16\\.7\\d \\S+"));

    List<Element> maps = page.select("#interactions .card");
    assertThat(maps.get(0).select(".cell"))
        .hasSize(24)
        .allSatisfy(
            cell ->
                assertThat(value(cell))
                    .isCloseTo(middle(cell, "x") * middle(cell, "y") + 2, within(0.1)));
    assertThat(maps.get(1).select(".cell"))
        .hasSize(24)
        .allSatisfy(
            cell ->
                assertThat(value(cell))
                    .isCloseTo((middle(cell, "x") - 3.5) * (middle(cell, "y") - 2.5), within(0.1)));
    for (Element map : maps) {
      for (Element cell : map.select(".cell")) {
        Element swatch =
            map.select(".swatch").stream()
                .min(Comparator.comparingInt(other -> colourDistance(cell, other)))
                .orElseThrow();
        assertThat(middle(swatch, "x")).as("the legend").isCloseTo(value(cell), within(0.4));
      }
    }
  }

  @Test
  void aCategoryCanBeOneSideOfTheHeatMap() throws IOException {
    Document page =
        report("x,<i>,y", 60, i -> i / 2 % 6 + (i % 2 == 0 ? ",上," : ",a&b,-") + i / 2 % 6);
    Element map = page.expectFirst("#interactions .card");
    assertThat(map.select(".y-tick").eachText()).containsExactly("a&b", "上");
    for (Element cell : map.select(".cell")) {
      int sign = cell.text().contains("上") ? 1 : -1;
      assertThat(value(cell)).isCloseTo(sign * middle(cell, "x"), within(0.1));
    }
    assertThat(map.select(".cell")).hasSize(12);
    assertThat(page.select("i")).isEmpty();
  }

  @Test
  void withOneInputTheBandIsThePredictiveInterval() throws IOException {
    Document page = report("x,y", 60, i -> i / 6 + "," + (i / 6 + i % 2));
    assertThat(page.expectFirst("#interactions").text()).contains("one input has no interactions");
    Path row = Files.writeString(folder.resolve("row.csv"), "x\n0\n");
    String[] cells =
        lff("predict", folder.resolve("model.json"), row)
            .out()
            .lines()
            .toList()
            .get(1)
            .split(",", -1);
    List<Point> band = points(card(page, "x").expectFirst(".band"));
    assertThat(band.get(band.size() - 1).y()).isCloseTo(Double.parseDouble(cells[2]), within(0.01));
    assertThat(band.get(0).y()).isCloseTo(Double.parseDouble(cells[3]), within(0.01));
  }

  @Test
  void aConstantModelSaysSo() throws IOException {
    assertThat(report("a,b,y", 12, i -> i + "," + i % 3 + ",7").text())
        .contains("depend on no input", "No pair");
  }
}
