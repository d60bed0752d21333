package dev.lff.cli;

import static dev.lff.cli.Run.lff;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableOptionsTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "table", ".csv"), text);
  }

  /** Formats a width, a height and an area for each of 20 rectangles. */
  private static String rows(String format) {
    return IntStream.range(0, 20)
        .mapToObj(i -> format.formatted(5 - i % 5, 4 - i / 5, (5 - i % 5) * (4 - i / 5)))
        .collect(joining("\n"));
  }

  private Path fit(Object... arguments) throws IOException {
    Path model = Files.createTempFile(folder, "model", ".json");
    Run run = lff(Stream.concat(Stream.of("fit", "-o", model), Stream.of(arguments)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return model;
  }

  private static String predict(Object... arguments) {
    Run run = lff(Stream.concat(Stream.of("predict"), Stream.of(arguments)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run.out();
  }

  @ParameterizedTest
  @CsvSource({"winequality-red.csv, wine-red.csv", "yacht_hydrodynamics.data, yacht.csv"})
  @Tag("slow")
  void publishedFilesGiveTheResultsOfTheirCleanTwins(String name, String twin) throws IOException {
    Path sets = Path.of(System.getProperty("lff.data", ""), "regression");
    assumeTrue(Files.isDirectory(sets), "the public data is absent");
    Path published = sets.resolve("as-published").resolve(name);
    Path clean = sets.resolve(twin);
    assertThat(predict(fit(published), published)).isEqualTo(predict(fit(clean), clean));
  }

  @ParameterizedTest
  @CsvSource({"%1$s %2$s %3$s, column3", "%3$s %1$s %2$s, column1", "%1$s %3$s %2$s, Column2"})
  void predictsWithoutAHeaderWithOrWithoutTheTarget(String layout, String target)
      throws IOException {
    Path clean = file("w,h,area\n" + rows("%s,%s,%s"));
    String expected = predict(fit(clean), clean);
    Path bare = file(rows(layout));
    Path model = fit(bare, "--target", target);
    assertThat(predict(model, bare)).isEqualTo(expected);
    assertThat(predict(model, file(rows("%s %s")))).isEqualTo(expected);
    lff("predict", model, file(rows("%s"))).assertRefused(":1:", "expects 3", "--columns");
  }

  @Test
  void asksForNamesWherePositionsCouldMislead() throws IOException {
    Path clean = file("w,h,area\n" + rows("%s,%s,%s"));
    Path model = fit(clean);
    Path swapped = file(rows("%2$s,%1$s"));
    lff("predict", model, swapped, "--no-header").assertRefused("no header", "--columns");
    assertThat(predict(model, swapped, "--no-header", "--columns", "H, W"))
        .isEqualTo(predict(model, clean));
    lff("fit", file(rows("%s,%s,%s,0")), "-o", model, "--target=column1", "--drop=column4")
        .assertRefused("--columns");
  }

  @Test
  void eachDoubtIsSettledByTheFlagThatItNames() throws IOException {
    Path model = fit(file("w,h,area\n" + rows("%s,%s,%s")));
    String expected = predict(model, file("w,h\n1.125,2"));
    Path marked = file("w;h\n1,125;2");
    lff("predict", model, marked).assertRefused(":2:", "'1,125'", "--decimal");
    assertThat(predict(model, marked, "--decimal", "comma")).isEqualTo(expected);
    Path titled = file("Rooms,upstairs\nw,h\n1.125,2");
    lff("predict", model, titled).assertRefused(":1:", "--skip 1");
    assertThat(predict(model, titled, "--skip", 1)).isEqualTo(expected);
    assertThat(predict(model, file("w:h\n1.1250:2"), "--delimiter", ":")).isEqualTo(expected);

    Path numbered = file("0,1,2\n" + rows("%s,%s,%s"));
    lff("cv", numbered).assertRefused(":1:", "--header or --no-header");
    assertThat(lff("fit", numbered, "-o", model, "--header").out()).contains("rows    20");
    assertThat(lff("fit", numbered, "-o", model, "--no-header").out()).contains("rows    21");
  }

  @Test
  void aGuessedCodePageNeverHidesACategory() throws IOException {
    String text = "town,h,area\n" + rows("Łódź %s,%s,%s");
    Path legacy = Files.writeString(folder.resolve("t.csv"), text, Charset.forName("windows-1250"));
    Path model = fit(file(text));
    lff("predict", model, legacy).assertRefused("t.csv:2:", "--encoding");
    assertThat(predict(model, legacy, "--encoding", "cp1250"))
        .isEqualTo(predict(model, file(text)));
    assertThat(lff("fit", legacy, "-o", model).err()).contains("warning", "t.csv:2:", "--encoding");
  }

  @Test
  void readsZippedUtf16FromStandardInput() throws IOException {
    String text = "w,h,area\n" + rows("%s,%s,%s");
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(text.getBytes(UTF_16));
    }
    InputStream original = System.in;
    System.setIn(new ByteArrayInputStream(zipped.toByteArray()));
    try {
      assertThat(fit("-")).hasSameBinaryContentAs(fit(file(text)));
    } finally {
      System.setIn(original);
    }
  }
}
