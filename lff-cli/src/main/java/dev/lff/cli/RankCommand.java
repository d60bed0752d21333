package dev.lff.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lff.cli.display.Digits;
import dev.lff.core.Variable;
import dev.lff.inference.Information;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code lff rank}: what to measure next. */
@Command(
    name = "rank",
    description = "Rank unobserved variables by how much they would tell about a target.",
    footer = {
      "",
      "Example:",
      "  lff rank examples/networks/commute.bn --target Late --candidates Rain,Horns"
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RankCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private NetworkOptions options;

  @Option(
      names = "--target",
      required = true,
      paramLabel = "NAME",
      description = "The variable to learn about.")
  private String targetName;

  @Option(
      names = "--candidates",
      paramLabel = "A,B",
      description = "The variables that could be observed (default: all others).")
  private List<String> candidateLists = new ArrayList<>();

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() {
    NetworkOptions.Question question = options.read();
    Variable target = question.network().variable(targetName);
    Set<Variable> candidates =
        NetworkOptions.variables(question.network(), "--candidates", candidateLists);
    PrintWriter err = spec.commandLine().getErr();
    List<Information> ranking;
    try (ProgressLine progress = new ProgressLine(err, "ranking")) {
      ranking =
          question
              .tree()
              .withTimeLimit(options.timeLimit().left())
              .withProgress(progress)
              .rank(
                  question.evidence(),
                  target,
                  candidates.isEmpty() ? question.network().variables() : candidates);
    }
    boolean converged = ranking.stream().allMatch(Information::converged);
    List<String> unfinished =
        ranking.stream()
            .filter(entry -> Double.isNaN(entry.nats()))
            .map(entry -> entry.candidate().name())
            .toList();
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      ObjectNode root =
          JsonNodeFactory.instance
              .objectNode()
              .put("target", target.name())
              .put("converged", converged);
      ArrayNode entries = root.putArray("ranking");
      ranking.forEach(
          entry ->
              entries
                  .addObject()
                  .put("variable", entry.candidate().name())
                  .put(
                      "nats", Double.isFinite(entry.nats()) ? Double.valueOf(entry.nats()) : null));
      if (!unfinished.isEmpty()) {
        unfinished.forEach(root.putArray("unfinished")::add);
      }
      out.println(root.toPrettyString());
    } else {
      // No error estimate covers the information, so a tighter tolerance earns no more digits.
      Digits digits = Digits.of(Math.max(options.tolerance(), converged ? 1e-4 : 1e-2), 0);
      TextTable.print(
          List.of("variable", "nats about " + target),
          "lr",
          ranking.stream()
              .map(
                  entry ->
                      List.of(
                          entry.candidate().name(),
                          Double.isNaN(entry.nats())
                              ? "not finished"
                              : digits.absolute(entry.nats())))
              .toList(),
          out);
    }
    out.flush();
    if (!unfinished.isEmpty()) {
      Warnings.of(spec)
          .accept(
              "the time limit passed before %s of %s candidates were finished, first %s; raise --time-limit"
                  .formatted(unfinished.size(), ranking.size(), unfinished.get(0)));
    }
    if (ranking.stream().anyMatch(entry -> !entry.converged() && !Double.isNaN(entry.nats()))) {
      Warnings.of(spec)
          .accept(
              "not converged: a query behind these figures missed the tolerance; raise it or the time limit");
    }
    return converged ? ExitStatus.DONE : ExitStatus.TOLERANCE_MISSED;
  }
}
