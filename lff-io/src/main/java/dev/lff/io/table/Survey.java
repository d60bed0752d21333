package dev.lff.io.table;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.io.InputException;
import dev.lff.io.table.ColumnRoles.Role;
import dev.lff.io.table.TableFormat.Decimal;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A first look at all the cells of a column, which finds its kind and its decimal mark. */
final class Survey {
  /** A cell that is quoted as evidence. */
  record Witness(Column column, String cell, int line) {
    InputException refusal(String reason) {
      return column.refusal(cell, line, reason);
    }
  }

  /** Counts cells, and as many of their spellings as it takes to tell few from many. */
  private static final class Tally {
    private static final int MOST_SPELLINGS = 1000;

    final Set<String> spellings = new HashSet<>();
    int cells;

    void add(String cell) {
      cells++;
      if (spellings.size() < MOST_SPELLINGS) {
        spellings.add(cell);
      }
    }
  }

  final Column column;
  final Role role;

  /** The categories that a model has for the column. */
  final List<String> known;

  /** Whether a gap is an error. */
  boolean needsEveryCell;

  private final Tally numbers = new Tally();
  private final Tally words = new Tally();
  private final Map<Spelling, Witness> first = new EnumMap<>(Spelling.class);
  private @Nullable Witness firstBeyondAscii;
  private boolean groupsThousands;
  private boolean hasOthers;

  Survey(Column column, Role role, List<String> known) {
    this.column = column;
    this.role = role;
    this.known = known;
  }

  /** Returns the survey of a structure's variable, whose kind may have been declared there too. */
  static Survey of(Column column, Role role, Optional<Variable> declared) {
    Role kind =
        declared.map(v -> v instanceof Discrete ? Role.CATEGORIES : Role.NUMBERS).orElse(role);
    checkArgument(
        role != Role.DROPPED && role != Role.WEIGHTS,
        "'%s' is in the structure, so it can be neither dropped nor the weights",
        column.name());
    checkArgument(
        role == Role.INFERRED || role == kind,
        "the structure declares '%s' to be of the other kind",
        column.name());
    return declared.orElse(null) instanceof Discrete discrete
        ? new Survey(column, Role.STATES, discrete.states())
        : new Survey(column, kind, List.of());
  }

  void see(String cell, int line) {
    Spelling spelling = Spelling.of(cell);
    if (spelling != Spelling.OTHER) {
      numbers.add(cell);
      groupsThousands |=
          (spelling == Spelling.POINT && cell.contains(","))
              || (spelling == Spelling.COMMA && cell.contains("."));
      first.computeIfAbsent(spelling, unused -> new Witness(column, cell, line));
    } else if (!Cells.isGapAmongNumbers(cell)) {
      hasOthers = true;
      (Cells.resemblesNumber(cell) ? numbers : words).add(cell);
      if (firstBeyondAscii == null && !Cells.isAscii(cell)) {
        firstBeyondAscii = new Witness(column, cell, line);
      }
    }
  }

  @Nullable Witness firstBeyondAscii() {
    return firstBeyondAscii;
  }

  /** Words must outnumber numbers in cells and in variety: one word in most rows is a stray. */
  boolean isText() {
    return role == Role.CATEGORIES
        || role == Role.STATES
        || (role == Role.LABELS && hasOthers)
        || ((role == Role.INFERRED || role == Role.ARRAY)
            && words.cells > numbers.cells
            && words.spellings.size() > numbers.spellings.size());
  }

  /** Returns the one mark that the columns of numbers prove, or refuses to guess. */
  static Decimal decimalMark(List<Survey> surveys, char delimiter) {
    List<Survey> numeric = surveys.stream().filter(survey -> !survey.isText()).toList();
    Witness point = first(numeric, Spelling.POINT);
    Witness comma = first(numeric, Spelling.COMMA);
    if (point != null && comma != null) {
      throw comma.refusal(
          "but column %s holds %s on line %d; write one decimal mark throughout, or see --categorical and --drop"
              .formatted(Rows.shown(point.column.name()), Rows.shown(point.cell), point.line));
    }
    for (Survey survey : numeric) {
      // Among fractions, a lone 1,234 may be a slip of the finger as well as a thousand.
      Witness doubtful = survey.first.get(Spelling.COMMA_OR_THOUSANDS);
      if (comma == null && (point == null || survey.hasPlainFractions(Spelling.POINT))) {
        refuse(doubtful);
      }
      doubtful = survey.first.get(Spelling.POINT_OR_THOUSANDS);
      boolean proven =
          comma == null
              ? point != null || delimiter == ','
              : delimiter != ',' && !survey.hasPlainFractions(Spelling.COMMA);
      if (!proven) {
        refuse(doubtful);
      }
    }
    return comma != null ? Decimal.COMMA : Decimal.POINT;
  }

  private boolean hasPlainFractions(Spelling mark) {
    return first.containsKey(mark) && !groupsThousands;
  }

  private static void refuse(@Nullable Witness doubtful) {
    if (doubtful != null) {
      throw doubtful.refusal(
          "where the mark may start a fraction or group thousands; give --decimal point or --decimal comma");
    }
  }

  private static @Nullable Witness first(List<Survey> surveys, Spelling spelling) {
    return surveys.stream()
        .map(survey -> survey.first.get(spelling))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }
}
