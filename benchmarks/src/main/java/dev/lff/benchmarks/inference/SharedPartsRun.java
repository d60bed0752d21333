package dev.lff.benchmarks.inference;

import static java.lang.Double.NaN;

import dev.lff.benchmarks.Markdown;
import dev.lff.core.Continuous;
import dev.lff.inference.JunctionTree;
import dev.lff.inference.Posterior;
import dev.lff.inference.truth.ModelText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Asks random fault trees and schedules to 1e-3 within 10 s, and compares with a simulation. Given
 * a folder, it only writes them there, as input for {@code lff query} with the answers.
 */
public final class SharedPartsRun {
  private static final double TOLERANCE = 1e-3;
  private static final Duration LIMIT = Duration.ofSeconds(10);
  private static final int POINTS_PER_SHIFT = 1 << 20;

  private record Row(SharedParts.Kind kind, SharedPartsTruth.Known known, boolean all) {}

  /** One query. Its errors are NaN if it failed. */
  private record Result(
      boolean converged, double seconds, double error, double clearError, double ownError) {}

  private SharedPartsRun() {}

  /** Takes the first and last seed, and perhaps a folder. */
  public static void main(String[] args) throws IOException {
    if (args.length < 2 || args.length > 3) {
      System.err.println("usage: SharedPartsRun FIRST LAST [FOLDER]");
      System.exit(2);
    }
    Map<Row, List<Result>> rows = new LinkedHashMap<>();
    for (long seed = Long.parseLong(args[0]); seed <= Long.parseLong(args[1]); seed++) {
      for (SharedParts.Kind kind : SharedParts.Kind.values()) {
        SharedParts system = new SharedParts(kind, seed);
        SharedPartsTruth truth = new SharedPartsTruth(system, POINTS_PER_SHIFT);
        if (args.length == 3) {
          write(system, truth, Path.of(args[2]), words(kind).replace(' ', '-') + "-" + seed);
          continue;
        }
        for (SharedPartsTruth.Known known : SharedPartsTruth.Known.values()) {
          for (boolean all : List.of(false, true)) {
            Row row = new Row(kind, known, all);
            Result result = ask(system, truth, row);
            System.err.println(seed + " " + row + " " + result);
            rows.computeIfAbsent(row, key -> new ArrayList<>()).add(result);
          }
        }
      }
    }
    if (!rows.isEmpty()) {
      print(rows);
    }
  }

  private static Result ask(SharedParts system, SharedPartsTruth truth, Row row) {
    Continuous one =
        row.known == SharedPartsTruth.Known.TIME ? system.variables.get(0) : system.top();
    List<Continuous> targets = row.all ? system.variables : List.of(one);
    double ownError = truth.ownError(row.known, targets);
    long start = System.nanoTime();
    try {
      Posterior posterior =
          JunctionTree.compile(system.network())
              .withTolerance(TOLERANCE)
              .withTimeLimit(LIMIT)
              .infer(truth.evidence(row.known), targets);
      double error = truth.errorOf(row.known, posterior, 0);
      return new Result(
          posterior.converged(),
          (System.nanoTime() - start) / 1e9,
          error,
          truth.errorOf(row.known, posterior, 4),
          ownError);
    } catch (RuntimeException | OutOfMemoryError e) {
      System.err.println(e);
      return new Result(false, (System.nanoTime() - start) / 1e9, NaN, NaN, ownError);
    }
  }

  private static void print(Map<Row, List<Result>> rows) {
    Markdown.header(
        List.of(
            "System",
            "Known",
            "Targets",
            "Converged",
            "Wrong",
            "Worst error",
            "Simulation's error",
            "Worst time"));
    boolean met = true;
    for (var entry : rows.entrySet()) {
      Row row = entry.getKey();
      List<Result> results = entry.getValue();
      long converged = results.stream().filter(Result::converged).count();
      long wrong =
          results.stream()
              .filter(result -> result.converged && result.clearError > TOLERANCE)
              .count();
      met &= converged == results.size() && wrong == 0;
      Markdown.row(
          List.of(
              words(row.kind),
              words(row.known),
              row.all ? "all" : "one",
              converged + " of " + results.size(),
              String.valueOf(wrong),
              Markdown.scientific(worst(results, Result::error)),
              Markdown.scientific(worst(results, Result::ownError)),
              Markdown.time(worst(results, Result::seconds))));
    }
    System.exit(met ? 0 : Markdown.TARGET_MISSED);
  }

  private static double worst(List<Result> results, ToDoubleFunction<Result> figure) {
    return results.stream().mapToDouble(figure).max().orElseThrow();
  }

  private static void write(SharedParts system, SharedPartsTruth truth, Path folder, String name)
      throws IOException {
    Files.createDirectories(folder);
    Files.writeString(folder.resolve(name + ".bn"), ModelText.of(system.network()));
    for (SharedPartsTruth.Known known : SharedPartsTruth.Known.values()) {
      String stem = name + "." + words(known);
      Files.writeString(
          folder.resolve(stem + ".evidence.json"), ModelText.of(truth.evidence(known)) + "\n");
      Files.writeString(folder.resolve(stem + ".truth.json"), truth.json(known));
    }
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
