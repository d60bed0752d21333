package dev.lff.io.internal.json;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.lff.core.Variable;
import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import dev.lff.inference.internal.grid.Uncertainty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The JSON form of the basis of a joint posterior: single points, then polynomial panels. */
final class GridJson {
  static final String TYPE = "panels";

  /** An optional key of version 2, as panels themselves are. */
  private static final String UNCERTAINTY = "uncertainty";

  /** Setting a panel up takes the cube of its nodes. */
  private static final int MOST_NODES = 64;

  private GridJson() {}

  static void write(Variable variable, Grid grid, ObjectNode node) {
    ArrayNode atoms = node.put("type", TYPE).putArray("atoms");
    for (int i = 0; i < grid.atomCount(); i++) {
      checkArgument(
          Double.isFinite(grid.node(i)), "cannot save %s: it can be %s", variable, grid.node(i));
      atoms.add(grid.node(i));
    }
    ArrayNode panels = node.putArray("panels");
    for (Panel panel : grid.panels()) {
      checkArgument(
          panel.size() <= MOST_NODES,
          "cannot save %s: a panel has more than %s nodes",
          variable,
          MOST_NODES);
      panels
          .addObject()
          .put("type", panel.isWhole() ? "count" : "real")
          .put("lower", panel.lower())
          .put("upper", panel.upper())
          .put("size", panel.size());
    }
    grid.uncertainty().ifPresent(known -> write(known, node.putObject(UNCERTAINTY)));
  }

  private static void write(Uncertainty known, ObjectNode node) {
    known.errors().forEach(node.putArray("errors")::add);
    known.jumps().forEach(node.putArray("jumps")::add);
    node.put("lower", known.cutBelow() ? "cut" : "bound")
        .put("upper", known.cutAbove() ? "cut" : "bound");
  }

  static int size(Field basis) {
    long size = basis.get("atoms").elements().size();
    for (Field panel : basis.get("panels").elements()) {
      size += nodes(panel);
    }
    basis.get("panels").require(size > 0, "at least one panel, if there are no atoms");
    return Ints.saturatedCast(size);
  }

  private static int nodes(Field panel) {
    int nodes = panel.get("size").asInt();
    panel.get("size").require(nodes >= 1 && nodes <= MOST_NODES, "from 1 to " + MOST_NODES);
    return nodes;
  }

  static Grid read(Field basis) {
    double[] atoms = basis.get("atoms").asDoubles();
    for (int i = 1; i < atoms.length; i++) {
      basis.get("atoms").require(Double.compare(atoms[i - 1], atoms[i]) < 0, "in rising order");
    }
    List<Panel> panels = new ArrayList<>();
    for (Field entry : basis.get("panels").elements()) {
      Panel panel = panel(entry);
      if (!panels.isEmpty()) {
        Panel last = panels.get(panels.size() - 1);
        entry.get("lower").require(panel.lower() == last.upper(), "where the panel before ends");
        entry.get("type").require(panel.isWhole() == last.isWhole(), "that of the panel before");
      }
      panels.add(panel);
    }
    Grid grid = new Grid(atoms, panels);
    return basis.has(UNCERTAINTY)
        ? grid.withUncertainty(uncertainty(basis.get(UNCERTAINTY), grid))
        : grid;
  }

  private static Uncertainty uncertainty(Field field, Grid grid) {
    field.require(grid.domain().isBounded(), "on real panels without atoms");
    double[] errors = field.get("errors").asDoubles();
    field.get("errors").require(errors.length == grid.size(), grid.size() + " numbers");
    field
        .get("errors")
        .require(Arrays.stream(errors).allMatch(error -> Math.abs(error) <= 1), "from -1 to 1");
    return new Uncertainty(
        Doubles.asList(errors),
        Doubles.asList(field.get("jumps").asDoubles()),
        field.get("lower").asOneOf("cut", "bound").equals("cut"),
        field.get("upper").asOneOf("cut", "bound").equals("cut"));
  }

  private static Panel panel(Field entry) {
    boolean whole = entry.get("type").asOneOf("real", "count").equals("count");
    double lower = entry.number("lower");
    double upper = entry.number("upper");
    entry
        .get("upper")
        .require(
            upper > lower && Double.isFinite(upper - lower), "above 'lower', by a finite width");
    for (String end : List.of("lower", "upper")) {
      double x = entry.number(end);
      entry.get(end).require(!whole || x == Math.floor(x) + 0.5, "halfway between whole numbers");
    }
    Panel panel = new Panel(lower, upper, nodes(entry), whole);
    entry.get("size").require(panel.size() == nodes(entry), panel.size() + " for these counts");
    return panel;
  }
}
