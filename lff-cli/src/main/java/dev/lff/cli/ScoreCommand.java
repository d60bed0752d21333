package dev.lff.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.google.common.math.Stats;
import dev.lff.inference.Posterior;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code lff score}: how well a network explains a table. */
@Command(
    name = "score",
    description = "Print the mean log-likelihood of a table's rows under a network.",
    footer = {"", "Example:", "  lff score examples/networks/commute.bn days.csv"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ScoreCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private RowOptions options;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() {
    RowOptions.Answers<OptionalDouble> answers =
        options.answer(
            options.readNetwork(),
            List.of(),
            ScoreCommand::logLikelihood,
            spec.commandLine().getErr());
    Stats stats = Stats.of(answers.rows().stream().flatMapToDouble(OptionalDouble::stream));
    long rows = stats.count();
    checkArgument(rows > 0, "every row is empty");
    double mean = stats.mean();
    spec.commandLine()
        .getOut()
        .println(
            json
                ? JsonNodeFactory.instance
                    .objectNode()
                    .put("rows", rows)
                    .put("mean_log_likelihood", mean)
                    .toString()
                : "mean log-likelihood %s over %s rows"
                    .formatted(answers.digits().absolute(mean), rows));
    return answers.status();
  }

  /** An empty row would count as certain, and so flatter the mean. */
  private static OptionalDouble logLikelihood(Posterior posterior) {
    return posterior.evidence().findings().isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(posterior.logEvidence());
  }
}
