package dev.lff.core;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Applies linear maps of one variable along the axes of a function. A table stays a table. */
final class AxisMaps {
  private static final String REMEDY = "compress the function first";

  private AxisMaps() {}

  static Lff apply(Lff f, Variable variable, BasisMap map) {
    return new Lff(apply(f.form(), Map.of(variable, map)));
  }

  static Form apply(Form form, Map<Variable, BasisMap> maps) {
    if (maps.isEmpty()) {
      return form;
    }
    return form instanceof Table table ? apply(table, maps) : apply(form.toTerms(), maps);
  }

  private static Terms apply(Terms terms, Map<Variable, BasisMap> maps) {
    List<Axis> axes = new ArrayList<>();
    for (Axis axis : terms.axes()) {
      BasisMap map = maps.get(axis.variable());
      axes.add(map == null ? axis : Axis.of(axis.variable(), map.target()));
    }
    Capacity.check(terms.termCount() * Axes.termLength(axes), "the result", REMEDY);
    List<double[]> factors = new ArrayList<>(terms.factors);
    for (int k = 0; k < axes.size(); k++) {
      BasisMap map = maps.get(axes.get(k).variable());
      if (map != null) {
        factors.set(k, map.apply(factors.get(k)));
      }
    }
    return new Terms(axes, terms.weights, factors);
  }

  private static Table apply(Table table, Map<Variable, BasisMap> maps) {
    List<Axis> axes = new ArrayList<>(table.axes());
    double[] cells = table.cells;
    for (int k = 0, blocks = 1; k < axes.size(); blocks *= axes.get(k++).size()) {
      BasisMap map = maps.get(axes.get(k).variable());
      if (map != null) {
        axes.set(k, Axis.of(axes.get(k).variable(), map.target()));
        Capacity.check(Axes.cells(axes), "the result", REMEDY);
        cells = k == axes.size() - 1 ? map.apply(cells) : applyToBlocks(map, cells, blocks);
      }
    }
    return new Table(axes, cells);
  }

  private static double[] applyToBlocks(BasisMap map, double[] cells, int blocks) {
    int length = cells.length / blocks;
    double[][] images = new double[blocks][];
    Arrays.setAll(
        images, b -> map.applyToColumns(Arrays.copyOfRange(cells, b * length, (b + 1) * length)));
    return Doubles.concat(images);
  }

  /** Returns the same numbers on other axes of the same sizes. */
  static Form relabel(Form form, List<Axis> axes) {
    if (form instanceof Table table) {
      return new Table(axes, table.cells, table.magnitude());
    }
    Terms terms = form.toTerms();
    return new Terms(axes, terms.weights, terms.factors);
  }

  static Form rename(Form form, Map<? extends Variable, ? extends Variable> names) {
    List<Axis> axes = new ArrayList<>(form.axes());
    names.forEach(
        (from, to) -> {
          int k = Axes.indexOf(form.axes(), from);
          axes.set(k, Axis.of(to, axes.get(k).basis()));
        });
    return relabel(form, Axes.distinct(axes));
  }
}
