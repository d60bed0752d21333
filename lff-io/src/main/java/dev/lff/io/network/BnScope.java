package dev.lff.io.network;

import dev.lff.core.Discrete;
import dev.lff.io.InputException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where the unrolling of a model stands: its counters, and the cells that it has just read. */
final class BnScope {
  private static final int CELLS_SHOWN = 3;

  /** Asks for the statement to be resolved again, once for each state of a variable. */
  static final class NeedsState extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Discrete selector;
    private final int place;

    NeedsState(Discrete selector, int place) {
      super(null, null, false, false);
      this.selector = selector;
      this.place = place;
    }

    Discrete selector() {
      return selector;
    }

    int place() {
      return place;
    }
  }

  private final Source source;
  private final Declarations declarations;
  private final ModelData data;
  private final List<String> counters = new ArrayList<>();
  private final List<Datum> values = new ArrayList<>();
  private final List<Datum> cellsRead = new ArrayList<>();
  private List<Discrete> selectors = List.of();
  private List<String> states = List.of();
  private long rows;
  private long terms;

  BnScope(Source source, Declarations declarations, ModelData data) {
    this.source = source;
    this.declarations = declarations;
    this.data = data;
  }

  Source source() {
    return source;
  }

  Declarations declarations() {
    return declarations;
  }

  ModelData data() {
    return data;
  }

  /** Runs a step for each value of a counter. A fault leaves the counter as it was then. */
  void count(Token counter, List<Datum> range, Runnable step) {
    if (counters.contains(counter.text())) {
      throw source.error(
          counter.offset(), counter.text() + " is already the counter of an enclosing loop or sum");
    }
    int depth = counters.size();
    counters.add(counter.text());
    values.add(Datum.of(0));
    try {
      for (Datum value : range) {
        values.set(depth, value);
        step.run();
      }
    } catch (NeedsState need) {
      leave(depth);
      throw need;
    }
    leave(depth);
  }

  private void leave(int depth) {
    counters.remove(depth);
    values.remove(depth);
  }

  /** Quotes tell a variable or a word from a counter of the same spelling. */
  @Nullable Datum counter(Token name) {
    int depth = name.kind() == Token.Kind.WORD ? counters.indexOf(name.text()) : -1;
    return depth < 0 ? null : values.get(depth);
  }

  /** Starts a row of a statement, in which some variables are in given states. */
  void choose(List<Discrete> selectors, List<String> states, int place) {
    this.selectors = selectors;
    this.states = states;
    if (!selectors.isEmpty() && (++rows > BnSize.MAX_STATEMENTS || terms > BnSize.MAX_TERMS)) {
      throw source.error(place, "with a row for each state of this index, " + BnSize.TOO_LARGE);
    }
  }

  void countTerm() {
    terms++;
  }

  String state(Discrete selector, int place) {
    int position = selectors.indexOf(selector);
    if (position < 0 || position >= states.size()) {
      throw new NeedsState(selector, place);
    }
    return states.get(position);
  }

  void read(Datum cell) {
    cellsRead.add(cell);
  }

  void forgetCells() {
    cellsRead.clear();
  }

  /** Runs a pass over the model, and adds the counters and the table's lines to any fault. */
  void explaining(Runnable pass) {
    try {
      pass.run();
    } catch (InputException e) {
      List<String> context = context();
      throw context.isEmpty()
          ? e
          : new InputException(
              e.file(),
              e.line(),
              e.column(),
              Source.shown(e.problem() + " (" + String.join(", ", context) + ")"));
    }
  }

  private List<String> context() {
    List<String> context = new ArrayList<>();
    for (int i = 0; i < counters.size(); i++) {
      context.add(counters.get(i) + " = " + values.get(i).text());
    }
    for (int i = 0; i < states.size(); i++) {
      context.add(selectors.get(i) + " = " + states.get(i));
    }
    Set<String> places = new LinkedHashSet<>();
    List<Datum> cells = cellsRead.isEmpty() ? values : cellsRead;
    for (int i = cells.size() - 1; i >= 0 && places.size() < CELLS_SHOWN; i--) {
      DataColumn column = cells.get(i).column();
      if (column != null) {
        places.add(column.table.place(cells.get(i).row()));
      }
    }
    context.addAll(places);
    return context;
  }
}
