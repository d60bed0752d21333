package dev.lff.benchmarks.inference;

import com.google.common.base.Stopwatch;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import dev.lff.network.Network;
import dev.lff.network.ProbabilityTable;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import weka.classifiers.bayes.net.EditableBayesNet;
import weka.classifiers.bayes.net.MarginCalculator;

/** A network of tables in Weka's form, and its junction tree. */
final class WekaNetwork {
  private final Network network;
  private final EditableBayesNet net = new EditableBayesNet(true);

  WekaNetwork(Network network) throws Exception {
    this.network = network;
    for (Variable variable : network.variables()) {
      net.addNode(variable.name(), ((Discrete) variable).size());
    }
    for (Variable variable : network.variables()) {
      ProbabilityTable table = (ProbabilityTable) network.conditional(variable);
      for (Discrete parent : table.selectors()) {
        net.addArc(parent.name(), variable.name());
      }
      int states = ((Discrete) variable).size();
      double[] cells = table.probabilities();
      double[][] rows = new double[cells.length / states][];
      Arrays.setAll(rows, row -> Arrays.copyOfRange(cells, row * states, (row + 1) * states));
      net.setDistribution(variable.name(), rows);
    }
  }

  /** Builds the tree, which in Weka includes one propagation without evidence. */
  MarginCalculator compile() {
    try {
      MarginCalculator tree = new MarginCalculator();
      tree.calcMargins(net);
      return tree;
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  /** Enters the findings, which cannot be taken back, and returns each variable's marginal. */
  List<double[]> propagate(MarginCalculator tree, Evidence evidence, Duration limit) {
    Stopwatch stopwatch = Stopwatch.createStarted();
    for (Map.Entry<Variable, Finding> finding : evidence.findings().entrySet()) {
      if (stopwatch.elapsed().compareTo(limit) > 0) {
        throw new CancellationException("past " + limit);
      }
      try {
        tree.setEvidence(
            net.getNode(finding.getKey().name()),
            (int) ((Finding.Value) finding.getValue()).value());
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
    }
    return IntStream.range(0, network.variables().size()).mapToObj(tree::getMargin).toList();
  }
}
