package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Utf8;
import com.google.common.collect.Lists;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import dev.lff.network.Conditional.Deterministic;
import dev.lff.network.Conditional.NoisyOr;
import dev.lff.network.Conditional.Parametric;
import dev.lff.network.Conditional.Truncated;
import dev.lff.network.Custom;
import dev.lff.network.Evidence;
import dev.lff.network.Factored;
import dev.lff.network.Finding;
import dev.lff.network.Given;
import dev.lff.network.Network;
import dev.lff.network.ProbabilityTable;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Writes the model language. A table becomes a {@code given} of {@code categorical} rows. */
final class BnWriter {
  private static final int MAX_BYTES = NetworkFormat.BN.maxBytes();

  private final StringBuilder text = new StringBuilder();
  private long bytes;

  private BnWriter() {}

  static String write(Network network) {
    return write(network, Evidence.none());
  }

  static String write(Network network, Evidence evidence) {
    checkArgument(!network.variables().isEmpty(), "the network has no variable");
    BnWriter writer = new BnWriter();
    // Names come first, so that a bad one is blamed on its own variable and not on a child.
    network.variables().forEach(variable -> blaming(variable, () -> head(variable)));
    for (Variable variable : network.variables()) {
      blaming(variable, () -> writer.statement(head(variable), network.conditional(variable)));
    }
    evidence
        .findings()
        .forEach((variable, finding) -> blaming(variable, () -> writer.observe(variable, finding)));
    return writer.text.toString();
  }

  private static void blaming(Variable variable, Runnable step) {
    try {
      step.run();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the model language cannot hold %s: %s"
              .formatted(Source.quote(variable.name()), e.getMessage()),
          e);
    }
  }

  private static String head(Variable variable) {
    String name = BnTermWriter.name(variable.name());
    return variable instanceof Discrete discrete
        ? name + " {" + states(discrete.states()) + "}"
        : name;
  }

  private void statement(String head, Conditional conditional) {
    if (conditional instanceof Deterministic deterministic) {
      line(head + " = " + BnTermWriter.write(deterministic.value()));
    } else if (conditional instanceof Given given) {
      open(head, given.selectors());
      given.rows().forEach((states, row) -> line("  " + states(states) + ": " + distribution(row)));
      given.fallback().ifPresent(row -> line("  else: " + distribution(row)));
      line("}");
    } else if (conditional instanceof ProbabilityTable table) {
      table(head, table);
    } else {
      line(head + " ~ " + distribution(conditional));
    }
  }

  private void observe(Variable variable, Finding finding) {
    String start = "observe " + BnTermWriter.name(variable.name());
    if (finding instanceof Finding.Value value) {
      line(
          start
              + " = "
              + (variable instanceof Discrete discrete
                  ? BnTermWriter.state(discrete.states().get((int) value.value()))
                  : BnTermWriter.number(value.value())));
    } else if (finding instanceof Finding.Between interval) {
      if (Double.isFinite(interval.above())) {
        line(start + " > " + BnTermWriter.number(interval.above()));
      }
      if (Double.isFinite(interval.below())) {
        line(start + " < " + BnTermWriter.number(interval.below()));
      }
    } else {
      throw new IllegalArgumentException("its evidence is a likelihood");
    }
  }

  private void table(String head, ProbabilityTable table) {
    checkRoom(FlatTable.combinations(table.selectors()) * "categorical(1)".length());
    double[] cells = table.probabilities();
    if (table.selectors().isEmpty()) {
      line(head + " ~ " + categorical(cells, 0, cells.length));
      return;
    }
    open(head, table.selectors());
    List<List<String>> rows =
        Lists.cartesianProduct(table.selectors().stream().map(Discrete::states).toList());
    int length = cells.length / rows.size();
    for (int row = 0; row < rows.size(); row++) {
      line("  " + states(rows.get(row)) + ": " + categorical(cells, row * length, length));
    }
    line("}");
  }

  private void open(String head, List<Discrete> selectors) {
    line(
        selectors.stream()
            .map(selector -> BnTermWriter.name(selector.name()))
            .collect(joining(", ", head + " ~ given ", " {")));
  }

  private void line(String line) {
    int length = Utf8.encodedLength(line) + 1;
    checkRoom(length);
    bytes += length;
    text.append(line).append('\n');
  }

  private void checkRoom(long more) {
    checkArgument(
        bytes + more <= MAX_BYTES, "it takes the file past the limit of %s MiB", MAX_BYTES >> 20);
  }

  private static String distribution(Conditional conditional) {
    if (conditional instanceof Parametric parametric) {
      return parametric.parameters().stream()
          .map(BnTermWriter::write)
          .collect(joining(", ", parametric.family().languageName() + "(", ")"));
    }
    if (conditional instanceof Deterministic deterministic) {
      return "constant(" + BnTermWriter.write(deterministic.value()) + ")";
    }
    if (conditional instanceof Truncated truncated) {
      return "%s T[%s, %s]"
          .formatted(
              distribution(truncated.inner()),
              bound(truncated.lower(), Double.NEGATIVE_INFINITY),
              bound(truncated.upper(), Double.POSITIVE_INFINITY));
    }
    if (conditional instanceof NoisyOr noisyOr) {
      return noisyOr(noisyOr);
    }
    throw new IllegalArgumentException(
        conditional instanceof Custom
            ? "its distribution is Java code"
            : "its distribution is "
                + (conditional instanceof Factored ? "an LFF" : "a mixture")
                + "; save the network as JSON");
  }

  private static String noisyOr(NoisyOr noisyOr) {
    StringJoiner call = new StringJoiner(", ", "noisy_or(", ")");
    call.add(BnTermWriter.write(noisyOr.leak()));
    for (int i = 0; i < noisyOr.causes().size(); i++) {
      String cause = BnTermWriter.name(noisyOr.causes().get(i).name());
      call.add(cause + ": " + BnTermWriter.write(noisyOr.strengths().get(i)));
    }
    return call.toString();
  }

  private static String bound(Expression bound, double absent) {
    return bound.equals(Expression.constant(absent)) ? "" : BnTermWriter.write(bound);
  }

  private static String categorical(double[] cells, int start, int length) {
    return Arrays.stream(cells, start, start + length)
        .mapToObj(BnTermWriter::number)
        .collect(joining(", ", "categorical(", ")"));
  }

  private static String states(List<String> states) {
    return states.stream().map(BnTermWriter::state).collect(joining(", "));
  }
}
