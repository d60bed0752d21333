package dev.lff.cli;

import static dev.lff.cli.ReportPage.axis;
import static dev.lff.cli.ReportPage.card;
import static dev.lff.cli.ReportPage.middle;
import static dev.lff.cli.ReportPage.number;
import static dev.lff.cli.ReportPage.rows;
import static dev.lff.cli.Run.lff;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ObjectArrays;
import com.google.common.math.Stats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report of a model with arrays. */
class DataReportTest {
  @TempDir Path folder;

  private Document report(String model, Object... more) throws IOException {
    Path file = folder.resolve("report.html");
    Object[] first = {"query", Files.writeString(folder.resolve("m.bn"), model), "--report", file};
    Run run = lff(ObjectArrays.concat(first, more, Object.class));
    assertThat(run.status()).as(run.err()).isZero();
    return ReportPage.read(file);
  }

  @Test
  void anArrayIsOneNodeOnAPlateAndItsDataAreCounted() throws IOException {
    Document page =
        report(
            """
            drift ~ normal(0, 1)
            x[1] ~ normal(0, 1)
            for i in 2:50 { x[i] ~ normal(x[i - 1] + drift, 1) }
            for i in 1:50 { y[i] ~ normal(x[i], 1) }
            for i in 1:47 { observe y[i] = i }
            """,
            "y[50]=49");
    assertThat(page.select(".findings span").eachText())
        .containsExactly("y: 47 observed", "y[50] = 49");
    assertThat(page.select(".node title").eachText()).containsExactly("drift", "x", "y");
    assertThat(page.select(".node rect"))
        .extracting(Element::className)
        .containsExactly("free", "free", "observed");
    assertThat(page.select(".plate text").eachText()).containsExactly("× 50", "× 50");
    assertThat(page.select("polyline.arc")).hasSize(2);
    assertThat(page.select(".loop")).hasSize(1);
    assertThat(page.select(".prior, .warning")).isEmpty();
    assertThat(card(page, "y").text()).contains("2 predictions");
    assertThat(card(page, "y").select(".x-tick").eachText()).containsExactly("48", "49");
    assertThat(rows(page.expectFirst(".parts"))).anyMatch(row -> row.startsWith("gaussian "));
  }

  @Test
  void intervalsLieAtTheQuantilesAndManyAreThinned() throws IOException {
    Element card = card(report("for i in 101:800 { x[i] ~ normal(i / 100, 2) }"), "x");
    assertThat(card.text()).contains("700 elements, of which one in 3 is shown");
    List<Element> intervals = card.select(".interval");
    assertThat(intervals).hasSize(234);
    DoubleUnaryOperator value = axis(intervals.get(0), "y");
    for (int k = 0; k < intervals.size(); k++) {
      Element dot = intervals.get(k).expectFirst("circle");
      int index = 101 + 3 * k;
      assertThat(axis(dot, "x").applyAsDouble(number(dot, "cx"))).isCloseTo(index, within(0.05));
      assertThat(value.applyAsDouble(number(dot, "cy"))).isCloseTo(index / 100.0, within(0.005));
      assertThat(value.applyAsDouble(number(intervals.get(k).expectFirst(".inner"), "y2")))
          .isCloseTo(index / 100.0 + 2 * 0.67449, within(0.005));
      assertThat(value.applyAsDouble(number(intervals.get(k).expectFirst(".outer"), "y1")))
          .isCloseTo(index / 100.0 - 2 * 1.64485, within(0.005));
    }
  }

  @Test
  void aStripStacksTheProbabilitiesOfTheStates() throws IOException {
    Element card = card(report("for i in 1:40 { z[i] {off, on} ~ bernoulli(i / 50) }"), "z");
    String on = card.select(".key rect").get(1).attr("fill");
    List<Element> cells = card.select(".cell[fill=" + on + "]");
    assertThat(cells).hasSize(40);
    for (int i = 1; i <= 40; i++) {
      assertThat(middle(cells.get(i - 1), "x")).isCloseTo(i, within(0.01));
      assertThat(middle(cells.get(i - 1), "y")).isCloseTo(1 - i / 100.0, within(1e-3));
    }
  }

  @Test
  void pairsShowDrawsOfTheParameters() throws IOException {
    // The posterior has the means 4 and 4, the variances 5 / 9, and the correlation -0.8.
    Document page =
        report("a ~ normal(0, 1)\nb ~ normal(0, 1)\ny ~ normal(a + b, 0.5)\nobserve y = 9");
    assertThat(Double.parseDouble(page.expectFirst(".correlation").text()))
        .isCloseTo(-0.8, within(0.05));
    List<Element> points = page.select(".draws circle");
    assertThat(points).hasSizeBetween(990, 1000);
    DoubleUnaryOperator b = axis(points.get(0), "y");
    Stats drawn = Stats.of(points.stream().mapToDouble(each -> number(each, "cy")).map(b));
    assertThat(drawn.mean()).isCloseTo(4, within(0.1));
    assertThat(drawn.sampleVariance()).isCloseTo(5 / 9.0, within(0.1));
  }

  @Test
  void pairsAreOfTheHubAndIndicesStayText() throws IOException {
    String table =
        Files.readString(Path.of("../examples/tables/orchards.csv")).replace("Dene", "<b>&amp;");
    Document page =
        report(
            Files.readString(Path.of("../examples/networks/orchards.bn")),
            "--data",
            Files.writeString(folder.resolve("t.csv"), table));
    assertThat(page.select(".pairs .axis-title").eachText()).containsOnly("between", "noise");
    assertThat(card(page, "level").select(".x-tick").eachText()).hasSize(8).contains("<b>&amp;");
    assertThat(page.select("b")).isEmpty();
  }

  @Test
  void arraysThatFeedEachOtherAreDrawn() throws IOException {
    Document page =
        report(
            """
            a[1] ~ normal(0, 1)
            for i in 1:5 { b[i] ~ normal(a[i], 1) }
            for i in 2:5 { a[i] ~ normal(b[i - 1], 1) }
            """);
    assertThat(page.select("polyline.arc")).hasSize(2);
    assertThat(page.select(".loop, .warning, .pairs")).isEmpty();
  }
}
