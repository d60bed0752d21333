package dev.lff.cli;

import dev.lff.cli.display.Digits;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.ContinuousMarginal;
import dev.lff.inference.Posterior;
import dev.lff.io.table.CsvRows;
import dev.lff.network.Finding;
import dev.lff.network.Network;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code lff infer}: a posterior for each row of a table. */
@Command(
    name = "infer",
    description = "Print the targets' posterior for each row of a table, as CSV.",
    footer = {
      "",
      "Example:",
      "  lff infer examples/networks/commute.bn mornings.csv --target Drive,Late"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InferCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private RowOptions options;

  @Option(
      names = "--target",
      required = true,
      paramLabel = "A,B",
      description = "The variables to report.")
  private List<String> targetLists = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    Network network = options.readNetwork();
    Set<Variable> targets = NetworkOptions.variables(network, "--target", targetLists);
    RowOptions.Answers<double[]> answers =
        options.answer(
            network,
            targets,
            posterior ->
                targets.stream().flatMapToDouble(target -> figures(posterior, target)).toArray(),
            spec.commandLine().getErr());
    CsvRows.write(
        targets.stream().flatMap(InferCommand::columns).toList(),
        answers.rows().stream(),
        spec.commandLine().getOut());
    return answers.status();
  }

  private static Stream<Variable> columns(Variable target) {
    List<String> endings =
        target instanceof Discrete discrete ? discrete.states() : List.of("mean", "sd");
    return endings.stream().map(ending -> Variable.real(target.name() + "." + ending));
  }

  private static DoubleStream figures(Posterior posterior, Variable target) {
    if (posterior.evidence().findings().get(target) instanceof Finding.Value seen) {
      return target instanceof Discrete discrete
          ? IntStream.range(0, discrete.size()).mapToDouble(state -> state == seen.value() ? 1 : 0)
          : DoubleStream.of(seen.value(), 0);
    }
    if (!Digits.anyHold(posterior.errorEstimate())) {
      return columns(target).mapToDouble(column -> Double.NaN);
    }
    if (target instanceof Discrete discrete) {
      return DoubleStream.of(posterior.marginal(discrete).probabilities());
    }
    ContinuousMarginal marginal = posterior.marginal((Continuous) target);
    return DoubleStream.of(marginal.mean(), marginal.standardDeviation());
  }
}
