package dev.lff.cli;

import dev.lff.cli.report.ModelReport;
import dev.lff.io.internal.AtomicFiles;
import dev.lff.io.model.ModelFile;
import dev.lff.regression.Explanation;
import dev.lff.regression.RegressionModel;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "explain",
    description = "Print a model's importances, interactions and partial dependence.",
    footer = {"", "Example:", "  lff explain drive.json --report drive.html"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ExplainCommand implements Callable<Integer> {
  private static final String MEASURE =
      """
      The inputs vary independently, each as it did in the training rows.
      Where they are correlated, that includes combinations that the data lack.\
      """;

  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "MODEL.json", description = "A model saved by 'lff fit'.")
  private Path modelFile;

  @Option(names = "--json", description = "Print JSON, with every point of the curves.")
  private boolean json;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page with the curves, their bands and a heat map.")
  private @Nullable Path report;

  @Override
  public Integer call() throws IOException {
    if (report != null) {
      OutputFiles.check(report, modelFile);
    }
    RegressionModel model = ModelFile.read(modelFile);
    Explanation explanation = model.explain();
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      ExplanationJson.print(model.target(), MEASURE.replace('\n', ' '), explanation, out);
    } else {
      ExplanationText.print(model.target(), MEASURE, explanation, out);
    }
    out.flush();
    if (report != null) {
      String name = String.valueOf(modelFile.getFileName());
      try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr(), "reporting")) {
        AtomicFiles.write(
            report, new ModelReport(model, explanation).html(name, MEASURE, progress));
      }
    }
    return ExitStatus.DONE;
  }
}
