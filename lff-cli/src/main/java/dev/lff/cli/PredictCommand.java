package dev.lff.cli;

import dev.lff.io.model.ModelFile;
import dev.lff.regression.Dataset;
import dev.lff.regression.Prediction;
import dev.lff.regression.RegressionModel;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "predict",
    description = "Print each row's prediction, sd and 90%% interval, as CSV.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PredictCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private TableOptions tableOptions;

  @Parameters(index = "0", paramLabel = "MODEL.json", description = "A model saved by 'lff fit'.")
  private Path modelFile;

  @Parameters(
      index = "1",
      paramLabel = "DATA",
      description = "A table with the model's inputs, or - for standard input.")
  private Path dataFile;

  @Override
  public Integer call() {
    RegressionModel model = ModelFile.read(modelFile);
    DataWarnings warnings = new DataWarnings(Warnings.of(spec));
    Dataset inputs = tableOptions.readFor(model, dataFile).toInputs(model, warnings::warn);
    List<Prediction> predictions = model.predict(inputs);
    PrintWriter out = spec.commandLine().getOut();
    out.println("prediction,sd,lower_90,upper_90");
    for (Prediction row : predictions) {
      out.println(
          row.mean() + "," + row.sd() + "," + row.quantile(0.05) + "," + row.quantile(0.95));
    }
    out.flush();
    warnings.ofPredictions(inputs, predictions);
    return ExitStatus.DONE;
  }
}
