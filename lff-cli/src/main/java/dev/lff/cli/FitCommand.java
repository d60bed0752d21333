package dev.lff.cli;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.io.model.ModelFile;
import dev.lff.regression.RegressionModel;
import dev.lff.regression.Trainer;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "fit",
    description = "Fit a regression model to a table and save it.",
    footer = {"", "Example:", "  lff fit days.csv --target Drive --drop Late -o drive.json"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class FitCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private TrainingOptions training;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "MODEL.json",
      description = "Where to save the model.")
  private Path output;

  @Override
  public Integer call() throws IOException {
    Trainer trainer = training.trainer();
    DataWarnings warnings = new DataWarnings(Warnings.of(spec));
    TrainingOptions.Task task = training.readTask(warnings::warn);
    checkArgument(
        !task.needsNames(),
        "without a header, and with the last column left out, predict could not tell whether a table has the target; name the columns with --columns");
    OutputFiles.check(output, training.file());
    RegressionModel model;
    try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr(), "fitting")) {
      model = trainer.fit(task.data(), task.target(), progress);
    }
    ModelFile.write(model, output);
    warnings.ofCategories(task.data());
    model.provenance().warnings().forEach(warnings::warn);
    PrintWriter out = spec.commandLine().getOut();
    out.println("target  " + model.target());
    out.println("inputs  " + describe(model.inputs()));
    out.println("rows    " + model.provenance().rows());
    out.println("terms   " + model.function().termCount());
    out.println("saved   " + output);
    return ExitStatus.DONE;
  }

  private static String describe(List<Variable> inputs) {
    List<String> categorical =
        inputs.stream().filter(Discrete.class::isInstance).map(Variable::name).toList();
    return inputs.size()
        + (categorical.isEmpty() ? "" : " (categorical: " + String.join(", ", categorical) + ")");
  }
}
