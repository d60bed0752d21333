package dev.lff.io.table;

import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.io.table.ColumnRoles.Role;
import dev.lff.regression.Dataset;
import dev.lff.regression.RegressionModel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Finds the columns of variables whose kinds are known already. */
final class InputColumns {
  private final Heading heading;
  private final Layout layout;
  private final Body body;

  InputColumns(Heading heading, Body body) {
    this.heading = heading;
    this.body = body;
    layout = heading.layout();
  }

  Dataset byName(List<Variable> inputs) {
    return readInputs(inputs, positions(inputs), Role.CATEGORIES);
  }

  /** A regression model can do without an input that it cannot place, but a network cannot. */
  Dataset withKnownStates(List<Variable> variables) {
    return readInputs(variables, positions(variables), Role.STATES);
  }

  /** A policy needs the whole state. Blank rows at the end are no states, and shift no answer. */
  Dataset complete(List<Variable> variables) {
    List<Survey> surveys = surveys(variables, positions(variables), Role.STATES);
    surveys.forEach(survey -> survey.needsEveryCell = true);
    int last = body.lastFilledLine();
    return body.read(surveys, row -> isEmptyLine(row) || row.line() > last, List.of());
  }

  /** A blank row is a row of gaps, as in a series, unless only blank rows follow it. */
  Excerpt excerpt(List<String> names, Map<String, List<String>> labels) {
    List<Survey> surveys = new ArrayList<>();
    Set<Integer> taken = new HashSet<>();
    for (String name : heading.having(names)) {
      List<String> known = labels.get(name);
      Role role = known == null ? Role.ARRAY : known.isEmpty() ? Role.LABELS : Role.CATEGORIES;
      Column column = take(heading.position(name), name, taken);
      surveys.add(new Survey(column, role, known == null ? List.of() : known));
    }
    List<Integer> lines = new ArrayList<>();
    if (surveys.isEmpty()) {
      return new Excerpt(Dataset.builder().build(), layout.line(), lines);
    }
    int[] filled = {0};
    Dataset data =
        body.read(
            surveys,
            this::isEmptyLine,
            List.of(),
            row -> {
              lines.add(row.line());
              filled[0] = row.isBlank() ? filled[0] : lines.size();
            });
    return new Excerpt(
        filled[0] == data.rows() ? data : data.select(IntStream.range(0, filled[0]).toArray()),
        layout.line(),
        lines.subList(0, filled[0]));
  }

  private int[] positions(List<Variable> inputs) {
    return inputs.stream().mapToInt(input -> heading.position(input.name())).toArray();
  }

  Dataset of(RegressionModel model, Consumer<String> warnings) {
    List<Variable> inputs = model.inputs();
    if (!heading.isPositional()) {
      return byName(inputs);
    }
    int target = ColumnNames.position(model.target());
    int[] positions = inputs.stream().mapToInt(in -> ColumnNames.position(in.name())).toArray();
    if (target < 0 || IntStream.of(positions).anyMatch(position -> position < 0)) {
      throw heading.problem(
          "there is no header, but the model needs names; give them with --columns");
    }
    int lastInput = IntStream.of(positions).max().orElse(0);
    int expected = Math.max(target, lastInput) + 1;
    int used = heading.names().size();
    if (target > lastInput && layout.width() > lastInput) {
      if (used > expected) {
        warnings.accept(
            "%s has no header and %d columns; the first %d were taken to be those of training"
                .formatted(heading.file(), used, expected));
      }
      return readInputs(inputs, positions);
    }
    if (target < lastInput && used == expected) {
      return readInputs(inputs, positions);
    }
    if (target < lastInput && layout.width() == expected - 1) {
      return readInputs(inputs, IntStream.of(positions).map(p -> p > target ? p - 1 : p).toArray());
    }
    throw heading.problem(
        "there is no header and %d columns are filled, but the model expects %d, or %d without the target; name them with --columns"
            .formatted(used, expected, expected - 1));
  }

  private Dataset readInputs(List<Variable> inputs, int[] positions) {
    return readInputs(inputs, positions, Role.CATEGORIES);
  }

  private Dataset readInputs(List<Variable> inputs, int[] positions, Role ofDiscrete) {
    return body.read(surveys(inputs, positions, ofDiscrete), this::isEmptyLine, List.of());
  }

  private boolean isEmptyLine(Rows.Row row) {
    return row.isBlank() && row.width() != layout.width();
  }

  private List<Survey> surveys(List<Variable> inputs, int[] positions, Role ofDiscrete) {
    List<Survey> surveys = new ArrayList<>();
    Set<Integer> taken = new HashSet<>();
    for (int i = 0; i < positions.length; i++) {
      Column column = take(positions[i], inputs.get(i).name(), taken);
      surveys.add(
          inputs.get(i) instanceof Discrete discrete
              ? new Survey(column, ofDiscrete, discrete.states())
              : new Survey(column, Role.NUMERIC_INPUT, List.of()));
    }
    return surveys;
  }

  private Column take(int position, String name, Set<Integer> taken) {
    if (!taken.add(position)) {
      throw heading.problem(
          "column %s matches two inputs; each needs a column of its own, spelled exactly"
              .formatted(Rows.shown(layout.label(position))));
    }
    return new Column(heading.file(), position, name);
  }
}
