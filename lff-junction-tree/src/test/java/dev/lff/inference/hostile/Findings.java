package dev.lff.inference.hostile;

import static dev.lff.network.Conditionals.deterministic;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import com.google.common.primitives.Doubles;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import dev.lff.network.Evidence;
import dev.lff.network.Given;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Random evidence of every kind, taken from one row of draws so that its findings fit together. */
final class Findings {
  private final Sketch sketch;
  private final int row;
  private final Map<Variable, Observation> observations = new LinkedHashMap<>();
  private Evidence evidence = Evidence.none();

  Findings(Sketch sketch) {
    this.sketch = sketch;
    row =
        sketch.chance(0.75)
            ? sketch.random.nextInt(Sketch.TYPICAL)
            : sketch.random.nextInt(Sketch.TYPICAL, Sketch.ROWS);
  }

  Evidence evidence() {
    return evidence;
  }

  Map<Variable, Observation> observations() {
    return observations;
  }

  void add() {
    Priors priors = new Priors(sketch);
    List<Variable> free =
        sketch.numbers().stream().filter(v -> !observations.containsKey(v)).toList();
    switch (sketch.random.nextInt(10)) {
      case 0, 1, 2 -> value(priors.addReading());
      case 3, 4 -> {
        List<Discrete> selectors =
            sketch.selectors().stream().filter(v -> !observations.containsKey(v)).toList();
        state(selectors.isEmpty() ? priors.addStates() : sketch.pick(selectors));
      }
      case 5, 6 -> {
        List<Variable> computed =
            free.stream()
                .filter(v -> sketch.conditionals.get(v) instanceof Conditional.Deterministic)
                .toList();
        value((Continuous) sketch.pick(computed.isEmpty() ? free : computed));
      }
      case 7 -> atom();
      default -> interval((Continuous) sketch.pick(free));
    }
  }

  private void state(Discrete d) {
    if (sketch.chance(0.3)) {
      double[] weights =
          DoubleStream.generate(() -> sketch.size(sketch.oneOf(1e-9, 0.05), 1))
              .limit(d.size())
              .toArray();
      add(d, new Observation.Weights(Doubles.asList(weights)), Evidence.likelihood(d, weights));
    } else {
      int state = sketch.random.nextInt(d.size());
      add(d, exact(d, state), Evidence.of(d, d.states().get(state)));
    }
  }

  private void atom() {
    Formulas formulas = new Formulas(sketch);
    Continuous z = sketch.real("Z");
    Expression e = formulas.any(sketch.random.nextInt(2));
    double bound = sketch.threshold(e, sketch.chance(0.3));
    boolean excess = sketch.chance(0.6);
    sketch.add(
        z, 0, deterministic(excess ? Expression.max(e.minus(bound), 0) : Expression.min(e, bound)));
    add(z, new Observation.Atom(excess ? 0 : bound), Evidence.of(z, excess ? 0 : bound));
  }

  private void value(Continuous x) {
    double[] draws = sketch.draws(x);
    double drawn = draws[row];
    if (isWhole(x)) {
      add(x, exact(x, drawn), Evidence.of(x, drawn));
      return;
    }
    double[] distances = Arrays.stream(draws).map(other -> abs(other - drawn)).sorted().toArray();
    if (distances[1] == 0 && sketch.conditionals.get(x) instanceof Given) {
      add(x, new Observation.Atom(drawn), Evidence.of(x, drawn));
      return;
    }
    boolean dense = sketch.dense.contains(x);
    if (distances[1] <= 1e-10 * abs(drawn) + 1e-60
        || (!dense
            && observations.values().stream().anyMatch(Observation.Window.class::isInstance))) {
      throw new Sketch.DeadEnd();
    }
    double value = Sketch.rounded(drawn, distances[1] / 30);
    add(
        x,
        dense ? new Observation.Drawn(value) : new Observation.Window(value, distances[3]),
        Evidence.of(x, value));
  }

  private void interval(Continuous x) {
    double a = sketch.threshold(x, sketch.chance(0.6));
    double b =
        switch (sketch.random.nextInt(4)) {
          case 0 -> sketch.threshold(x, false);
          case 1 -> {
            double width = Sketch.rounded(sketch.spread(x) * sketch.size(1e-5, 0.1));
            yield Sketch.rounded(a + width, width / 100);
          }
          default -> sketch.isHigh(x, a) ? POSITIVE_INFINITY : NEGATIVE_INFINITY;
        };
    if (abs(a - b) <= 1e-9 * abs(a)) {
      throw new Sketch.DeadEnd();
    }
    add(
        x,
        new Observation.Interval(min(a, b), max(a, b)),
        Evidence.between(x, min(a, b), max(a, b)));
  }

  private Observation exact(Variable variable, double value) {
    return isWhole(variable) ? new Observation.Drawn(value) : new Observation.Atom(value);
  }

  private boolean isWhole(Variable variable) {
    return sketch.model.nodes().get(sketch.model.indexOf(variable)).size() > 0;
  }

  private void add(Variable variable, Observation observation, Evidence finding) {
    observations.put(variable, observation);
    evidence = evidence.and(finding);
  }
}
