package dev.lff.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Stopwatch;
import dev.lff.cli.display.Figures;
import dev.lff.cli.display.Levels;
import dev.lff.cli.report.QueryReport;
import dev.lff.core.Continuous;
import dev.lff.core.Variable;
import dev.lff.inference.Posterior;
import dev.lff.io.internal.AtomicFiles;
import dev.lff.io.model.LffFile;
import dev.lff.network.Finding;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
      "  lff query examples/networks/commute.bn 'Drive>30' --report commute.html",
      "  lff query examples/networks/commute.bn --target Drive --quantiles 0.99,0.9999",
      "  lff query examples/networks/orchards.bn --data examples/tables/orchards.csv"
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class QueryCommand implements Callable<Integer> {
  private static final int MOST_NUMBERS_SAVED = 4;

  @Spec private CommandSpec spec;
  @Mixin private NetworkOptions options;

  @Option(
      names = "--target",
      paramLabel = "A,B",
      description =
          "The variables to report, or whole arrays by their names (default: all that have no"
              + " observed value, with only the ends of a long array).")
  private List<String> targetLists = new ArrayList<>();

  @Option(
      names = "--quantiles",
      paramLabel = "P,Q",
      description =
          "The levels of the quantiles, with the mean beyond each (default: 0.05,0.5,0.95). With"
              + " this or --target, tails and rare states are right to 1%% of themselves.")
  private List<String> levelLists = new ArrayList<>();

  @Option(
      names = "--correlations",
      description = "Also print the correlations of the numeric targets, up to 200 of them.")
  private boolean correlations;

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
      description = "Also print the form and rank of each part, and any bases and messages.")
  private boolean diagnostics;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page with the graph, and a chart of each posterior.")
  private @Nullable Path report;

  @Option(
      names = "--save-joint",
      paramLabel = "FILE.json",
      description = "Also save the targets' joint density, of up to 4 numeric variables.")
  private @Nullable Path jointFile;

  @Override
  public Integer call() throws IOException {
    Levels levels = levelLists.isEmpty() ? Levels.USUAL : Levels.parse(levelLists);
    checkOutputs();
    NetworkOptions.Question question = options.read();
    VariableLists named = new VariableLists(question.network(), "--target", targetLists);
    List<Variable> targets =
        (targetLists.isEmpty() ? question.network().variables() : named.all())
            .stream()
                .filter(
                    each -> !(question.evidence().findings().get(each) instanceof Finding.Value))
                .toList();
    checkTargets(targets);

    Stopwatch work = Stopwatch.createStarted();
    TimeLimit limit = options.timeLimit();
    Posterior posterior = infer(question, targets, levels);
    Figures figures = Figures.of(posterior, options.tolerance(), levels, holdsTails());
    Answer answer =
        Answer.of(
            posterior, new Answer.Extras(joint, mostProbable, correlations, diagnostics), limit);

    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      AnswerJson.print(answer, levels, work, out);
    } else {
      AnswerText.print(answer, figures, new ArrayText(question.data(), targetLists.isEmpty()), out);
    }
    out.flush();
    named
        .observed(question.evidence())
        .forEach(name -> warn(name + " is observed, so it has no posterior to report"));
    posterior.warnings().forEach(this::warn);
    if (jointFile != null) {
      Variable[] variables = posterior.variables().toArray(Variable[]::new);
      LffFile.write(
          limit.hold("finding the joint density", () -> posterior.joint(variables)), jointFile);
    }
    if (report != null) {
      AtomicFiles.write(report, page(question, figures));
    }
    return posterior.converged() ? ExitStatus.DONE : ExitStatus.TOLERANCE_MISSED;
  }

  private void checkOutputs() throws IOException {
    if (report != null) {
      OutputFiles.check(report, options.inputFiles());
    }
    if (jointFile != null) {
      OutputFiles.check(jointFile, options.inputFiles());
      checkArgument(
          report == null
              || !report
                  .toAbsolutePath()
                  .normalize()
                  .equals(jointFile.toAbsolutePath().normalize()),
          "--report and --save-joint name the same file");
    }
  }

  private void checkTargets(List<Variable> targets) {
    if (correlations) {
      Correlations.check(targets);
    }
    if (jointFile != null) {
      checkArgument(!targets.isEmpty(), "--save-joint needs a target that is not observed");
      long numbers = targets.stream().filter(Continuous.class::isInstance).count();
      checkArgument(
          numbers <= MOST_NUMBERS_SAVED,
          "--save-joint takes at most %s numeric variables, and this query has %s; name fewer"
              + " with --target",
          MOST_NUMBERS_SAVED,
          numbers);
    }
  }

  private boolean holdsTails() {
    return !targetLists.isEmpty() || !levelLists.isEmpty();
  }

  private Posterior infer(NetworkOptions.Question question, List<Variable> targets, Levels levels) {
    // Correlations and a joint density each take a further query, with the limit of the first.
    int queries = 1 + (correlations ? 1 : 0) + (jointFile == null ? 0 : 1);
    try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr(), "refining")) {
      return (holdsTails() ? question.tree().withTails(levels.values()) : question.tree())
          .withTimeLimit(options.timeLimit().left().dividedBy(queries))
          .withProgress(progress)
          .infer(question.evidence(), targets);
    }
  }

  private String page(NetworkOptions.Question question, Figures figures) {
    try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr(), "reporting")) {
      return new QueryReport(
              question.written(), question.forced(), question.data(), figures, options.tolerance())
          .html(
              String.valueOf(options.networkFile().getFileName()),
              new ReportQueries(options, question, progress));
    }
  }

  private void warn(String warning) {
    Warnings.of(spec).accept(warning);
  }
}
