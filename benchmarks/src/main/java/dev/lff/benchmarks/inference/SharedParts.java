package dev.lff.benchmarks.inference;

import static dev.lff.network.Conditionals.deterministic;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.log1p;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * A random fault tree or schedule: 30 independent times, and gates or finishing times that share
 * them. Variables are numbered with the drawn ones first and the top event last.
 */
final class SharedParts {
  static final int PARTS = 30;

  /** The kinds of system. */
  enum Kind {
    FAULT_TREE,
    SCHEDULE
  }

  /** A drawn time, with its quantile function and density written out for the simulation. */
  record Part(Conditional conditional, DoubleUnaryOperator quantile, DoubleUnaryOperator density) {}

  /** How a derived time follows from its inputs. */
  private enum Rule {
    OR,
    AND,
    TWO_OF_THREE,
    /** The first input, after the latest of the others. */
    FINISH
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Step(Rule rule, int[] inputs) {}

  final List<Part> parts = new ArrayList<>();
  final List<Continuous> variables = new ArrayList<>();

  /** The parts of which exactly one is the last to act before the top event. */
  final List<Integer> deciding = new ArrayList<>();

  private final List<Step> steps = new ArrayList<>();
  private final Kind kind;
  private final SplittableRandom random;

  SharedParts(Kind kind, long seed) {
    this.kind = kind;
    random = new SplittableRandom(seed);
    for (int i = 0; i < PARTS; i++) {
      parts.add(kind == Kind.FAULT_TREE ? life() : duration());
      variables.add(Variable.real((kind == Kind.FAULT_TREE ? "C" : "D") + (i + 1)));
    }
    if (kind == Kind.FAULT_TREE) {
      addGates();
    } else {
      addTasks();
    }
    variables.set(variables.size() - 1, Variable.real("Top"));
  }

  Continuous top() {
    return variables.get(variables.size() - 1);
  }

  Network network() {
    Network.Builder builder = Network.builder();
    for (int i = 0; i < variables.size(); i++) {
      builder.add(
          variables.get(i),
          i < PARTS ? parts.get(i).conditional : deterministic(formula(steps.get(i - PARTS))));
    }
    return builder.build();
  }

  /** Fills in the derived times, and returns that of the top event. */
  double derive(double[] times) {
    int next = PARTS;
    for (Step step : steps) {
      int[] in = step.inputs;
      double first = times[in[0]];
      double earliest = POSITIVE_INFINITY;
      double latest = 0;
      for (int k = 1; k < in.length; k++) {
        earliest = min(earliest, times[in[k]]);
        latest = max(latest, times[in[k]]);
      }
      times[next++] =
          switch (step.rule) {
            case OR -> min(first, earliest);
            case AND -> max(first, latest);
            case TWO_OF_THREE -> max(earliest, min(first, latest));
            case FINISH -> first + latest;
          };
    }
    return times[next - 1];
  }

  /** Returns when a part's own time starts to run. */
  double start(int part, double[] times) {
    return kind == Kind.FAULT_TREE ? 0 : times[PARTS + part] - times[part];
  }

  private Expression formula(Step step) {
    List<Expression> in = Arrays.stream(step.inputs).<Expression>mapToObj(variables::get).toList();
    Expression first = in.get(0);
    return switch (step.rule) {
      case OR -> in.stream().reduce(Expression::min).orElseThrow();
      case AND -> in.stream().reduce(Expression::max).orElseThrow();
      case TWO_OF_THREE ->
          Expression.max(
              Expression.max(Expression.min(first, in.get(1)), Expression.min(first, in.get(2))),
              Expression.min(in.get(1), in.get(2)));
      case FINISH -> in.stream().skip(1).reduce(Expression::max).map(first::plus).orElse(first);
    };
  }

  /** Joins what is still unused into gates. Every other gate also takes something that is used. */
  private void addGates() {
    IntStream.range(0, PARTS).forEach(deciding::add);
    List<Integer> unused = new ArrayList<>(deciding);
    List<Integer> used = new ArrayList<>();
    while (unused.size() > 1) {
      List<Integer> fresh = unused.subList(0, min(unused.size(), random.nextInt(2, 4)));
      List<Integer> inputs = new ArrayList<>(fresh);
      if (!used.isEmpty() && random.nextBoolean()) {
        inputs.add(used.get(random.nextInt(used.size())));
      }
      used.addAll(fresh);
      fresh.clear();
      Rule rule =
          inputs.size() == 3 && random.nextBoolean()
              ? Rule.TWO_OF_THREE
              : random.nextBoolean() ? Rule.AND : Rule.OR;
      unused.add(variables.size());
      add("G", rule, inputs);
    }
  }

  /** Lets each task after the first three wait for up to three of the eight before it. */
  private void addTasks() {
    for (int task = 0; task < PARTS; task++) {
      List<Integer> inputs = new ArrayList<>(List.of(task));
      if (task >= 3) {
        random
            .ints(random.nextInt(1, 4), max(0, task - 8), task)
            .distinct()
            .forEach(
                before -> {
                  inputs.add(PARTS + before);
                  deciding.remove(Integer.valueOf(before));
                });
      }
      deciding.add(task);
      add("F", Rule.FINISH, inputs);
    }
    add("F", Rule.AND, deciding.stream().map(task -> PARTS + task).toList());
  }

  private void add(String stem, Rule rule, List<Integer> inputs) {
    steps.add(new Step(rule, inputs.stream().mapToInt(Integer::intValue).toArray()));
    variables.add(Variable.real(stem + steps.size()));
  }

  private Part life() {
    double shape = random.nextInt(3) == 0 ? 1 : random.nextInt(8, 31) / 10.0;
    double scale = 100 * random.nextInt(5, 31);
    return new Part(
        shape == 1 ? Conditionals.exponential(1 / scale) : Conditionals.weibull(shape, scale),
        u -> scale * pow(-log1p(-u), 1 / shape),
        t -> shape / t * pow(t / scale, shape) * exp(-pow(t / scale, shape)));
  }

  private Part duration() {
    if (random.nextInt(3) == 0) {
      double mu = random.nextInt(10, 25) / 10.0;
      double sigma = random.nextInt(2, 6) / 10.0;
      return new Part(
          Conditionals.lognormal(mu, sigma),
          u -> exp(mu + sigma * sqrt(2) * Erf.erfInv(2 * u - 1)),
          t -> t > 0 ? exp(-pow((log(t) - mu) / sigma, 2) / 2) / (t * sigma * sqrt(2 * PI)) : 0);
    }
    double lo = random.nextInt(1, 9);
    double rise = random.nextInt(1, 5);
    double fall = random.nextInt(2, 10);
    double width = rise + fall;
    return new Part(
        Conditionals.triangular(lo, lo + rise, lo + width),
        u ->
            u * width < rise
                ? lo + sqrt(u * width * rise)
                : lo + width - sqrt((1 - u) * width * fall),
        t -> max(0, 2 / width * min((t - lo) / rise, (lo + width - t) / fall)));
  }
}
