package dev.lff.io.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.lff.io.InputException;
import dev.lff.io.network.BnSyntax.Item;
import dev.lff.io.table.Table;
import dev.lff.network.Evidence;
import dev.lff.network.ObservedNetwork;
import dev.lff.regression.Dataset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Reads a model with its data. Each column is an array, counted from 1, and a variable that is
 * defined by {@code ~} and has a value in the data is observed. Loops are unrolled, in time and
 * memory linear in the result. A reader is immutable.
 *
 * <pre>{@code
 * ObservedNetwork model = NetworkReader.create().withData(Table.read(csv)).read(bn);
 * Posterior posterior = JunctionTree.compile(model.network()).infer(model.evidence());
 * }</pre>
 */
public final class NetworkReader {
  private final ImmutableList<Function<BnUses, DataTable>> tables;
  private final ImmutableMap<String, Double> settings;
  private final Consumer<String> warnings;

  private NetworkReader(
      ImmutableList<Function<BnUses, DataTable>> tables,
      ImmutableMap<String, Double> settings,
      Consumer<String> warnings) {
    this.tables = tables;
    this.settings = settings;
    this.warnings = warnings;
  }

  /** Returns a reader with no data, which tells nobody its warnings. */
  public static NetworkReader create() {
    return new NetworkReader(ImmutableList.of(), ImmutableMap.of(), unused -> {});
  }

  /** Returns this with one more table, of which only the columns that a model names are read. */
  public NetworkReader withData(Table table) {
    return with(uses -> DataTable.of(table, uses));
  }

  /** Returns this with one more table, whose columns are matched exactly. Weights are refused. */
  public NetworkReader withData(Dataset data) {
    checkArgument(
        Arrays.stream(data.weights()).allMatch(weight -> weight == 1),
        "a model cannot use the weights of rows; make them a column, and name it in the model");
    String name = "data set " + (tables.size() + 1);
    return with(unused -> DataTable.of(data, name));
  }

  private NetworkReader with(Function<BnUses, DataTable> table) {
    return new NetworkReader(
        ImmutableList.<Function<BnUses, DataTable>>builder().addAll(tables).add(table).build(),
        settings,
        warnings);
  }

  /**
   * Returns this with a value for a name that has no index, such as the length of a loop.
   *
   * @throws IllegalArgumentException if the value is not finite, or the name already has one
   */
  public NetworkReader withSetting(String name, double value) {
    checkArgument(Double.isFinite(value), "%s must be set to a finite number, not %s", name, value);
    checkArgument(!settings.containsKey(name), "%s is set twice", name);
    return new NetworkReader(
        tables,
        ImmutableMap.<String, Double>builder().putAll(settings).put(name, value).buildOrThrow(),
        warnings);
  }

  /** Returns this with a listener for what may be a slip, such as data that observe nothing. */
  public NetworkReader withWarnings(Consumer<String> warnings) {
    return new NetworkReader(tables, settings, warnings);
  }

  /**
   * Reads a file in any {@link NetworkFormat}, though only the model language takes data.
   *
   * @throws InputException for a fault in the model or its data, with the line in each; also for a
   *     table or a setting that the model does not use
   */
  public ObservedNetwork read(Path file) {
    NetworkFormat format = NetworkFormat.ofInput(file);
    if (format == NetworkFormat.BN) {
      return read(format.load(file));
    }
    if (!tables.isEmpty() || !settings.isEmpty()) {
      throw new InputException(
          file.toString(),
          "only a .bn model takes data and settings; for evidence in each row of a table, see 'lff infer'");
    }
    return ObservedNetwork.of(NetworkFormat.read(file), Evidence.none());
  }

  /** As {@link #read}, for text in the model language. Errors call it {@code <text>}. */
  public ObservedNetwork parse(String text) {
    return read(Source.of(text));
  }

  private ObservedNetwork read(Source source) {
    List<Item> items = BnBlockParser.parse(source);
    BnUses uses = new BnUses(items);
    ModelData data =
        new ModelData(uses, tables.stream().map(table -> table.apply(uses)).toList(), settings);
    ObservedNetwork model = new BnModel(source, items, data).read();
    data.warnings.forEach(warnings);
    if (!tables.isEmpty() && model.evidence().findings().isEmpty()) {
      warnings.accept(
          "the data observe nothing: no variable that is defined by '~' has a value in a column of its name");
    }
    return model;
  }
}
