package dev.lff.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Iterables;
import dev.lff.io.InputException;
import dev.lff.io.table.ColumnRoles;
import dev.lff.io.table.Table;
import dev.lff.regression.Dataset;
import dev.lff.regression.Trainer;
import dev.lff.regression.bayesian.BayesianTrainer;
import dev.lff.regression.greedy.GreedyTrainer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code fit} and {@code cv} share: the table, its target and the trainer. */
final class TrainingOptions {
  enum Method {
    BAYESIAN,
    GREEDY
  }

  /**
   * The table's rows and the name of the column to predict.
   *
   * @param needsNames whether positions alone would not lead a saved model to its inputs
   */
  record Task(Dataset data, String target, boolean needsNames) {}

  @Parameters(index = "0", paramLabel = "DATA", description = "A table, or - for standard input.")
  private Path file = Path.of("");

  @Mixin private TableOptions tableOptions = new TableOptions();

  @Option(
      names = "--target",
      paramLabel = "COLUMN",
      description = "The column to predict (default: the last that is not dropped or the weights).")
  private @Nullable String target;

  @Mixin private ColumnOptions columnOptions = new ColumnOptions();

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "bayesian (the default), or greedy: Böhmer and Obermayer's algorithm.")
  private Method method = Method.BAYESIAN;

  @Option(
      names = "--smoothness",
      paramLabel = "S",
      description = "Greedy's σ², for standardised inputs (default: chosen by cross-validation).")
  private @Nullable Double smoothness;

  @Option(names = "--max-terms", paramLabel = "N", description = "The most terms in a model.")
  private @Nullable Integer maxTerms;

  @Option(
      names = "--seed",
      paramLabel = "SEED",
      description = "The seed of every random choice (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  long seed() {
    return seed;
  }

  Path file() {
    return file;
  }

  Trainer trainer() {
    return switch (method) {
      case BAYESIAN -> bayesian();
      case GREEDY -> greedy();
    };
  }

  Task readTask(Consumer<String> warnings) {
    Table table = tableOptions.read(file);
    ColumnRoles roles = columnOptions.roles(table);
    List<String> columns = columnOptions.remaining(table);
    if (columns.size() < 2) {
      throw new InputException(
          table.name(),
          "training needs a target and at least one other named column; see --delimiter and --skip");
    }
    String last = columns.get(columns.size() - 1);
    String name = target != null ? table.column(target) : last;
    checkArgument(
        columns.contains(name) && !columnOptions.isCategorical(table, name),
        "the target '%s' cannot be named in --categorical, --drop or --weights; --target picks another",
        name);
    Dataset data = table.toDataset(roles.numeric(List.of(name)), warnings);
    if (data.rows() < 2) {
      throw new InputException(table.name(), "training needs at least 2 rows");
    }
    // A model knows only the columns that it uses, so it could not tell a missing target from a
    // missing last column.
    boolean hidesWidth =
        table.isPositional()
            && !name.equals(last)
            && !last.equals(Iterables.getLast(table.columns()));
    return new Task(data, name, hidesWidth);
  }

  private Trainer bayesian() {
    checkArgument(
        smoothness == null,
        "--smoothness needs --method greedy; the default method learns each input's smoothness");
    BayesianTrainer.Builder builder = BayesianTrainer.builder().seed(seed);
    if (maxTerms != null) {
      builder.maxTerms(maxTerms);
    }
    return builder.build();
  }

  private Trainer greedy() {
    GreedyTrainer.Builder builder = GreedyTrainer.builder().seed(seed);
    if (smoothness != null) {
      builder.smoothness(smoothness);
    }
    if (maxTerms != null) {
      builder.maxTerms(maxTerms);
    }
    return builder.build();
  }
}
