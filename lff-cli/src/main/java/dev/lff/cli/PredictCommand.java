package dev.lff.cli;

import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.io.InputException;
import dev.lff.io.internal.FileKinds;
import dev.lff.io.model.ModelFile;
import dev.lff.io.network.PolicyFile;
import dev.lff.io.table.CsvRows;
import dev.lff.planning.Decision;
import dev.lff.planning.DecisionProcess;
import dev.lff.planning.Plan;
import dev.lff.regression.Dataset;
import dev.lff.regression.Prediction;
import dev.lff.regression.RegressionModel;
import java.io.IOException;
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
    description =
        "Print each row's prediction, sd and 90%% interval, or with a policy its value and action, as CSV.",
    footer = {"", "Example:", "  lff predict drive.json mornings.csv > predictions.csv"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PredictCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private TableOptions tableOptions;

  @Parameters(
      index = "0",
      paramLabel = "MODEL.json",
      description = "A model saved by 'lff fit', or a policy saved by 'lff plan'.")
  private Path modelFile;

  @Parameters(
      index = "1",
      paramLabel = "DATA",
      description =
          "A table with the model's inputs or the policy's state variables, or - for standard input.")
  private Path dataFile;

  @Override
  public Integer call() throws IOException {
    if (FileKinds.isProcess(modelFile)) {
      throw new InputException(
          modelFile.toString(),
          "this is a decision process; give the policy that 'lff plan' saves for it");
    }
    if (FileKinds.isPolicy(modelFile)) {
      decide();
    } else {
      predict();
    }
    return ExitStatus.DONE;
  }

  private void decide() throws IOException {
    Plan plan = PolicyFile.read(modelFile);
    DecisionProcess process = plan.policy().process();
    Dataset states = tableOptions.readFor(process, dataFile).toStates(process);
    // A next state may be invalid because this one is out of bounds, so the warning comes first.
    new DataWarnings(Warnings.of(spec)).ofStates(states, process);
    List<Decision> decisions = plan.policy().decide(states);
    Discrete action = Variable.discrete("action", process.action().states());
    CsvRows.write(
        List.of(Variable.real("value"), action),
        decisions.stream().map(row -> new double[] {row.value(), action.indexOf(row.action())}),
        spec.commandLine().getOut());
    plan.warnings().forEach(Warnings.of(spec));
  }

  private void predict() {
    RegressionModel model = ModelFile.read(modelFile);
    DataWarnings warnings = new DataWarnings(Warnings.of(spec));
    Dataset inputs = tableOptions.readFor(model, dataFile).toInputs(model, warnings::warn);
    List<Prediction> predictions = model.predict(inputs);
    PrintWriter out = spec.commandLine().getOut();
    out.println("prediction,sd,lower_90,upper_90");
    for (Prediction row : predictions) {
      out.println(
          row.mean()
              + ","
              + row.standardDeviation()
              + ","
              + row.quantile(0.05)
              + ","
              + row.quantile(0.95));
    }
    out.flush();
    warnings.ofPredictions(inputs, predictions);
  }
}
