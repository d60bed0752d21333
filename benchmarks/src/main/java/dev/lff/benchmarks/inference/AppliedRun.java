package dev.lff.benchmarks.inference;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Lists;
import dev.lff.benchmarks.Markdown;
import dev.lff.benchmarks.Timed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Runs the command on each model with data, once for each of two tolerances, against the reference
 * answer. Ends with status 3 if a target is missed.
 */
@Command(name = "AppliedRun", sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class AppliedRun implements Callable<Integer> {
  private record Target(double tolerance, double seconds) {}

  private static final List<Target> TARGETS = List.of(new Target(1e-3, 5), new Target(1e-4, 30));

  @Parameters(index = "0", paramLabel = "DATA", description = "The folder of reference data.")
  private Path data;

  @Parameters(index = "1..*", paramLabel = "NAME", description = "Models (default: all).")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--jar",
      defaultValue = "lff-cli/target/lff.jar",
      description = "The command's jar (default: ${DEFAULT-VALUE}).")
  private Path jar;

  private final List<String> misses = new ArrayList<>();

  private AppliedRun() {}

  /** Takes {@code DATA [NAME ...] [--jar FILE]}. */
  public static void main(String[] args) {
    Runs.execute(new AppliedRun(), args);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Path> files = ReferenceFiles.find(data, List.of("applied"), names);
    ColdQuery command = new ColdQuery(jar);
    List<String> titles = Lists.newArrayList("Model");
    for (Target target : TARGETS) {
      String error = "Error at " + Markdown.scientific(target.tolerance());
      titles.addAll(List.of(error, "Its estimate", "Hub, rank", "Cold"));
    }
    Markdown.header(titles);
    for (Path file : files) {
      ReferenceCase query = ReferenceFiles.read(file).get(0);
      List<String> cells = Lists.newArrayList(query.networkName());
      for (Target target : TARGETS) {
        cells.addAll(judge(query, target, command.run(query, target.tolerance(), "--diagnostics")));
      }
      Markdown.row(cells);
    }
    return Runs.verdict(misses);
  }

  private List<String> judge(ReferenceCase query, Target target, Timed<String> run)
      throws IOException {
    String miss =
        "- Missed " + query.networkName() + " at " + Markdown.scientific(target.tolerance()) + ": ";
    if (run.result().isEmpty()) {
      misses.add(miss + "no answer");
      return List.of("no answer", "", "", "");
    }
    JsonNode json = new ObjectMapper().readTree(run.result());
    AnswerError error = query.errorOf(ReferenceFiles.answer(query.network(), json));
    List<String> faults = new ArrayList<>();
    if (error.size() > target.tolerance()) {
      faults.add("error " + Markdown.scientific(error.size()) + " (" + error.place() + ")");
    }
    if (!json.required("converged").booleanValue()) {
      faults.add("not converged");
    }
    if (run.seconds() > target.seconds()) {
      faults.add("took " + Markdown.time(run.seconds()));
    }
    if (!faults.isEmpty()) {
      misses.add(miss + String.join("; ", faults));
    }
    return List.of(
        Markdown.scientific(error.size()),
        Markdown.scientific(json.required("error_estimate").asDouble(Double.POSITIVE_INFINITY)),
        hub(json.required("parts")),
        Markdown.time(run.seconds()));
  }

  /** Returns the hub's number of variables, and the largest rank among its modes. */
  private static String hub(JsonNode parts) {
    int size = 0;
    int rank = 0;
    for (JsonNode part : parts) {
      if (part.required("form").asText().equals("low_rank")) {
        size = Math.max(size, part.required("variables").size());
        rank = Math.max(rank, part.required("rank").intValue());
      }
    }
    return size == 0 ? "none" : size + ", " + rank;
  }
}
