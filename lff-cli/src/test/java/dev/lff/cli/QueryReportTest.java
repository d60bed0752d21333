package dev.lff.cli;

import static dev.lff.cli.ReportPage.axis;
import static dev.lff.cli.ReportPage.card;
import static dev.lff.cli.ReportPage.middle;
import static dev.lff.cli.ReportPage.number;
import static dev.lff.cli.ReportPage.points;
import static dev.lff.cli.ReportPage.rows;
import static dev.lff.cli.Run.lff;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueryReportTest {
  @TempDir Path folder;

  /** Asserts on the way that the report changes nothing else that the command does. */
  private Document report(int status, String network, String... arguments) throws IOException {
    List<Object> words =
        new ArrayList<>(List.of("query", Files.writeString(folder.resolve("n.bn"), network)));
    words.addAll(List.of(arguments));
    Run plain = lff(words.toArray());
    assertThat(plain.status()).as(plain.err()).isEqualTo(status);
    Path file = folder.resolve("report.html");
    words.addAll(List.of("--report", file));
    assertThat(lff(words.toArray())).isEqualTo(plain);
    return ReportPage.read(file);
  }

  private static void assertNormal(Element curve, double mean, double sd) {
    assertThat(points(curve))
        .hasSizeGreaterThan(100)
        .allSatisfy(
            point -> {
              double z = (point.x() - mean) / sd;
              assertThat(point.y() * sd)
                  .isCloseTo(Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI), within(1e-3));
            });
  }

  @Test
  void densitiesAndQuantilesAreThoseOfTheConjugateNormal() throws IOException {
    Document page = report(0, "X ~ normal(0, 3)\nY ~ normal(X, 4)", "Y=5");
    Element card = card(page, "X");
    assertNormal(card.expectFirst(".prior.curve"), 0, 3);
    assertNormal(card.expectFirst(".posterior.curve"), 1.8, 2.4);
    assertThat(rows(card))
        .containsExactly(
            "prior 0.000 3.000 -4.935 0.000 4.935", "posterior 1.800 2.400 -2.148 1.800 5.748");
    assertThat(page.select(".warning")).isEmpty();
    assertThat(rows(page.expectFirst("#accuracy")))
        .anyMatch(row -> row.matches("posterior yes \\de-\\d+ 0.0001"))
        .contains("gaussian X 1 1");
  }

  @Test
  void barsHaveTheProbabilitiesOfStatesAndCounts() throws IOException {
    Document page =
        report(0, "Coin {tails, heads} ~ bernoulli(0.25)\nK ~ binomial(2, 0.5 * Coin)", "K<2");
    Element coin = card(page, "Coin");
    assertThat(rows(coin)).containsExactly("tails 0.7500 0.8000", "heads 0.2500 0.2000");
    assertThat(coin.select("rect.prior").eachAttr("width")).containsExactly("75%", "25%");
    assertThat(coin.select("rect.posterior").eachAttr("width")).containsExactly("80%", "20%");
    List<Element> bars = card(page, "K").select("rect.posterior");
    double[] expected = {13 / 15.0, 2 / 15.0, 0};
    assertThat(bars).hasSameSizeAs(expected);
    for (int k = 0; k < expected.length; k++) {
      Element bar = bars.get(k);
      assertThat(middle(bar, "x")).isCloseTo(k, within(0.25));
      assertThat(axis(bar, "y").applyAsDouble(number(bar, "y")))
          .isCloseTo(expected[k], within(1e-3));
    }
  }

  @Test
  void aPointMassIsKeptOutOfTheDensity() throws IOException {
    Document page = report(0, "X ~ normal(0, 1)\nY = max(0, X)", "--target", "Y");
    Element card = card(page, "Y");
    assertThat(card.select(".stem title").eachText()).containsExactly("posterior of 0: 0.5000");
    assertThat(
            points(card.expectFirst(".curve")).stream()
                .mapToDouble(ReportPage.Point::y)
                .max()
                .orElseThrow())
        .isCloseTo(1 / Math.sqrt(2 * Math.PI), within(2e-3));
    assertThat(page.text()).contains("There is no evidence");
    assertThat(rows(page.expectFirst("#accuracy")))
        .anyMatch(row -> row.startsWith("panels X"))
        .anyMatch(row -> row.startsWith("X -"));
    assertThat(page.select(".prior")).isEmpty();
  }

  @Test
  void aNarrowPosteriorIsMagnifiedAndLongFiguresGoDown() throws IOException {
    Element card = card(report(0, "X ~ normal(5000, 100)\nY ~ normal(X, 0.1)", "Y=5000"), "X");
    assertNormal(card.expectFirst(".posterior.curve"), 5000, 0.1);
    assertThat(card.text()).containsPattern("98\\.\\d% of the prior lies beyond the axis");
    assertThat(rows(card)).startsWith("mean 5000.0 5000.0000", "sd 100.0 0.1000");
  }

  @Test
  void theGraphMarksEvidenceAndCutsArcs() throws IOException {
    Document page =
        report(
            0,
            """
            A {no, yes} ~ bernoulli(0.5)
            B {no, yes} ~ bernoulli(0.2 * A)
            C ~ normal(B, 1)
            D ~ normal(C, 1)
            """,
            "--do",
            "B=yes",
            "C>0",
            "C<2",
            "D=1.5");
    List<Element> boxes = page.select(".node rect");
    assertThat(boxes)
        .extracting(Element::className)
        .containsExactly("free", "forced", "partial", "observed");
    assertThat(page.select(".node title").eachText())
        .containsExactly("A", "B set to yes", "C > 0 and < 2", "D = 1.5");
    List<Element> arcs = page.select(".arc");
    assertThat(arcs).extracting(arc -> arc.hasClass("cut")).containsExactly(true, false, false);
    for (int i = 0; i < arcs.size(); i++) {
      String[] route = arcs.get(i).attr("points").split("[ ,]", -1);
      assertThat(Double.parseDouble(route[0]))
          .isCloseTo(number(boxes.get(i), "x") + number(boxes.get(i), "width"), within(0.02));
      assertThat(Double.parseDouble(route[route.length - 2]))
          .isCloseTo(number(boxes.get(i + 1), "x"), within(0.02));
    }
    // The prior is that of the network as written, in which B is yes one time in ten.
    assertThat(rows(card(page, "C")).get(0)).startsWith("prior 0.100 ");
  }

  @Test
  void aLargeNetworkLeadsWithWhatTheEvidenceTouches() throws IOException {
    String chain =
        IntStream.range(1, 70)
            .mapToObj(i -> "V%s {no, yes} ~ bernoulli(0.1 + 0.8 * V%s)\n".formatted(i, i - 1))
            .collect(joining("", "V0 {no, yes} ~ bernoulli(0.5)\n", ""));
    Document page = report(0, chain, "V69=yes");
    assertThat(page.select("#excerpt .node title").eachText())
        .hasSize(24)
        .contains("V69 = yes", "V46");
    assertThat(page.select("#excerpt .arc")).hasSize(23);
    assertThat(page.select("#whole .node")).hasSize(70);
    assertThat(page.select(".card h3").eachText()).hasSize(69).startsWith("V68", "V67", "V66");
  }

  @Test
  void aPriorThatFailsLeavesThePosterior() throws IOException {
    Document page = report(0, "S ~ normal(0, 1)\nX ~ normal(0, S)", "S=2");
    assertThat(page.select(".warning").text()).contains("The prior could not be computed");
    assertThat(page.select(".prior")).isEmpty();
    assertNormal(card(page, "X").expectFirst(".posterior.curve"), 0, 2);
  }

  @Test
  void aPriorThatHasNotConvergedIsFlaggedAlone() throws IOException {
    Document page =
        report(
            0,
            "X ~ normal(0, 30)\nB {no, yes} ~ bernoulli(inv_logit(20 * X - 7))",
            "X=0",
            "--time-limit",
            "0",
            "--tolerance",
            "1e-10");
    assertThat(page.select(".warning").text())
        .contains("The prior has not converged")
        .doesNotContain("posterior has not");
    assertThat(rows(card(page, "B")).get(1)).endsWith(" 9.110512e-04");
  }

  @Test
  @Tag("slow")
  void aMissedToleranceIsOnThePage() throws IOException {
    Document page = report(3, "X ~ normal(0, 3)", "--tolerance", "1e-30");
    assertThat(page.select(".warning").text())
        .contains("The posterior has not converged", "tolerance 1e-30");
    assertThat(rows(page.expectFirst("#accuracy")).get(0)).startsWith("posterior no ");
  }

  @Test
  void namesStayText() throws IOException {
    String name = "</title></svg><script>alert(1)</script>&amp;";
    Document page =
        report(
            0,
            "\"%s\" ~ normal(0, 1)\n\"天気\" {\"<b>\", \"مطر\"} ~ bernoulli(inv_logit(\"%s\"))"
                .formatted(name, name),
            "天気=<b>");
    assertThat(card(page, name).expectFirst("svg").attr("aria-label")).endsWith(name);
    assertThat(page.select(".node title").eachText()).containsExactly(name, "天気 = <b>");
    assertThat(page.expectFirst(".node text").text())
        .startsWith("</title>")
        .contains("…")
        .endsWith("&amp;");
    assertThat(page.select("b")).isEmpty();
  }

  @Test
  void aBadPathIsRefusedBeforeTheWork() throws IOException {
    Path network = Files.writeString(folder.resolve("n.bn"), "X ~ normal(0, 1)");
    Path evidence = Files.writeString(folder.resolve("e.json"), "{}");
    lff("query", network, "--report", folder.resolve("absent/r.html")).assertRefused("no folder");
    lff("query", network, "--report", network).assertRefused("overwrite");
    lff("query", network, "--evidence", evidence, "--report", evidence).assertRefused("overwrite");
    lff("explain", network, "--report", folder).assertRefused("folder");
  }
}
