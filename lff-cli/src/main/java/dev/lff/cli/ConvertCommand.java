package dev.lff.cli;

import dev.lff.io.InputException;
import dev.lff.io.network.NetworkFormat;
import dev.lff.network.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lff convert}: saves a network in another format. */
@Command(
    name = "convert",
    description = "Save a network in another format, unless that would lose part of it.",
    footer = {"", "Example:", "  lff convert examples/networks/houseplant.bif houseplant.bn"})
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

  @Override
  public Integer call() throws IOException {
    Network network = NetworkFormat.read(input);
    if (Files.exists(output) && Files.isSameFile(input, output)) {
      throw new InputException(output.toString(), "the output would overwrite the input");
    }
    if (dropNames) {
      NetworkFormat.writeWithoutNames(network, output);
    } else {
      NetworkFormat.write(network, output);
    }
    return ExitStatus.DONE;
  }
}
