package dev.lff.cli;

import dev.lff.cli.display.Digits;
import dev.lff.core.Variable;
import dev.lff.inference.JunctionTree;
import dev.lff.inference.Posterior;
import dev.lff.io.network.NetworkFormat;
import dev.lff.io.table.EvidenceRows;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code score} and {@code infer} share: a network, and a table with evidence in each row. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RowOptions {
  /** A figure for each row, and the status and digits that their accuracy deserves. */
  record Answers<T>(List<T> rows, int status, Digits digits) {}

  private record Row<T>(T figure, boolean converged, double error) {}

  @Mixin private TableOptions tableOptions;

  @Parameters(index = "0", paramLabel = "NETWORK", description = "A network file in any format.")
  private Path networkFile;

  @Parameters(
      index = "1",
      paramLabel = "DATA",
      description = "A table, or - for standard input. Empty cells are unobserved.")
  private Path dataFile;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      defaultValue = "1e-4",
      description = "The error to stay within in each row (default: 1e-4).")
  private double tolerance;

  Network readNetwork() {
    return NetworkFormat.read(networkFile);
  }

  <T> Answers<T> answer(
      Network network,
      Collection<Variable> targets,
      Function<Posterior, T> figure,
      PrintWriter err) {
    JunctionTree tree = JunctionTree.compile(network).withTolerance(tolerance);
    List<Evidence> evidence =
        EvidenceRows.read(tableOptions.read(dataFile), network, new Warnings(err));
    List<Row<T>> rows;
    try (ProgressLine progress = new ProgressLine(err, "inferring")) {
      rows =
          tree.withProgress(progress)
              .inferEach(
                  evidence,
                  targets,
                  posterior ->
                      new Row<>(
                          figure.apply(posterior),
                          posterior.converged(),
                          posterior.errorEstimate()));
    }
    int[] missed =
        IntStream.range(0, rows.size()).filter(row -> !rows.get(row).converged()).toArray();
    if (missed.length > 0) {
      new Warnings(err)
          .accept(
              "not converged in %s of %s rows, first in row %s; 'lff query' on it says why"
                  .formatted(missed.length, rows.size(), missed[0] + 1));
    }
    return new Answers<>(
        rows.stream().map(Row::figure).toList(),
        missed.length == 0 ? ExitStatus.DONE : ExitStatus.TOLERANCE_MISSED,
        Digits.of(tolerance, rows.stream().mapToDouble(Row::error).average().orElse(0)));
  }
}
