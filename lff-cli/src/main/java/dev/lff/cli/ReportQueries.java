package dev.lff.cli;

import com.google.common.primitives.Ints;
import dev.lff.cli.display.Levels;
import dev.lff.cli.report.QueryReport;
import dev.lff.core.Variable;
import dev.lff.inference.JunctionTree;
import dev.lff.inference.Posterior;
import dev.lff.inference.Samples;
import dev.lff.network.Evidence;
import java.util.List;
import java.util.function.DoubleConsumer;

/** The further inference that a report asks for, in what is left of the time limit. */
record ReportQueries(
    NetworkOptions options, NetworkOptions.Question question, DoubleConsumer progress)
    implements QueryReport.Queries {
  /** A picture of a thousand draws shows no smaller error. */
  private static final double VISIBLE_ERROR = 1e-2;

  /** A draw holds every variable, so a large table leaves room for fewer. */
  private static final int MOST_VALUES = 30_000_000;

  @Override
  public Posterior prior(List<Variable> targets, Levels levels) {
    JunctionTree plain = options.compile(question.written()).withProgress(progress);
    JunctionTree tree = levels.hasMeans() ? plain.withTails(levels.values()) : plain;
    return options
        .timeLimit()
        .hold("finding the prior", () -> tree.infer(Evidence.none(), targets));
  }

  @Override
  public Samples draws() {
    int count =
        Ints.constrainToRange(MOST_VALUES / question.network().variables().size(), 200, 1000);
    JunctionTree tree =
        question
            .tree()
            .withTolerance(Math.max(options.tolerance(), VISIBLE_ERROR))
            .withTimeLimit(options.timeLimit().left().dividedBy(2))
            .withProgress(progress);
    return options.timeLimit().hold("drawing", () -> tree.sample(question.evidence(), count, 1));
  }
}
