package dev.lff.inference.internal.expand;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.Maps;
import dev.lff.core.Variable;
import dev.lff.inference.internal.grid.Placement;
import dev.lff.inference.internal.law.Support;
import dev.lff.inference.internal.model.CompiledRow;
import dev.lff.inference.internal.model.Model;
import dev.lff.inference.internal.model.Node;
import dev.lff.inference.internal.model.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Expands one node's conditional. */
final class Expansion {
  private final Node node;
  private final List<Variable> parents;
  private final List<CompiledRow> rows;
  private final int[] selectorSlots;
  private final boolean observesMass;

  /** Only one thread expands a node at a time. */
  private volatile @Nullable InvalidParameter invalid;

  /** How many spreads that lies from the parents' centres. */
  private volatile double invalidDistance;

  Expansion(Node node, Model model) {
    this.node = node;
    parents = node.parents();
    rows = node.cases().mapRows(row -> new CompiledRow(row, node.parents()));
    selectorSlots = node.cases().selectors().stream().mapToInt(parents::indexOf).toArray();
    observesMass = node.observed().isPresent() && observesMass(node, model);
  }

  /** A value that can have a probability is explained by that alone: beside it a density is 0. */
  private static boolean observesMass(Node node, Model model) {
    Function<Variable, Support> supports = variable -> model.node(variable).support();
    boolean anyDensity = false;
    for (Row row : node.cases().distinctRows()) {
      Support support = row.support(supports);
      if (support.hasAtom(node.observed().orElseThrow())) {
        return true;
      }
      Stream<Support> sources =
          row.isPoint() ? row.variables().stream().map(supports) : Stream.of(support);
      anyDensity |= sources.anyMatch(source -> source.fill() == Support.Fill.REALS);
    }
    return !anyDensity;
  }

  /** Returns the invalid parameter of the last expansion that lay nearest to the bulk. */
  Optional<InvalidParameter> invalid() {
    return Optional.ofNullable(invalid);
  }

  LogTable expand(Function<Variable, Placement> placements, Precision precision, Effort effort) {
    invalid = null;
    LogTable table = new LogTable(Cells.axes(node.scope(), placements));
    Child child =
        node.observed().isPresent()
            ? new ObservedChild(node.observed().getAsDouble(), observesMass)
            : new GridChild(node, placements.apply(node.variable()).grid(), precision, effort);
    Pass pass =
        new Pass(parents.stream().map(placements).toList(), child, table, precision, effort);
    for (int position = 0; position < rows.size(); position++) {
      // One slot more than there are parents gives a row without a lead something to ignore.
      double[] values = new double[parents.size() + 1];
      Arrays.fill(values, Double.NaN);
      int[] states = node.cases().states(position);
      int cell = 0;
      for (int k = 0; k < states.length; k++) {
        values[selectorSlots[k]] = states[k];
        cell += states[k] * table.stride(selectorSlots[k]);
      }
      CompiledRow row = rows.get(position);
      int[] ignored =
          IntStream.range(0, parents.size())
              .filter(k -> Double.isNaN(values[k]) && !row.uses(k))
              .toArray();
      int[] used =
          IntStream.range(0, parents.size())
              .filter(k -> Double.isNaN(values[k]) && row.uses(k))
              .toArray();
      Arrays.stream(ignored).forEach(k -> values[k] = 0);
      expandRow(row, pass, values, cell);
      spread(pass, used, ignored, cell);
    }
    double largest = table.largestLog();
    if (node.observed().isPresent() && largest == POSITIVE_INFINITY) {
      throw new IllegalArgumentException(
          "the density of %s is infinite at %s; observe a value beside it, or an interval"
              .formatted(node.variable(), node.observed().getAsDouble()));
    }
    if (!(largest < POSITIVE_INFINITY)) {
      throw new Breakdown("the density of " + node.owner());
    }
    return table;
  }

  /** Copies a row from the first nodes of the parents that it ignores to their other nodes. */
  private static void spread(Pass pass, int[] used, int[] ignored, int first) {
    if (ignored.length == 0) {
      return;
    }
    double[] unused = new double[pass.placements().size()];
    IntStream.Builder found = IntStream.builder();
    Cells.forEach(ignored, pass::grid, pass.table(), unused, 0, found);
    int[] offsets = found.build().skip(1).toArray();
    Cells.forEach(
        used,
        pass::grid,
        pass.table(),
        unused,
        first,
        cell -> {
          for (int offset : offsets) {
            pass.table().copy(cell, cell + offset, pass.child().size());
          }
        });
  }

  private void expandRow(CompiledRow row, Pass pass, double[] selected, int cell) {
    Leads leads = new Leads(row, parents, pass.placements());
    boolean isPoint = row.row().isPoint();
    if (isPoint && node.observed().isPresent() && !observesMass) {
      for (int lead : leads.real()) {
        double[] values = selected.clone();
        RootSweep sweep = new RootSweep(pass, line(row, pass, values, lead), lead, leads);
        OptionalInt other = leads.partner(lead, selected);
        if (other.isPresent()) {
          values[other.getAsInt()] = 0;
          forEachLine(pass, values, lead, cell, at -> sweep.writePlane(other.getAsInt(), at));
        } else {
          forEachLine(pass, values, lead, cell, sweep::writeLine);
        }
      }
    } else if (isPoint && leads.real().length > 1 && row.row().switchesParents()) {
      for (int lead : leads.real()) {
        sweep(row, pass, selected, lead, cell, values -> leads.share(lead, values));
      }
    } else {
      OptionalInt lead = leads.strongest(selected);
      if (lead.isPresent()) {
        sweep(row, pass, selected, lead.getAsInt(), cell, values -> 1);
      } else {
        sample(row, pass, selected, cell);
      }
    }
  }

  private void sweep(
      CompiledRow row,
      Pass pass,
      double[] selected,
      int lead,
      int cell,
      ToDoubleFunction<double[]> share) {
    double[] values = selected.clone();
    Line line = line(row, pass, values, lead);
    Cuts cuts =
        new Cuts(row.row(), parents, parents.get(lead), line, pass.child(), pass.precision());
    forEachLine(pass, values, lead, cell, new Sweep(pass, line, lead, cuts, share)::write);
  }

  private void sample(CompiledRow row, Pass pass, double[] selected, int cell) {
    double[] values = selected.clone();
    Line line = line(row, pass, values, parents.size());
    Column column = new Column(pass.child().size());
    forEachLine(
        pass, values, -1, cell, at -> line.write(0, line.law(0), pass, at, column, unused -> 1));
  }

  private Line line(CompiledRow row, Pass pass, double[] values, int lead) {
    return new Line(
        row, values, lead, pass.effort(), message -> noteInvalid(message, pass, values));
  }

  private void noteInvalid(String message, Pass pass, double[] values) {
    double distance = 0;
    for (int k = 0; k < parents.size(); k++) {
      Placement placement = pass.placements().get(k);
      distance += Math.abs(values[k] - placement.centre()) / placement.spread();
    }
    if (invalid == null || distance < invalidDistance) {
      invalid =
          new InvalidParameter(
              node.owner(),
              message,
              Maps.toMap(parents, parent -> values[parents.indexOf(parent)]));
      invalidDistance = distance;
    }
  }

  /** Visits every setting of the parents that are neither selectors nor the lead. */
  private void forEachLine(Pass pass, double[] values, int lead, int cell, IntConsumer action) {
    int[] free =
        IntStream.range(0, parents.size())
            .filter(k -> k != lead && Double.isNaN(values[k]))
            .toArray();
    Cells.forEach(free, pass::grid, pass.table(), values, cell, action);
  }
}
