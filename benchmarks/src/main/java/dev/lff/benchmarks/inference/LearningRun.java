package dev.lff.benchmarks.inference;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.Stats;
import dev.lff.benchmarks.Markdown;
import dev.lff.benchmarks.Timed;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.inference.ContinuousMarginal;
import dev.lff.inference.JunctionTree;
import dev.lff.inference.Posterior;
import dev.lff.inference.Samples;
import dev.lff.io.table.FoldFile;
import dev.lff.io.table.Table;
import dev.lff.learning.NetworkTrainer;
import dev.lff.learning.Structure;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import dev.lff.regression.Dataset;
import dev.lff.regression.Folds;
import dev.lff.regression.Prediction;
import dev.lff.regression.bayesian.BayesianTrainer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Learns networks from the power plant data and from samples of two known networks. */
public final class LearningRun {
  private static final NetworkTrainer TRAINER = NetworkTrainer.builder().build();
  private static final int SAMPLES = 5000;
  private static final int INFERRED_ROWS = 200;

  private LearningRun() {}

  /** Takes the folder of reference data. */
  public static void main(String[] args) throws IOException {
    checkArgument(args.length == 1, "usage: LearningRun DATA");
    Path data = Path.of(args[0]);
    Markdown.header(
        List.of(
            "Network",
            "True log-likelihood",
            "Loss",
            "Loss with 20% blank",
            "Worst posterior mean"));
    for (Path file : ReferenceFiles.find(data, List.of("hybrid"), List.of("crop", "diamond"))) {
      recover(ReferenceFiles.read(file));
    }
    powerPlant(data.resolve("regression"));
  }

  private static void recover(List<ReferenceCase> cases) {
    Network truth = cases.get(0).network();
    Structure structure = Structure.of(truth, List.of());
    Network complete = TRAINER.fit(draw(truth, 1, 0), structure).network();
    Network gappy = TRAINER.fit(draw(truth, 1, 0.2), structure).network();
    Dataset heldOut = draw(truth, 2, 0);
    double best = score(truth, heldOut);
    double worst =
        cases.stream().mapToDouble(known -> meanError(complete, known)).max().orElseThrow();
    Markdown.row(
        List.of(
            cases.get(0).networkName(),
            fixed(best),
            fixed(best - score(complete, heldOut)),
            fixed(best - score(gappy, heldOut)),
            fixed(worst) + " sd"));
  }

  private static double meanError(Network learned, ReferenceCase known) {
    Answer answer = Answer.of(JunctionTree.compile(learned).infer(known.evidence()));
    double worst = 0;
    for (Map.Entry<String, Answer.Marginal> entry : known.truth().marginals().entrySet()) {
      if (entry.getValue() instanceof Answer.Moments exact
          && answer.marginals().get(entry.getKey()) instanceof Answer.Moments found) {
        worst = Math.max(worst, Math.abs(found.mean() - exact.mean()) / exact.sd());
      }
    }
    return worst;
  }

  private static Dataset draw(Network network, long seed, double blank) {
    Samples samples = JunctionTree.compile(network).sample(Evidence.none(), SAMPLES, seed);
    Random random = new Random(seed);
    Dataset.Builder data = Dataset.builder();
    for (Variable variable : network.variables()) {
      data.add(
          variable,
          Arrays.stream(samples.values(variable))
              .map(x -> random.nextDouble() < blank ? Double.NaN : x)
              .toArray());
    }
    return data.build();
  }

  private static void powerPlant(Path folder) {
    Dataset all = Table.read(folder.resolve("ccpp.csv")).toDataset();
    Folds folds = FoldFile.read(folder.resolve("ccpp.folds"), all.rows());
    Dataset test = all.select(rows(folds, 0, 2));
    Dataset training = all.select(rows(folds, 2, folds.count()));
    List<Variable> columns = all.variables();
    Structure.Builder arcs = Structure.builder();
    for (int child = 0; child < columns.size(); child++) {
      for (Variable parent : columns.subList(0, child)) {
        arcs.arc(parent.name(), columns.get(child).name());
      }
    }
    Timed<Network> learned = Timed.once(() -> TRAINER.fit(training, arcs.build()).network());
    Markdown.header(List.of("ccpp", "Figure"));
    Markdown.row(List.of("learning", Markdown.time(learned.seconds())));
    Markdown.row(List.of("held-out log-likelihood", fixed(score(learned.result(), test))));
    backwards(
        learned.result(),
        training,
        test,
        (Continuous) columns.get(0),
        columns.get(columns.size() - 1));
  }

  /**
   * Infers the first column from the last alone, beside a regression that is made for just that.
   */
  private static void backwards(
      Network network, Dataset training, Dataset test, Continuous cause, Variable effect) {
    List<Evidence> rows = evidence(test, List.of(effect));
    Function<List<Evidence>, List<ContinuousMarginal>> infer =
        some ->
            JunctionTree.compile(network)
                .inferEach(some, List.of(cause), posterior -> posterior.marginal(cause));
    double seconds = Timed.once(() -> infer.apply(rows.subList(0, INFERRED_ROWS))).seconds();
    List<ContinuousMarginal> marginals = infer.apply(rows);
    Dataset pair =
        Dataset.builder()
            .add(effect, training.values(effect.name()))
            .add(cause, training.values(cause.name()))
            .build();
    List<Prediction> direct =
        BayesianTrainer.builder().build().fit(pair, cause.name()).predict(test);
    double[] truth = test.values(cause.name());
    double covered =
        IntStream.range(0, truth.length)
            .filter(i -> Math.abs(marginals.get(i).cdf(truth[i]) - 0.5) <= 0.45)
            .count();
    Markdown.row(
        List.of(
            "RMSE of the temperature, given the output",
            fixed(rmse(truth, i -> marginals.get(i).mean()))));
    Markdown.row(
        List.of("the same by direct regression", fixed(rmse(truth, i -> direct.get(i).mean()))));
    Markdown.row(List.of("coverage of its 90% intervals", fixed(covered / truth.length)));
    Markdown.row(List.of("inferring " + INFERRED_ROWS + " rows", Markdown.time(seconds)));
  }

  private static int[] rows(Folds folds, int from, int to) {
    return IntStream.range(from, to)
        .flatMap(fold -> IntStream.of(folds.heldOut(fold)))
        .sorted()
        .toArray();
  }

  private static double rmse(double[] truth, IntToDoubleFunction found) {
    return Math.sqrt(
        IntStream.range(0, truth.length)
                .mapToDouble(i -> Math.pow(found.applyAsDouble(i) - truth[i], 2))
                .sum()
            / truth.length);
  }

  private static double score(Network network, Dataset data) {
    return Stats.meanOf(
        JunctionTree.compile(network)
            .inferEach(evidence(data, network.variables()), List.of(), Posterior::logEvidence));
  }

  private static List<Evidence> evidence(Dataset data, List<Variable> observed) {
    List<Evidence> rows = new ArrayList<>(Collections.nCopies(data.rows(), Evidence.none()));
    for (Variable variable : observed) {
      double[] values = data.values(variable.name());
      for (int row = 0; row < values.length; row++) {
        rows.set(
            row,
            variable instanceof Discrete discrete
                ? rows.get(row).and(discrete, discrete.states().get((int) values[row]))
                : rows.get(row).and((Continuous) variable, values[row]));
      }
    }
    return rows;
  }

  private static String fixed(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }
}
