package dev.lff.io.network;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterables;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.core.internal.Names;
import dev.lff.io.InputException;
import dev.lff.io.internal.LooseNames;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The columns and settings that a model is read with. */
final class ModelData {
  final BnUses uses;

  /** What may be a slip, each said once. */
  final Set<String> warnings = new LinkedHashSet<>();

  private final List<DataTable> tables;
  private final Map<String, Double> settings;
  private final Map<String, DataColumn> columns = new HashMap<>();

  ModelData(BnUses uses, List<DataTable> tables, Map<String, Double> settings) {
    this.uses = uses;
    this.tables = tables;
    this.settings = settings;
    tables.forEach(this::add);
  }

  static ModelData none() {
    return new ModelData(new BnUses(List.of()), List.of(), Map.of());
  }

  private void add(DataTable table) {
    for (Variable column : table.data().variables()) {
      String name = column.name();
      if (uses.arrays.contains(name)) {
        List<String> states = uses.states.get(name);
        Discrete kind =
            states == null
                ? null
                : Variable.discrete(name, List.copyOf(new LinkedHashSet<>(states)));
        DataColumn earlier = columns.put(name, new DataColumn(name, table, kind));
        if (earlier != null) {
          throw table.problem(
              "the model uses column %s, which %s has too; rename one of them"
                  .formatted(Source.quote(name), earlier.table.name()));
        }
      }
    }
    LooseNames scalars = new LooseNames(uses.scalars.keySet());
    for (String column : table.header()) {
      String name = scalars.spelling(column);
      if (uses.scalars.containsKey(name)
          && !columns.containsKey(name)
          && !columns.containsKey(column)) {
        warnings.add(
            "%s is one variable, so column %s of %s does not observe it; for that, define %s[i] in a loop"
                .formatted(name, Source.quote(column), table.name(), name));
      }
    }
  }

  /** Refuses a table or a setting that would have no effect. It comes after the model's faults. */
  void checkAllUsed(Source source) {
    for (DataTable table : tables) {
      if (columns.values().stream().noneMatch(column -> column.table.top().equals(table.top()))) {
        throw table.problem(
            "%s uses none of these columns; a model names a cell as in %s[i]"
                .formatted(source.name(), Iterables.getFirst(table.header(), "y")));
      }
    }
    for (String name : settings.keySet()) {
      if (!uses.bare.contains(name) && !uses.scalars.containsKey(name)) {
        throw new InputException(
            source.name(), Source.quote(name) + " is set, but the model does not use that name");
      }
    }
  }

  boolean isEmpty() {
    return tables.isEmpty() && settings.isEmpty();
  }

  @Nullable DataColumn column(String name) {
    return columns.get(name);
  }

  @Nullable Datum setting(String name) {
    Double value = settings.get(name);
    return value == null ? null : Datum.of(value);
  }

  boolean hasInHeader(String name) {
    return tables.stream().anyMatch(table -> table.header().contains(name));
  }

  /** Says that no table has a column, and offers the nearest name among theirs and some others. */
  String lacks(String name, Collection<String> others) {
    if (tables.isEmpty()) {
      return "there is no column %s, because no table was given; add --data TABLE%s"
          .formatted(
              Source.quote(name), Names.suggestion(name, others).replace("; did", ", or did"));
    }
    List<String> known = new ArrayList<>(others);
    tables.forEach(table -> known.addAll(table.header()));
    return "there is no column %s in %s%s"
        .formatted(
            Source.quote(name),
            tables.stream().map(DataTable::top).collect(joining(" or ")),
            Names.suggestion(name, known));
  }
}
