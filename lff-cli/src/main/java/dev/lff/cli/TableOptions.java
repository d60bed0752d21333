package dev.lff.cli;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.io.table.Table;
import dev.lff.io.table.TableFormat;
import dev.lff.io.table.TableFormat.Decimal;
import dev.lff.planning.DecisionProcess;
import dev.lff.regression.RegressionModel;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle how a table was saved, for every command that reads one. */
final class TableOptions {
  static final Path STANDARD_INPUT = Path.of("-");

  @Option(
      names = "--delimiter",
      paramLabel = "D",
      description = "comma, semicolon, tab, space or one character (default: detected).")
  private @Nullable String delimiter;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark: point or comma (default: detected).")
  private @Nullable String decimal;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether a row of names stands above the data (default: detected).")
  private @Nullable Boolean header;

  @Option(
      names = "--totals",
      negatable = true,
      description =
          "Whether the last row holds totals, to be left out (default: asked if it seems so).")
  private @Nullable Boolean totals;

  @Option(names = "--skip", paramLabel = "N", description = "Ignore the table's first N lines.")
  private int skippedLines;

  @Option(
      names = "--columns",
      split = ",",
      paramLabel = "NAME",
      description = "Name all the columns (default: the header, or column1, column2, ...).")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as windows-1250 (default: UTF-8 or UTF-16, else windows-1252).")
  private @Nullable String encoding;

  Table read(Path file) {
    return read(file, format().build());
  }

  Table readFor(RegressionModel model, Path file) {
    return read(file, format().likeTableOf(model).build());
  }

  Table readFor(DecisionProcess process, Path file) {
    return read(file, format().statesOf(process).build());
  }

  private static Table read(Path file, TableFormat format) {
    return file.equals(STANDARD_INPUT)
        ? Table.read(System.in, "standard input", format)
        : Table.read(file, format);
  }

  private TableFormat.Builder format() {
    TableFormat.Builder format = TableFormat.builder().skip(skippedLines).columns(columns);
    if (delimiter != null) {
      format.delimiter(delimiter(delimiter));
    }
    if (decimal != null) {
      format.decimal(decimal(decimal));
    }
    if (header != null) {
      format.header(header);
    }
    if (totals != null) {
      format.totals(totals);
    }
    if (encoding != null) {
      format.encoding(encoding(encoding));
    }
    return format;
  }

  private static char delimiter(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "space" -> TableFormat.SPACES;
      default -> {
        checkArgument(
            word.length() == 1,
            "--delimiter takes comma, semicolon, tab, space or one character, not '%s'",
            word);
        yield word.charAt(0);
      }
    };
  }

  private static Decimal decimal(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "point", "." -> Decimal.POINT;
      case "comma", "," -> Decimal.COMMA;
      default ->
          throw new IllegalArgumentException("--decimal takes point or comma, not '" + word + "'");
    };
  }

  private static Charset encoding(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "--encoding takes a name such as windows-1250 or Shift_JIS, not '" + name + "'", e);
    }
  }
}
