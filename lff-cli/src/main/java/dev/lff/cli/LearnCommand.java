package dev.lff.cli;

import dev.lff.core.Variable;
import dev.lff.io.InputException;
import dev.lff.io.network.NetworkFormat;
import dev.lff.io.network.StructureFile;
import dev.lff.io.table.Table;
import dev.lff.learning.LearnedNetwork;
import dev.lff.learning.NetworkTrainer;
import dev.lff.learning.Structure;
import dev.lff.network.Conditional;
import dev.lff.network.Mixture;
import dev.lff.network.Network;
import dev.lff.regression.Dataset;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lff learn}: from arcs and a table to a network. */
@Command(
    name = "learn",
    description = "Learn a network's conditionals from a table, and save it.",
    footer = {"", "Example:", "  lff learn examples/networks/commute.bn days.csv -o learned.json"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class LearnCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private TableOptions tableOptions;
  @Mixin private ColumnOptions columnOptions;

  @Parameters(
      index = "0",
      paramLabel = "STRUCTURE",
      description = "A 'Parent -> Child' on each line, a DOT digraph, or a network.")
  private Path structureFile;

  @Parameters(
      index = "1",
      paramLabel = "DATA",
      description = "A table, or - for standard input. It may have gaps.")
  private Path dataFile;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "NETWORK.json",
      description = "Where to save the network.")
  private Path output;

  @Option(
      names = "--keep",
      split = ",",
      paramLabel = "NAME",
      description = "Leave these variables of a network as they are written.")
  private List<String> kept = new ArrayList<>();

  @Option(
      names = "--prior-rows",
      paramLabel = "N",
      description = "The prior's worth in each row of a table (default: 1).")
  private double priorRows = 1;

  @Option(
      names = "--seed",
      paramLabel = "SEED",
      description = "The seed of the draws that fill gaps (default: 1).")
  private long seed = 1;

  @Override
  public Integer call() throws IOException {
    Warnings warnings = Warnings.of(spec);
    NetworkTrainer trainer = NetworkTrainer.builder().priorRows(priorRows).seed(seed).build();
    Structure structure = StructureFile.read(structureFile, kept);
    Table table = tableOptions.read(dataFile);
    Dataset data = table.toDataset(structure, columnOptions.roles(table), warnings);
    OutputFiles.check(output, structureFile, dataFile);
    if (NetworkFormat.of(output) == NetworkFormat.DOT) {
      throw new InputException(
          output.toString(), "DOT holds only a graph; save what is learned as .json");
    }
    new DataWarnings(warnings).ofCategories(data);
    LearnedNetwork learned;
    try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr(), "learning")) {
      learned = trainer.fit(data, structure, progress);
    }
    NetworkFormat.write(learned.network(), output);
    learned.warnings().forEach(warnings);
    print(learned, structure, spec.commandLine().getOut());
    return ExitStatus.DONE;
  }

  private void print(LearnedNetwork learned, Structure structure, PrintWriter out) {
    Network network = learned.network();
    List<List<String>> rows = new ArrayList<>();
    for (Variable variable : network.variables()) {
      rows.add(
          List.of(
              variable.name(),
              structure.isWritten(variable.name())
                  ? "as written"
                  : form(network.conditional(variable)),
              network.parents(variable).stream()
                  .map(Variable::name)
                  .collect(Collectors.joining(", "))));
    }
    TextTable.print(List.of("variable", "conditional", "parents"), "lll", rows, out);
    out.printf("learned from %s rows, and saved as %s%n", learned.rows(), output);
  }

  private static String form(Conditional conditional) {
    if (conditional instanceof Mixture) {
      return "mixture of " + terms(conditional);
    }
    return conditional instanceof Conditional.Parametric single
        ? single.family().languageName()
        : "table";
  }

  private static int terms(Conditional conditional) {
    return conditional instanceof Mixture mixture
        ? terms(mixture.first()) + terms(mixture.second())
        : 1;
  }
}
