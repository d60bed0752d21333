package dev.lff.io.table;

import dev.lff.io.table.ColumnRoles.Role;
import dev.lff.io.table.TableFormat.Decimal;
import dev.lff.regression.Dataset;
import java.util.stream.DoubleStream;

/** Reads a column of numbers and gaps, or of weights. */
final class NumberReader implements ColumnReader {
  private final Column column;
  private final Role role;
  private final boolean refusesGaps;
  private final Decimal mark;
  private final DoubleStream.Builder values = DoubleStream.builder();

  NumberReader(Survey survey, Decimal mark) {
    column = survey.column;
    role = survey.role;
    refusesGaps = survey.needsEveryCell;
    this.mark = mark;
  }

  @Override
  public void read(String cell, int line) {
    double value = Spelling.parse(cell, mark);
    if (role == Role.WEIGHTS && !(value >= 0)) {
      throw column.refusal(cell, line, "but every weight must be a number that is 0 or more");
    }
    if (Double.isNaN(value) && !Cells.isGapAmongNumbers(cell)) {
      throw column.refusal(cell, line, whyNoNumber(cell));
    }
    if (Double.isNaN(value) && refusesGaps) {
      throw column.gap(cell, line);
    }
    if (Math.abs(value) > Dataset.LARGEST) {
      throw column.refusal(cell, line, "beyond ±" + Dataset.LARGEST);
    }
    values.add(value);
  }

  private String whyNoNumber(String cell) {
    if (Spelling.of(cell) != Spelling.OTHER) {
      return "which does not agree with --decimal " + (mark == Decimal.POINT ? "point" : "comma");
    }
    return switch (role) {
      case INFERRED ->
          "which is not a plain number; correct it, or name the column in --categorical or --drop";
      case NUMBERS ->
          "which is not a number; correct it, empty the cell, or check the columns named by --target and --numeric";
      default -> "which is not a number" + (refusesGaps ? "" : "; correct it, or empty the cell");
    };
  }

  @Override
  public void addTo(Dataset.Builder data) {
    if (role == Role.WEIGHTS) {
      data.weights(values.build().toArray());
    } else {
      data.add(column.name(), values.build().toArray());
    }
  }
}
