package dev.lff.benchmarks.regression;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import dev.lff.benchmarks.Markdown;
import dev.lff.regression.CrossValidation;
import dev.lff.regression.Trainer;
import dev.lff.regression.bayesian.BayesianTrainer;
import dev.lff.regression.greedy.GreedyTrainer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Cross-validates each trainer on the five sets' fixed folds, beside the peers' recorded errors.
 */
public final class AccuracyRun {
  private static final List<String> PEERS =
      List.of("gp_ard", "xgboost", "random_forest", "extra_trees");

  private AccuracyRun() {}

  /** Takes the folder of reference data. */
  public static void main(String[] args) throws IOException {
    checkArgument(args.length == 1, "usage: AccuracyRun DATA");
    List<PublicSet> sets = PublicSet.readAll(Path.of(args[0]));
    Map<String, Trainer> trainers =
        ImmutableMap.of(
            "default", BayesianTrainer.builder().build(),
            "12 terms", BayesianTrainer.builder().maxTerms(12).build(),
            "greedy", GreedyTrainer.builder().build());
    Markdown.header(List.of("Set", "Trainer", "RMSE", "Terms", "90% coverage"));
    for (PublicSet set : sets) {
      trainers.forEach(
          (name, trainer) -> {
            CrossValidation scores =
                CrossValidation.run(trainer, set.data(), set.target(), set.folds());
            Markdown.row(
                List.of(
                    set.name(),
                    name,
                    String.format(
                        Locale.ROOT,
                        "%.3f ± %.3f",
                        scores.rmseMean(),
                        scores.rmseStandardDeviation()),
                    Markdown.number(scores.termsMean()),
                    String.format(Locale.ROOT, "%.2f", scores.coverage90())));
          });
    }
    printPeers(Path.of(args[0], "regression", "peers.tsv"), sets);
  }

  private static void printPeers(Path file, List<PublicSet> sets) throws IOException {
    List<List<String>> rows =
        Files.readAllLines(file).stream().map(Splitter.on('\t')::splitToList).toList();
    Markdown.header(
        List.of("Peers' RMSE", "Gaussian process", "XGBoost", "Random forest", "Extra trees"));
    for (PublicSet set : sets) {
      Map<String, String> errors =
          rows.stream()
              .filter(row -> row.get(0).equals(set.name()))
              .collect(
                  Collectors.toMap(
                      row -> row.get(1),
                      row -> String.format(Locale.ROOT, "%.3f", Double.valueOf(row.get(2)))));
      Markdown.row(
          Stream.concat(
                  Stream.of(set.name()), PEERS.stream().map(peer -> errors.getOrDefault(peer, "")))
              .toList());
    }
  }
}
