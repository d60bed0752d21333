package dev.lff.cli;

import dev.lff.core.Variable;
import dev.lff.inference.Posterior;
import dev.lff.network.Finding;
import java.io.IOException;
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

/** {@code lff query}: the posterior of a network. */
@Command(
    name = "query",
    description = "Print the posterior of each variable of a network, given some evidence.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class QueryCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private NetworkOptions options;

  @Option(
      names = "--target",
      paramLabel = "A,B",
      description = "The variables to report (default: all that have no observed value).")
  private List<String> targetLists = new ArrayList<>();

  @Option(
      names = "--joint",
      description = "Also print the probability of each joint state of the discrete targets.")
  private boolean joint;

  @Option(
      names = "--most-probable",
      description = "Also print the most probable joint state of the discrete targets.")
  private boolean mostProbable;

  @Option(
      names = "--diagnostics",
      description = "Also print each variable's basis, and the messages.")
  private boolean diagnostics;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    NetworkOptions.Question question = options.read();
    Set<Variable> targets = NetworkOptions.variables(question.network(), "--target", targetLists);

    long start = System.nanoTime();
    Posterior posterior;
    try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr(), "refining")) {
      posterior =
          question
              .tree()
              .withProgress(progress)
              .infer(
                  question.evidence(),
                  targets.isEmpty() ? question.network().variables() : targets);
    }
    Answer answer = Answer.of(posterior, new Answer.Extras(joint, mostProbable, diagnostics));
    double seconds = (System.nanoTime() - start) / 1e9;

    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      AnswerJson.print(answer, seconds, out);
    } else {
      AnswerText.print(answer, out);
    }
    out.flush();
    for (Variable target : targets) {
      if (question.evidence().findings().get(target) instanceof Finding.Value) {
        warn(target + " is observed, so it has no posterior to report");
      }
    }
    posterior.warnings().forEach(this::warn);
    return answer.converged() ? ExitStatus.DONE : ExitStatus.TOLERANCE_MISSED;
  }

  private void warn(String warning) {
    Warnings.of(spec).accept(warning);
  }
}
