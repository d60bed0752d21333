package dev.lff.planning;

import com.google.common.primitives.Ints;
import dev.lff.core.internal.Parallel;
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
  private static final int STATES_PER_TERM = 16;
  private static final int STATES_PER_VARIABLE = 400;
  private static final int FEWEST_STATES = 4096;
  private static final int CHECKED_STATES = 4096;
  private static final int FEWEST_NEW_TERMS = 8;
  private static final int BLENDS_PER_ROUND = 6;
  private static final double GROWTH = 0.4;
  private static final double MARGIN = 30;

  /** A blend that leaves more of the residual than this is the last of its round. */
  private static final double POOR_BLEND = 0.98;

  /** A variable's finest waves matter if their norm is this share of the residual. */
  private static final double UNRESOLVED = 0.3;

  /** The most numbers that are kept for all states together. It is fixed, so results repeat. */
  private static final long BUDGET = 1L << 26;

  /** A value function with its residuals at the checked states. */
  record Round(ValueFunction function, double residual, double largestResidual, double error) {}

  private final Dynamics dynamics;
  private final int maxTerms;
  private final Collocation fitted;
  private final Collocation checked;
  private final ValueFunction first;
  private final double rewardRange;
  private final double aim;

  Refinement(Dynamics dynamics, double tolerance, int maxTerms, long seed) {
    this.dynamics = dynamics;
    this.maxTerms = maxTerms;
    SplittableRandom random = new SplittableRandom(seed);
    fitted = new Collocation(dynamics, random.split());
    checked = fitted.listsAll() ? fitted : new Collocation(dynamics, random.split());
    first = first();
    rewardRange = rewardRange(first.dictionary());
    aim = tolerance / MARGIN;
  }

  Round run(DoubleConsumer progress) {
    ValueFunction function = first;
    Round best = check(function);
    while (true) {
      Parallel.checkInterrupt();
      int terms = function.terms().size();
      function = solve(function, terms).function();
      Round round = check(function);
      best = round.error() < best.error() ? round : best;
      int room = Math.min(maxTerms, mostStates(function.dictionary()) / STATES_PER_TERM) - terms;
      if (best.error() <= aim || room <= 0) {
        break;
      }
      progress.accept(Math.pow((double) terms / maxTerms, 2));
      int count = Math.max(FEWEST_NEW_TERMS, (int) (GROWTH * terms));
      function =
          grown(finer(function, round.residual()), terms + (room < 1.5 * count ? room : count));
      if (function.terms().size() == terms) {
        break;
      }
    }
    progress.accept(1);
    return best;
  }

  /** Returns 0 as a constant plus the slowest wave of each variable. */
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

  /** Adds blends for as long as they pay, and then products of waves, up to a number of terms. */
  private ValueFunction grown(ValueFunction function, int terms) {
    Backup backup = backUp(function, terms);
    int blends = Math.min(BLENDS_PER_ROUND, (terms - function.terms().size()) / 2);
    for (int blend = 0; blend < blends && suitsBlends(backup); blend++) {
      double before = backup.rootMeanSquare();
      backup =
          solve(backup.function().withBlends(BlendSearch.find(backup, !fitted.listsAll())), terms);
      if (backup.rootMeanSquare() > POOR_BLEND * before) {
        break;
      }
    }
    return backup
        .function()
        .with(TermSearch.find(backup, terms - backup.function().terms().size()));
  }

  /** Products of waves alone soon span all functions of two variables, or of few states. */
  private boolean suitsBlends(Backup backup) {
    List<Factors> dictionary = backup.function().dictionary();
    return dictionary.stream().filter(factors -> factors.size() > 0).count() > 2
        && backup.states() > 4 * backup.function().terms().size()
        && mostStates(dictionary) > states(maxTerms);
  }

  /** Doubles the resolution of each variable whose finest quarter of waves matters. */
  private ValueFunction finer(ValueFunction function, double residual) {
    ValueFunction finer = function;
    for (int k = 0; k < function.dictionary().size(); k++) {
      Span span = dynamics.spans().get(k);
      int size = function.dictionary().get(k).waves() + 1;
      if (size < span.finest()
          && function.normBeyond(k, 3 * size / 4 - 1) > UNRESOLVED * residual) {
        finer = finer.finer(k, span.waves(Math.min(2 * size, span.finest())));
      }
    }
    return mostStates(finer.dictionary()) >= states(function.terms().size()) ? finer : function;
  }

  private int mostStates(List<Factors> dictionary) {
    return (int)
        Math.max(Collocation.BLOCK, BUDGET / Outlook.numbersPerState(dynamics, dictionary));
  }

  private int states(int terms) {
    int forVariables =
        Math.min(STATES_PER_VARIABLE * dynamics.spans().size(), STATES_PER_TERM * maxTerms);
    return Ints.max(FEWEST_STATES, forVariables, STATES_PER_TERM * terms);
  }

  /** Backs up at enough states for a number of terms. */
  private Backup backUp(ValueFunction function, int terms) {
    List<Factors> dictionary = function.dictionary();
    return new Backup(
        function, fitted.blocks(Math.min(states(terms), mostStates(dictionary)), dictionary));
  }

  private Backup solve(ValueFunction function, int terms) {
    return PolicyIteration.solve(backUp(function, terms), 0.01 * aim * rewardRange);
  }

  private List<Block> checkedBlocks(List<Factors> dictionary) {
    return checked.blocks(Math.min(CHECKED_STATES, mostStates(dictionary)), dictionary);
  }

  private Round check(ValueFunction function) {
    Backup backup = new Backup(function, checkedBlocks(function.dictionary()));
    double residual = backup.rootMeanSquare();
    return new Round(
        function,
        residual,
        backup.largest(),
        Math.max(residual, backup.largest() / 10) / rewardRange);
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
