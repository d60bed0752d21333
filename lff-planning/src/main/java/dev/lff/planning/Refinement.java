package dev.lff.planning;

import dev.lff.core.internal.Parallel;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of the planner: rounds of solving for the weights, checking, and adding terms. */
final class Refinement {
  // These constants are empirical.
  private static final int FIRST_RESOLUTION = 8;
  private static final int STATES_PER_TERM = Integer.getInteger("spt", 16);
  private static final int FEWEST_STATES = 4096;
  private static final int CHECKED_STATES = 4096;
  private static final int FEWEST_NEW_TERMS = 8;
  private static final double GROWTH = 0.4;
  private static final double MARGIN = 30;

  /** The most numbers that are kept for all states together. It is fixed, so results repeat. */
  private static final long BUDGET = 1L << 26;

  /** A value function with its residuals at the checked states. */
  record Round(ValueFunction function, double residual, double largestResidual, double error) {}

  private final Dynamics dynamics;
  private final int maxTerms;
  private final Collocation fitted;
  private final Collocation checked;

  Refinement(Dynamics dynamics, int maxTerms, long seed) {
    this.dynamics = dynamics;
    this.maxTerms = maxTerms;
    SplittableRandom random = new SplittableRandom(seed);
    fitted = new Collocation(dynamics, random.split());
    checked = fitted.listsAll() ? fitted : new Collocation(dynamics, random.split());
  }

  Round run(double tolerance, DoubleConsumer progress) {
    long t0 = System.nanoTime();
    ValueFunction function = first();
    double scale = rewardRange(function.dictionary());
    double aim = tolerance / MARGIN;
    Round best = check(function, scale);
    while (true) {
      Parallel.checkInterrupt();
      function =
          PolicyIteration.solve(backUp(function, function.terms().size()), 0.01 * aim * scale)
              .function();
      Round round = check(function, scale);
      if (Boolean.getBoolean("dbg"))
        System.err.printf(
            "%5.1fs terms %d res %d rms %.3g max %.3g err %.3g%n",
            (System.nanoTime() - t0) / 1e9,
            function.terms().size(),
            function.dictionary().get(0).size(),
            round.residual(),
            round.largestResidual(),
            round.error());
      best = round.error() < best.error() ? round : best;
      int terms = function.terms().size();
      int room = Math.min(maxTerms, mostStates(function.dictionary()) / STATES_PER_TERM) - terms;
      if (best.error() <= aim || room <= 0) {
        break;
      }
      progress.accept(Math.pow((double) terms / maxTerms, 2));
      int count = Math.max(FEWEST_NEW_TERMS, (int) (GROWTH * terms));
      count = room < 1.5 * count ? room : count;
      function = function.in(finer(function));
      List<Term> more = TermSearch.find(backUp(function, terms + count), count);
      if (more.isEmpty()) {
        break;
      }
      function = function.with(more);
    }
    progress.accept(1);
    return best;
  }

  /** Returns 0 as a constant plus the slowest function of each variable. */
  private ValueFunction first() {
    List<Factors> dictionary =
        dynamics.spans().stream()
            .map(span -> span.waves(Math.min(FIRST_RESOLUTION, span.finest())))
            .toList();
    Stream<Term> slowest =
        IntStream.range(0, dictionary.size())
            .filter(k -> dictionary.get(k).size() > 0)
            .mapToObj(k -> Term.ONE.times(new Term.Factor(k, 0)));
    List<Term> terms = Stream.concat(Stream.of(Term.ONE), slowest).limit(maxTerms).toList();
    return new ValueFunction(dictionary, terms, new double[terms.size()]);
  }

  /** Doubles the resolution of each variable whose finest quarter of functions is in use. */
  private List<Factors> finer(ValueFunction function) {
    List<Factors> dictionary = new ArrayList<>(function.dictionary());
    for (Term term : function.terms()) {
      for (Term.Factor factor : term.factors()) {
        Span span = dynamics.spans().get(factor.variable());
        int size = dictionary.get(factor.variable()).size() + 1;
        if (factor.function() + 1 >= 0.75 * size && size < span.finest()) {
          dictionary.set(factor.variable(), span.waves(Math.min(2 * size, span.finest())));
        }
      }
    }
    return mostStates(dictionary) >= states(function.terms().size())
        ? dictionary
        : function.dictionary();
  }

  private int mostStates(List<Factors> dictionary) {
    return (int)
        Math.max(Collocation.BLOCK, BUDGET / Outlook.numbersPerState(dynamics, dictionary));
  }

  private static int states(int terms) {
    return Math.max(FEWEST_STATES, STATES_PER_TERM * terms);
  }

  private Backup backUp(ValueFunction function, int terms) {
    return new Backup(
        function,
        fitted.blocks(
            Math.min(states(terms), mostStates(function.dictionary())), function.dictionary()));
  }

  private List<Block> checkedBlocks(List<Factors> dictionary) {
    return checked.blocks(Math.min(CHECKED_STATES, mostStates(dictionary)), dictionary);
  }

  private Round check(ValueFunction function, double scale) {
    Backup backup = new Backup(function, checkedBlocks(function.dictionary()));
    double residual = backup.rootMeanSquare();
    return new Round(
        function, residual, backup.largest(), Math.max(residual, backup.largest() / 10) / scale);
  }

  /** Where all rewards are equal, their size stands in. */
  private double rewardRange(List<Factors> dictionary) {
    DoubleSummaryStatistics rewards =
        checkedBlocks(dictionary).stream()
            .flatMapToDouble(block -> block.outlook().payments())
            .summaryStatistics();
    double range = rewards.getMax() - rewards.getMin();
    return range > 0 ? range : Math.max(Math.abs(rewards.getMax()), Double.MIN_NORMAL);
  }
}
