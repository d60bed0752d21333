package dev.lff.inference.hostile;

import static java.lang.Math.abs;
import static java.lang.Math.pow;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A network under construction, with the oracle's model of it and rough draws of its variables. The
 * draws tell the generator where an expression's bulk and its far tails are.
 */
final class Sketch {
  /**
   * The first rows of draws are typical. In the others, variables may be out to a tail of 1e-10.
   */
  static final int TYPICAL = 120;

  static final int ROWS = 160;
  private static final int CELLS = 100;

  /** The draws do not allow what the generator set out to write. */
  static final class DeadEnd extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  final SplittableRandom random;
  final Model model = new Model();
  final Map<Variable, Conditional> conditionals = new LinkedHashMap<>();

  /** The variables that are both in the network and in the model. */
  final List<Variable> known = new ArrayList<>();

  final Set<Variable> positive = new HashSet<>();

  /** The reals whose density given their parents the oracle has at little cost. */
  final Set<Variable> dense = new HashSet<>();

  private final double[][] rows = new double[ROWS][24];
  private int names;

  Sketch(SplittableRandom random) {
    this.random = random;
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  <T> T pick(List<T> options) {
    if (options.isEmpty()) {
      throw new DeadEnd();
    }
    return options.get(random.nextInt(options.size()));
  }

  double oneOf(double... options) {
    return options[random.nextInt(options.length)];
  }

  /** Returns a number of two digits, uniform on a logarithmic scale. */
  double size(double least, double most) {
    return rounded(least * pow(most / least, random.nextDouble()));
  }

  static double rounded(double x) {
    return rounded(x, abs(x) / 10);
  }

  /** Rounds to the largest power of ten that is at most {@code step}. */
  static double rounded(double x, double step) {
    if (!Double.isFinite(x) || !Double.isFinite(step)) {
      throw new DeadEnd();
    }
    return step == 0
        ? x
        : BigDecimal.valueOf(x)
            .setScale(-(int) Math.floor(Math.log10(step)), RoundingMode.HALF_EVEN)
            .doubleValue();
  }

  Continuous real(String stem) {
    return Variable.real(stem + ++names);
  }

  Discrete discrete(String stem, int size) {
    return Variable.discrete(
        stem + ++names, size == 2 ? List.of("no", "yes") : List.of("low", "mid", "high"));
  }

  /** Adds a variable to both sides. See {@link Model.Node} for its size. */
  void add(Variable variable, int size, Conditional conditional) {
    model.add(variable, size, conditional);
    show(variable, conditional);
  }

  /** Adds to the network the variable that the model has last, perhaps in other terms. */
  void show(Variable variable, Conditional conditional) {
    conditionals.put(variable, conditional);
    known.add(variable);
    draw();
  }

  /** Draws the variable that the model has last. */
  void draw() {
    int i = model.nodes().size() - 1;
    Model.Node node = model.nodes().get(i);
    for (int r = 0; r < ROWS; r++) {
      double tail =
          r < TYPICAL || chance(0.3) ? random.nextDouble(0.5) : pow(10, -random.nextDouble(2, 10));
      rows[r][i] = quantile(node.law().apply(rows[r]), node.size(), tail, random.nextBoolean());
      if (!Double.isFinite(rows[r][i])) {
        throw new DeadEnd();
      }
    }
  }

  private double quantile(Distribution law, int size, double tail, boolean upper) {
    if (size == 0 && law.isPoint()) {
      return law.at(0);
    }
    int cells = size > 0 ? size : CELLS;
    double step = (law.end(1) - law.start(1)) / cells;
    double[] masses = new double[cells];
    Arrays.setAll(
        masses,
        k ->
            size > 0
                ? law.density().applyAsDouble(k)
                : law.weight().applyAsDouble(law.start(1) + (k + 0.5) * step));
    double left = tail * Arrays.stream(masses).sum();
    for (int passed = 0; passed < cells; passed++) {
      int k = upper ? cells - 1 - passed : passed;
      left -= masses[k];
      if (left < 0) {
        return size > 0 ? k : law.at(law.start(1) + (k + random.nextDouble()) * step);
      }
    }
    throw new DeadEnd();
  }

  /** Returns an expression's value in each row. */
  double[] draws(Expression expression) {
    double[] draws = Arrays.stream(rows).mapToDouble(model.number(expression)).toArray();
    if (!Arrays.stream(draws).allMatch(x -> abs(x) < 1e100)) {
      throw new DeadEnd();
    }
    return draws;
  }

  /** Returns the typical draws, in order. */
  double[] bulk(Expression expression) {
    return Arrays.stream(draws(expression), 0, TYPICAL).sorted().toArray();
  }

  /** Returns a round width of the bulk, or 1 if it has none. */
  double spread(Expression expression) {
    double[] bulk = bulk(expression);
    double whole = bulk[TYPICAL - 1] - bulk[0];
    double middle = (bulk[TYPICAL * 5 / 6] - bulk[TYPICAL / 6]) / 2;
    double spread = middle > 1e-4 * whole ? middle : whole / 2;
    return spread > 1e-30 ? rounded(spread, spread) : 1;
  }

  /**
   * Returns a round number between two draws, in the bulk or beyond it. It keeps away from values
   * at which doubles saturate, where a comparison would be about rounding.
   */
  double threshold(Expression expression, boolean far) {
    double[] bulk = bulk(expression);
    double[] all = Arrays.stream(draws(expression)).sorted().toArray();
    List<Integer> gaps =
        IntStream.range(1, ROWS)
            .filter(i -> all[i] - all[i - 1] > 1e-8 * abs(all[i]) + 1e-60)
            .boxed()
            .toList();
    List<Integer> wanted =
        gaps.stream()
            .filter(i -> far == (all[i] <= bulk[0] || all[i - 1] >= bulk[TYPICAL - 1]))
            .toList();
    int i = pick(wanted.isEmpty() ? gaps : wanted);
    double gap = all[i] - all[i - 1];
    double threshold = rounded(all[i - 1] + gap * random.nextDouble(0.3, 0.7), gap / 3);
    return threshold == 0 ? rounded(all[i] / 2) : threshold;
  }

  /** Returns whether a value lies above the middle of an expression's bulk. */
  boolean isHigh(Expression expression, double value) {
    return value > bulk(expression)[TYPICAL / 2];
  }

  List<Variable> numbers() {
    return known.stream().filter(Continuous.class::isInstance).toList();
  }

  List<Discrete> selectors() {
    return known.stream().filter(Discrete.class::isInstance).map(Discrete.class::cast).toList();
  }
}
