package dev.lff.cli;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.io.network.NetworkReader;
import dev.lff.network.ObservedNetwork;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that give a model its data. */
final class DataOptions {
  @Option(
      names = "--data",
      paramLabel = "TABLE",
      description = "A table whose columns are a .bn model's arrays, or - for standard input.")
  private List<Path> tables = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "Name=number",
      description = "Give a value to a name in a .bn model, such as the length of a loop.")
  private List<String> settings = new ArrayList<>();

  @Mixin private TableOptions tableOptions = new TableOptions();

  ObservedNetwork read(Path network, Consumer<String> warnings) {
    NetworkReader reader = NetworkReader.create().withWarnings(warnings);
    for (String setting : settings) {
      int sign = setting.lastIndexOf('=');
      checkArgument(sign > 0, "--set takes Name=number, such as n=20, not '%s'", setting);
      reader = reader.withSetting(setting.substring(0, sign).strip(), number(setting, sign + 1));
    }
    for (Path table : tables) {
      reader = reader.withData(tableOptions.read(table));
    }
    return reader.read(network);
  }

  // Unlike Double, BigDecimal takes no "1d" or "NaN".
  private static double number(String setting, int start) {
    try {
      return new BigDecimal(setting.substring(start).strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "--set takes Name=number, such as n=20, not '" + setting + "'", e);
    }
  }

  List<Path> files() {
    return tables;
  }
}
