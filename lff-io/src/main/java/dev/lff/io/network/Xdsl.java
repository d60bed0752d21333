package dev.lff.io.network;

import dev.lff.core.Discrete;
import dev.lff.network.Conditionals;
import dev.lff.network.Network;
import dev.lff.network.ProbabilityTable;
import java.util.List;

/**
 * GeNIe's format, with its cpt, deterministic and noisymax nodes, each of which becomes a table.
 * Variables and states are named by their ids.
 */
final class Xdsl {
  private final Source source;
  private final Declarations declarations;
  private final CellBudget budget = new CellBudget();

  private Xdsl(Source source) {
    this.source = source;
    this.declarations = new Declarations(source);
  }

  static Network read(Source source) {
    XmlElement root = XmlParser.parse(source, "smile");
    // Layout, notes, saved evidence, costs and settings have no bearing on the distribution.
    root.allowOnly("nodes", "extensions", "properties", "cases", "observationcost", "algparams");
    return new Xdsl(root.source()).network(root.one("nodes"));
  }

  static String write(Network network) {
    return XdslWriter.write(network);
  }

  private Network network(XmlElement nodes) {
    nodes.allowOnly("cpt", "deterministic", "noisymax");
    if (nodes.children().isEmpty()) {
      throw nodes.error(Declarations.NO_VARIABLE);
    }
    nodes.children().forEach(this::declare);
    for (XmlElement node : nodes.children()) {
      declarations.define(id(node), source.at(node.offset(), () -> table(node)));
    }
    return declarations.build();
  }

  private void declare(XmlElement node) {
    Token name = id(node);
    if (node.attribute("dynamic").isPresent()) {
      throw node.error(name.text() + " is a dynamic node, which is not supported");
    }
    List<XmlElement> states = node.all("state");
    if (states.isEmpty()) {
      throw node.error(name.text() + " has no <state>");
    }
    states.forEach(XmlElement::allowOnly);
    declarations.declare(name, states.stream().map(Xdsl::id).toList());
  }

  private ProbabilityTable table(XmlElement node) {
    Discrete child = declarations.discrete(id(node));
    List<Discrete> parents =
        node.optional("parents").stream()
            .flatMap(XmlElement::words)
            .map(declarations::discrete)
            .toList();
    budget.spend(child, parents);
    if (node.is("cpt")) {
      node.allowOnly("state", "parents", "property", "probabilities");
      return XmlTables.read(child, parents, node.one("probabilities"));
    }
    if (node.is("deterministic")) {
      node.allowOnly("state", "parents", "property", "resultingstates");
      return deterministic(child, parents, node.one("resultingstates"));
    }
    node.allowOnly("state", "parents", "property", "strengths", "parameters");
    return XdslNoisyMax.table(child, parents, node);
  }

  private ProbabilityTable deterministic(
      Discrete child, List<Discrete> parents, XmlElement results) {
    int[] states = results.words().mapToInt(state -> declarations.position(child, state)).toArray();
    long rows = FlatTable.combinations(parents);
    if (states.length != rows) {
      throw results.error(child + " needs " + rows + " resulting states, but has " + states.length);
    }
    double[] cells = new double[states.length * child.size()];
    for (int row = 0; row < states.length; row++) {
      cells[row * child.size() + states[row]] = 1;
    }
    return Conditionals.table(parents, cells);
  }

  private static Token id(XmlElement element) {
    return element.token(
        element
            .attribute("id")
            .orElseThrow(() -> element.error("<" + element.name() + "> lacks an id")));
  }
}
