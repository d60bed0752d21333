package dev.lff.io.table;

import dev.lff.io.table.ColumnRoles.Role;
import dev.lff.io.table.Rows.Row;
import dev.lff.learning.Structure;
import dev.lff.regression.Dataset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Chooses the columns to learn from, and the kind of each. */
final class TrainingColumns {
  private final Heading heading;
  private final Layout layout;
  private final Body body;

  TrainingColumns(Heading heading, Body body) {
    this.heading = heading;
    this.body = body;
    layout = heading.layout();
  }

  Dataset all(ColumnRoles roles, Consumer<String> warnings) {
    Map<String, Role> declared = roles.renamed(heading::spelling).byColumn();
    List<Survey> surveys = new ArrayList<>();
    List<Integer> mustBeEmpty = new ArrayList<>();
    for (int position = 0; position < layout.width(); position++) {
      String name = layout.label(position);
      Role role = declared.getOrDefault(name, Role.INFERRED);
      if (role == Role.INFERRED && layout.names().get(position).isEmpty()) {
        if (position > 0 || !layout.hasIndex()) {
          mustBeEmpty.add(position);
        }
      } else if (role != Role.DROPPED) {
        surveys.add(new Survey(new Column(heading.file(), position, name), role, List.of()));
      }
    }
    return readForTraining(surveys, mustBeEmpty, warnings);
  }

  Dataset namedBy(Structure structure, ColumnRoles roles, Consumer<String> warnings) {
    Map<String, Role> declared = roles.renamed(heading::spelling).byColumn();
    Set<String> present = Set.copyOf(heading.having(structure.names()));
    List<String> ignored = new ArrayList<>(heading.names());
    Map<Integer, Survey> surveys = new LinkedHashMap<>();
    for (String name : structure.names()) {
      if (present.contains(name) || !structure.isWritten(name)) {
        Column column = new Column(heading.file(), heading.position(name), name);
        Role role = declared.getOrDefault(heading.spelling(name), Role.INFERRED);
        Survey twin =
            surveys.put(column.position(), Survey.of(column, role, structure.variable(name)));
        if (twin != null) {
          throw heading.problem(
              "the structure's %s and %s both match column %s; spell them alike if they are one variable"
                  .formatted(
                      Rows.shown(twin.column.name()),
                      Rows.shown(name),
                      Rows.shown(heading.spelling(name))));
        }
        ignored.remove(heading.spelling(name));
      }
    }
    declared.forEach(
        (name, role) -> {
          if (role == Role.WEIGHTS) {
            surveys.put(
                heading.position(name),
                new Survey(
                    new Column(heading.file(), heading.position(name), name), role, List.of()));
          }
          if (role == Role.WEIGHTS || role == Role.DROPPED) {
            ignored.remove(name);
          }
        });
    if (!ignored.isEmpty()) {
      warnings.accept(
          "the structure does not name these columns, so they were left out: "
              + String.join(", ", ignored));
    }
    return readForTraining(List.copyOf(surveys.values()), List.of(), warnings);
  }

  private Dataset readForTraining(
      List<Survey> surveys, List<Integer> mustBeEmpty, Consumer<String> warnings) {
    Dataset data = body.read(surveys, Row::isBlank, mustBeEmpty);
    if (heading.source().encodingIsGuessed()) {
      warnOfEncoding(surveys, warnings);
    }
    return data;
  }

  private void warnOfEncoding(List<Survey> surveys, Consumer<String> warnings) {
    for (Survey survey : surveys) {
      Survey.Witness witness = survey.firstBeyondAscii();
      boolean inName = !Cells.isAscii(survey.column.name());
      if (inName || witness != null) {
        String text = witness != null ? witness.cell() : survey.column.name();
        int line = witness != null ? witness.line() : layout.line();
        warnings.accept(
            "%s:%d: %s may be misread: %s"
                .formatted(heading.file(), line, Rows.shown(text), Heading.ENCODING_ADVICE));
        return;
      }
    }
  }
}
