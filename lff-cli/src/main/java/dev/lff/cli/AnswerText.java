package dev.lff.cli;

import dev.lff.cli.display.Digits;
import dev.lff.cli.display.Family;
import dev.lff.cli.display.Figures;
import dev.lff.cli.display.Parts;
import dev.lff.cli.display.Shape;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.Diagnostics;
import dev.lff.inference.MostProbable;
import dev.lff.inference.Posterior;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Prints an answer for a person: tables of states, of numbers and of arrays, and the totals. */
final class AnswerText {
  private static final int BAR_WIDTH = 20;

  private final Figures figures;
  private final Digits digits;
  private final PrintWriter out;

  private AnswerText(Figures figures, PrintWriter out) {
    this.figures = figures;
    digits = figures.digits();
    this.out = out;
  }

  static void print(Answer answer, Figures figures, ArrayText arrays, PrintWriter out) {
    new AnswerText(figures, out).print(answer, arrays);
  }

  private void print(Answer answer, ArrayText arrays) {
    Posterior posterior = answer.posterior();
    List<List<String>> states = new ArrayList<>();
    List<List<String>> numbers = new ArrayList<>();
    for (Variable scalar : Family.scalars(posterior.variables())) {
      if (scalar instanceof Discrete discrete) {
        states.addAll(rows(discrete));
      } else {
        numbers.add(row((Continuous) scalar));
      }
    }
    TextTable.print(List.of("variable", "state", "probability", ""), "llrl", states, out);
    TextTable.print(
        row("variable", figures.headings(), "", ""),
        "l" + "r".repeat(figures.headings().size() + 1) + "l",
        numbers,
        out);
    arrays.print(figures, out);
    printTails(arrays);
    answer.correlations().ifPresent(this::print);
    answer.joint().ifPresent(this::print);
    answer.mostProbable().ifPresent(this::print);
    answer.method().ifPresent(this::print);
    out.println(
        "log evidence %s, estimated error %s%s"
            .formatted(
                digits.absolute(posterior.logEvidence()),
                Digits.error(posterior.errorEstimate()),
                posterior.converged() ? "" : ", NOT CONVERGED"));
  }

  private void printTails(ArrayText arrays) {
    List<Variable> variables = new ArrayList<>(Family.scalars(figures.posterior().variables()));
    Family.arrays(figures.posterior().variables())
        .values()
        .forEach(elements -> variables.addAll(arrays.shown(elements)));
    List<List<String>> rows = new ArrayList<>();
    for (Variable variable : variables) {
      String name = variable.name();
      for (List<String> row : figures.tails(variable)) {
        rows.add(Stream.concat(Stream.of(name), row.stream()).toList());
        name = "";
      }
    }
    TextTable.print(
        Stream.concat(Stream.of("variable"), Figures.TAILS.stream()).toList(), "lrrrr", rows, out);
  }

  private void print(Correlations correlations) {
    List<String> names = correlations.variables();
    List<List<String>> rows = new ArrayList<>();
    for (List<Double> row : correlations.rows()) {
      rows.add(
          Stream.concat(
                  Stream.of(names.get(rows.size())),
                  row.stream().map(r -> r.isNaN() ? "none" : digits.absolute(r)))
              .toList());
    }
    TextTable.print(
        Stream.concat(Stream.of("correlation"), names.stream()).toList(),
        "l" + "r".repeat(names.size()),
        rows,
        out);
  }

  private void print(JointStates joint) {
    List<List<String>> rows = new ArrayList<>();
    joint
        .probabilities()
        .forEach(
            (states, p) ->
                rows.add(
                    Stream.concat(states.stream(), Stream.of(digits.jointProbability(p)))
                        .toList()));
    TextTable.print(
        Stream.concat(joint.variables().stream(), Stream.of("probability")).toList(),
        "l".repeat(joint.variables().size()) + "r",
        rows,
        out);
  }

  private void print(MostProbable best) {
    List<List<String>> rows = new ArrayList<>();
    best.states().forEach((variable, state) -> rows.add(List.of(variable.name(), state)));
    String probability = digits.jointProbability(best.probability());
    TextTable.print(
        List.of("variable", "most probable joint state (" + probability + ")"), "ll", rows, out);
  }

  private void print(Answer.Method method) {
    TextTable.print(Parts.HEADINGS, "llrrr", method.parts().stream().map(Parts::row).toList(), out);
    Diagnostics diagnostics = method.panels();
    TextTable.print(Figures.BASIS, "lrrrrr", Figures.bases(diagnostics), out);
    List<List<String>> messages =
        diagnostics.messages().stream()
            .map(
                message ->
                    List.of(
                        String.join(", ", message.variables()), String.valueOf(message.terms())))
            .toList();
    TextTable.print(List.of("message over", "terms"), "lr", messages, out);
  }

  private List<List<String>> rows(Discrete variable) {
    double[] probabilities = figures.posterior().marginal(variable).probabilities();
    List<String> written = figures.summary(variable);
    List<List<String>> rows = new ArrayList<>();
    for (int state = 0; state < variable.size(); state++) {
      rows.add(
          List.of(
              rows.isEmpty() ? variable.name() : "",
              variable.states().get(state),
              written.get(state),
              figures.isKnown()
                  ? "#".repeat((int) Math.round(probabilities[state] * BAR_WIDTH))
                  : ""));
    }
    return rows;
  }

  private List<String> row(Continuous variable) {
    if (!figures.isKnown()) {
      return row(variable.name(), figures.summary(variable), "", "");
    }
    Sketch sketch = Sketch.of(Shape.of(figures.posterior().marginal(variable)));
    return row(
        variable.name(),
        figures.summary(variable),
        "  " + sketch.from(),
        sketch.blocks() + "  " + sketch.to());
  }

  private static List<String> row(String name, List<String> figures, String from, String sketch) {
    List<String> row = new ArrayList<>(List.of(name));
    row.addAll(figures);
    row.add(from);
    row.add(sketch);
    return row;
  }
}
