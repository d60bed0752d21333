package dev.lff.io.table;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.Variable;
import dev.lff.planning.DecisionProcess;
import dev.lff.regression.RegressionModel;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a user declares about how a table was saved. The rest is found from the file. */
public final class TableFormat {
  /** As a delimiter, this stands for any run of spaces and tabs. */
  public static final char SPACES = ' ';

  /** The mark before a fraction. The other mark may group thousands. */
  public enum Decimal {
    POINT,
    COMMA
  }

  enum Header {
    DETECTED,
    UNLIKELY,
    PRESENT,
    ABSENT
  }

  final @Nullable Character delimiter;
  final @Nullable Decimal decimal;
  final @Nullable Charset encoding;
  final @Nullable Boolean totals;
  final Header header;
  final int skippedLines;
  final List<String> names;
  final List<String> requiredNames;

  private TableFormat(Builder builder) {
    delimiter = builder.delimiter;
    decimal = builder.decimal;
    encoding = builder.encoding;
    totals = builder.totals;
    header = builder.header;
    skippedLines = builder.skippedLines;
    names = builder.names;
    requiredNames = builder.requiredNames;
  }

  /** Starts with nothing declared. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects the declarations. */
  public static final class Builder {
    private @Nullable Character delimiter;
    private @Nullable Decimal decimal;
    private @Nullable Charset encoding;
    private @Nullable Boolean totals;
    private Header header = Header.DETECTED;
    private int skippedLines;
    private List<String> names = List.of();
    private List<String> requiredNames = List.of();

    private Builder() {}

    /** Sets the character between cells, or {@link #SPACES}. */
    public Builder delimiter(char delimiter) {
      checkArgument(
          "\"\r\n\0".indexOf(delimiter) < 0, "a quote or a line break cannot be the delimiter");
      this.delimiter = delimiter;
      return this;
    }

    /** Sets the decimal mark. */
    public Builder decimal(Decimal decimal) {
      this.decimal = decimal;
      return this;
    }

    /** Sets the encoding. */
    public Builder encoding(Charset encoding) {
      this.encoding = encoding;
      return this;
    }

    /** Says whether a row of names stands above the data. */
    public Builder header(boolean present) {
      header = present ? Header.PRESENT : Header.ABSENT;
      return this;
    }

    /** Takes a doubtful first row for data if the model's own table had no header. */
    public Builder likeTableOf(RegressionModel model) {
      if (header == Header.DETECTED && ColumnNames.position(model.target()) >= 0) {
        header = Header.UNLIKELY;
      }
      return this;
    }

    /** Takes a row near the top that names every state variable of a process for the header. */
    public Builder statesOf(DecisionProcess process) {
      requiredNames = process.variables().stream().map(Variable::name).toList();
      return this;
    }

    /** Says whether the last row holds totals, which are then left out. */
    public Builder totals(boolean present) {
      totals = present;
      return this;
    }

    /** Ignores lines at the top of the file. */
    public Builder skip(int lines) {
      checkArgument(lines >= 0, "the number of lines to skip cannot be negative, but is %s", lines);
      skippedLines = lines;
      return this;
    }

    /** Names all the columns, from left to right, in place of any header. */
    public Builder columns(List<String> names) {
      this.names = names.stream().map(String::strip).toList();
      return this;
    }

    /** Returns the declarations so far. */
    public TableFormat build() {
      return new TableFormat(this);
    }
  }
}
