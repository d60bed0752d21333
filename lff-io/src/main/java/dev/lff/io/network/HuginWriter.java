package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import dev.lff.network.Family;
import dev.lff.network.Given;
import dev.lff.network.Network;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/** Writes Hugin's NET language. */
final class HuginWriter {
  private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*+");
  private static final String INDENT = "\n    ";

  private final Network network;
  private final TableText tables;
  private final StringBuilder out = new StringBuilder("net\n{\n}\n");

  private HuginWriter(Network network) {
    this.network = network;
    this.tables = new TableText(network, "Hugin");
  }

  static String write(Network network) {
    return new HuginWriter(network).text();
  }

  private String text() {
    network.variables().forEach(this::node);
    tables.checkSize(this::bytesPerRow);
    network.variables().forEach(this::potential);
    return out.toString();
  }

  private void node(Variable variable) {
    if (!NAME.matcher(variable.name()).matches()) {
      throw tables.refusal(
          variable, "a name may have only ASCII letters, digits and _, and no digit at its start");
    }
    out.append(variable instanceof Discrete ? "\nnode " : "\ncontinuous node ");
    out.append(variable.name()).append("\n{\n");
    if (variable instanceof Discrete discrete) {
      out.append("  states = ( ");
      discrete.states().forEach(state -> out.append(state(discrete, state)).append(' '));
      out.append(");\n");
    }
    out.append("}\n");
  }

  private String state(Discrete variable, String state) {
    if (state.isEmpty()) {
      throw tables.refusal(variable, "the name of a state is empty");
    }
    // Some readers of the format take a backslash for an escape, and some do not.
    if (state.indexOf('\\') >= 0) {
      throw tables.refusal(variable, Source.quote(state) + " has a backslash");
    }
    return tables.quoted(variable, state);
  }

  private double bytesPerRow(Variable variable) {
    int numbers = variable instanceof Discrete discrete ? discrete.size() : 3;
    double bytes = 2.0 * INDENT.length() + (double) TableText.BYTES_PER_NUMBER * numbers;
    for (Variable parent : network.parents(variable)) {
      bytes +=
          parent instanceof Discrete ? 2 : TableText.BYTES_PER_NUMBER + parent.name().length() + 4;
    }
    return bytes;
  }

  private void potential(Variable variable) {
    List<Discrete> selectors = tables.selectors(variable);
    if (selectors.size() >= HuginParser.MAX_NESTING) {
      throw tables.refusal(variable, "it has " + HuginParser.MAX_NESTING + " parents or more");
    }
    List<Variable> parents = network.parents(variable);
    out.append("\npotential ( ").append(variable.name()).append(parents.isEmpty() ? "" : " | ");
    out.append(parents.stream().map(Variable::name).collect(joining(" ")));
    out.append(" )\n{\n  data =");
    if (variable instanceof Discrete discrete) {
      double[] cells = tables.cells(discrete);
      rows(
          selectors,
          (states, row) -> {
            out.append("( ");
            TableText.appendRow(out, cells, row * discrete.size(), discrete.size(), " ");
            out.append(" )");
          });
    } else {
      rows(selectors, (states, row) -> normal(variable, v -> states[selectors.indexOf(v)]));
    }
    out.append(";\n}\n");
  }

  /** Writes a row for each combination of states, inside a bracket for each selector. */
  private void rows(List<Discrete> selectors, ObjIntConsumer<int[]> writer) {
    int[] states = new int[selectors.size()];
    int brackets = states.length;
    boolean more = true;
    for (int row = 0; more; row++) {
      out.append(selectors.isEmpty() ? " " : INDENT).append("(".repeat(brackets));
      writer.accept(states, row);
      more = FlatTable.advance(selectors, states);
      brackets = 0;
      while (brackets < states.length && states[states.length - 1 - brackets] == 0) {
        brackets++;
      }
      out.append(")".repeat(brackets));
    }
  }

  private void normal(Variable variable, ToDoubleFunction<Discrete> positions) {
    Conditional row = network.conditional(variable);
    if (row instanceof Given given) {
      row =
          given.row(
              given.selectors().stream().mapToInt(v -> (int) positions.applyAsDouble(v)).toArray());
    }
    try {
      if (row instanceof Conditional.Deterministic point) {
        normal(LinearForm.of(point.value(), positions), 0);
      } else if (row instanceof Conditional.Parametric law && law.family() == Family.NORMAL) {
        normal(
            LinearForm.of(law.parameters().get(0), positions),
            variance(LinearForm.of(law.parameters().get(1), positions)));
      } else {
        throw new IllegalArgumentException(
            "a continuous node must be deterministic, or normal with no truncation");
      }
    } catch (IllegalArgumentException e) {
      throw tables.tooRich(variable, String.valueOf(e.getMessage()));
    }
  }

  private void normal(LinearForm mean, double variance) {
    checkArgument(mean.isFinite(), "its mean is not finite");
    out.append("normal ( ").append(mean.intercept());
    mean.weights().forEach(this::term);
    out.append(", ").append(variance).append(" )");
  }

  private void term(Continuous parent, double weight) {
    out.append(weight < 0 ? " - " : " + ").append(Math.abs(weight));
    out.append(" * ").append(parent.name());
  }

  private static double variance(LinearForm deviation) {
    checkArgument(deviation.isConstant(), "its variance depends on a continuous parent");
    double sigma = deviation.intercept();
    double variance = sigma * sigma;
    checkArgument(
        sigma > 0 && variance >= Double.MIN_NORMAL && Double.isFinite(variance),
        "the standard deviation %s gives no variance that can be written",
        sigma);
    // A variance that was read as 0.49 should not come back as 0.48999999999999994.
    double rounded = new BigDecimal(variance).round(new MathContext(15)).doubleValue();
    return Math.sqrt(rounded) == sigma ? rounded : variance;
  }
}
