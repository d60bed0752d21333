package dev.lff.cli;

import dev.lff.cli.report.QueryReport;
import dev.lff.core.Variable;
import dev.lff.inference.Posterior;
import dev.lff.io.internal.AtomicFiles;
import dev.lff.network.Evidence;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code lff query}: the posterior of a network. */
@Command(
    name = "query",
    description = "Print the posterior of each variable of a network, given some evidence.",
    footer = {
      "",
      "Example:",
      "  lff query examples/networks/commute.bn Forecast=33 Horns=2",
      "  lff query examples/networks/commute.bn 'Drive>30' --report commute.html"
    },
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

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page with the graph, and each prior beside its posterior.")
  private @Nullable Path report;

  @Override
  public Integer call() throws IOException {
    if (report != null) {
      OutputFiles.check(report, options.inputFiles());
    }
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
      AnswerText.print(answer, options.tolerance(), out);
    }
    out.flush();
    new VariableLists(question.network(), "--target", targetLists)
        .observed(question.evidence())
        .forEach(name -> warn(name + " is observed, so it has no posterior to report"));
    posterior.warnings().forEach(this::warn);
    if (report != null) {
      AtomicFiles.write(report, page(question, posterior));
    }
    return answer.converged() ? ExitStatus.DONE : ExitStatus.TOLERANCE_MISSED;
  }

  private String page(NetworkOptions.Question question, Posterior posterior) {
    try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr(), "reporting")) {
      return new QueryReport(question.written(), question.forced(), posterior, options.tolerance())
          .html(
              String.valueOf(options.networkFile().getFileName()),
              () ->
                  options
                      .compile(question.written())
                      .withProgress(progress)
                      .infer(Evidence.none(), posterior.variables()));
    }
  }

  private void warn(String warning) {
    Warnings.of(spec).accept(warning);
  }
}
