package dev.lff.cli;

import com.google.common.collect.Iterables;
import dev.lff.io.InputException;
import dev.lff.io.network.NetworkFormat;
import dev.lff.network.ObservedNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lff convert}: saves a network in another format. */
@Command(
    name = "convert",
    description = "Save a network in another format, unless that would lose part of it.",
    footer = {"", "Example:", "  lff convert examples/networks/houseplant.bif houseplant.bn"},
    sortOptions = false)
final class ConvertCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "NETWORK", description = "A network file in any format.")
  private Path input = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "OUTPUT",
      description = "Ends in .bn, .bif, .xml, .net, .xdsl, .uai, .json or .dot, and perhaps .gz.")
  private Path output = Path.of("");

  @Option(
      names = "--drop-names",
      description = "Let a .uai file know variables and states by position only.")
  private boolean dropNames;

  @Mixin private DataOptions data = new DataOptions();

  @Spec
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    ObservedNetwork model = data.read(input, Warnings.of(spec));
    for (Path read : Iterables.concat(List.of(input), data.files())) {
      if (Files.exists(output) && Files.exists(read) && Files.isSameFile(read, output)) {
        throw new InputException(output.toString(), "the output would overwrite the input");
      }
    }
    if (!dropNames && NetworkFormat.of(output) == NetworkFormat.BN) {
      NetworkFormat.writeWithEvidence(model, output);
      return ExitStatus.DONE;
    }
    if (dropNames) {
      NetworkFormat.writeWithoutNames(model.network(), output);
    } else {
      NetworkFormat.write(model.network(), output);
    }
    if (!model.evidence().findings().isEmpty()) {
      Warnings.of(spec)
          .accept(output + " holds the network without its observations; a .bn file holds both");
    }
    return ExitStatus.DONE;
  }
}
