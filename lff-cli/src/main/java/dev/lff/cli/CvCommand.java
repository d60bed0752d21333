package dev.lff.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lff.io.table.FoldFile;
import dev.lff.regression.CrossValidation;
import dev.lff.regression.Folds;
import dev.lff.regression.Trainer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "cv",
    description = "Measure a regression method by cross-validation.",
    footer = {"", "Example:", "  lff cv days.csv --target Drive --drop Late --folds 5"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CvCommand implements Callable<Integer> {
  private static final int DEFAULT_FOLDS = 10;

  @Spec private CommandSpec spec;
  @Mixin private TrainingOptions training;

  @Option(
      names = "--folds",
      paramLabel = "K",
      description = "The number of random folds (default: " + DEFAULT_FOLDS + ").")
  private @Nullable Integer foldCount;

  @Option(
      names = "--fold-file",
      paramLabel = "FILE",
      description = "Each row's fold, one whole number a line.")
  private @Nullable Path foldFile;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() {
    checkArgument(foldCount == null || foldFile == null, "give --folds or --fold-file, not both");
    Trainer trainer = training.trainer();
    DataWarnings warnings = new DataWarnings(Warnings.of(spec));
    TrainingOptions.Task task = training.readTask(warnings::warn);
    Folds folds = folds(task.data().rows());
    CrossValidation result;
    try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr(), "validating")) {
      result = CrossValidation.run(trainer, task.data(), task.target(), folds, progress);
    }
    warnings.ofCategories(task.data());
    warnings.ofUnscoredRows(task.data(), task.target());
    spec.commandLine().getOut().println(json ? toJson(result) : toText(result, task.target()));
    return ExitStatus.DONE;
  }

  private Folds folds(int rows) {
    return foldFile != null
        ? FoldFile.read(foldFile, rows)
        : Folds.random(rows, foldCount == null ? DEFAULT_FOLDS : foldCount, training.seed());
  }

  private static String toJson(CrossValidation result) {
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("rmse_mean", result.rmseMean())
            .put("rmse_std", result.rmseStandardDeviation())
            .put("terms_mean", result.termsMean())
            .put("seconds_per_fit", result.secondsPerFit())
            .put("coverage_90", result.coverage90());
    result.rmseByFold().forEach(root.putArray("rmse_by_fold")::add);
    return root.toPrettyString();
  }

  private static String toText(CrossValidation result, String target) {
    return String.format(
        Locale.ROOT,
        """
        target         %s
        RMSE           %.4g ± %.3g over %d folds
        terms          %.1f
        90%% intervals  cover %.1f%%
        time per fit   %.2f s\
        """,
        target,
        result.rmseMean(),
        result.rmseStandardDeviation(),
        result.rmseByFold().size(),
        result.termsMean(),
        100 * result.coverage90(),
        result.secondsPerFit());
  }
}
