package dev.lff.cli;

import static dev.lff.cli.Run.lff;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegressionCommandsTest {
  @TempDir Path folder;
  private Path data;
  private Path model;

  @BeforeEach
  void writeAreasOfRectangles() throws IOException {
    String rows =
        IntStream.range(0, 100)
            .mapToObj(i -> (i % 10 + 1) + "," + (i / 10 + 1) + "," + (i % 10 + 1) * (i / 10 + 1))
            .collect(joining("\n"));
    data = file("data.csv", "width,height,area\n" + rows);
    model = folder.resolve("model.json");
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void fitsThenPredictsByColumnName() throws IOException {
    assertThat(lff("fit", data, "-o", model, "--max-terms", 1).out()).contains("terms   1");
    Run run = lff("predict", model, file("new.csv", "name,height,width\nhall,4,7\nfield,4,70\n"));
    List<String> lines = run.out().lines().toList();
    assertThat(run.status()).isZero();
    assertThat(lines).hasSize(3).startsWith("prediction,sd,lower_90,upper_90");
    assertThat(Double.parseDouble(lines.get(1).split(",", -1)[0])).isCloseTo(28, within(0.1));
    assertThat(run.err()).contains("in 1 of 2 rows (first in row 2)");
  }

  /** The price is the size plus 10 times the zone. Rows of weight 0 say otherwise. */
  private Path shops() throws IOException {
    String rows =
        IntStream.range(0, 120)
            .mapToObj(
                i ->
                    "shop%s,%s,%s,%s,%s"
                        .formatted(
                            i, i % 3, i % 10, i < 60 ? i % 10 + 10 * (i % 3) : 0, i < 60 ? 1 : 0))
            .collect(joining("\n"));
    return file("shops.csv", "id,zone,size,price,w\n" + rows + "\nlast,1,2,NA,1");
  }

  @Test
  void handlesCategoriesGapsAndWeights() throws IOException {
    Run fit =
        lff("fit", shops(), "-o", model, "--drop", "id", "--categorical", "zone", "--weights", "w");
    assertThat(fit.out()).contains("target  price", "2 (categorical: zone)", "rows    60");
    assertThat(fit.err()).hasLineCount(1).contains("warning: 1 of 121 rows have no 'price'");

    Run run = lff("predict", model, file("new.csv", "size,zone\n4,2.0\n4,7\n,\n"));
    List<double[]> rows =
        run.out()
            .lines()
            .skip(1)
            .map(
                line ->
                    Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
            .toList();
    assertThat(rows.stream().mapToDouble(row -> row[0]).toArray())
        .containsExactly(new double[] {24, 14, 14.5}, within(0.2));
    double[] gaps = rows.get(2);
    assertThat(gaps[1]).isCloseTo(Math.sqrt(200 / 3.0 + 8.25), within(0.2));
    assertThat(gaps[2]).isCloseTo(gaps[0] - 1.64485 * gaps[1], within(1e-3));
    assertThat(gaps[3]).isCloseTo(gaps[0] + 1.64485 * gaps[1], within(1e-3));
    assertThat(run.err())
        .hasLineCount(2)
        .contains(
            "1 of 3 rows (first in row 2) an input has a category", "row 3) an input is missing");
    assertThat(
            lff("explain", model, "--json")
                .json()
                .at("/inputs/0/partial_dependence/2/value")
                .textValue())
        .isEqualTo("2");
  }

  @Test
  void crossValidationWarnsOfNamesAndMissingTargets() throws IOException {
    assertThat(lff("cv", shops(), "--drop", "w,size", "--folds", 2).err())
        .contains("'id' has 121 categories", "1 of 121 rows have no 'price'");
  }

  @Test
  void warnsOfCategoriesThatDifferOnlyInCase() throws IOException {
    Run run = lff("fit", file("towns.csv", "town,y\nUlm,1\nBonn,2\nULM,3\n"), "-o", model);
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("both 'Ulm' and 'ULM'");
  }

  @Test
  void explainsAProductAsArithmeticDoes() throws IOException {
    assertThat(lff("fit", data, "-o", model).status()).isZero();
    // Each side has mean 5.5 and variance 8.25.
    double alone = 5.5 * 5.5 * 8.25;
    double together = 8.25 * 8.25;
    double variance = 2 * alone + together;
    JsonNode json = lff("explain", model, "--json").json();
    assertThat(json.get("measure").asText()).contains("independently");
    assertThat(json.at("/inputs/0/alone").asDouble()).isCloseTo(alone / variance, within(0.002));
    assertThat(json.at("/inputs/0/importance").asDouble())
        .isCloseTo((alone + together) / variance, within(0.002));
    assertThat(json.at("/interactions/0/share").asDouble())
        .isCloseTo(together / variance, within(0.002));
    assertThat(json.at("/inputs/0/partial_dependence/3/prediction").asDouble())
        .isCloseTo(4 * 5.5, within(0.05));
    assertThat(lff("explain", model).out())
        .contains("independently", " × ", "12.0%")
        .containsPattern("width +56.0% +44.0%  #+")
        .containsPattern("\n10 +5[45]\\.\\d\\d  \\| +\\*");
  }

  @Test
  void crossValidatesAnyColumn() throws IOException {
    Run run =
        lff(
            "cv",
            data,
            "--target",
            "width",
            "--folds",
            3,
            "--method",
            "greedy",
            "--smoothness",
            1e-3,
            "--json");
    assertThat(run.json().fieldNames())
        .toIterable()
        .contains("rmse_mean", "rmse_std", "terms_mean", "seconds_per_fit", "coverage_90");
    assertThat(run.json().get("rmse_by_fold")).hasSize(3);
    assertThat(lff("cv", data, "--folds", 2, "--max-terms", 1).out()).contains("area", "2 folds");
  }

  @Test
  void refusesBadInputWithItsPlace() throws IOException {
    lff("fit", folder.resolve("absent.csv"), "-o", model).assertRefused("absent.csv: no such file");
    lff("cv", data, "--target", "aera").assertRefused("data.csv:1:", "did you mean 'area'");
    lff("fit", file("text.csv", "a,b\n1,2\nlow,3\n"), "-o", model)
        .assertRefused("text.csv:3:", "column 'a'", "'low'", "--categorical");
    lff("cv", data, "--smoothness", 1).assertRefused("--smoothness needs --method greedy");
    lff("cv", data, "--drop", "widht").assertRefused("did you mean 'width'");
    lff("cv", data, "--categorical", "area").assertRefused("the target 'area'");
    lff("explain", data).assertRefused("not a saved regression model");
    lff("cv", data, "--fold-file", file("f", "0\n1\n")).assertRefused("2 rows", "100");
    lff("cv", data, "--folds", 2, "--fold-file", "f").assertRefused("not both");
    lff("cv", data, "--max-terms", 0).assertRefused("at least 1");
    lff("predict", data, data).assertRefused("data.csv:1:", "not a saved regression model");
    lff("fit", data, "-o", data).assertRefused("overwrite");
    assertThat(model).doesNotExist();

    assertThat(lff("fit", data, "-o", model, "--method", "greedy", "--smoothness", 1).status())
        .isZero();
    lff("predict", model, file("new.csv", "width,hieght\n1,2\n"))
        .assertRefused("new.csv:1:", "no column 'height'", "'hieght'");
  }

  @Test
  @Tag("slow")
  void comesWithinAStandardDeviationOfThePaperOnYachts() throws IOException {
    Path sets = Path.of(System.getProperty("lff.data", ""), "regression");
    assumeTrue(Files.isDirectory(sets));
    JsonNode result =
        lff(
                "cv",
                sets.resolve("yacht.csv"),
                "--method",
                "greedy",
                "--fold-file",
                sets.resolve("yacht.folds"),
                "--json")
            .json();
    assertThat(result.get("rmse_mean").asDouble()).isLessThanOrEqualTo(0.676);
    assertThat(result.get("terms_mean").asDouble()).isLessThanOrEqualTo(12);
  }
}
