package dev.lff.cli;

import dev.lff.cli.display.Digits;
import dev.lff.cli.display.Figures;
import dev.lff.cli.display.Shape;
import dev.lff.inference.Diagnostics;
import dev.lff.inference.MostProbable;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Prints an answer for a person: a table of states, a table of numbers and a line of totals. */
final class AnswerText {
  private static final int BAR_WIDTH = 20;

  private final Digits digits;
  private final PrintWriter out;

  private AnswerText(Digits digits, PrintWriter out) {
    this.digits = digits;
    this.out = out;
  }

  static void print(Answer answer, double tolerance, PrintWriter out) {
    new AnswerText(Digits.of(tolerance, answer.errorEstimate()), out).print(answer);
  }

  private void print(Answer answer) {
    List<List<String>> states = new ArrayList<>();
    List<List<String>> numbers = new ArrayList<>();
    for (Answer.Summary summary : answer.marginals()) {
      if (summary instanceof Answer.States discrete) {
        states.addAll(rows(discrete));
      } else if (summary instanceof Answer.Numbers continuous) {
        numbers.add(row(continuous));
      }
    }
    TextTable.print(List.of("variable", "state", "probability", ""), "llrl", states, out);
    TextTable.print(row("variable", Figures.SUMMARY, "", ""), "lrrrrrrl", numbers, out);
    answer.joint().ifPresent(this::print);
    answer.mostProbable().ifPresent(this::print);
    answer.diagnostics().ifPresent(this::print);
    out.println(
        "log evidence %s, estimated error %s%s"
            .formatted(
                digits.absolute(answer.logEvidence()),
                Digits.error(answer.errorEstimate()),
                answer.converged() ? "" : ", NOT CONVERGED"));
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

  private void print(Diagnostics diagnostics) {
    TextTable.print(
        Figures.BASIS,
        "lrrrrr",
        diagnostics.resolutions().stream().map(Figures::basis).toList(),
        out);
    List<List<String>> messages =
        diagnostics.messages().stream()
            .map(
                message ->
                    List.of(
                        String.join(", ", message.variables()), String.valueOf(message.terms())))
            .toList();
    TextTable.print(List.of("message over", "terms"), "lr", messages, out);
  }

  private List<List<String>> rows(Answer.States states) {
    List<List<String>> rows = new ArrayList<>();
    states
        .probabilities()
        .forEach(
            (state, p) ->
                rows.add(
                    List.of(
                        rows.isEmpty() ? states.name() : "",
                        state,
                        digits.probability(p),
                        "#".repeat((int) Math.round(p * BAR_WIDTH)))));
    return rows;
  }

  private List<String> row(Answer.Numbers numbers) {
    Shape shape = Shape.of(numbers.marginal());
    Sketch sketch = Sketch.of(shape);
    return row(
        numbers.name(),
        Figures.summary(shape, digits),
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
