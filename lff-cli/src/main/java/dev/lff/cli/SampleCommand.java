package dev.lff.cli;

import dev.lff.core.Variable;
import dev.lff.inference.JunctionTree;
import dev.lff.inference.Samples;
import dev.lff.io.table.CsvRows;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code lff sample}: draws from a network. */
@Command(
    name = "sample",
    description = "Print draws from a network's prior, or its posterior, as CSV.",
    footer = {
      "",
      "Example:",
      "  lff sample examples/networks/commute.bn -n 500 > days.csv",
      "  lff sample examples/networks/commute.bn Late=yes -n 10 --seed 7",
      "  lff sample examples/networks/orchards.bn --data examples/tables/orchards.csv"
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SampleCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private NetworkOptions options;

  @Option(
      names = "-n",
      paramLabel = "N",
      description = "The number of draws (default: ${DEFAULT-VALUE}).")
  private int count = 1000;

  @Option(
      names = "--seed",
      paramLabel = "SEED",
      description = "The same seed gives the same draws (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Override
  public Integer call() throws IOException {
    NetworkOptions.Question question = options.read();
    PrintWriter err = spec.commandLine().getErr();
    Samples samples;
    try (ProgressLine progress = new ProgressLine(err, "sampling")) {
      samples = draw(question.tree().withProgress(progress), question.evidence());
    }
    PrintWriter out = spec.commandLine().getOut();
    List<Variable> variables = question.network().variables();
    int[] shown =
        IntStream.range(0, variables.size())
            .filter(
                k -> !(question.data().findings().get(variables.get(k)) instanceof Finding.Value))
            .toArray();
    CsvRows.write(
        Arrays.stream(shown).mapToObj(variables::get).toList(),
        IntStream.range(0, count)
            .mapToObj(samples::row)
            .map(row -> Arrays.stream(shown).mapToDouble(k -> row[k]).toArray()),
        out);
    samples.warnings().forEach(Warnings.of(spec));
    return samples.warnings().isEmpty() ? ExitStatus.DONE : ExitStatus.TOLERANCE_MISSED;
  }

  private Samples draw(JunctionTree tree, Evidence evidence) {
    // Whoever asks for very many draws expects to wait, unless they also set a limit.
    if (!spec.commandLine().getParseResult().hasMatchedOption("--time-limit")) {
      return tree.sample(evidence, count, seed);
    }
    TimeLimit limit = options.timeLimit();
    JunctionTree halfTime = tree.withTimeLimit(limit.left().dividedBy(2));
    return limit.hold("drawing", () -> halfTime.sample(evidence, count, seed));
  }
}
